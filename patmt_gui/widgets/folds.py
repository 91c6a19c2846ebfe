"""A column of panes that fold down to their titles."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from patmt_gui.look.theme import icon
from patmt_gui.widgets.basics import GAP, Card, button, column, panel, rule

_LEAST_LINES = 5.5
"""The room that an open pane needs for each share that it has."""


class Fold(QWidget):
    toggled = Signal()

    def __init__(self, name: str, title: str, pane: QWidget, share: int) -> None:
        """`name` is its key in the settings, and `share` its part of the room."""
        super().__init__()
        self.setObjectName(name)
        self.pane, self.share, self._title = pane, share, title
        self.head = button(title, self._toggle, "fold")
        pane.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setLayout(column(self.head, pane, gap=0, grow=pane))
        self.set_open(False)

    def set_open(self, is_open: bool) -> None:
        self.is_open = is_open
        self.pane.setVisible(is_open)
        self.head.setIcon(icon("down" if is_open else "right"))

    def show_count(self, count: int) -> None:
        self.head.setText(f"{self._title} ({count:,})" if count else self._title)

    def _toggle(self) -> None:
        self.set_open(not self.is_open)
        self.toggled.emit()


class Folds(Card):
    """Where there is no room for all that are open, those opened longest ago give way."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.folds: Sequence[Fold] = ()
        self._wanted: list[Fold] = []
        """The newest last. Those that do not fit are folded for the time being."""
        self._borrowing: set[Fold] = set()
        """Those that a command opened, not the user."""
        self._column = column(gap=2)

    def add(self, folds: Sequence[Fold]) -> None:
        self.folds = folds
        for number, fold in enumerate(folds):
            if number:
                self._column.addWidget(rule())
            self._column.addWidget(fold)
            fold.toggled.connect(lambda fold=fold: self._note_toggle(fold))
        self._column.addStretch(0)
        if layout := self.layout():
            layout.addWidget(panel(self._column))
            layout.setContentsMargins(GAP // 2, GAP // 2, GAP // 2, GAP // 2)

    @property
    def opened(self) -> list[str]:
        return [each.objectName() for each in self._wanted if each not in self._borrowing]

    def open_named(self, names: Sequence[str]) -> None:
        self._wanted = [each for name in names for each in self.folds if each.objectName() == name]
        self._arrange()

    def reveal(self, pane: QWidget) -> None:
        """Open the fold that holds a widget."""
        fold = next(each for each in self.folds if each.isAncestorOf(pane))
        self.show()
        if not fold.is_open:
            fold.set_open(True)
            is_borrowing = fold not in self._wanted or fold in self._borrowing
            self._note_toggle(fold)
            self._borrowing |= {fold} if is_borrowing else set()

    def give_back(self) -> None:
        """Fold what commands opened, if others had to give way for it."""
        if not all(each.is_open for each in self._wanted):
            self._wanted = [each for each in self._wanted if each not in self._borrowing]
            self._borrowing.clear()
            self._arrange()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._arrange()

    def _note_toggle(self, fold: Fold) -> None:
        self._borrowing.discard(fold)
        self._wanted = [each for each in self._wanted if each is not fold] + [fold] * fold.is_open
        self._arrange()

    def _arrange(self) -> None:
        heads = sum(each.head.sizeHint().height() + GAP for each in self.folds)
        room = (self.height() - heads) / (_LEAST_LINES * self.fontMetrics().height() / 2)
        fitting: list[Fold] = []
        for fold in reversed(self._wanted):
            if not fitting or sum(each.share for each in fitting) + fold.share <= room:
                fitting.append(fold)
        for fold in self.folds:
            fold.set_open(fold in fitting)
            self._column.setStretchFactor(fold, fold.share * fold.is_open)
        self._column.setStretch(self._column.count() - 1, int(not fitting))
        self.changed.emit()
