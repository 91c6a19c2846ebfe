"""The ranked list of candidates."""

import re
from collections.abc import Callable, Sequence
from functools import cache

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from patmt_engine import Candidate, Flag, Span
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.look.theme import icon
from patmt_gui.translate.differences import shared_spans
from patmt_gui.translate.score import ScoreBars
from patmt_gui.widgets.basics import GAP, shorten, signed
from patmt_gui.widgets.marks import LABELLED_PITCH, Mark, MarkedText, em, paint_line
from patmt_gui.widgets.rows import RowList

_LEVELS = {"low": 1, "medium": 2, "high": 3}
_NUMBER_EMS = 1.7
_BAR_EMS = 12.2
_MOST_FLAGS = 3
_LONGEST_COMPARED = 2000
_QUOTED = re.compile("“.+”")


def _confidence(level: str) -> tuple[str, str]:
    """In full, and for where there is little room."""
    return {
        "low": (tr("Low confidence"), tr("Low")),
        "medium": (tr("Medium confidence"), tr("Medium")),
        "high": (tr("High confidence"), tr("High")),
    }[level]


def _warnings(flags: Sequence[Flag]) -> list[str]:
    """Words with the same fault share a line."""
    groups: dict[str, list[Flag]] = {}
    for flag in {each.message: each for each in flags}.values():
        is_of_a_word = flag.kind in ("dropped_word", "unknown_word") and _QUOTED.match(flag.message)
        groups.setdefault(flag.kind if is_of_a_word else flag.message, []).append(flag)
    return [_warning(group) for group in groups.values()]


def _warning(group: Sequence[Flag]) -> str:
    if len(group) == 1:
        return from_engine(group[0].message)
    words = shorten(
        ", ".join(word for each in group for word in _QUOTED.findall(each.message)), 200
    )
    if group[0].kind == "unknown_word":
        return tr("{words} are in no example or dictionary.", words=words)
    return tr("{words} seem to be left out.", words=words)


class CandidateList(RowList[Candidate]):
    shows_selection_unfocused = True

    def __init__(self) -> None:
        super().__init__(tr("Candidates"))
        self._bars = ScoreBars(())
        self._marks: Sequence[Mark] = ()
        self._shared: Callable[[int], Sequence[Span]] = lambda _: ()

    def show_rows(self, rows: Sequence[Candidate], placeholder: str = "") -> None:
        self._bars = ScoreBars(rows)
        self._marks = ()
        self._shared = cache(lambda number: shared_spans(rows[number].text, rows[0].text))
        super().show_rows(rows, placeholder)

    def mark_current(self, marks: Sequence[Mark]) -> None:
        self._marks = marks
        self.viewport().update()

    def describe(self, number: int) -> str:
        candidate = self.rows[number]
        parts = [
            tr(
                "Candidate {number}: {text}, score {score}",
                number=number + 1,
                text=candidate.text,
                score=signed(candidate.score, 1),
            )
        ]
        if candidate.confidence:
            parts.append(_confidence(candidate.confidence)[0])
        return ", ".join(parts + [from_engine(flag.message) for flag in candidate.flags])

    def row_height(self, number: int, width: float) -> float:
        flags = sum(flag.height for flag in self._flags(number, width))
        return self._text(number, width).height + flags + GAP

    def paint_row(self, painter: QPainter, number: int, width: float) -> None:
        size = em(self.font())
        left = _NUMBER_EMS * size
        box = QRectF(0, 0.7 * size, left, 1.9 * size)
        paint_line(painter, box, str(number + 1), self.font(), colours().muted)
        text = self._text(number, width)
        is_short = len(self.rows[number].text) < _LONGEST_COMPARED
        if is_short and number not in (0, self.currentIndex().row()):
            text.fade(self._shared(number))
        text.paint(painter, left, 0)
        y = text.height + 1
        for flag in self._flags(number, width):
            icon("warning").paint(painter, QRectF(left, y + 0.3 * size, size, size).toRect())
            flag.paint(painter, left + 1.3 * size, y, colours().warning)
            y += flag.height
        side = QRectF(width - _BAR_EMS * size, 0.45 * size, _BAR_EMS * size, 1.3 * size)
        self._paint_verdict(painter, side, self.rows[number])
        self._bars.paint(painter, QRectF(side.x(), side.bottom() + 3, side.width(), 6), number)

    def _paint_verdict(self, painter: QPainter, box: QRectF, candidate: Candidate) -> None:
        font, shades = scaled(self.font(), 0.85), colours()
        score = signed(candidate.score, 1)
        paint_line(painter, box, score, font, shades.muted, right=True)
        if candidate.confidence is None:
            return
        level = _LEVELS[candidate.confidence]
        colour = (shades.warning, shades.muted, shades.good)[level - 1]
        for step in range(3):
            height = box.height() * (step + 1.5) / 6
            bar = QRectF(box.x() + 4 * step, box.bottom() - 3 - height, 3, height)
            painter.fillRect(bar, QColor(colour if step < level else shades.border))
        room = box.adjusted(2 * GAP, 0, -QFontMetricsF(font).horizontalAdvance(score) - 2, 0)
        words, brief = _confidence(candidate.confidence)
        if QFontMetricsF(font).horizontalAdvance(words) > room.width():
            words = brief
        paint_line(painter, room, words, font, colour)

    def _room(self, width: float) -> float:
        return width - _NUMBER_EMS * em(self.font())

    def _text(self, number: int, width: float) -> MarkedText:
        """Only the first line gives way to the verdict. A long text is set smaller."""
        text, room = self.rows[number].text, self._room(width)
        marks = self._marks if number == self.currentIndex().row() else ()
        verdict = (_BAR_EMS + 1) * em(self.font())
        is_long = self.fontMetrics().horizontalAdvance(self.rows[0].text[:400]) > 1.2 * room
        font = scaled(self.font(), 1.05 if is_long else 1.2)
        return MarkedText(text, font, room, marks, LABELLED_PITCH, kept_free=verdict)

    def _flags(self, number: int, width: float) -> list[MarkedText]:
        messages = _warnings(self.rows[number].flags)
        if len(messages) > _MOST_FLAGS:
            messages[_MOST_FLAGS - 1 :] = [shorten(" ".join(messages[_MOST_FLAGS - 1 :]), 400)]
        font, room = scaled(self.font(), 0.9), self._room(width) - 1.3 * em(self.font())
        return [MarkedText(message, font, room) for message in messages]
