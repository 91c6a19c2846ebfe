"""Draws text with tinted and labelled spans."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, cast

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import (
    QColor,
    QFont,
    QFontInfo,
    QFontMetricsF,
    QPainter,
    QPen,
    QTextLayout,
    QTextLine,
    QTextOption,
)

from patmt_engine import Span
from patmt_gui.look.colours import colours, tint, variable_colour
from patmt_gui.look.fonts import scaled

LABELLED_PITCH = 2.05
"""The distance between lines, in ems, that leaves room for labels above the text."""
_LINE_SEPARATOR = "\u2028"
_LEFT = Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip | Qt.TextFlag.TextSingleLine
_RIGHT = _LEFT | Qt.AlignmentFlag.AlignRight


@dataclass(frozen=True)
class Mark:
    span: Span
    """In code points, as the engine counts."""
    colour: int | None = None
    label: str = ""
    style: Literal["tint", "strong", "unknown", "tag", "term"] = "tint"


def qt_position(text: str, offset: int) -> int:
    """Convert an offset in code points to Qt's UTF-16 units."""
    return len(text[:offset].encode("utf-16-le", "surrogatepass")) // 2


def em(font: QFont) -> float:
    return QFontInfo(font).pixelSize()


def span_boxes(layout: QTextLayout, start: int, end: int, size: float) -> Iterator[QRectF]:
    """A box on each line that the UTF-16 range touches."""
    opening = layout.lineForTextPosition(max(start, 0))
    for number in range(opening.lineNumber() if opening.isValid() else 0, layout.lineCount()):
        line = layout.lineAt(number)
        if line.textStart() >= end:
            return
        first = max(start, line.textStart())
        last = min(end, line.textStart() + line.textLength())
        if first < last:
            left, right = _x(line, first), _x(line, last)
            yield QRectF(left, line.y() + line.ascent() - size, right - left, size * 1.32)


def _x(line: QTextLine, position: int) -> float:
    return cast(tuple[float, int], line.cursorToX(position))[0]


def paint_mark(painter: QPainter, mark: Mark, boxes: Sequence[QRectF], font: QFont) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    colour = variable_colour(mark.colour)
    strength = colours().mark_strength + (0.12 if mark.style == "strong" else 0)
    for box in boxes:
        if mark.style == "unknown":
            painter.setPen(QPen(QColor(colours().danger), 2, Qt.PenStyle.DotLine))
            painter.drawLine(box.bottomLeft() + QPointF(1, 3), box.bottomRight() + QPointF(-1, 3))
            continue
        if mark.style == "term":
            painter.fillRect(box.adjusted(1, box.height() - 1, -1, 1), QColor(colours().accent))
            continue
        inner = box.adjusted(0.5, 0, -0.5, 0)
        if mark.style == "tag":
            painter.setPen(QColor(colours().border))
            painter.setBrush(QColor(colours().hover))
            painter.drawRoundedRect(inner.adjusted(0, 1, 0, -1), 4, 4)
            continue
        painter.setPen(QPen(colour, 1) if mark.style == "strong" else Qt.PenStyle.NoPen)
        # On the plain surface first: over a selection, the tint would change its hue.
        for fill in (colours().base, tint(colour, strength)):
            painter.setBrush(QColor(fill))
            painter.drawRoundedRect(inner, 3, 3)
        painter.fillRect(QRectF(inner.left(), inner.bottom() - 1.5, inner.width(), 2), colour)
    if mark.label and boxes:
        painter.setFont(scaled(font, 0.58, bold=True))
        painter.setPen(QColor(colours().muted))
        # Over a word as narrow as "I", it sticks out to the left, clear of the next label.
        spare = boxes[0].width() - painter.fontMetrics().horizontalAdvance(mark.label)
        painter.drawText(boxes[0].topLeft() + QPointF(min(1, spare + 1), -2), mark.label)
    painter.restore()


class MarkedText:
    """Plain text wrapped to a width, which can be measured and painted."""

    def __init__(
        self,
        text: str,
        font: QFont,
        width: float,
        marks: Sequence[Mark] = (),
        pitch: float = 1.5,
        *,
        kept_free: float = 0,
    ) -> None:
        """`kept_free` is room at the end of the first line."""
        self._text, self._font, self._marks = text, font, marks
        self._layout = QTextLayout(text.replace("\n", _LINE_SEPARATOR), font)
        option = QTextOption()
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        self._layout.setTextOption(option)
        self._size = em(font)
        self._faded: list[QTextLayout.FormatRange] = []
        self.height = self.width = 0.0
        self._layout.beginLayout()
        while (line := self._layout.createLine()).isValid():
            line.setLineWidth(max(width - (0 if self.height else kept_free), self._size))
            self.height += pitch * self._size
            line.setPosition(QPointF(0, round(self.height - 0.38 * self._size - line.ascent())))
            self.width = max(self.width, line.naturalTextWidth())
        self._layout.endLayout()

    @property
    def is_wrapped(self) -> bool:
        return self._layout.lineCount() > 1

    def fade(self, spans: Sequence[Span]) -> None:
        for span in spans:
            faded = QTextLayout.FormatRange()
            faded.start, end = (qt_position(self._text, offset) for offset in span)
            faded.length = end - faded.start
            faded.format.setForeground(QColor(colours().muted))
            self._faded.append(faded)

    def boxes(self, span: Span) -> list[QRectF]:
        start, end = (qt_position(self._text, offset) for offset in span)
        return list(span_boxes(self._layout, start, end, self._size))

    def offset_at(self, point: QPointF) -> int | None:
        """Of the character under a point, if there is one."""
        count = self._layout.lineCount()
        if not (0 <= point.y() < self.height):
            return None
        line = self._layout.lineAt(int(point.y() / self.height * count))
        if not 0 <= point.x() <= line.naturalTextWidth():
            return None
        units = line.xToCursor(point.x(), QTextLine.CursorPosition.CursorOnCharacter)
        before = self._text.encode("utf-16-le", "surrogatepass")[: 2 * units]
        return len(before.decode("utf-16-le", "surrogatepass"))

    def paint(self, painter: QPainter, x: float, y: float, colour: str = "") -> None:
        painter.save()
        painter.translate(round(x), round(y))
        for mark in self._marks:
            paint_mark(painter, mark, self.boxes(mark.span), self._font)
        painter.setPen(QColor(colour or colours().text))
        self._layout.draw(painter, QPointF(), self._faded)
        painter.restore()


def paint_line(
    painter: QPainter, box: QRectF, text: str, font: QFont, colour: str, *, right: bool = False
) -> None:
    """One line of text, cut short if it does not fit."""
    painter.setFont(font)
    painter.setPen(QColor(colour))
    shown = QFontMetricsF(font).elidedText(text, Qt.TextElideMode.ElideRight, box.width() + 1)
    painter.drawText(box, _RIGHT if right else _LEFT, shown)
