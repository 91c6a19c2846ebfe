import json
from pathlib import Path

import pytest

STORED = "彼は大麦が好きです。\tBarley is his passion.\n"
NEW = "ビールは大麦から作られる。\tBeer is made from barley.\n"


@pytest.fixture
def evaluate(run, project):
    project.learn(*STORED.split("\t"))
    Path("pairs.tsv").write_text(STORED + NEW, "utf-8")
    return lambda rest="": run(f"evaluate -p '{project.folder}' pairs.tsv --json {rest}")


def test_pairs_among_the_examples_bring_a_warning_unless_that_was_settled(evaluate):
    warned, kept = evaluate(), evaluate("--seen keep")
    assert "1 of the 2 pairs" in warned.stderr
    assert "pairs" not in kept.stderr
    assert json.loads(warned.stdout)["chrf"] == json.loads(kept.stdout)["chrf"] == 100


@pytest.mark.parametrize("learn", ["", "--learn"])
def test_they_can_be_left_out_and_the_project_stays_as_it_was(evaluate, project, learn):
    revision = project.revision
    hidden, skipped = (json.loads(evaluate(f"--seen {w} {learn}").stdout) for w in ("hide", "skip"))
    assert (hidden["sentences"], skipped["sentences"], skipped["chrf"]) == (2, 1, 100)
    assert hidden["chrf"] < 100
    assert project.revision == revision
