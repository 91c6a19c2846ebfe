"""The nearest examples, each with how it differs from the current segment."""

from collections.abc import Sequence

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from patmt_engine import ExampleMatch, Span
from patmt_gui.language import tr
from patmt_gui.look.colours import colours, tint
from patmt_gui.look.fonts import scaled
from patmt_gui.widgets.basics import GAP, tooltip
from patmt_gui.widgets.marks import Mark, MarkedText, em
from patmt_gui.widgets.rows import RowList

_BADGE_EMS = 3.2
_NEW_COLOUR = 2
_CLOSE_PERCENT = 75


def tracked(match: ExampleMatch, sentence: str) -> tuple[str, list[Span], list[Span]]:
    """The example's source with the sentence's words put in; what goes, and what comes."""
    text, done = "", 0
    gone: list[Span] = []
    new: list[Span] = []
    for (start, end), ours in match.differences:
        text += match.source[done:start]
        for words, spans in ((match.source[start:end], gone), (sentence[slice(*ours)], new)):
            if words:
                text += _space(text, words)
                spans.append((len(text), len(text) + len(words)))
                text += words
        text += _space(text, match.source[end:])
        done = end
    return text + match.source[done:], gone, new


def _space(before: str, after: str) -> str:
    joint = before[-1:] + after[:1]
    return " " if len(joint) == 2 and joint.isascii() and joint.isalnum() else ""


class MatchList(RowList[ExampleMatch]):
    def __init__(self) -> None:
        super().__init__(tr("Nearest examples. Press Enter to insert a translation."))
        self._sentence = ""
        legend = tr(
            "Words struck out are only in the example; underlined ones only in your segment."
        )
        self.setToolTip(tooltip(legend))

    def show_matches(self, sentence: str, matches: Sequence[ExampleMatch], otherwise: str) -> None:
        self._sentence = sentence
        self.show_rows(matches, otherwise)

    def describe(self, number: int) -> str:
        match = self.rows[number]
        return f"{match.percent}%: {match.source} {match.target}"

    def row_height(self, number: int, width: float) -> float:
        source, target, _ = self._texts(number, width)
        return source.height + target.height + 1.5 * GAP

    def paint_row(self, painter: QPainter, number: int, width: float) -> None:
        size, shades, percent = em(self.font()), colours(), self.rows[number].percent
        ink = (
            shades.good
            if percent == 100
            else shades.accent
            if percent >= _CLOSE_PERCENT
            else shades.muted
        )
        badge = QRectF(0, GAP, _BADGE_EMS * size, 1.45 * size)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(tint(ink, 0.12))
        painter.drawRoundedRect(badge, 4, 4)
        painter.setPen(QColor(ink))
        painter.setFont(scaled(self.font(), 0.9, bold=True))
        painter.drawText(badge, Qt.AlignmentFlag.AlignCenter, f"{percent}%")
        source, target, gone = self._texts(number, width)
        painter.translate(round(badge.right()) + GAP, GAP // 2)
        source.paint(painter, 0, 0)
        target.paint(painter, 0, source.height)
        painter.setPen(QColor(shades.danger))
        for box in (box for span in gone for box in source.boxes(span)):
            painter.drawLine(QLineF(box.left(), box.center().y(), box.right(), box.center().y()))

    def _texts(self, number: int, width: float) -> tuple[MarkedText, MarkedText, list[Span]]:
        match, font = self.rows[number], scaled(self.font(), 1.05)
        room = width - _BADGE_EMS * em(self.font()) - GAP
        text, gone, new = tracked(match, self._sentence)
        source = MarkedText(text, font, room, [Mark(span, _NEW_COLOUR) for span in new], 1.6)
        source.fade(gone)
        return source, MarkedText(match.target, font, room, (), 1.6), gone
