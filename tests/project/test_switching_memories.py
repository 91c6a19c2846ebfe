"""One client's wording must not reach another's job."""

import pytest

from patmt_engine import Documents

THEIRS = [
    ("給水ポンプを点検する。", "Inspect the zorp."),
    ("給水ポンプを交換する。", "Replace the zorp."),
    ("給水ポンプを止める。30 秒待つ。", "Stop the zorp. Wait 30 zorpseconds."),
]
SOURCES = [
    "給水ポンプを点検する。",
    "給水ポンプが好きです。",
    "30 秒待つ。",
    "彼は紅茶が好きです。",
]


def offered(project):
    """All the wording that a job can meet, by where it would be seen."""
    translations = [project.translate(source, n=5) for source in SOURCES]
    file = Documents(project).paste("\n".join(SOURCES))
    file.draft()
    completer = project.expressions.completer(translations[1])
    seen = {
        "drafts": [segment.target for segment in file.segments],
        "matches": [m.target for each in file.segments for m in file.suggest(each).matches],
        "completions": [each.text for each in completer.complete("I like the zo")],
        "concordance": [hit.example.english for hit in project.examples.concordance("給水")],
        "expressions": [each.english for each in project.expressions.extract(broad=True)],
        "rules": [rule.english for rule in project.learned.search()],
    }
    seen |= {each.source: [c.text for c in each.candidates] for each in translations}
    return {place for place, texts in seen.items() if "zorp" in " ".join(texts).lower()}


@pytest.mark.parametrize("trained", [False, True])
def test_a_memory_that_is_off_or_deleted_offers_nothing(project, trained):
    for pair in THEIRS:
        project.examples.add(*pair, memory="Client")
    project.learn("私は紅茶が好きです。", "I like zorptea.", to="en", memory="Client")
    if trained:
        project.train()
    everywhere = offered(project)
    assert everywhere >= {"drafts", "matches", "concordance", "expressions", "rules", *SOURCES[::2]}
    assert SOURCES[3] in everywhere
    project.memories.change("Client", enabled=False)
    assert offered(project) == set()
    project.history.undo()
    assert offered(project) == everywhere
    project.memories.delete("Client")
    assert offered(project) == set()
