"""Tags in translations, by the sample project."""

import random

import pytest

from patmt_engine import MODES, PhrasePair
from patmt_engine.documents.assembling import mend_tags
from patmt_engine.documents.frames import framed_phrases
from patmt_engine.documents.placing import place_tags, retag
from patmt_engine.documents.segment_draft import draft_target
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
    [
        ("私は昨日、駅で新しい本を買いました。", "en"),
        ("She didn't read the new book there.", "ja"),
        ("注意：（犬）本を読む。", "en"),
    ],
)
def test_any_tags_come_out_once_and_well_nested_around_the_same_text(project, text, to):
    chance, (candidate,) = random.Random(0), project.translate(text, to=to).candidates
    for _ in range(80):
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
        draft = draft_target(project, source, to)
        assert mend_tags(source, draft) == (draft, True), source


def test_a_copied_word_keeps_its_subscript(taught):
    target = draft_target(taught, "CO‹1›2‹/1›をZedに送った。", "en")
    assert target == "I sent Zed the CO‹1›2‹/1›."


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("青写真：", "Blueprint:"),
        ("青写真...", "Blueprint..."),
        ("（青写真）", "(Blueprint)"),
        ("［青写真］", "[Blueprint]"),
        ("♪ 青写真 ♪", "♪ Blueprint ♪"),
        ("‹1›青写真：‹/1›貸出中です。", "‹1›Blueprint:‹/1› It is on loan."),
        ("（青写真）貸出中です。", "(Blueprint) It is on loan."),
        ("青写真：a@example.org", "Blueprint: a@example.org"),
        ("第3章 青写真", "Chapter 3 Blueprint"),
        ("図2.1：青写真", "Figure 2.1: Blueprint"),
        ("‹1›図‹2:3›‹/1›：青写真", "‹1›Figure ‹2:3›‹/1›: Blueprint"),
    ],
)
def test_labels_captions_and_brackets_keep_their_shape(taught, japanese, english):
    taught.examples.add("貸出中です。", "It is on loan.")
    assert draft_target(taught, japanese, "en") == english
    assert draft_target(taught, english, "ja") == japanese


@pytest.mark.parametrize(
    "text",
    [
        "10:30に来て。",
        "See https://a.org/b now.",
        "（注）を見る",
        "Table 2 shows it.",
        "図2は赤い。",
        "「注意：触るな」と言った。",
    ],
)
def test_a_sentence_has_no_frame(text):
    assert framed_phrases(text) == []


def test_a_long_chain_of_labels_is_left_to_the_engine():
    assert framed_phrases("a: " * 500 + "b") == []


def test_what_the_project_knows_outranks_a_frame(taught):
    taught.learn("青写真：なし", "No plans")
    taught.examples.add("予定：猫が好きです。", "Plan: I like cats.")
    taught.phrases.add_many([PhrasePair("貸出：X1", "X1 is out"), PhrasePair("図", "Diagram")])
    assert draft_target(taught, "青写真：なし", "en") == "No plans"
    assert draft_target(taught, "予定：猫が好きです。", "en") == "Plan: I like cats."
    assert draft_target(taught, "貸出：Zed", "en") == "Zed is out"
    assert "Diagram" in draft_target(taught, "図2", "en")
