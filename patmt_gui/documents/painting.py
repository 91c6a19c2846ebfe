"""How a row of the grid is measured and drawn."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from patmt_engine import StoredSegment
from patmt_gui.documents.segment_edit import MARGIN, PITCH, with_tags
from patmt_gui.documents.standing import column_width, paint_standing
from patmt_gui.language import tr
from patmt_gui.look.colours import colours, tint, variable_colour
from patmt_gui.look.fonts import scaled
from patmt_gui.look.theme import icon
from patmt_gui.widgets.basics import GAP, shorten
from patmt_gui.widgets.marks import Mark, MarkedText, em, paint_line

PADDING = 2
_LONGEST_PAINTED = 1200
_MOST_WARNINGS = 3
_KIND_SIGNS = {"heading": "H", "cell": "▦", "list item": "•", "footnote": "†"}
_COMMENT_COLOUR = 1


class Row(NamedTuple):
    number: int
    segment: StoredSegment
    source_marks: tuple[Mark, ...]
    target_marks: tuple[Mark, ...]
    warnings: Sequence[str]
    note: str
    kind: str
    ends_paragraph: bool
    has_focus: bool
    editor_heights: tuple[float, float] | None
    """Only the current row has editors, which draw its texts themselves."""


class RowPainter:
    """Good for one font and one width."""

    def __init__(self, font: QFont, width: int, count: int) -> None:
        self.font, self.width, self._small = font, width, scaled(font, 0.78)
        metrics = QFontMetricsF(self._small)
        self._line = PITCH * em(font)
        self.source_x = round(metrics.horizontalAdvance(str(max(count, 99))) + 2.5 * GAP)
        rest = width - self.source_x - column_width(self._small) - 2 * GAP
        self.cell_width = max(int(rest) // 2, 8 * GAP)
        self.target_x = self.source_x + self.cell_width + GAP
        self.status_x = self.target_x + self.cell_width + GAP
        self.least_height = round(self._line + 2 * (MARGIN + PADDING))
        self._text = lru_cache(400)(self._lay_out)
        self._remark = lru_cache(100)(self._lay_out_remark)
        self._warning = icon("warning")

    def height(self, row: Row) -> int:
        source, target = self._text_heights(row)
        source += self._remark(row.note).height + MARGIN if row.note else 0
        target += sum(each.height for each in self._warnings(row)) + MARGIN * bool(row.warnings)
        if row.segment.comment:
            target += self._remark(row.segment.comment).height + MARGIN
        return max(round(max(source, target)) + 2 * PADDING, self.least_height)

    def paint(self, painter: QPainter, row: Row, height: int) -> None:
        shades, segment = colours(), row.segment
        source_height, target_height = self._text_heights(row)
        is_ruled = row.ends_paragraph
        painter.fillRect(
            0, height - 1, self.width, 1, tint(shades.border, 0.8 if is_ruled else 0.3)
        )
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if row.editor_heights:
            self._paint_current(painter, height, row.has_focus)
        else:
            top, ink = PADDING + MARGIN + 1, shades.muted if segment.locked else shades.text
            source = self._text(segment.source, row.source_marks)
            source.paint(painter, self.source_x + MARGIN, top, ink)
            ink = shades.muted if segment.is_untouched and not segment.rate else ink
            target = self._text(segment.target, row.target_marks)
            target.paint(painter, self.target_x + MARGIN, top, ink)
        first_line = QRectF(0, PADDING + MARGIN, self.source_x - GAP / 2, self._line)
        paint_line(painter, first_line, str(row.number), self._small, shades.muted, right=True)
        if row.kind:
            sign = _KIND_SIGNS.get(row.kind, "§")
            paint_line(painter, first_line.adjusted(2, 0, 0, 0), sign, self._small, shades.accent)
        first_line.setLeft(self.status_x)
        first_line.setRight(self.width)
        is_tall = height > self.least_height + em(self._small)
        paint_standing(painter, segment, first_line, self._small, is_tall=is_tall)
        if row.note:
            note = self._remark(row.note)
            note.paint(painter, self.source_x + MARGIN, source_height, shades.muted)
        self._paint_remarks(painter, row, target_height)

    def offset_at(self, text: str, x: float, y: float) -> int | None:
        """Of the character at a point of a cell, if there is one."""
        return self._text(text, ()).offset_at(QPointF(x - MARGIN, y - PADDING - MARGIN))

    def _paint_remarks(self, painter: QPainter, row: Row, y: float) -> None:
        shades, size, x = colours(), round(em(self._small)), self.target_x + MARGIN
        for warning in self._warnings(row):
            self._warning.paint(painter, x, round(y + 0.25 * size), size, size)
            warning.paint(painter, x + 1.3 * size, y, shades.warning)
            y += warning.height
        if row.segment.comment:
            comment = self._remark(row.segment.comment)
            box = QRectF(x, y + 1, self.cell_width - 2 * MARGIN, comment.height + 1)
            painter.fillRect(box, tint(variable_colour(_COMMENT_COLOUR), 0.18))
            paint_line(
                painter, QRectF(x + 2, y + 1, 2 * size, 1.5 * size), "✎", self._small, shades.text
            )
            comment.paint(painter, x + 1.3 * size, y)

    def paint_titles(self, painter: QPainter, height: int, source: str, target: str) -> None:
        for x, title in ((self.source_x, source), (self.target_x, target)):
            box = QRectF(x + MARGIN, 0, self.cell_width, height)
            paint_line(painter, box, title, self._small, colours().muted)
        painter.fillRect(0, height - 1, self.width, 1, colours().border)

    def _paint_current(self, painter: QPainter, height: int, has_focus: bool) -> None:
        shades = colours()
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(shades.selection))
        painter.drawRoundedRect(QRectF(0, 0, self.width, height), 6, 6)
        painter.setPen(QPen(QColor(shades.accent if has_focus else shades.border), 1))
        painter.setBrush(QColor(shades.base))
        field = QRectF(
            self.target_x + 0.5, PADDING + 0.5, self.cell_width - 1, height - 2 * PADDING - 1
        )
        painter.drawRoundedRect(field, 4, 4)

    def _text_heights(self, row: Row) -> tuple[float, float]:
        return row.editor_heights or (
            self._text(row.segment.source, row.source_marks).height + 2 * MARGIN,
            self._text(row.segment.target, row.target_marks).height + 2 * MARGIN,
        )

    def _warnings(self, row: Row) -> list[MarkedText]:
        shown = list(row.warnings[:_MOST_WARNINGS])
        if (more := len(row.warnings) - len(shown)) > 0:
            shown[-1] = tr("{warning} ({count} more)", warning=shown[-1], count=more)
        return [self._remark(each) for each in shown]

    def _lay_out(self, text: str, marks: tuple[Mark, ...]) -> MarkedText:
        text = text if len(text) <= _LONGEST_PAINTED else text[:_LONGEST_PAINTED] + "…"
        return MarkedText(
            text, self.font, self.cell_width - 2 * MARGIN, with_tags(text, marks), PITCH
        )

    def _lay_out_remark(self, text: str) -> MarkedText:
        room = self.cell_width - 2 * MARGIN - 1.3 * em(self._small)
        return MarkedText(shorten(text, 300), self._small, room)
