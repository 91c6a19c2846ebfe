"""Small builders. Everything made here shows its text as it is, never as markup."""

import html
from collections.abc import Callable, Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence, QShowEvent
from PySide6.QtWidgets import (
    QApplication,
    QBoxLayout,
    QComboBox,
    QFrame,
    QLabel,
    QLayout,
    QPushButton,
    QSplitter,
    QStyledItemDelegate,
    QWidget,
)

from patmt_gui.language import plain_title
from patmt_gui.widgets.keys import Keys, usable_keys

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
GAP = 8
STRETCH = None

Part = QWidget | QLayout | None


def tooltip(text: str) -> str:
    """Qt guesses whether a tooltip is markup, so make it markup that shows `text` unchanged."""
    return f'<p style="white-space:pre-wrap">{html.escape(text)}</p>' if text else ""


def without_mnemonic(text: str) -> str:
    return text.replace("&", "&&")


def shorten(text: str, limit: int = 40) -> str:
    line = " ".join(text.split())
    return line if len(line) <= limit else line[: limit - 1] + "…"


def signed(number: float, digits: int = 2) -> str:
    """The number with a true minus sign, and none on a zero."""
    return f"{number:z.{digits}f}".replace("-", "−")


def restyle(widget: QWidget, name: str, value: object) -> None:
    """Set a property that the style sheet selects by."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)
        widget.update()


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    made.setProperty("role", role)
    return made


def button(text: str, on_click: Callable[[], object], role: str = "") -> QPushButton:
    made = QPushButton(text)
    made.setProperty("role", role)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: on_click())
    return made


def action(owner: QWidget, text: str, on_trigger: Callable[[], object], *keys: Keys) -> QAction:
    made = QAction(text, owner)
    made.setShortcuts(usable_keys(*keys))
    made.triggered.connect(lambda: on_trigger())
    return made


def key_name(keys: QKeySequence) -> str:
    """As on the keyboard and in the manual, where Qt's Return is Enter."""
    return keys.toString(QKeySequence.SequenceFormat.NativeText).replace("Return", "Enter")


def action_button(text: str, target: QAction, role: str = "quiet") -> QPushButton:
    """A button that does what a menu item does, and tells its key."""
    made = button(text, target.trigger, role)
    key = key_name(target.shortcut())
    is_explained = target.toolTip() != target.iconText()
    about = target.toolTip() if is_explained else plain_title(target.text())
    made.setToolTip(tooltip(f"{about} ({key})" if key else about))
    made.setEnabled(target.isEnabled())
    target.enabledChanged.connect(made.setEnabled)
    return made


class Combo(QComboBox):
    def __init__(self, name: str, choices: Sequence[tuple[str, object]] = ()) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setItemDelegate(QStyledItemDelegate(self))  # The default one ignores the style sheet.
        self.setMaxVisibleItems(20)
        for text, value in choices:
            self.addItem(text, value)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + GAP)
        super().showPopup()


class QuietCombo(Combo):
    """Frameless, and only as wide as its current text."""

    def __init__(self, name: str, choices: Sequence[tuple[str, object]]) -> None:
        super().__init__(name, choices)
        self.setProperty("role", "quiet")
        self.currentTextChanged.connect(lambda: self.updateGeometry())

    def sizeHint(self) -> QSize:
        width = self.fontMetrics().horizontalAdvance(self.currentText()) + 5 * GAP
        return QSize(width, super().sizeHint().height())

    def minimumSizeHint(self) -> QSize:
        return QSize(10 * GAP, super().minimumSizeHint().height())


def row(*parts: Part, gap: int = GAP, margin: int = 0, grow: Part = None) -> QBoxLayout:
    return _box(QBoxLayout.Direction.LeftToRight, parts, gap, margin, grow)


def column(*parts: Part, gap: int = GAP, margin: int = 0, grow: Part = None) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, parts, gap, margin, grow)


def _box(
    direction: QBoxLayout.Direction, parts: Sequence[Part], gap: int, margin: int, grow: Part
) -> QBoxLayout:
    box = QBoxLayout(direction)
    box.setSpacing(gap)
    box.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        if part is STRETCH:
            box.addStretch(1)
        elif isinstance(part, QLayout):
            box.addLayout(part, int(part is grow))
        else:
            box.addWidget(part, int(part is grow))
    return box


def panel(layout: QLayout, role: str = "") -> QFrame:
    made = QFrame()
    made.setProperty("role", role)
    made.setLayout(layout)
    return made


def rule() -> QFrame:
    return panel(row(), "rule")


class SplitterKeeper(QWidget):
    """Gives the splitters within it their sizes, however late they are made."""

    def restore_splitter(self, splitter: QSplitter) -> None:
        raise NotImplementedError


class _Splitter(QSplitter):
    _was_shown = False

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if not self._was_shown:
            self._was_shown = True
            if keeper := self.window().findChild(SplitterKeeper):
                keeper.restore_splitter(self)


def splitter(name: str, orientation: Qt.Orientation, *parts: tuple[QWidget, int]) -> QSplitter:
    """Widgets with their shares of the room. The window remembers the sizes under `name`."""
    made = _Splitter(orientation)
    made.setObjectName(name)
    made.setHandleWidth(GAP)
    made.setChildrenCollapsible(False)
    for widget, _ in parts:
        made.addWidget(widget)
    made.setSizes([share * 100 for _, share in parts])
    return made


class Card(QFrame):
    """A rounded surface, outlined while the keyboard focus is on `watched`."""

    def __init__(self, *parts: Part, watched: QWidget | None = None, grow: Part = None) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.setLayout(column(*parts, gap=GAP // 2, margin=GAP, grow=grow or watched))
        self._watched = watched
        app = QApplication.instance()
        if watched and isinstance(app, QApplication):
            app.focusChanged.connect(self._follow_focus)

    def _follow_focus(self, _old: QWidget | None, new: QWidget | None) -> None:
        restyle(self, "focused", new is self._watched)


def header(*parts: Part) -> QBoxLayout:
    """The first line of a card, indented like the text below it."""
    line = row(*parts, gap=GAP // 2)
    line.setContentsMargins(GAP, 0, 0, 0)
    return line
