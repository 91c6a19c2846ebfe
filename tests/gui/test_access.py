from collections import Counter
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QColor
from PySide6.QtWidgets import (
    QAbstractButton,
    QAbstractItemView,
    QAbstractSpinBox,
    QComboBox,
    QHeaderView,
    QLabel,
    QLineEdit,
    QTabBar,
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


def each_view(user):
    """Brings forward every workspace, and each of its tabs."""
    for workspace in user.bench.workspaces:
        user.bench.go_to(workspace)
        user.settle()
        yield workspace
        if workspace is user.bench.documents:
            path = user.bench.session.project.folder / "letter.txt"
            path.write_text("私は猫が好きです。", "utf-8")
            user.drop(path)
            user.settle()
        for tabs in workspace.findChildren(QTabBar):
            for number in range(tabs.count()):
                tabs.setCurrentIndex(number)
                user.settle()
                yield workspace


def test_every_key_is_in_a_menu_and_the_manual_and_has_one_meaning(user):
    in_menus = set()
    for workspace in each_view(user):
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
    keys = {item.shortcut().toString() for item in keyed} - {f"Ctrl+{n}" for n in range(2, 9)}
    assert [key for key in keys if f"`{key.replace('Return', 'Enter')}`" not in manual] == []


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
    assert set(each_view(user)) == set(user.bench.workspaces)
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
