"""The input, with its direction, its mode and its unknown words."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QComboBox, QMenu, QPushButton, QWidget

from patmt_engine import MODES, Language, Mode
from patmt_gui.drafts.pane import DraftPane
from patmt_gui.language import tr
from patmt_gui.look.theme import icon
from patmt_gui.translate.modes import ModeChoice
from patmt_gui.widgets.basics import (
    STRETCH,
    Card,
    QuietCombo,
    action,
    action_button,
    button,
    header,
    label,
    panel,
    shorten,
    tooltip,
    without_mnemonic,
)
from patmt_gui.widgets.editors import SentenceEdit

_MOST_UNKNOWN_WORDS = 4


class SourcePane(Card):
    options_changed = Signal()
    pair_wanted = Signal(str)

    def __init__(self) -> None:
        self.editor = SentenceEdit(
            tr("Text to translate"), tr("Type or paste Japanese or English"), room_for_labels=True
        )
        directions = [
            (tr("Detect the language"), None),
            (tr("Japanese → English"), "en"),
            (tr("English → Japanese"), "ja"),
        ]
        self.direction = QuietCombo(tr("Direction"), directions)
        self.modes = ModeChoice()
        self.draft = DraftPane()
        self.unknown_buttons = [self._unknown_button(n) for n in range(_MOST_UNKNOWN_WORDS)]
        self._unknown_words: Sequence[str] = ()
        self._unknown = panel(
            header(label(tr("Unknown words"), "small"), *self.unknown_buttons, STRETCH)
        )
        paste = action_button(tr("Draft"), self.draft.toggle)
        top = header(label(tr("Source"), "heading"), STRETCH, paste, self.direction, self.modes)
        super().__init__(top, self.editor, self._unknown, watched=self.editor)
        self._unknown.hide()
        self.direction_menu = _menu_for(self.direction, tr("&Direction"), "Ctrl+D", self)
        self.mode_menu = _menu_for(self.modes, tr("&Mode"), "Ctrl+Shift+M", self)
        self.direction.currentIndexChanged.connect(self.options_changed)
        self.modes.currentIndexChanged.connect(self.options_changed)

    @property
    def to(self) -> Language | None:
        chosen: Language | None = self.direction.currentData()
        return chosen

    @property
    def mode(self) -> Mode:
        return MODES[self.modes.currentIndex()]

    def show_detected(self, to: Language | None) -> None:
        title = tr("Detect the language")
        if to and self.to is None:
            direction = self.direction.itemText(self.direction.findData(to))
            title = tr("Detected: {direction}", direction=direction)
        self.direction.setItemText(0, title)

    def show_unknown(self, words: Sequence[str]) -> None:
        self._unknown_words = words
        self._unknown.setVisible(bool(words))
        for number, each in enumerate(self.unknown_buttons):
            each.setVisible(number < len(words))
            if number < len(words):
                each.setText(without_mnemonic(shorten(words[number], 12)))
                each.setAccessibleName(tr("Add a phrase pair for {word}", word=words[number]))
                each.setToolTip(tooltip(each.accessibleName()))

    def _unknown_button(self, number: int) -> QPushButton:
        made = button("", lambda: self.pair_wanted.emit(self._unknown_words[number]), "quiet")
        made.setIcon(icon("add"))
        return made


def _menu_for(choice: QComboBox, title: str, key: str, owner: QWidget) -> QMenu:
    """A menu that mirrors a combo box, with a key that steps through it."""
    menu = QMenu(title, owner)
    group = QActionGroup(menu)
    for number in range(choice.count()):
        item = group.addAction(choice.itemText(number))
        item.setCheckable(True)
        if explanation := choice.itemData(number, Qt.ItemDataRole.ToolTipRole):
            item.setToolTip(explanation)
            menu.setToolTipsVisible(True)
        item.setChecked(number == 0)
    items = group.actions()
    menu.addActions(items)
    group.triggered.connect(lambda item: choice.setCurrentIndex(items.index(item)))
    choice.currentIndexChanged.connect(lambda number: items[number].setChecked(True))
    menu.addSeparator()

    def step() -> None:
        choice.setCurrentIndex((choice.currentIndex() + 1) % choice.count())

    menu.addAction(action(owner, tr("&Next"), step, key))
    return menu
