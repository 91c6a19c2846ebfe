import random
from pathlib import Path

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from patmt_engine import PatmtError
from patmt_engine.documents.library import Documents
from patmt_engine.documents.workfile import Workfile
from patmt_gui.widgets import dialogs

TEXT = """パンは小麦から作られる。私は猫が好きです。

パンは小麦から作られる。私は猫が3匹好きで、彼は犬が好きです。
"""


@pytest.fixture
def open_text(open_document):
    return lambda text=TEXT, name="原稿.txt": open_document(text, name)


def statuses(desk):
    return [each.status for each in desk.document.segments]


def press(user, *keys):
    for key in keys:
        user.press(key)
    user.settle()


def retype(user, text):
    user.press("Ctrl+A")
    user.type(text)


def test_a_dropped_file_is_drafted_confirmed_and_exported(user, open_text, tmp_path, monkeypatch):
    desk = open_text()
    assert statuses(desk) == ["draft"] * 4
    assert user.focus is desk.grid.target
    assert desk.advice.candidates.rows[0].text == user.focus.text() == "Bread is made from wheat."
    assert desk.advice.matches.rows[0].percent == 100
    assert desk.advice.inspector.tree.outline.source == "パンは小麦から作られる。"
    retype(user, "Loaves come from wheat.")
    press(user, "Ctrl+Return")
    assert statuses(desk) == ["confirmed", "draft", "repeated", "draft"]
    assert (desk.document.index, desk.tally.text()) == (1, "1 of 4 confirmed")
    assert desk.advice.candidates.rows[0].text == "I like cats."
    monkeypatch.setattr(dialogs, "choose_destination", lambda parent, title, name: Path(name))
    press(user, "Ctrl+S")
    exported = (tmp_path / "原稿.en.txt").read_text("utf-8")
    assert exported.startswith("Loaves come from wheat. I like cats.\n\nLoaves come from wheat. ")
    assert "Unconfirmed segments in it: 3" in user.window.news.message.text()
    monkeypatch.setattr(dialogs, "choose_destination", lambda *_: tmp_path / "原稿.txt")
    press(user, "Ctrl+S")
    assert "is the document being translated" in user.error


def test_undo_takes_back_typing_and_then_a_confirmation(user, open_text, project):
    project.examples.add("雨だ。", "Rain.")
    desk, examples = open_text(), project.examples.count()
    press(user, "Ctrl+Z")
    assert project.examples.count() == examples
    retype(user, "Loaves come from wheat.")
    press(user, "Ctrl+Return")
    press(user, "Ctrl+Z")
    assert (desk.document.index, user.focus.text()) == (0, "Loaves come from wheat.")
    assert statuses(desk) == ["edited", "draft", "draft", "draft"]
    assert desk.document.segments[2].target == "Bread is made from wheat."
    assert project.examples.count() == examples
    press(user, "Ctrl+Y")
    assert statuses(desk)[0] == "confirmed"
    user.type("!")
    press(user, "Ctrl+Z")
    assert (user.focus.text(), statuses(desk)[0]) == ("Loaves come from wheat.", "confirmed")
    press(user, *["Ctrl+Z"] * 5)
    assert (user.focus.text(), statuses(desk)[0]) == ("Bread is made from wheat.", "draft")
    assert project.examples.count() == examples
    press(user, *["Ctrl+Y"] * 3)
    assert user.focus.text() == "Loaves come from wheat.!"
    assert project.examples.count() == examples + 1


def test_undo_goes_back_word_by_word_through_the_segments(user, open_text):
    desk = open_text()
    user.press("Ctrl+A")
    QTest.keyClicks(user.focus, "Rye loaf")
    press(user, "Alt+Down", "Backspace", "Backspace", "Alt+Down")
    trail = []
    for _ in range(3):
        press(user, "Ctrl+Z")
        trail.append((desk.document.index, user.focus.text()))
    assert trail == [(1, "I like cats."), (0, "Rye "), (0, "Bread is made from wheat.")]
    press(user, "Ctrl+Shift+Z", "Ctrl+Y")
    assert user.focus.text_before_cursor() == desk.document.file.segments[0].target == "Rye loaf"


@pytest.mark.parametrize("way_out", ["Alt+Down", "Ctrl+L", "Alt+2", "click", "elsewhere"])
def test_leaving_while_composing_commits_the_word_once(user, open_text, way_out):
    desk = open_text("The definition. I like cats.")
    drafts = [each.target for each in desk.document.segments]
    user.press("Ctrl+A")
    user.compose("定義")
    if way_out == "click":
        place = QPoint(desk.grid.target.x() + 20, desk.grid.rows.rowViewportPosition(1) + 9)
        QTest.mouseClick(desk.grid.rows.viewport(), Qt.MouseButton.LeftButton, pos=place)
    elif way_out == "elsewhere":
        user.compose("")  # As IBus does, when Qt asks it to commit before the focus moves.
        desk.advice.matches.setFocus()
    else:
        user.press(way_out)
    user.type("定義")  # Some input methods commit after all, but late.
    press(user, "Alt+4", "Ctrl+T")
    assert [each.target for each in desk.document.file.segments] == ["定義", drafts[1]]
    press(user, "Ctrl+Z")
    assert (desk.document.index, user.focus.text()) == (0, drafts[0])


def test_a_new_term_renews_drafts_but_not_what_was_touched(user, open_text):
    desk = open_text("私は猫が好きです。彼女は猫が好きです。母は猫が好きです。")
    user.type(" Truly.")
    press(user, "Alt+Down", "Ctrl+A")
    desk.grid.source.select_span((3, 4))
    user.press("Ctrl+E")
    dialog = user.dialog()
    assert dialog.form.japanese.text() == "猫"
    user.type("moggy")
    user.wait_until(dialog.save.isEnabled)
    dialog.save.click()
    user.settle()
    assert desk.document.segments[0].target == "I like cats. Truly."
    assert desk.grid.target.selected_text() == "She likes cats."
    assert "mogg" in desk.document.segments[2].target


def test_an_unfinished_word_is_neither_confirmed_nor_overwritten(user, open_text):
    desk = open_text("The meeting is long. I like cats.")
    retype(user, "長い")
    user.compose("かいぎ")
    press(user, "Return", "Ctrl+Return", "Down")
    user.type("会議")
    press(user, "Return")
    assert (desk.document.index, statuses(desk)[0]) == (0, "edited")
    assert desk.document.file.segments[0].target == "長い会議"


def test_a_word_that_the_user_gave_up_does_not_come_back(user, open_text):
    desk = open_text("I like cats.")
    retype(user, "猫")
    user.compose("いぬ")
    user.compose("")
    user.settle()
    press(user, "Ctrl+L")
    assert desk.document.current.target == "猫"


def test_candidates_examples_and_tags_go_in_by_key(user, open_text):
    desk = open_text("パンは**小麦**から作られる。\n", "a.md")
    assert user.focus.text() == "Bread is made from ‹1›wheat‹/1›."
    press(user, "Ctrl+2")
    assert user.focus.text() == desk.advice.suggestions.tagged[desk.advice.candidates.rows[1].text]
    press(user, "Ctrl+M", "Backspace", "Backspace")
    assert user.focus.text() == "Bread is made from ‹1›wheat"
    press(user, "F9", "Left")
    assert user.focus.text_before_cursor() == "Bread is made from ‹1›wheat"
    retype(user, "𠮷 flour")
    press(user, "Ctrl+Shift+Left", "F9")
    assert user.focus.text() == "𠮷 ‹1›flour‹/1›"


def test_splitting_and_joining(user, open_text):
    desk = open_text()
    press(user, "Ctrl+End", "Ctrl+Shift+J")
    assert user.focus is desk.grid.source
    press(user, *["Right"] * 10, "Ctrl+Shift+J")
    assert [each.source for each in desk.document.segments[3:]] == [
        "私は猫が3匹好きで、",
        "彼は犬が好きです。",
    ]
    assert (statuses(desk), user.focus) == (["draft"] * 5, desk.grid.target)
    assert user.focus.text() == desk.document.segments[3].target
    press(user, "Ctrl+J")
    assert len(desk.grid.rows.shown) == 4
    press(user, "Ctrl+Z")
    assert len(desk.grid.rows.shown) == 5
    press(user, "Ctrl+Home", "Alt+Down", "Ctrl+J")
    assert "same paragraph" in user.error


def test_find_filters_and_replace_all_is_undone_at_once(user, open_text):
    desk = open_text()
    user.search("WHEAT")
    assert list(desk.grid.rows.shown) == [0, 2]
    press(user, "Ctrl+H")
    user.type("rye")
    desk.find_bar.replace_all.click()
    press(user, "Esc")
    assert (len(desk.grid.rows.shown), user.focus.text()) == (4, "Bread is made from rye.")
    assert statuses(desk) == ["edited", "draft", "edited", "draft"]
    press(user, "Ctrl+Z")
    assert (statuses(desk), user.focus.text()) == (["draft"] * 4, "Bread is made from wheat.")
    user.search("nothing like this")
    press(user, "Ctrl+Return", "Ctrl+1")
    press(user, "Esc")
    assert (statuses(desk), user.focus) == (["draft"] * 4, desk.grid.target)


def test_findings_are_listed_jumped_to_and_go_when_mended(user, open_text):
    desk = open_text()
    press(user, "Ctrl+End")
    retype(user, "I like 4 cats, and he likes dogs.")
    press(user, "Ctrl+Return")
    assert [(each.segment, each.finding.check) for each in desk.findings.rows] == [(3, "number")]
    desk.find_bar.filter.setCurrentText("Machine drafts")
    desk.find_bar.filter.activated.emit(0)
    press(user, "F8")
    assert list(desk.grid.rows.shown) == [0, 1, 2]
    press(user, "Shift+F8")
    assert (user.focus.selected_text(), desk.find_bar.filter.currentIndex()) == ("4", 0)
    user.type("3")
    user.settle()
    assert not desk.findings.rows


def test_the_window_reopens_where_it_was(user, open_text, launch, project):
    open_text()
    user.type(" 7.")
    press(user, "Ctrl+Return")
    user.type(" Really.")
    user.window.close()
    assert user.window.wait_closed(60)
    again = launch(project.folder)
    assert again.bench.current is again.bench.documents
    assert (again.bench.documents.document.index, again.focus.text()) == (1, "I like cats. Really.")
    assert [each.finding.check for each in again.bench.documents.desk.findings.rows] == ["number"]


def test_typing_that_cannot_be_saved_stays_and_is_saved_later(user, open_text, monkeypatch):
    def refuse(*_):
        raise PatmtError("The disk is full.")

    desk = open_text()
    with monkeypatch.context() as full:
        full.setattr(Workfile, "revert", refuse)
        retype(user, "Precious")
        press(user, "Down")
        assert (user.error, desk.document.segments[0].target) == ("The disk is full.", "Precious")
        full.setattr(dialogs, "choose_destination", lambda parent, title, name: Path(name))
        press(user, "Ctrl+S")
        assert "Nothing was exported" in user.error
    user.wait_until(lambda: desk.document.file.segments[0].target == "Precious")


def test_pasting_closing_removing_and_a_bad_file(user, project, tmp_path):
    press(user, "Alt+4")
    QGuiApplication.clipboard().setText("I like cats. I like dogs.")
    user.press("Ctrl+Shift+V")
    user.dialog()
    press(user, "Ctrl+Return")
    space = user.bench.documents
    assert [each.target for each in space.document.segments][1] == "私は犬が好きです。"
    press(user, "Ctrl+Shift+T")
    assert QGuiApplication.clipboard().text() == "私は猫が好きです。私は犬が好きです。"
    press(user, "Ctrl+W")
    assert user.focus is space.shelf.recent
    press(user, "Delete")
    assert Documents(project).all() == []
    press(user, "Ctrl+Z")
    press(user, "Return")
    assert len(space.document.segments) == 2
    (tmp_path / "bad.docx").write_bytes(b"PK\3\4 cut short")
    user.drop(tmp_path / "bad.docx")
    user.settle()
    assert "bad.docx" in user.error
    assert len(space.document.segments) == 2


def test_a_long_document_keeps_the_editor_in_view_and_drafting_can_be_stopped(user, tmp_path):
    lines = (f"私は猫が{n}匹好きです{'、そして犬も好きです' * (n % 7)}。" for n in range(2000))
    (tmp_path / "long.txt").write_text("\n".join(lines), "utf-8")
    user.press("Alt+4")
    user.drop(tmp_path / "long.txt")
    user.wait_until(user.window.status.cancel.isEnabled)
    press(user, "Ctrl+.")
    desk = user.bench.documents.desk
    assert statuses(desk).count("empty") > 1000
    view = desk.grid.rows.viewport()
    for key in ("Ctrl+End", "PgUp", "PgUp", "Alt+Up", "Ctrl+Home", "PgDown"):
        user.press(key)
        assert view.rect().contains(desk.grid.target.geometry()), key
    place = QPoint(desk.grid.target.x() + 20, 3)
    clicked = desk.grid.rows.rowAt(place.y())
    QTest.mouseClick(view, Qt.MouseButton.LeftButton, pos=place)
    user.settle()
    assert (desk.document.index, desk.document.current.status) == (clicked, "draft")


def test_an_open_document_fits_a_small_screen(user, open_text):
    open_text("長" * 900 + "。", "名" * 60 + ".txt")
    press(user, "Ctrl+H")
    smallest = user.window.minimumSizeHint()
    assert smallest.width() <= 1280
    assert smallest.height() <= 660


@pytest.mark.parametrize("seed", range(2))
def test_keys_in_any_order_leave_the_screen_as_the_disk_has_it(user, open_text, project, seed):
    desk, chance = open_text(TEXT.replace("小麦", "**小麦**"), "a.md"), random.Random(seed)
    keys = (
        "Ctrl+Return Down Up Ctrl+2 Ctrl+M Ctrl+J Ctrl+Z Ctrl+Y Ctrl+Shift+D F8 Shift+F8 F9 Ctrl+U"
    )
    runs = [[key] for key in keys.split()] + [["Ctrl+L", *["Right"] * 3, "Ctrl+Shift+J", "Ctrl+T"]]
    for _ in range(40):
        for key in chance.choice(runs):
            user.press(key)
        if chance.random() < 0.3:
            user.type("word ")
        user.qtbot.wait(chance.choice([1, 1, 20]))
    user.settle()
    user.wait_until(lambda: not desk.document.cannot_save)
    user.settle()
    stored = Documents(project).get(desk.document.file.id)
    assert list(stored.segments) == list(desk.document.segments)
    assert stored.position == desk.document.index
    assert (
        desk.document.current.is_untouched
        or desk.grid.target.text() == desk.document.current.target
    )
    assert "unexpected" not in user.error


def test_a_long_sentence_ends_with_final_candidates_and_their_tree(user, open_text):
    pytest.importorskip("ginza")
    desk = open_text(
        "先生が会議の前に書いた長い手紙を駅の近くの図書館で読んだ学生は、新しい辞書を友達から借りた。"
    )
    assert not desk.advice.suggestions.translation.provisional
    trees = map(user.bench.session.project.tree, desk.advice.candidates.rows)
    desk.advice.candidates.select(next(n for n, tree in enumerate(trees) if tree))
    user.settle()
    press(user, "Ctrl+Shift+G")
    assert user.focus is desk.advice.structure.nodes
    assert desk.grid.source.marks[0].span == user.focus.current.source_span
