import threading

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QHeaderView, QLabel, QLineEdit

from patmt_engine import MODES
from patmt_engine.lab.lab import Lab
from patmt_gui.widgets import dialogs

BEER = "ビールは大麦から作られる。"
PAIRS = f"""{BEER}\tBeer is made from barley.
彼女は大麦が好きです。\tShe likes barley.
トムは毎朝ビールを飲みます。\tTom drinks beer every morning.
彼女は猫が好きです。\tShe likes cats.
"""


@pytest.fixture
def tabs(user):
    user.press("Alt+6")
    user.settle()
    return user.bench.lab.tabs


@pytest.fixture
def exported(user, tmp_path, monkeypatch):
    def export():
        monkeypatch.setattr(dialogs, "choose_destination", lambda *_: tmp_path / "out.tsv")
        user.press("Ctrl+S")
        user.settle()
        return (tmp_path / "out.tsv").read_text("utf-8-sig")

    return export


@pytest.fixture
def evaluation(user, tabs, tmp_path):
    (tmp_path / "test.tsv").write_text(PAIRS, "utf-8")
    user.press("Ctrl+4")
    user.drop(tmp_path / "test.tsv")
    user.settle()
    for mode, box in tabs.evaluate.conditions.modes.items():
        box.setChecked(mode == "best")
    return tabs.evaluate


def enter(user, *texts):
    for text in texts:
        user.press("Ctrl+A")
        user.type(text)
        user.press("Return")
        user.settle()


def test_a_lab_that_was_never_opened_has_no_widgets(user):
    assert user.bench.lab.findChildren(QLabel) == []


def test_every_tab_is_reached_by_key_and_has_named_plain_controls(user, tabs, qtmodeltester):
    for number in range(1, 6):
        user.press(f"Ctrl+{number}")
        user.settle()
        assert tabs.currentIndex() == number - 1
        assert tabs.pane.isAncestorOf(user.focus)
    for kind in (QLineEdit, QComboBox, QAbstractItemView):
        for widget in tabs.findChildren(kind):
            is_part = isinstance(widget, QHeaderView) or widget.window() is not user.window
            assert is_part or widget.accessibleName() or widget.parent().accessibleName(), widget
    assert {each.textFormat() for each in tabs.findChildren(QLabel)} == {Qt.TextFormat.PlainText}
    assert user.window.minimumSizeHint().height() <= 660
    assert user.window.minimumSizeHint().width() <= 1280
    qtmodeltester.check(tabs.compare.candidates.model())


def test_sliders_rerank_at_once_and_saved_weights_change_translations(user, tabs, project):
    pane, before = tabs.compare, project.translate(BEER).text
    enter(user, BEER)
    assert user.cells(pane.modes, 0) == list(MODES)
    assert user.cells(pane.differences, 0)[0] == "Score"
    next(each for each in pane.sliders.sliders if each.weight.name == "language_model").setFocus()
    user.press("Home")
    assert user.cells(pane.candidates, 1)[0] != before == project.translate(BEER).text
    user.press("Ctrl+Return")
    user.settle()
    assert user.cells(pane.candidates, 1)[0] == project.translate(BEER).text != before
    assert user.focus.weight.name == "language_model"
    pane.reset.click()
    user.settle()
    assert user.cells(pane.candidates, 1)[0] == project.translate(BEER).text == before


def test_a_missing_pair_is_added_by_its_button_and_explained_again(user, tabs):
    user.press("Ctrl+2")
    pane = tabs.why_not
    enter(user, BEER, "lager is made from malt")
    assert "2 phrase pairs are missing" in pane.verdict.text()
    assert "Lager is made from malt." in pane.offered.result.text()
    for _ in ("Explain", "Japanese", "English", "Add"):
        user.press("Tab")
    for verdict in ("a phrase pair is missing", "It is the first candidate."):
        user.press("Space")
        user.settle()
        assert verdict in pane.verdict.text()
    assert (pane.tree.outline.candidate.text, user.focus) == (
        "Lager is made from malt.",
        pane.target,
    )
    enter(user, "ビールです。")
    assert "should be English" in pane.verdict.text()


def test_browsing_words_steps_and_patterns(user, tabs, exported, qtmodeltester):
    user.search("猫が好き")
    pane = tabs.browse
    assert (pane.table.rows, pane.table.placeholder) == ((), "Nothing was found.")
    pane.view.setCurrentIndex(1)
    user.settle()
    assert "猫が好き" in pane.alignment.rows[0].example.japanese
    pane.step.setCurrentIndex(1)
    assert "X1" in user.cells(pane.table, 0)[1]
    assert len(exported().splitlines()) == len(pane.table.rows) + 1
    qtmodeltester.check(pane.table.model())
    pane.view.setCurrentIndex(2)
    user.settle()
    assert all("猫 が 好き" in text for text in user.cells(pane.table, 0))
    assert pane.table.rows


def test_evaluating_warns_and_keeps_runs_that_can_be_compared(user, evaluation, project, exported):
    revision, conditions, results = project.revision, evaluation.conditions, evaluation.results
    assert conditions.warning.isVisible()
    assert conditions.warning.text() == "Test pairs among the examples: 1."
    user.press("Ctrl+Return")
    user.settle()
    conditions.dictionaries.item(0).setCheckState(Qt.CheckState.Unchecked)
    user.press("Ctrl+Return")
    user.settle()
    assert user.cells(results.scores, 0) == ["best", "best (no dictionary)"]
    assert "both translated: 4" in results.verdict.text()
    assert "too few sentences" in results.verdict.text()
    assert "tok:13a" in results.signature.text()
    assert not results.chart.grab().isNull()
    assert "best (no dictionary)" in exported()
    conditions.count.setValue(3)
    assert not conditions.warning.isVisible()
    user.press("Ctrl+Return")
    user.settle()
    assert (len(results.runs), project.revision) == (1, revision)


def test_an_evaluation_is_cancelled_from_the_status_bar(user, evaluation, project):
    resume = threading.Event()
    evaluation.work.run(lambda progress: (resume.wait(60), progress("", 0)), print)
    user.wait_until(user.window.status.cancel.isEnabled)
    user.press("Ctrl+.")
    resume.set()
    user.settle()
    assert (evaluation.status.text(), user.bench.session.tasks) == ("Cancelled.", [])
    assert evaluation.start.isEnabled()


def test_a_test_set_is_held_out_from_the_menu(user, tabs, tmp_path, monkeypatch):
    monkeypatch.setattr(dialogs, "choose_folder", lambda *_: tmp_path / "held")
    tabs.menu[-1].trigger()
    user.settle()
    assert "Made the project" in tabs.evaluate.status.text()
    assert Lab.read_pairs(tmp_path / "held" / "test.tsv")[0]


def test_judging_by_keyboard_is_stored_at_each_key_and_resumed(
    user, tabs, evaluation, project, launch, exported
):
    user.press("Ctrl+Return")
    user.settle()
    evaluation.results.grade.click()
    user.settle()
    for key in ("1", "5", "Left", "3", "Right", "Right"):
        user.press(key)
    user.settle()
    (judging,) = Lab(project).judgings()
    assert [each.answer for each in judging.questions()] == ["AA", "B", "", ""]
    assert tabs.judge.progress.text() == "Question 3 of 4"
    assert "answered\t2" in exported()
    again = launch(project.folder)
    again.press("Alt+6")
    again.press("Ctrl+5")
    again.settle()
    for key in ("2", "2"):
        again.press(key)
    again.settle()
    assert again.bench.lab.tabs.judge.tally.grades.rows == [("best", 1, 2, 1, 0, 0, 0.75, 1, 1)]
    again.bench.lab.tabs.judge.delete.click()
    again.dialog().accept()
    again.settle()
    assert (again.bench.lab.tabs.judge.judging, Lab(project).judgings()) == (None, [])


def test_an_offered_pair_is_edited_and_tried_before_it_is_added(user, tabs, project):
    user.press("Ctrl+2")
    enter(user, BEER, "Beer is made from malt.")
    offered = tabs.why_not.offered
    (row,) = offered.rows
    row.english.setFocus()
    row.english.selectAll()
    user.type("rye")
    user.wait_until(lambda: "rye" in offered.result.text())
    assert project.phrases.count("rye") == 0
    user.press("Return")
    user.settle()
    assert [(each.japanese, each.english) for each in project.phrases.search("rye")] == [
        ("大麦", "rye")
    ]


def test_compare_says_why_a_mode_finds_nothing(user, tabs):
    tabs.compare.source.setText("吾輩の辞書に不可能の文字なし")
    tabs.compare.refresh()
    user.settle()
    texts = dict(zip(*(user.cells(tabs.compare.modes, n) for n in (0, 1)), strict=True))
    assert texts["handmade"].endswith("that dictionary pairs can fill.")
