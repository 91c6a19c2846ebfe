"""Guards the shipped weights against gross regressions.

The sample is model-written, so these figures say nothing of quality on real text.
"""

import pytest

from patmt_engine import Project, evaluate, resource_path
from patmt_engine.decoder.weights import shipped_profile
from patmt_engine.translate import rankers

FLOORS = {"en": 76, "ja": 82}
FURTHER_FROM_THE_SAMPLE = {"general": 7}


@pytest.fixture(scope="module")
def trained_without_some(tmp_path_factory):
    lines = resource_path("sample/examples.tsv").read_text("utf-8").splitlines()
    held = [tuple(line.split("\t")) for line in lines[::5]]
    with Project.create(tmp_path_factory.mktemp("floor") / "project") as project:
        project.add_sample()
        stored = project.examples.search(limit=len(lines))
        project.examples.delete([each.id for each in stored if each[1:3] in held])
        project.train()
    return project.folder, held


@pytest.mark.parametrize("profile", ["starter", "general", "memory", "small"])
@pytest.mark.parametrize("to", ["en", "ja"])
def test_unseen_sentences_of_the_sample_stay_above_the_floor(
    trained_without_some, monkeypatch, to, profile
):
    folder, held = trained_without_some
    weights = shipped_profile(f"{to}-starter") | shipped_profile(f"{to}-{profile}")
    monkeypatch.setattr(rankers, "shipped_profile", lambda _: weights)
    with Project.open(folder) as project:
        assert not project.examples.search(held[0][0])
        assert evaluate(project, held, to=to).bleu > FLOORS[to] - FURTHER_FROM_THE_SAMPLE.get(
            profile, 0
        )
