"""The list of dictionaries beside the phrase table."""

from PySide6.QtCore import QRectF, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from patmt_engine import Dictionary
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.messages import count_pairs
from patmt_gui.phrases.dictionary_dialog import DictionaryDialog, NewDictionaryDialog
from patmt_gui.session import Session
from patmt_gui.widgets.basics import GAP, Index, action, shorten, tooltip
from patmt_gui.widgets.marks import paint_line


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


class DictionaryList(QListWidget):
    """Selecting a dictionary filters the table; its box switches it on and off."""

    filter_changed = Signal()
    loaded = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._lane = session.lane(self)
        self.dictionaries: list[Dictionary] = []
        self.create_new = action(
            self, tr("&New dictionary…"), lambda: NewDictionaryDialog(session, self).open()
        )
        self.settings = action(self, tr("Dictionary &settings…"), self._open_settings)
        self.addActions([self.create_new, self.settings])
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.setAccessibleName(tr("Dictionaries. Space switches one on or off."))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setItemDelegate(_TwoLines(self))
        self.setSpacing(1)
        self.currentRowChanged.connect(self._note_choice)
        self.itemChanged.connect(self._switch)
        self.itemActivated.connect(self.settings.trigger)
        self._show([])

    @property
    def chosen(self) -> Dictionary | None:
        return self.dictionaries[self.currentRow() - 1] if self.currentRow() > 0 else None

    @property
    def chosen_name(self) -> str | None:
        return self.chosen.name if self.chosen else None

    def credit(self, name: str) -> str:
        return next((each.credit for each in self.dictionaries if each.name == name), "")

    def refresh(self) -> None:
        self._lane.replace(lambda _: self._session.project.dictionaries.all(), self._show)

    def _show(self, dictionaries: list[Dictionary]) -> None:
        before, scrolled = self.chosen_name, self.verticalScrollBar().value()
        self.dictionaries = dictionaries
        self.blockSignals(True)
        self.clear()
        total = count_pairs(sum(each.size for each in dictionaries))
        self.setCurrentItem(QListWidgetItem("\n".join([tr("All dictionaries"), total]), self))
        for each in dictionaries:
            state = tr("off") if not each.enabled else tr("enforced") if each.enforced else ""
            facts = " · ".join(filter(None, [count_pairs(each.size), state]))
            item = QListWidgetItem(f"{each.name}\n{facts}", self)
            item.setCheckState(Qt.CheckState.Checked if each.enabled else Qt.CheckState.Unchecked)
            priority = tr("Priority {priority}", priority=each.priority)
            item.setToolTip(tooltip(f"{each.name}\n{priority}\n{each.credit}".strip()))
            if each.name == before:
                self.setCurrentItem(item)
        self.blockSignals(False)
        self.verticalScrollBar().setValue(scrolled)
        self.settings.setEnabled(self.chosen is not None)
        self.loaded.emit()

    def _note_choice(self) -> None:
        self.settings.setEnabled(self.chosen is not None)
        self.filter_changed.emit()

    def _switch(self, item: QListWidgetItem) -> None:
        name = self.dictionaries[self.row(item) - 1].name
        enabled = item.checkState() == Qt.CheckState.Checked
        self._session.edit(
            lambda: self._session.project.dictionaries.change(name, enabled=enabled),
            tr("Switched {name} on.", name=shorten(name))
            if enabled
            else tr("Switched {name} off.", name=shorten(name)),
        )

    def _open_settings(self) -> None:
        if self.chosen:
            DictionaryDialog(self._session, self, self.chosen).open()
