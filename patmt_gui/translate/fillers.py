"""The other pairs that could fill a variable."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from patmt_engine import Alternative
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.translate.differences import shared_spans
from patmt_gui.translate.outline import provenance
from patmt_gui.widgets.basics import GAP, shorten, signed, tooltip
from patmt_gui.widgets.marks import MarkedText, em, paint_line
from patmt_gui.widgets.rows import RowList

_WORDS_SHARE = 0.55
_LONGEST_SHOWN = 300


def _wording(alternative: Alternative) -> str:
    start, end = alternative.filler.target_span
    return alternative.candidate.text[start:end] or tr("(left out)")


class FillerList(RowList[Alternative]):
    """One click picks a filler, since picking loses nothing."""

    shows_hover = True

    def __init__(self) -> None:
        super().__init__(tr("Other fillers. Press Enter to pick one."))
        self._score, self._wording = 0.0, ""
        self.setToolTip(tooltip(tr("Click to pick. The last number is the points gained or lost.")))
        self.doubleClicked.disconnect()
        self.clicked.connect(lambda index: self.chosen.emit(index.row()))

    def show_fillers(
        self, found: Sequence[Alternative], current: Alternative, placeholder: str
    ) -> None:
        self._score, self._wording = current.candidate.score, _wording(current)
        self.show_rows(found, placeholder)

    def describe(self, number: int) -> str:
        row = self.rows[number]
        score = tr("score {change}", change=self._change(row))
        return f"{_wording(row)}, {provenance(row.filler)}, {score}"

    def row_height(self, number: int, width: float) -> float:
        return self._text(number, width).height + 0.55 * em(self.font())

    def paint_row(self, painter: QPainter, number: int, width: float) -> None:
        row, small, muted = self.rows[number], scaled(self.font(), 0.9), colours().muted
        line, text = QRectF(0, 0, width, 2.15 * em(self.font())), self._text(number, width)
        text.fade(shared_spans(_wording(row), self._wording) if row.filler.variables else ())
        text.paint(painter, 0, 0.2 * em(self.font()))
        origin = line.adjusted(_WORDS_SHARE * width, 0, -4 * em(small), 0)
        paint_line(painter, origin, provenance(row.filler), small, muted)
        paint_line(painter, line, self._change(row), small, muted, right=True)

    def _text(self, number: int, width: float) -> MarkedText:
        words = shorten(_wording(self.rows[number]), _LONGEST_SHOWN)
        return MarkedText(words, scaled(self.font(), 1.05), _WORDS_SHARE * width - GAP)

    def _change(self, row: Alternative) -> str:
        change = round(row.candidate.score - self._score, 1)
        return ("+" if change > 0 else "") + signed(change, 1)
