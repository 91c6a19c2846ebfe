"""Tags in translations, by the sample project."""

import random

import pytest

from patmt_engine import MODES, PhrasePair
from patmt_engine.documents.assembling import mend_tags
from patmt_engine.documents.placing import draft_target, place_tags, retag
from patmt_engine.documents.tags import missing_tags, plain_text


@pytest.fixture
def taught(project):
    pairs = {"X1をX2に送った。": "I sent X2 the X1.", "青写真": "blueprint"}
    project.phrases.add_many([PhrasePair(*pair) for pair in pairs.items()])
    return project


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("‹1›青写真‹/1›を‹2›Zed‹/2›に送った。", "I sent ‹2›Zed‹/2› the ‹1›blueprint‹/1›."),
        ("青写真をZed‹1/›に送った。", "I sent Zed‹1/› the blueprint."),
        ("‹1›‹2:a.c›‹/1›をZedに送った。", "I sent Zed the ‹1›‹2:a.c›‹/1›."),
        ("‹1:%s›を‹2:%s›に送った。", "I sent ‹2:%s› the ‹1:%s›."),
        ("青写真をZed‹1›‹2/›‹/1›に送った。", "I sent Zed‹1›‹2/›‹/1› the blueprint."),
        ("青写真", "Blueprint"),
    ],
)
def test_tags_follow_their_words(taught, source, target):
    assert draft_target(taught, source, "en") == target


def test_words_are_aligned_inside_a_stored_example(project):
    project.phrases.add_many([PhrasePair("犬", "dog"), PhrasePair("猫", "cat")])
    source, target = "‹1›猫‹/1›が‹2›犬‹/2›を見た。", "The dog was seen by the cat."
    project.examples.add(plain_text(source), target)
    wanted = "The ‹2›dog‹/2› was seen by the ‹1›cat‹/1›."
    assert draft_target(project, source, "en") == wanted
    assert retag(project, source, target, "en") == wanted


@pytest.mark.parametrize("mode", MODES)
def test_every_mode_gives_all_tags_or_nothing(project, mode):
    source = "‹1›量子‹/1›が‹2:x›を曲げる。"
    draft = draft_target(project, source, "en", mode)
    assert not missing_tags(source, draft) or (draft == "" and mode != "best")


@pytest.mark.parametrize(
    ("text", "to"),
    [("私は昨日、駅で新しい本を買いました。", "en"), ("She didn't read the new book there.", "ja")],
)
def test_any_tags_come_out_once_and_well_nested_around_the_same_text(project, text, to):
    chance, (candidate,) = random.Random(0), project.translate(text, to=to).candidates
    for _ in range(150):
        source, opened = "", []
        for number, character in enumerate(text, 1):
            roll = chance.random()
            if roll < 0.15:
                source += f"‹{number}›"
                opened.append(number)
            elif roll < 0.35 and opened:
                source += f"‹/{opened.pop()}›"
            elif roll < 0.4:
                source += f"‹{number}/›"
            source += character
        source += "".join(f"‹/{number}›" for number in reversed(opened))
        target = place_tags(project, source, candidate, to)
        assert mend_tags(source, target) == (target, True), source
        assert plain_text(target) == candidate.text
