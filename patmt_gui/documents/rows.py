"""A table of segments whose rows are measured only as they come into view."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractListModel, Qt, Signal
from PySide6.QtGui import QFont, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from patmt_gui.documents.painting import Row, RowPainter
from patmt_gui.documents.standing import describe_standing
from patmt_gui.language import tr
from patmt_gui.widgets.basics import GAP, ROOT, Index
from patmt_gui.widgets.rows import paint_placeholder

_SPARE_ROWS = 4


class _Model(QAbstractListModel):
    def __init__(self, view: "SegmentRows") -> None:
        super().__init__(view)
        self._view = view

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._view.shown)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role != Qt.ItemDataRole.AccessibleTextRole or not index.isValid():
            return None
        row = self._view.row(index.row())
        texts = [str(row.number), row.segment.source, row.segment.target]
        return ", ".join(
            filter(
                None, [*texts, describe_standing(row.segment), row.segment.comment, *row.warnings]
            )
        )


class _Delegate(QStyledItemDelegate):
    def __init__(self, view: "SegmentRows") -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        box = option.rect
        painter.save()
        painter.translate(0, box.top())
        self._view.painter.paint(painter, self._view.row(index.row()), box.height())
        painter.restore()


class SegmentRows(QTableView):
    """`shown` has the index of the segment in each row."""

    restyled = Signal()
    """There is a new `painter`."""
    measured = Signal()
    resized = Signal()

    def __init__(self, describe: Callable[[int], Row], text_font: Callable[[], QFont]) -> None:
        super().__init__()
        self.shown: Sequence[int] = ()
        self._describe, self._text_font = describe, text_font
        self._is_measuring = False
        self._model = _Model(self)
        self.painter = RowPainter(self.font(), 1, 0)
        self.setModel(self._model)
        self.setItemDelegate(_Delegate(self))
        self.setAccessibleName(tr("Segments"))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSelectionMode(QTableView.SelectionMode.NoSelection)
        self.setShowGrid(False)
        self.setAutoScroll(False)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().setSingleStep(3 * GAP)
        self.verticalHeader().hide()
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.horizontalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)
        self.verticalScrollBar().valueChanged.connect(self.measure)

    def row(self, number: int) -> Row:
        return self._describe(self.shown[number])

    def row_of(self, index: int) -> int | None:
        number = bisect_left(self.shown, index)
        return number if self.shown[number : number + 1] and self.shown[number] == index else None

    def in_view(self) -> range:
        last = self.rowAt(self.viewport().height() - 1)
        return range(max(self.rowAt(0), 0), last + 1 if last >= 0 else len(self.shown))

    def show_segments(self, indices: Sequence[int]) -> None:
        self._is_measuring = True
        self._model.beginResetModel()
        self.shown = indices
        self._model.endResetModel()
        self._is_measuring = False
        self.restyle()
        self.verticalHeader().setDefaultSectionSize(self.painter.least_height)
        self.updateGeometries()

    def restyle(self) -> None:
        count = self.shown[-1] + 1 if self.shown else 0
        self.painter = RowPainter(self._text_font(), self.viewport().width(), count)
        self.restyled.emit()
        self.measure()
        self.viewport().update()

    def measure(self) -> None:
        """Rows above the view are measured too, and the view stays put while they grow."""
        if self._is_measuring:
            return
        self._is_measuring = True
        if self.shown:
            top = max(self.rowAt(0), 0)
            self.hold(top, self.rowViewportPosition(top))
        self._is_measuring = False
        self.measured.emit()

    def hold(self, number: int, y: int) -> None:
        """Scroll so that a row begins at `y`, with all that is then in view measured."""
        was_measuring, self._is_measuring = self._is_measuring, True
        below = self.viewport().height() - y
        unfilled = self._fit(range(number, len(self.shown)), below)  # Rows above will fill it.
        above = y + unfilled + _SPARE_ROWS * self.painter.least_height
        self._fit(range(number - 1, -1, -1), above)
        self.updateGeometries()
        self.verticalScrollBar().setValue(self.verticalHeader().sectionPosition(number) - y)
        self._is_measuring = was_measuring

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.viewport().width() != self.painter.width:
            self.restyle()
        self.resized.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        paint_placeholder(self, tr("No segment matches."))

    def _fit(self, numbers: range, room: int) -> int:
        """Measure rows until the room is full. Returns what is left of it."""
        for number in numbers:
            height = self.painter.height(self.row(number))
            if height != self.rowHeight(number):
                self.setRowHeight(number, height)
            if (room := room - height) < 0:
                return 0
        return room
