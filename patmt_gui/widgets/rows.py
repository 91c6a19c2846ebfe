"""Lists whose rows are painted, wrap their text, and say so when there are none."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QAbstractListModel, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QFocusEvent, QKeyEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import (
    QAbstractItemView,
    QListView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
)

from patmt_gui.look.colours import colours
from patmt_gui.widgets.basics import GAP, ROOT, Index
from patmt_gui.widgets.editors import ENTER_KEYS

T = TypeVar("T")


def paint_placeholder(view: QAbstractItemView, text: str) -> None:
    if not view.model().rowCount():
        with QPainter(view.viewport()) as painter:
            painter.setPen(QColor(colours().muted))
            box = view.viewport().rect().adjusted(4 * GAP, 0, -4 * GAP, 0)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, text)


def paint_selection(painter: QPainter, box: QRectF, *, focused: bool) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(QColor(colours().accent), 1) if focused else Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colours().selection))
    painter.drawRoundedRect(box.adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)


class RowsModel(QAbstractListModel):
    def __init__(self, view: QListView, describe: Callable[[int], str]) -> None:
        super().__init__(view)
        self.rows: Sequence[Any] = ()
        self._describe = describe

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        is_text = role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.AccessibleTextRole)
        return self._describe(index.row()) if is_text and index.isValid() else None


class RowList(QListView, Generic[T]):
    """Subclasses describe, measure and paint a row."""

    current_changed = Signal()
    chosen = Signal(int)
    """A row was double-clicked, or Enter was pressed on it."""
    shows_selection_unfocused = False
    shows_hover = False

    def __init__(self, name: str) -> None:
        super().__init__()
        self._rows = RowsModel(self, self.describe)
        self.placeholder = ""
        self.heights: dict[tuple[int, int, str], int] = {}
        """By row, width and font, since Qt asks several times and wrapping text is slow."""
        self.setModel(self._rows)
        self.setItemDelegate(_RowDelegate(self))
        self.setAccessibleName(name)
        self.setResizeMode(QListView.ResizeMode.Adjust)
        self.setWordWrap(True)  # Makes Qt measure the rows again when the width changes.
        self.setVerticalScrollMode(QListView.ScrollMode.ScrollPerPixel)
        self.verticalScrollBar().setSingleStep(3 * GAP)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.doubleClicked.connect(lambda index: self.chosen.emit(index.row()))
        self.selectionModel().currentChanged.connect(self.current_changed)

    @property
    def rows(self) -> Sequence[T]:
        return self._rows.rows

    @property
    def current(self) -> T | None:
        index = self.currentIndex()
        return self.rows[index.row()] if index.isValid() else None

    @property
    def row_width(self) -> int:
        # The scroll bar's room is always kept, so its coming and going never rewraps the rows.
        bar = self.verticalScrollBar().sizeHint().width()
        return self.maximumViewportSize().width() - bar - GAP - GAP // 2

    def show_rows(self, rows: Sequence[T], placeholder: str = "") -> None:
        self._rows.beginResetModel()
        self._rows.rows, self.heights = rows, {}
        self._rows.endResetModel()
        self.scrollToTop()
        self.set_placeholder(placeholder)

    def set_placeholder(self, text: str) -> None:
        self.placeholder = text
        self.setAccessibleDescription("" if self.rows else text)
        self.viewport().update()

    def select(self, number: int) -> None:
        if 0 <= number < len(self.rows):
            self.setCurrentIndex(self._rows.index(number))

    def describe(self, number: int) -> str:
        raise NotImplementedError

    def row_height(self, number: int, width: float) -> float:
        raise NotImplementedError

    def paint_row(self, painter: QPainter, number: int, width: float) -> None:
        raise NotImplementedError

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() != Qt.FocusReason.MouseFocusReason:
            self.select(max(self.currentIndex().row(), 0))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS and self.currentIndex().isValid():
            self.chosen.emit(self.currentIndex().row())
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        paint_placeholder(self, self.placeholder)


class _RowDelegate(QStyledItemDelegate):
    def __init__(self, view: RowList[Any]) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        view, number, width = self._view, index.row(), self._view.row_width
        if (key := (number, width, view.font().key())) not in view.heights:
            view.heights[key] = round(view.row_height(number, width))
        return QSize(1, view.heights[key])

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        view = self._view
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        is_selected = option.state & QStyle.StateFlag.State_Selected
        if is_selected and (view.hasFocus() or view.shows_selection_unfocused):
            paint_selection(painter, QRectF(option.rect), focused=view.hasFocus())
        elif view.shows_hover and option.state & QStyle.StateFlag.State_MouseOver:
            paint_selection(painter, QRectF(option.rect), focused=False)
        painter.translate(option.rect.left() + GAP, option.rect.top())
        view.paint_row(painter, index.row(), self._view.row_width)
        painter.restore()
