"""Editing a table's cells in place, and moving cells through the clipboard."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter
from PySide6.QtWidgets import QCompleter, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from patmt_gui.look.colours import colours
from patmt_gui.widgets.basics import Index
from patmt_gui.widgets.editors import ENTER_KEYS, LineEdit
from patmt_gui.widgets.marks import paint_line
from patmt_gui.widgets.paged import PagedModel

_MAIN_COLUMNS = 2
_FORMULA_STARTS = ("=", "+", "-", "@")


def as_clipboard_rows(rows: Iterable[Sequence[str]]) -> str:
    """Tab-separated text. A leading space keeps a spreadsheet from running a cell as a formula."""
    out = io.StringIO()
    csv.writer(out, delimiter="\t", lineterminator="\n").writerows(
        [" " + cell if cell.startswith(_FORMULA_STARTS) else cell for cell in row] for row in rows
    )
    return out.getvalue()


def from_clipboard_rows(text: str) -> list[list[str]]:
    """Spreadsheets quote only a cell that holds a line break, a tab or a quote."""
    plain = [line.split("\t") for line in text.replace("\r\n", "\n").split("\n")]
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True))
    except csv.Error:
        rows = plain
    if not any(mark in cell for row in rows for cell in row for mark in '\n\t"'):
        rows = plain
    return [[cell.strip() for cell in row] for row in rows]


class CellEditor(LineEdit):
    """Remembers its record, since another may take its row while it is open."""

    def __init__(self, parent: QWidget, title: str, record: Any, field: str) -> None:
        super().__init__(title, parent=parent)
        self.record, self.field = record, field
        self.setText(getattr(record, field))
        self.selectAll()


class CellDelegate(QStyledItemDelegate):
    typed = Signal(object, str, str)
    """The record, the field and the text so far."""
    committed = Signal(object, str, str)

    def __init__(self, model: PagedModel[Any]) -> None:
        super().__init__(model)
        self.suggestions: dict[str, Sequence[str]] = {}
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        # Qt's own would call the model seven times a cell, which makes scrolling drag.
        box, state, column, shades = option.rect, option.state, index.column(), colours()
        if QStyle.StateFlag.State_Selected in state:
            painter.fillRect(box, shades.selection)
        painter.fillRect(box.x(), box.bottom(), box.width(), 1, shades.line)
        if QStyle.StateFlag.State_HasFocus in state:
            painter.setPen(shades.accent)
            painter.drawRect(QRectF(box).adjusted(0.5, 0.5, -0.5, -0.5))
        if text := self._model.text(index.row(), column):
            ink = shades.text if column < _MAIN_COLUMNS else shades.muted
            paint_line(painter, QRectF(box).adjusted(9, 0, -9, 0), text, option.font, ink)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        column, record = self._model.columns[index.column()], self._model.record(index.row())
        editor = CellEditor(parent, column.title, record, column.field)
        if words := self.suggestions.get(column.field):
            editor.setCompleter(QCompleter(list(words), editor))

        def tell(text: str) -> None:
            if not editor.composing:
                self.typed.emit(record, column.field, text)

        editor.textChanged.connect(tell)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """Qt calls this on every refresh, which would wipe out what is being typed."""

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, CellEditor)
        editor.composition.finish()
        text = editor.text().strip()
        if text != getattr(editor.record, editor.field):
            self.committed.emit(editor.record, editor.field, text)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        is_composing = isinstance(watched, CellEditor) and watched.composing
        if is_composing and isinstance(event, QKeyEvent):
            return event.key() in (*ENTER_KEYS, Qt.Key.Key_Escape, Qt.Key.Key_Tab)
        return super().eventFilter(watched, event)
