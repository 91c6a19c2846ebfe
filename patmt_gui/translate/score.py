"""A candidate's score: the bar that sums it up and the table that spells it out."""

import math
from collections.abc import Iterator, Sequence

from PySide6.QtCore import QEvent, QPointF, QRectF, QSignalBlocker, QSize, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import QCheckBox, QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from patmt_engine import Candidate
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.widgets.basics import GAP, column, label, signed, tooltip
from patmt_gui.widgets.marks import paint_line
from patmt_gui.widgets.table import as_rows

GROUPS = ("pattern", "phrases", "language_model", "other")
_PRIORITY_WEIGHT = 10
"""A line this heavy, such as an enforced term, is a rule of precedence and would flatten a bar."""
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


def _titles() -> list[str]:
    return [tr("Pattern"), tr("Phrases"), tr("Language model"), tr("Other")]


def group_totals(candidate: Candidate, weight_limit: float = math.inf) -> list[float]:
    features = [each for each in candidate.features.values() if abs(each.weight) < weight_limit]
    return [sum(each.contribution for each in features if each.group == group) for group in GROUPS]


class ScoreBars:
    """Bars on one scale: costs run left from a zero line, and gains run right."""

    def __init__(self, candidates: Sequence[Candidate]) -> None:
        self._parts = [group_totals(candidate, _PRIORITY_WEIGHT) for candidate in candidates]
        self._costs = max((-sum(min(p, 0) for p in parts) for parts in self._parts), default=0)
        self._gains = max((sum(max(p, 0) for p in parts) for parts in self._parts), default=0)

    def paint(self, painter: QPainter, box: QRectF, number: int) -> None:
        unit = box.width() / (self._costs + self._gains or 1)
        left = right = zero = box.left() + self._costs * unit
        painter.setPen(Qt.PenStyle.NoPen)
        for part, colour in zip(self._parts[number], colours().score_groups, strict=True):
            width = abs(part) * unit
            if part < 0:
                start = left = left - width
            else:
                start, right = right, right + width
            if width > 1.5:
                painter.setBrush(QColor(colour))
                painter.drawRoundedRect(QRectF(start + 0.5, box.y(), width - 1, box.height()), 2, 2)
        painter.setPen(QColor(colours().muted))
        painter.drawLine(QPointF(zero, box.top() - 2), QPointF(zero, box.bottom() + 2))


class Legend(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Colours of the score bars"))
        self.setToolTip(
            tooltip(
                tr(
                    "Each bar shows what these gave to the score. "
                    "Left of the line is a cost, right of it a gain. "
                    "Priorities, such as enforced terms, are listed only under Score."
                )
            )
        )

    def sizeHint(self) -> QSize:
        return QSize(round(sum(self._widths())), self.fontMetrics().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            x, font = 0.0, scaled(self.font(), 0.85)
            shades = colours().score_groups
            for name, colour, width in zip(_titles(), shades, self._widths(), strict=True):
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(QColor(colour))
                painter.drawRoundedRect(QRectF(x, self.height() / 2 - 3, GAP, GAP), 2, 2)
                box = QRectF(x + 1.5 * GAP, 0, width, self.height())
                paint_line(painter, box, name, font, colours().muted)
                x += width

    def _widths(self) -> list[float]:
        metrics = QFontMetricsF(scaled(self.font(), 0.85))
        return [metrics.horizontalAdvance(name) + 3 * GAP for name in _titles()]


class ScoreTable(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._candidate: Candidate | None = None
        self.table = QTableWidget(0, 4)
        self.table.setAccessibleName(tr("Score of the selected candidate"))
        self.table.setHorizontalHeaderLabels(
            [tr("Measure"), tr("Value"), tr("Weight"), tr("Contribution")]
        )
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setVerticalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        as_rows(self.table)
        self.table.setWordWrap(True)
        self.table.setProperty("role", "wrapping")
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.verticalHeader().setMinimumSectionSize(self.fontMetrics().height() + 6)
        head = self.table.horizontalHeader()
        head.setStretchLastSection(False)

        head.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        head.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for place in (1, 2, 3):
            self.table.model().setHeaderData(
                place, Qt.Orientation.Horizontal, _RIGHT, Qt.ItemDataRole.TextAlignmentRole
            )
        self.zeros = QCheckBox(tr("Show lines that contribute nothing"))
        self.zeros.toggled.connect(self._fill)
        advice = label(
            tr(
                "Value × weight gives each contribution, and they add up to the score. It ranks "
                "the candidates for this input, highest first; it is not a match percentage."
            ),
            "small",
            wrap=True,
        )
        footer = column(advice, self.zeros, margin=GAP, gap=GAP // 2)
        self.setLayout(column(self.table, footer, gap=0))
        self.setFocusProxy(self.table)

    def show_candidate(self, candidate: Candidate | None) -> None:
        self._candidate = candidate
        if self.isVisible():
            self._fill()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange and self.isVisible():
            self._fill()

    def showEvent(self, event: QShowEvent) -> None:
        self._fill()

    def _fill(self) -> None:
        lines = list(self._lines(self._candidate)) if self._candidate else []
        self.table.setRowCount(0)
        self.table.setRowCount(len(lines))
        # Each item set would otherwise have every row and column measured again.
        with QSignalBlocker(self.table.model()):
            for number, cells in enumerate(lines):
                for place, text in enumerate(cells):
                    item = QTableWidgetItem(text)
                    item.setFont(scaled(self.font(), 1, bold=not cells[1]))
                    if place:
                        item.setTextAlignment(_RIGHT)
                    self.table.setItem(number, place, item)
        self._fit_figures(lines)
        self.table.reset()

    def _fit_figures(self, lines: Sequence[Sequence[str]]) -> None:
        """Qt would measure only the rows in view."""
        metrics = QFontMetricsF(scaled(self.font(), 1, bold=True))
        for place in (1, 2, 3):
            title = self.table.model().headerData(place, Qt.Orientation.Horizontal)
            widest = max(map(metrics.horizontalAdvance, [title, *(line[place] for line in lines)]))
            self.table.setColumnWidth(place, round(widest + 1.5 * GAP))

    def _lines(self, candidate: Candidate) -> Iterator[tuple[str, ...]]:
        yield tr("Score"), "", "", signed(candidate.score)
        for group, name, total in zip(GROUPS, _titles(), group_totals(candidate), strict=True):
            yield name, "", "", signed(total)
            for feature in candidate.features.values():
                if feature.group == group and (feature.contribution or self.zeros.isChecked()):
                    numbers = (feature.value, feature.weight, feature.contribution)
                    yield from_engine(feature.label), *map(signed, numbers)
