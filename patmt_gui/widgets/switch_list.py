"""A list of dictionaries or memories, beside the table of their pairs."""

from typing import Generic, Protocol, TypeVar

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from patmt_engine import Dictionary
from patmt_engine.api.memories import Memory
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.session import Session
from patmt_gui.widgets.basics import GAP, Index, action, shorten, tooltip
from patmt_gui.widgets.marks import paint_line

Item = TypeVar("Item", bound=Dictionary | Memory)


class _Manager(Protocol[Item]):
    def all(self) -> list[Item]: ...

    def change(self, name: str, *, enabled: bool) -> None: ...


class _TwoLines(QStyledItemDelegate):
    """Draws an item's second line smaller and fainter."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        option.text = " \u2028 "

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        name, facts = str(index.data()).split("\n")
        indent = GAP if index.data(Qt.ItemDataRole.CheckStateRole) is None else 4 * GAP
        line = QRectF(option.rect).adjusted(indent, 3, -4, -option.rect.height() / 2)
        paint_line(painter, line, name, option.font, colours().text)
        below = line.translated(0, line.height() - 1)
        paint_line(painter, below, facts, scaled(option.font, 0.85), colours().muted)


class SwitchList(QListWidget, Generic[Item]):
    """Selecting an item filters the table; its box switches it on and off."""

    filter_changed = Signal()
    loaded = Signal()

    def __init__(self, session: Session, manager: _Manager[Item], new: str, settings: str) -> None:
        """`new` and `settings` are the titles of its commands."""
        super().__init__()
        self.session, self._manager = session, manager
        self._lane = session.lane(self)
        self.rows: list[Item] = []
        self.create_new = action(self, new, self.ask_for_new)
        self.settings = action(self, settings, self._open_chosen)
        self.addActions([self.create_new, self.settings])
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setItemDelegate(_TwoLines(self))
        self.setSpacing(1)
        self.currentRowChanged.connect(self._note_choice)
        self.itemChanged.connect(self._switch)
        self.itemActivated.connect(self.settings.trigger)
        self._show([])

    def describe_all(self) -> tuple[str, str]:
        """The two lines of the first item, which filters nothing."""
        raise NotImplementedError

    def describe(self, item: Item) -> tuple[str, ...]:
        """Its title, then facts for its second line."""
        raise NotImplementedError

    def ask_for_new(self) -> None:
        raise NotImplementedError

    def open_settings(self, item: Item) -> None:
        raise NotImplementedError

    @property
    def chosen(self) -> Item | None:
        return self.rows[self.currentRow() - 1] if self.currentRow() > 0 else None

    @property
    def chosen_name(self) -> str | None:
        return self.chosen.name if self.chosen else None

    def refresh(self) -> None:
        self._lane.replace(lambda _: self._manager.all(), self._show)

    def _show(self, rows: list[Item]) -> None:
        before, scrolled = self.chosen_name, self.verticalScrollBar().value()
        self.rows = rows
        self.blockSignals(True)
        self.clear()
        self.setCurrentItem(QListWidgetItem("\n".join(self.describe_all()), self))
        for each in rows:
            title, *facts = self.describe(each)
            item = QListWidgetItem(f"{title}\n{' · '.join(filter(None, facts))}", self)
            item.setCheckState(Qt.CheckState.Checked if each.enabled else Qt.CheckState.Unchecked)
            priority = tr("Priority {priority}", priority=each.priority)
            item.setToolTip(tooltip(f"{each.name}\n{priority}\n{each.credit}".strip()))
            if each.name == before:
                self.setCurrentItem(item)
        self.blockSignals(False)
        self.verticalScrollBar().setValue(scrolled)
        self.settings.setEnabled(self.chosen is not None)
        self.loaded.emit()

    def _open_chosen(self) -> None:
        if self.chosen:
            self.open_settings(self.chosen)

    def _note_choice(self) -> None:
        self.settings.setEnabled(self.chosen is not None)
        self.filter_changed.emit()

    def _switch(self, item: QListWidgetItem) -> None:
        switched = self.rows[self.row(item) - 1]
        enabled, title = item.checkState() == Qt.CheckState.Checked, self.describe(switched)[0]
        self.session.edit(
            lambda: self._manager.change(switched.name, enabled=enabled),
            tr("Switched {name} on.", name=shorten(title))
            if enabled
            else tr("Switched {name} off.", name=shorten(title)),
        )
