"""Examples with their word alignment drawn."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPainterPath, QPen

from patmt_engine import Alignment, Example, Project, Span
from patmt_gui.look.colours import colours, tint
from patmt_gui.look.fonts import scaled
from patmt_gui.messages import memory_title
from patmt_gui.widgets.basics import GAP
from patmt_gui.widgets.marks import Mark, MarkedText, em, paint_line
from patmt_gui.widgets.rows import RowList

_LONGEST_ALIGNED = 1000


@dataclass(frozen=True)
class AlignedExample:
    example: Example
    alignment: Alignment


def align_examples(project: Project, examples: Sequence[Example]) -> list[AlignedExample]:
    def align(example: Example) -> Alignment:
        if len(example.japanese) + len(example.english) > _LONGEST_ALIGNED:
            return Alignment((), (), ())
        return project.align(example.japanese, example.english)

    return [AlignedExample(example, align(example)) for example in examples]


def credit_line(example: Example) -> str:
    return " · ".join(filter(None, [memory_title(example.memory), example.note, example.credit]))


class AlignedList(RowList[AlignedExample]):
    def describe(self, number: int) -> str:
        example, alignment = self.rows[number].example, self.rows[number].alignment
        links = ", ".join(
            f"{example.japanese[slice(*alignment.japanese[ja])]} = "
            f"{example.english[slice(*alignment.english[en])]}"
            for ja, en in alignment.links
        )
        return f"{example.japanese} {example.english} ({links}) {credit_line(example)}"

    def row_height(self, number: int, width: float) -> float:
        japanese, english = self._texts(number, width)
        return self._drop(japanese, english) + english.height + 2.5 * em(self.font())

    def paint_row(self, painter: QPainter, number: int, width: float) -> None:
        row, size = self.rows[number], em(self.font())
        japanese, english = self._texts(number, width)
        painter.translate(0, GAP // 2)
        drop = self._drop(japanese, english)
        upper = _word_boxes(japanese, row.alignment.japanese, 0)
        lower = _word_boxes(english, row.alignment.english, drop)
        for ja, en in () if _is_wrapped(japanese, english) else row.alignment.links:
            _paint_link(painter, upper[ja], lower[en])
        japanese.paint(painter, 0, 0)
        english.paint(painter, 0, drop)
        box = QRectF(0, drop + english.height + 2, width, 1.3 * size)
        paint_line(
            painter, box, credit_line(row.example), scaled(self.font(), 0.8), colours().muted
        )

    def _drop(self, japanese: MarkedText, english: MarkedText) -> int:
        """Where the English starts. Longer links get more room, or they would run together."""
        size = em(self.font())
        if _is_wrapped(japanese, english):
            return round(japanese.height + size / 2)
        return round(japanese.height + min(size + english.width / 14, 3.4 * size))

    def _texts(self, number: int, width: float) -> tuple[MarkedText, MarkedText]:
        """Both sides, smaller if that lets each stay on one line.

        Where one must wrap, links would cross the text, so linked words share a colour instead.
        """
        sides = self.rows[number].example.japanese, self.rows[number].example.english
        for factor in (1.1, 1.0, 0.9):
            japanese, english = (MarkedText(s, scaled(self.font(), factor), width) for s in sides)
            if not _is_wrapped(japanese, english):
                return japanese, english
        marked = zip(sides, _link_marks(self.rows[number].alignment), strict=True)
        japanese, english = (MarkedText(s, self.font(), width, marks, 1.65) for s, marks in marked)
        return japanese, english


def _is_wrapped(*texts: MarkedText) -> bool:
    return any(text.is_wrapped for text in texts)


def _link_marks(alignment: Alignment) -> tuple[list[Mark], list[Mark]]:
    japanese: dict[int, int] = {}
    english: dict[int, int] = {}
    unused = count()
    for ja, en in sorted(alignment.links):
        colour = japanese.get(ja, english.get(en))
        colour = next(unused) if colour is None else colour
        japanese.setdefault(ja, colour)
        english.setdefault(en, colour)
    return (
        [Mark(alignment.japanese[word], colour) for word, colour in japanese.items()],
        [Mark(alignment.english[word], colour) for word, colour in english.items()],
    )


def _word_boxes(text: MarkedText, words: Sequence[Span], drop: float) -> list[QRectF]:
    return [next(iter(text.boxes(word)), QRectF()).translated(0, drop) for word in words]


def _paint_link(painter: QPainter, upper: QRectF, lower: QRectF) -> None:
    if upper.isEmpty() or lower.isEmpty():
        return
    start = QPointF(upper.center().x(), upper.bottom() + 1)
    end = QPointF(lower.center().x(), lower.top() - 1)
    middle = (start.y() + end.y()) / 2
    curve = QPainterPath(start)
    curve.cubicTo(QPointF(start.x(), middle), QPointF(end.x(), middle), end)
    painter.strokePath(curve, QPen(tint(colours().accent, 0.55), 1.2))
    for box, y in ((upper, start.y() - 1), (lower, end.y())):
        painter.fillRect(QRectF(box.x() + 1.5, y, box.width() - 3, 1.2), QColor(colours().accent))
