"""The read-only table in which the lab shows its figures."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QObject, Qt, QTimer, Signal
from PySide6.QtGui import (
    QFocusEvent,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QHeaderView, QTableView

from patmt_engine import Candidate, Difference, Lab
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.widgets.basics import GAP, ROOT, Index, shorten, signed, tooltip
from patmt_gui.widgets.cells import as_clipboard_rows
from patmt_gui.widgets.editors import ENTER_KEYS
from patmt_gui.widgets.rows import paint_placeholder
from patmt_gui.widgets.table import as_rows

Row = Sequence[Any]
_ROLE = Qt.ItemDataRole
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LONGEST_SHOWN = 600
_FITS_ANYWHERE = 12


class Column(NamedTuple):
    title: str
    number: Callable[[Any], str] | None = None
    """Writes a figure. Without it the column holds text."""
    widest: str = ""
    """A text that sets the width. Other columns of text share the room that is left."""


def whole(title: str) -> Column:
    return Column(title, "{:,}".format, "00,000")


def decimal(title: str, digits: int = 2) -> Column:
    return Column(title, lambda value: signed(value, digits), "−000." + "0" * digits)


def percentage(title: str) -> Column:
    return Column(title, "{:.0%}".format, "100%")


class _Model(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.columns: Sequence[Column] = ()
        self.rows: Sequence[Row] = ()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def text(self, row: int, column: int) -> str:
        value = self.rows[row][column]
        return "" if value is None else (self.columns[column].number or str)(value)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = _ROLE.DisplayRole
    ) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.columns):
            return None
        if role == _ROLE.TextAlignmentRole:
            return _RIGHT if self.columns[section].number else _LEFT
        return self.columns[section].title if role == _ROLE.DisplayRole else None

    def data(self, index: Index, role: int = _ROLE.DisplayRole) -> Any:
        if role == _ROLE.TextAlignmentRole and index.isValid():
            return _RIGHT if self.columns[index.column()].number else _LEFT
        if role not in (_ROLE.DisplayRole, _ROLE.ToolTipRole) or not index.isValid():
            return None
        text = shorten(self.text(index.row(), index.column()), _LONGEST_SHOWN)
        if role == _ROLE.ToolTipRole:
            return tooltip(text) if len(text) > _FITS_ANYWHERE else None
        return text


class Table(QTableView):
    """The current row is as tall as its text needs; with `wrap`, every row is."""

    current_changed = Signal()
    chosen = Signal()
    """A row was double-clicked, or Enter was pressed on it."""

    def __init__(self, name: str, columns: Sequence[Column] = (), *, wrap: bool = False) -> None:
        super().__init__()
        self.placeholder = ""
        self._wraps = wrap
        self._tall: Sequence[int] = ()
        self._model = _Model(self)
        self.setModel(self._model)
        self.setAccessibleName(name)
        as_rows(self)
        self.horizontalHeader().setStretchLastSection(False)
        self.setWordWrap(True)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        # A stretched column announces its new width before it has it.
        self._fit_soon = QTimer(self, singleShot=True, interval=0)
        self._fit_soon.timeout.connect(self._fit)
        self.horizontalHeader().sectionResized.connect(lambda: self._fit_soon.start())
        self.selectionModel().currentRowChanged.connect(self._show_current)
        self.selectionModel().currentRowChanged.connect(self.current_changed)
        self.doubleClicked.connect(self.chosen)
        self.show_rows((), columns=columns)

    @property
    def rows(self) -> Sequence[Row]:
        return self._model.rows

    @property
    def place(self) -> int:
        """Of the current row, or -1."""
        return self.currentIndex().row()

    def show_rows(
        self, rows: Sequence[Row], placeholder: str = "", columns: Sequence[Column] | None = None
    ) -> None:
        self._model.beginResetModel()
        self._model.rows = rows
        self._model.columns = self._model.columns if columns is None else columns
        self._model.endResetModel()
        self.placeholder = placeholder
        self.setAccessibleDescription("" if rows else placeholder)
        self.horizontalHeader().setVisible(bool(rows))
        self._fit()

    def select(self, place: int) -> None:
        if 0 <= place < len(self.rows):
            self.setCurrentIndex(self._model.index(place, 0))

    def keyboardSearch(self, search: str) -> None:
        """Qt's search would read every row."""

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() != Qt.FocusReason.MouseFocusReason and not self.selectedIndexes():
            self.selectRow(max(self.place, 0))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS and self.place >= 0:
            self.chosen.emit()
        elif event.matches(QKeySequence.StandardKey.Copy):
            places = sorted(index.row() for index in self.selectionModel().selectedRows())
            columns = range(self._model.columnCount())
            cells = ([self._model.text(row, column) for column in columns] for row in places)
            QGuiApplication.clipboard().setText(as_clipboard_rows(cells))
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        paint_placeholder(self, self.placeholder)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_soon.start()  # The text may have been zoomed.

    def _fit(self) -> None:
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + GAP)
        self._fit_columns()
        self._fit_rows()

    def _show_current(self) -> None:
        if not self._wraps:
            self._fit_rows()
            self.scrollTo(self.currentIndex())

    def _fit_rows(self) -> None:
        for place in self._tall:
            self.setRowHeight(place, self.verticalHeader().defaultSectionSize())
        self._tall = range(len(self.rows)) if self._wraps else [self.place] * (self.place >= 0)
        for place in self._tall:
            columns = range(self._model.columnCount())
            self.setRowHeight(place, GAP + max(self._text_height(place, each) for each in columns))

    def _text_height(self, row: int, column: int) -> int:
        """Qt's own measure leaves out the padding that the style sheet gives a cell."""
        metrics, room = self.fontMetrics(), self.columnWidth(column) - 3 * GAP
        if self._model.columns[column].widest or room <= 0:
            return metrics.height()
        text = self._model.index(row, column).data()
        box = metrics.boundingRect(0, 0, room, 0, Qt.TextFlag.TextWordWrap, text)
        return max(box.height(), metrics.height())

    def _fit_columns(self) -> None:
        head, modes = self.horizontalHeader(), QHeaderView.ResizeMode
        for place, column in enumerate(self._model.columns):
            head.setSectionResizeMode(place, modes.Fixed if column.widest else modes.Stretch)
            if column.widest:
                cells = (self._model.text(row, place) for row in range(len(self.rows)))
                longest = max(cells, key=len, default="") if column.number else ""
                texts = column.title, column.widest, longest
                widths = map(self.fontMetrics().horizontalAdvance, texts)
                head.resizeSection(place, max(widths) + 3 * GAP)


class DifferenceTable(Table):
    """Two candidates, line by line of the score."""

    def __init__(self, name: str) -> None:
        super().__init__(name, wrap=True)

    def show_pair(self, first: Candidate, second: Candidate, titles: tuple[str, str]) -> None:
        total = Difference("", tr("Score"), first.score, second.score)
        lines = (total, *Lab.differences(first, second))
        lead = Column(tr("Lead"), lambda gain: "+" * (gain > 0) + signed(gain), "−000.00")
        self.show_rows(
            [(from_engine(line.label), line.first, line.second, line.gain) for line in lines],
            columns=(Column(tr("Measure")), *map(decimal, titles), lead),
        )
