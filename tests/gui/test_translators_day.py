from pathlib import Path

import pytest
from PySide6.QtCore import QEvent, QPoint
from PySide6.QtGui import QAction, QGuiApplication, QHelpEvent
from PySide6.QtWidgets import QApplication, QToolTip

from patmt_gui.documents.standing import describe_standing, state_of
from patmt_gui.language import plain_title
from patmt_gui.widgets import dialogs
from tests.gui.test_documents import press, retype

THREE = "弁を開けます。私は猫が好きです。パンは大麦から作られる。"


def states(desk):
    return [state_of(each) for each in desk.document.segments]


def choose(user, title):
    found = user.window.findChildren(QAction)
    next(each for each in found if plain_title(each.text()) == title).trigger()
    user.settle()


def hover(user, desk, row, x):
    view = desk.grid.rows.viewport()
    place = QPoint(x, desk.grid.rows.rowViewportPosition(row) + 16)
    QApplication.sendEvent(view, QHelpEvent(QEvent.Type.ToolTip, place, view.mapToGlobal(place)))
    user.settle()
    return QToolTip.text()


def test_a_match_is_told_from_a_draft_and_drafts_can_be_done_without(user, open_document, project):
    project.examples.add("弁を開けます。", "Open the valve.")
    desk = open_document(THREE)
    assert [describe_standing(each) for each in desk.document.segments[:2]] == [
        "100% match from My memory",
        "Machine draft · High confidence",
    ]
    assert "100% match from My memory" in hover(user, desk, 0, desk.grid.rows.painter.status_x + 9)
    press(user, "Alt+Down", "Left")
    choose(user, "Matches only")
    assert (states(desk), user.focus.text()) == (["match", "empty", "empty"], "")
    choose(user, "Matches and machine drafts")
    assert states(desk) == ["match", "draft", "draft"]


def test_terms_are_marked_listed_and_inserted_by_key(user, open_document, project):
    project.phrases.add("大麦", "barleycorn")
    desk = open_document("**パン**は大麦から作られる。", "a.md")
    source = desk.grid.source
    marked = [source.text()[slice(*m.span)] for m in source.marks if m.style == "term"]
    assert marked == [each.source for each in desk.advice.terms.rows] == ["大麦"]
    retype(user, "Made of")
    press(user, "Ctrl+Shift+1")
    assert user.focus.text() == "Made of barleycorn"


def test_words_and_tags_explain_themselves_in_place(user, open_document):
    desk = open_document("# 大麦です\n\n**パン**です。", "a.md")
    left = desk.grid.rows.painter.source_x + 10
    assert "bold" in hover(user, desk, 1, left)
    assert "heading" in hover(user, desk, 0, 3)
    press(user, "Ctrl+L", "F2")
    assert all(each in QToolTip.text() for each in ("おおむぎ", "barley"))
    press(user, "Esc")
    assert user.focus is desk.grid.target


def test_reviewing_commenting_and_locking_by_key(user, open_document, project):
    desk, pairs = open_document(THREE), project.phrases.count()
    press(user, "Alt+Down", "Ctrl+Shift+L")
    QGuiApplication.clipboard().setText("弁\tvalve")
    press(user, "X", "Ctrl+V", "Ctrl+2", "Ctrl+Return")
    assert "is locked" in user.window.status.notice.text()
    assert (user.focus.text(), project.phrases.count()) == ("I like cats.", pairs)
    press(user, "Alt+Up", "Ctrl+Shift+Return")
    assert (states(desk), desk.document.index) == (["reviewed", "locked", "draft"], 2)
    user.press("Ctrl+Alt+M")
    user.dialog()
    user.type("Which grain?")
    press(user, "Ctrl+Return")
    assert desk.document.file.segments[2].comment == "Which grain?"
    press(user, "Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    assert desk.document.segments[2].comment == ""
    assert states(desk)[:2] == ["edited", "draft"]


def test_a_finding_is_dismissed_and_comes_back_with_undo(user, open_document):
    desk = open_document(THREE)
    retype(user, "Open evrey  valve.")
    press(user, "Ctrl+Return")
    assert [each.finding.check for each in desk.findings.rows] == ["spelling", "typography"]
    press(user, "Shift+F8", "Ctrl+F8")
    assert [each.finding.check for each in desk.findings.rows] == ["typography"]
    press(user, "Ctrl+Shift+K", "Del")
    assert not desk.findings.rows
    press(user, "Esc", "Ctrl+Z", "Ctrl+Z")
    assert len(desk.findings.rows) == 2


def test_a_regular_expression_replaces_and_an_unsound_one_only_says_so(user, open_document):
    desk = open_document(THREE)
    desk.find_bar.regex.setChecked(True)
    user.search("like (")
    assert (user.error, desk.find_bar.found.text()[:21]) == ("", "This is not a regular")
    user.search(r"(\w+) like (\w+)")
    press(user, "Ctrl+H")
    user.type(r"\2 like \1")
    press(user, "Return")
    assert desk.document.segments[1].target == "cats like I."


def test_a_quote_and_an_export_of_what_is_confirmed(user, open_document, tmp_path, monkeypatch):
    desk = open_document(THREE)
    assert desk.left.text() == "· 28 characters left"
    retype(user, "Open the valve.")
    press(user, "Ctrl+Return")
    (tmp_path / "b.txt").write_text("弁を開けます。", "utf-8")
    monkeypatch.setattr(dialogs, "choose_files", lambda *_: sorted(tmp_path.glob("*.txt")))
    user.press("Shift+F7")
    dialog = user.dialog()
    user.press("Alt+C")
    user.wait_until(lambda: "All files\tRepetitions\t1\t4\t7" in QGuiApplication.clipboard().text())
    dialog.reject()
    monkeypatch.setattr(dialogs, "choose_destination", lambda parent, title, name: Path(name))
    choose(user, "Export the confirmed segments only")
    assert (tmp_path / "原稿.en.txt").read_text("utf-8") == "Open the valve. " + THREE[7:]


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_a_laptop_shows_eight_segments_of_two_lines(user, open_document, theme):
    user.window.appearance.set_theme(theme)
    user.window.resize(1366, 690)  # Less a title bar and a task bar.
    desk = open_document(
        "".join(f"私は猫が{n}匹好きで、彼は犬が好きで、母はパンが好きです。" for n in range(12))
    )
    rows = desk.grid.rows
    assert all(rows.rowHeight(n) > 1.5 * rows.painter.least_height for n in range(8))
    assert rows.rowViewportPosition(8) <= rows.viewport().height()
    user.window.appearance.set_theme("light")


def test_panes_fold_give_their_room_back_and_are_remembered(user, open_document, launch, project):
    def unfolded(desk):
        return [each.objectName() for each in desk.advice.folds.folds if each.pane.isVisible()]

    desk = open_document(THREE)
    assert unfolded(desk) == ["matches", "terms", "candidates"]
    press(user, "Ctrl+B")
    assert unfolded(desk) == ["candidates", "inspector"]
    press(user, "Esc", "Esc")
    assert unfolded(desk) == ["matches", "terms", "candidates"]
    desk.advice.folds.folds[2].head.click()
    press(user, "Ctrl+Shift+P")
    assert desk.grid.width() > 0.9 * desk.width()
    user.window.close()
    assert user.window.wait_closed(60)
    assert unfolded(launch(project.folder).bench.documents.desk) == ["matches", "terms"]


def test_a_cancelled_training_waits_for_the_next_import(
    user, open_document, launch, project, monkeypatch
):
    session = user.bench.session
    open_document(THREE)
    monkeypatch.setattr(type(project), "training_due", True)
    monkeypatch.setattr(dialogs, "choose_destination", lambda parent, title, name: Path(name))
    session.train()
    session.tasks[0].cancel()
    press(user, "Ctrl+S")
    user.window.close()
    assert user.window.wait_closed(60)
    again = launch(project.folder).bench.session
    assert not again.trains_by_itself
    again.train()
    assert again.trains_by_itself


def test_a_pair_learned_on_insisting_is_replaced_like_any_other(user, open_document, project):
    open_document("I like cats.")
    for text, count in (("Neko daisuki", 1), ("猫が大好きです。", 0)):
        retype(user, text)
        press(user, "Ctrl+Return")
        if count:
            user.window.news.details.click()
            user.settle()
        assert project.examples.count("Neko daisuki") == count
