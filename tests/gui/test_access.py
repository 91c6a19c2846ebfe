from collections import Counter
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QColor, QKeySequence
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QSplitter,
    QTextEdit,
)

from patmt_gui.look.colours import DARK, LIGHT, colours
from patmt_gui.shell.help import shortcuts
from patmt_gui.shell.menus import commands
from patmt_gui.widgets.basics import action


def luminance(colour):
    channels = QColor(colour).getRgbF()[:3]
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
    return sum(weight * c for weight, c in zip((0.2126, 0.7152, 0.0722), linear, strict=True))


@pytest.mark.parametrize("theme", [LIGHT, DARK], ids=["light", "dark"])
def test_text_has_enough_contrast_on_every_surface(theme):
    for ink in (theme.text, theme.muted, theme.accent, theme.good, theme.warning, theme.danger):
        for surface in (theme.base, theme.window, theme.selection, theme.danger_fill):
            low, high = sorted([luminance(ink), luminance(surface)])
            assert (high + 0.05) / (low + 0.05) >= 4.5, (ink, surface)


def test_every_key_is_in_a_menu_and_the_manual_and_has_one_meaning(user):
    in_menus = set()
    for workspace in user.each_view():
        current = set(commands(user.window.menuBar().actions()))
        in_menus |= current
        uses = Counter(
            key.toString()
            for item in current
            if item.shortcutContext() != Qt.ShortcutContext.WidgetShortcut
            for key in item.shortcuts()
        )
        assert [key for key in uses if uses[key] > 1] == [], workspace.title
        assert "Concordance" in [name for _, name, _ in shortcuts(user.window.menuBar())]
    keyed = [item for item in user.window.findChildren(QAction) if item.shortcuts()]
    assert [item.text() for item in keyed if item not in in_menus] == []
    pages = (Path(__file__).parents[2] / "docs").glob("*.md")
    manual = "".join(page.read_text("utf-8") for page in pages)
    keys = {item.shortcut().toString() for item in keyed} - {
        f"{key}+{n}" for key in ("Ctrl", "Ctrl+Shift") for n in range(2, 9)
    }
    assert [key for key in keys if f"`{key.replace('Return', 'Enter')}`" not in manual] == []


def test_no_two_items_of_a_menu_share_a_mnemonic(user):
    def clashes(menu):
        items = [each for each in menu.actions() if each.isVisible()]
        letters = Counter(QKeySequence.mnemonic(each.text()).toString() for each in items)
        yield from (
            e.text()
            for e in items
            if "&" in e.text() and letters[QKeySequence.mnemonic(e.text()).toString()] > 1
        )
        for inner in filter(None, (each.menu() for each in items)):
            yield from clashes(inner)

    assert {text for _ in user.each_view() for text in clashes(user.window.menuBar())} == set()


def test_the_list_of_keys_starts_with_those_of_the_workspace(user):
    user.press("Alt+6")
    user.settle()
    user.press("F1")
    rows = user.dialog().model.rows
    assert rows[0] == ("Ctrl+1", "Compare", "Lab")
    assert ("Alt+2", "Phrases", "View") in rows


def test_zoom_reaches_every_view_and_the_layout_is_remembered(launch, project):
    def splitter(user):
        user.press("Alt+6")
        user.settle()
        return user.bench.findChild(QSplitter, "lab-compare")

    first = launch(project.folder)
    first.translate("ビールは大麦から作られる。")
    first.press("Ctrl+G")
    first.bench.translate.score.every_line.setChecked(True)
    score = first.bench.translate.score.lines.table
    before = score.item(0, 0).font().pointSizeF()
    first.press("Ctrl+=")
    first.settle()
    assert score.item(0, 0).font().pointSizeF() > 1.05 * before
    splitter(first).setSizes([700, 450])
    wanted = splitter(first).sizes()
    first.press("Alt+1")
    first.window.close()

    second = launch(project.folder)
    second.window.resize(first.window.size())
    try:
        assert splitter(second).sizes() == pytest.approx(wanted, abs=8)
        for workspace in second.each_view():
            texts = [each for each in workspace.findChildren(QLabel) if each.isVisible()]
            assert all(each.font().pointSizeF() > 0.95 * before for each in texts)
    finally:
        second.press("Ctrl+0")


def test_a_local_command_takes_a_key_only_while_its_workspace_is_current(user):
    used = []
    local = {"Lab": [action(user.bench, "Try", lambda: used.append(1), "Ctrl+T")]}
    user.bench.phrases.local_menus = lambda: local
    user.press("Alt+2")
    user.press("Ctrl+T")
    assert (used, user.bench.current) == ([1], user.bench.phrases)
    user.press("Alt+3")
    user.press("Ctrl+T")
    assert (used, user.focus) == ([1], user.bench.translate.target)
    assert "&Lab" not in [
        each.text() for each in user.window.menuBar().actions() if each.isVisible()
    ]


def test_controls_have_names_and_labels_take_no_markup(user):
    assert set(user.each_view()) == set(user.bench.workspaces)
    for kind in (QLineEdit, QTextEdit, QComboBox, QAbstractSpinBox, QAbstractItemView):
        for widget in user.window.findChildren(kind):
            is_part = isinstance(widget, QHeaderView) or widget.window() is not user.window
            is_part |= isinstance(widget.parent(), QAbstractSpinBox)
            assert is_part or widget.accessibleName(), widget
    assert {each.textFormat() for each in user.window.findChildren(QLabel)} == {
        Qt.TextFormat.PlainText
    }


def test_tab_goes_round_the_translate_workspace_in_reading_order(user):
    user.translate("ビールは大麦から作られる。")
    space, visited = user.bench.translate, []
    while user.focus not in visited:
        visited.append(user.focus)
        user.press("Tab")
    main_parts = [space.source.editor, space.candidates, space.target, space.inspector.tree]
    assert [each for each in visited if each in main_parts] == main_parts
    assert user.focus is space.source.editor
    assert all(each.text() for each in visited if isinstance(each, QAbstractButton))


def test_a_key_of_another_workspace_brings_it_forward(user):
    user.press("Alt+2")
    user.press("Ctrl+T")
    assert user.focus is user.bench.translate.target


def test_the_window_fits_a_small_screen_whatever_it_holds(user, project):
    project.phrases.add("長" * 500, "long" * 500, dictionary="名" * 150)
    user.translate("長" * 500)
    user.press("Alt+2")
    user.settle()
    user.bench.phrases.table.selectRow(0)
    user.settle()
    smallest = user.window.minimumSizeHint()
    assert smallest.width() <= 1280
    assert smallest.height() <= 660


def test_the_theme_is_switched_and_remembered(launch, tmp_path):
    first = launch(tmp_path / "new")
    first.window.appearance.set_theme("dark")
    second = launch(tmp_path / "new")
    assert colours() is DARK
    assert second.window.grab().toImage().pixelColor(2, 300) == QColor(DARK.window)
    second.window.appearance.set_theme("light")
    assert first.window.grab().toImage().pixelColor(2, 300) == QColor(LIGHT.window)


def test_the_about_box_gives_the_credits(user):
    next(each for each in user.window.findChildren(QAction) if "About" in each.text()).trigger()
    assert "model-written" in user.dialog().credits.toPlainText()
