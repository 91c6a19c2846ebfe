"""The other pairs that could fill a variable."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from patmt_engine import Alternative
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.translate.outline import provenance
from patmt_gui.widgets.basics import GAP, signed, tooltip
from patmt_gui.widgets.marks import em, paint_line
from patmt_gui.widgets.rows import RowList


def _wording(alternative: Alternative) -> str:
    start, end = alternative.filler.target_span
    return alternative.candidate.text[start:end] or tr("(left out)")


class FillerList(RowList[Alternative]):
    """One click picks a filler, since picking loses nothing."""

    shows_hover = True

    def __init__(self) -> None:
        super().__init__(tr("Other fillers. Press Enter to pick one."))
        self.current_score = 0.0
        self.setToolTip(tooltip(tr("Click to pick. The last number is the points gained or lost.")))
        self.doubleClicked.disconnect()
        self.clicked.connect(lambda index: self.chosen.emit(index.row()))

    def describe(self, number: int) -> str:
        row = self.rows[number]
        score = tr("score {change}", change=self._change(row))
        return f"{_wording(row)}, {provenance(row.filler)}, {score}"

    def row_height(self, number: int, width: float) -> float:
        return 2.15 * em(self.font())

    def paint_row(self, painter: QPainter, number: int, width: float) -> None:
        row, small, muted = self.rows[number], scaled(self.font(), 0.9), colours().muted
        line = QRectF(0, 0, width, self.row_height(number, width))
        words = line.adjusted(0, 0, -width / 2 - GAP, 0)
        paint_line(painter, words, _wording(row), scaled(self.font(), 1.05), colours().text)
        origin = line.adjusted(width / 2, 0, -4 * em(small), 0)
        paint_line(painter, origin, provenance(row.filler), small, muted)
        paint_line(painter, line, self._change(row), small, muted, right=True)

    def _change(self, row: Alternative) -> str:
        change = round(row.candidate.score - self.current_score, 1)
        return ("+" if change > 0 else "") + signed(change, 1)
