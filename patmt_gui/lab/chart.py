"""Quality against the number of variables, a line for each run."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from patmt_engine import MOST_VARIABLES, Band, Run
from patmt_gui.language import tr
from patmt_gui.look.colours import colours, variable_colour
from patmt_gui.look.fonts import scaled
from patmt_gui.widgets.basics import GAP
from patmt_gui.widgets.marks import em, paint_line

_FEW = 5
"""A point from fewer sentences says little. It is drawn hollow, and off the line."""
_DASHES: tuple[list[float], ...] = ([], [4.0, 2.0], [1.0, 2.0], [5.0, 2.0, 1.0, 2.0])
_CENTRE = Qt.AlignmentFlag.AlignCenter


class VariablesChart(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._runs: Sequence[Run] = ()
        self._metric = "chrf"
        self.setAccessibleName(tr("Quality against the number of variables"))
        self.setMinimumHeight(15 * GAP)

    def show_runs(self, runs: Sequence[Run], metric: str) -> None:
        self._runs, self._metric = runs, metric
        self.setAccessibleDescription(tr("The tab Figures has the same as a table."))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not (bands := [band for run in self._runs for band in run.by_variables]):
            return
        size = em(self.font())
        legend = min(self.width() / 3, 17 * size)
        plot = QRectF(self.rect()).adjusted(3 * size, size, -legend - size, -3.2 * size)
        top = 20 * max(math.ceil(max(map(self._value, bands)) / 20 - 1e-9), 1)
        widest = max(band.variables for band in bands)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(scaled(self.font(), 0.9))
            self._paint_axes(painter, plot, top, widest)
            for number, run in enumerate(self._runs):
                points = [
                    (QPointF(_x(plot, b.variables, widest), _y(plot, self._value(b), top)), b)
                    for b in run.by_variables
                ]
                _paint_series(painter, number, points)
                line = QRectF(plot.right() + size, plot.top() + 1.6 * size * number, legend, size)
                self._paint_key(painter, number, line)

    def _value(self, band: Band) -> float:
        return float(getattr(band, self._metric))

    def _paint_axes(self, painter: QPainter, plot: QRectF, top: int, widest: int) -> None:
        size, shades, font = em(self.font()), colours(), painter.font()
        for value in range(0, top + 1, 20):
            y = _y(plot, value, top)
            painter.setPen(QColor(shades.line if value else shades.border))
            painter.drawLine(QPointF(plot.left(), y), QPointF(plot.right(), y))
            box = QRectF(0, y - size, plot.left() - GAP, 2 * size)
            paint_line(painter, box, str(value), font, shades.muted, right=True)
        for count in range(widest + 1):
            box = QRectF(_x(plot, count, widest) - size, plot.bottom() + 2, 2 * size, 1.4 * size)
            painter.drawText(box, _CENTRE, f"{count}{'+' * (count == MOST_VARIABLES)}")
        caption = tr(
            "Variables in the derivation. A hollow point has fewer than {count} sentences.",
            count=_FEW,
        )
        box = QRectF(
            plot.left(), plot.bottom() + 1.6 * size, self.width() - plot.left(), 1.4 * size
        )
        paint_line(painter, box, caption, font, shades.muted)

    def _paint_key(self, painter: QPainter, number: int, box: QRectF) -> None:
        left = QPointF(box.left(), box.center().y())
        painter.setPen(_pen(number))
        painter.drawLine(left, left + QPointF(3 * GAP, 0))
        room, name = box.adjusted(4 * GAP, 0, 0, 0), self._runs[number].name
        paint_line(painter, room, name, painter.font(), colours().text)


def _x(plot: QRectF, variables: int, widest: int) -> float:
    return plot.left() + plot.width() * (variables + 0.5) / (widest + 1)


def _y(plot: QRectF, value: float, top: int) -> float:
    return plot.bottom() - plot.height() * value / top


def _pen(number: int) -> QPen:
    """Lines differ in their dashes too, for those who cannot tell the colours apart."""
    pen = QPen(variable_colour(number), 2)
    if dashes := _DASHES[number % len(_DASHES)]:
        pen.setDashPattern(dashes)
    return pen


def _paint_series(painter: QPainter, number: int, points: list[tuple[QPointF, Band]]) -> None:
    colour = variable_colour(number)
    painter.setPen(_pen(number))
    painter.drawPolyline([point for point, band in points if band.sentences >= _FEW])
    painter.setPen(QPen(colour, 1.5))
    for point, band in points:
        painter.setBrush(colour if band.sentences >= _FEW else QColor(colours().base))
        painter.drawEllipse(point, 3.5, 3.5)
