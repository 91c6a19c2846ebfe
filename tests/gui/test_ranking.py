"""What the window says of why a candidate ranks where it does, and how it was built."""

import re

import pytest
from PySide6.QtCore import QEvent, QPoint, Qt, QUrl
from PySide6.QtGui import QHelpEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from patmt_engine import Candidate, Derivation, Feature, Translation
from patmt_engine.grammar.features import FEATURES
from patmt_gui.shell.manual import Manual, as_html, manual_folder
from patmt_gui.translate import reasons
from patmt_gui.translate.differences import shared_spans, wordings
from patmt_gui.translate.outline import Outline

BEER = "ビールは大麦から作られる。"
LEAF = Derivation("a", "b", "example", (0, 1), (0, 1))


@pytest.fixture
def space(user):
    return user.bench.translate


def candidate(**values):
    weights = {"stored_example": 200, "enforced": 30}
    lines = {n: Feature(v, weights.get(n, 1), n.title(), "other") for n, v in values.items()}
    return Candidate("text", lines, LEAF)


def test_lines_that_measure_one_thing_are_added_up_first():
    first = candidate(pattern_support=9, phrase_support=0, language_model=-1, order=-1)
    other = candidate(pattern_support=0, phrase_support=9, language_model=-4, order=0)
    found = reasons.compare(first, other, 3)
    assert found.headline == "No. 1 leads No. 3 by 2.0."
    assert found.reasons == [
        ("No. 1 reads more fluently for its length.", 3),
        ("No. 3 has its parts in the more usual order.", -1),
    ]


@pytest.mark.parametrize(
    ("first", "other", "words", "by_precedence"),
    [
        ({"stored_example": 8}, {"stored_example": 0, "length": 5}, "a stored translation", True),
        ({"stored_example": 8}, {"stored_example": 7.5}, "preferred one", True),
        ({"enforced": 1, "length": 0}, {"enforced": 0, "length": 5}, "enforced terms", True),
        ({"structure": 1, "tree_words": 9}, {"length": 5}, "sentence's structure", False),
        ({"length": 50}, {"structure": 1, "tree_words": 9}, "outweighs translation by", False),
        ({"novel": 2}, {"novel": 1}, "does better on: Novel", False),
    ],
)
def test_scores_that_cannot_be_compared_get_one_reason(first, other, words, by_precedence):
    found = reasons.compare(candidate(**first), candidate(**other), 2)
    (reason,) = found.reasons
    assert words in reason.text
    assert found.by_precedence == by_precedence


def test_every_line_that_a_topic_names_exists():
    assert {*reasons._TOPIC_OF, *reasons._PRECEDENCE} <= {line.name for line in FEATURES}


def test_the_score_opens_on_a_few_reasons_that_add_up_to_the_distance(user, space):
    user.translate(BEER)
    user.press("Ctrl+G")
    for number, each in list(enumerate(space.candidates.rows))[1:]:
        space.candidates.select(number)
        distance = space.candidates.rows[0].score - each.score
        shown = space.score.reasons.rows
        assert sum(reason.points for reason in shown) == pytest.approx(distance, abs=0.05)
        assert len(shown) <= 6
        assert f"No. {number + 1}" in space.score.headline.text()
        assert space.score.headline.text() in space.verdict.text()
        assert "“" in space.score.wordings.text()
    assert not space.score.lines.isVisible()


def test_a_confirmed_sentence_shows_no_huge_number(user, space, project):
    project.learn(BEER, "Barley goes into beer.")
    user.translate(BEER)
    assert "takes precedence over No. 2. No. 1 is what you confirmed" in space.verdict.text()
    assert space.inspector._note.text() == "You confirmed this translation of this very sentence."


def test_the_bar_and_the_confidence_explain_themselves(user, space):
    user.translate(BEER)
    view = space.candidates
    point = QPoint(view.row_width - 20, view.visualRect(view.model().index(1, 0)).center().y())
    event = QHelpEvent(QEvent.Type.ToolTip, point, view.viewport().mapToGlobal(point))
    QApplication.sendEvent(view.viewport(), event)
    assert all(words in QToolTip.text() for words in ("No. 2", "confidence:", "The bar"))
    QToolTip.hideText()


def test_clicking_a_word_selects_its_pair_and_offers_other_fillers(user, space, project):
    project.phrases.add("大麦", "barleycorn", dictionary="Extra")
    user.translate(BEER)
    view = space.candidates
    number = next(n for n, text in enumerate(user.candidates) if n and "barley" in text)
    start = user.candidates[number].index("barley")
    box = view.visualRect(view.model().index(number, 0))
    points = (QPoint(x, box.center().y()) for x in range(box.width()))
    point = next(p for p in points if view._offset_at(number, p.toPointF()) == start + 2)
    QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=point)
    user.settle()
    assert view.currentIndex().row() == number
    assert "大麦" in space.inspector.tree.node.derivation.source
    assert space.inspector.fillers.isVisible()
    assert space.inspector.fillers.rows
    clicked = space.inspector.tree.node
    user.press("Left")
    assert space.inspector.tree.node is not clicked
    user.press("Right")
    assert space.inspector.tree.node is clicked


@pytest.mark.parametrize(
    ("source", "target", "is_shown"),
    [("X1 。", "X1 .", False), ("X1 。", "X1 ?", True), ("X1 です 。", "X1 .", True)],
)
def test_a_pattern_of_a_full_stop_gives_way_to_its_filler(source, target, is_shown):
    whole = Derivation(source, target, "example", (0, 2), (0, 2), {"X1": LEAF})
    found = Candidate("b.", {}, whole)
    outline = Outline(Translation("a。", "en", (found,)), found)
    assert outline.root.derivation is (whole if is_shown else LEAF)


def test_a_long_derivation_opens_folded_on_a_pattern(user, space):
    user.translate("He is a doctor and likes cats, and she drinks tea at home. " * 2)
    tree = space.inspector.tree
    assert tree.outline.is_long
    assert not tree.node.is_glue
    deepest = max(tree.outline.root.walk(), key=lambda node: len(node.path))
    assert tree.is_folded(deepest.parent)
    space.inspector.select_word(deepest.derivation.target_span[0])
    assert (tree.node, tree.is_folded(deepest.parent)) == (deepest, False)


def test_differences_are_named_and_a_dropped_word_shows():
    assert wordings("Remove the lid now.", "Remove the cover now, please.") == [
        ("lid now", "cover now, please")
    ]
    text = "Beer is from barley."
    assert [text[a:b] for a, b in shared_spans(text, "Beer is made from barley.")] == [
        "Beer is",
        "barley.",
    ]


def test_an_empty_window_offers_sentences_that_translate(user, space):
    for button in space.invitation.buttons:
        assert button.isVisible()
        button.click()
        user.settle()
        assert not button.isVisible()
        assert not space.candidates.rows[0].flags
        user.press("Ctrl+Shift+L")
        user.settle()


def test_help_opens_the_manual_at_the_workspace_and_searches_it(user):
    user.bench.go_to(user.bench.lab)
    user.press("Shift+F1")
    manual = user.window.findChild(Manual)
    assert manual.page.toPlainText().startswith("The lab")
    manual.follow(QUrl("learning.md#limits"))
    assert manual.page.toPlainText().startswith("Learning")
    manual.search.setText("acceptability")
    QTest.keyClick(manual.search, Qt.Key.Key_Return)
    assert manual.isVisible()
    assert manual.page.textCursor().selectedText().lower() == "acceptability"
    manual.close()


def test_the_manuals_links_lead_somewhere():
    pages = {p.name: as_html(p.read_text("utf-8")) for p in manual_folder().glob("*.md")}
    for name in ("window.md", "learning.md", "lab.md", "expressions.md"):
        for page, anchor in re.findall(r'href="([\w-]+\.md|)#?([\w-]*)"', pages[name]):
            assert not anchor or f'id="{anchor}"' in pages[page or name], (name, page, anchor)
            assert (page or name) in pages
