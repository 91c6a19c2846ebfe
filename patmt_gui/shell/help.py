"""The About box and the list of keys."""

from collections.abc import Iterator, Sequence
from importlib import metadata

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QMenuBar, QPlainTextEdit, QWidget

from patmt_gui.files.reports import ReportDialog
from patmt_gui.language import plain_title, tr
from patmt_gui.widgets.basics import Card, key_name, label
from patmt_gui.widgets.dialogs import Dialog


def _version() -> str:
    try:
        return metadata.version("patmt")
    except metadata.PackageNotFoundError:
        return ""


class AboutDialog(Dialog):
    def __init__(self, parent: QWidget, credits: Sequence[str]) -> None:
        super().__init__(parent, tr("About patmt {version}", version=_version()).strip(), 76)
        about = tr(
            "A Japanese and English translation workbench. It translates by sentence patterns, so "
            "every word can be traced to an example or a dictionary entry. "
            "Free software under the MIT licence."
        )
        software = tr(
            "The window is made with Qt and PySide6 (LGPL). "
            "Japanese is analysed with MeCab and UniDic (BSD), through fugashi."
        )
        self.credits = QPlainTextEdit()
        self.credits.setPlainText("\n\n".join([*credits, software]))
        self.credits.setAccessibleName(tr("Credits"))
        self.credits.setReadOnly(True)
        self.credits.setTabChangesFocus(True)
        self.credits.setTextInteractionFlags(Qt.TextInteractionFlag.TextBrowserInteraction)
        self.add_close_button()
        card = Card(self.credits)
        self.lay_out(
            label(about, wrap=True), label(tr("Credits"), "heading"), card, grow=card, lines=22
        )


def shortcuts(menu: QMenu | QMenuBar, place: str = "") -> Iterator[tuple[str, str, str]]:
    """The keys, command and menu of every command that has a key."""
    for item in menu.actions():
        name = plain_title(item.text().split(":")[0])
        if isinstance(inner := item.menu(), QMenu):
            yield from shortcuts(inner, f"{place} > {name}" if place else name)
        elif keys := item.shortcuts():
            yield key_name(keys[0]), name, place


def keys_dialog(parent: QWidget, menus: QMenuBar, first: Sequence[QMenu] = ()) -> ReportDialog:
    """The keys of the menus in `first` lead the list."""
    leading = [each for menu in first for each in shortcuts(menu, plain_title(menu.title()))]
    return ReportDialog(
        parent,
        tr("Keyboard"),
        tr(
            "These keys work in the current workspace; press F1 in another to see its own. "
            "Tab moves between the parts of the window, and Enter acts on the selected row. "
            "In a text field, Ctrl+Z undoes typing; elsewhere it undoes the project's last change."
        ),
        [tr("Key"), tr("Command"), tr("Menu")],
        list(dict.fromkeys([*leading, *shortcuts(menus)])),
    )
