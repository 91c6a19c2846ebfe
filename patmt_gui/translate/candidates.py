"""The ranked list of candidates."""

import re
from collections.abc import Callable, Sequence
from functools import cache

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFontMetricsF, QHelpEvent, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QToolTip

from patmt_engine import Candidate, Flag, Span
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.look.theme import icon
from patmt_gui.translate.differences import shared_spans
from patmt_gui.translate.reasons import Comparison, against_rival, confidence_meaning
from patmt_gui.widgets.basics import GAP, shorten, tooltip
from patmt_gui.widgets.marks import LABELLED_PITCH, Mark, MarkedText, em, paint_line
from patmt_gui.widgets.rows import RowList

_LEVELS = {"low": 1, "medium": 2, "high": 3}
_NUMBER_EMS = 1.7
_VERDICT_EMS, _NARROW_VERDICT_EMS = 15.0, 10.0
_NARROW_EMS = 40
_MOST_FLAGS = 3
_FAR = 30
_HALVING = 5.0
"""A bar is half as long for so many points behind the first candidate."""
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

    word_clicked = Signal(int)
    """An offset in the text of the current candidate."""
    word_stepped = Signal(int)
    """Left or Right was pressed: -1 or 1."""

    def __init__(self) -> None:
        super().__init__(tr("Candidates"))
        self._compared: Callable[[int], Comparison | None] = lambda _: None
        self._marks: Sequence[Mark] = ()
        self._shared: Callable[[int], Sequence[Span]] = lambda _: ()

    def show_rows(self, rows: Sequence[Candidate], placeholder: str = "") -> None:
        self._compared = cache(lambda number: against_rival(rows, number))
        self._marks = ()
        self._shared = cache(lambda number: shared_spans(rows[number].text, rows[0].text))
        super().show_rows(rows, placeholder)

    def mark_current(self, marks: Sequence[Mark]) -> None:
        self._marks = marks
        self.viewport().update()

    def explanation(self, number: int) -> list[str]:
        """What its distance and its confidence mean, a line for each."""
        found = self._compared(number)
        lines = [found.summary if found else "", confidence_meaning(self.rows[number])]
        return list(filter(None, lines))

    def describe(self, number: int) -> str:
        candidate = self.rows[number]
        name = tr("Candidate {number}: {text}", number=number + 1, text=candidate.text)
        warnings = (from_engine(flag.message) for flag in candidate.flags)
        return " ".join([name, *self.explanation(number), *warnings])

    def row_height(self, number: int, width: float) -> float:
        flags = sum(flag.height for flag in self._flags(number, width))
        return self._text(number, width).height + flags + GAP

    def paint_row(self, painter: QPainter, number: int, width: float) -> None:
        size = em(self.font())
        left = _NUMBER_EMS * size
        box = QRectF(0, 0.7 * size, left, 1.9 * size)
        paint_line(painter, box, str(number + 1), self.font(), colours().muted)
        text = self._text(number, width)
        if number not in (0, self.currentIndex().row()):
            text.fade(self._shared(number))
        text.paint(painter, left, 0)
        y = text.height + 1
        for flag in self._flags(number, width):
            icon("warning").paint(painter, QRectF(left, y + 0.3 * size, size, size).toRect())
            flag.paint(painter, left + 1.3 * size, y, colours().warning)
            y += flag.height
        side = QRectF(width - self._verdict_width, 0.45 * size, self._verdict_width, 1.3 * size)
        self._paint_verdict(painter, side, number)
        self._paint_bar(painter, QRectF(side.x(), side.bottom() + 3, side.width(), 4), number)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        # Before the row is selected, which may scroll it.
        offset = self._offset_at(index.row(), event.position()) if index.isValid() else None
        super().mousePressEvent(event)
        if offset is not None and event.button() == Qt.MouseButton.LeftButton:
            self.word_clicked.emit(offset)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right) and self.rows:
            self.word_stepped.emit(1 if event.key() == Qt.Key.Key_Right else -1)
        else:
            super().keyPressEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        if not (event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent)):
            return super().viewportEvent(event)
        index = self.indexAt(event.pos())
        box = self.visualRect(index)
        box.setLeft(round(GAP + self.row_width - self._verdict_width))
        if index.isValid() and box.contains(event.pos()):
            bar = tr("The bar is full for No. 1, and halves every {n:.0f} points.", n=_HALVING)
            text = tooltip("\n".join([*self.explanation(index.row()), bar]))
            QToolTip.showText(event.globalPos(), text, self.viewport(), box)
        else:
            QToolTip.hideText()
        return True

    def _offset_at(self, number: int, point: QPointF) -> int | None:
        corner = self.visualRect(self.model().index(number, 0)).topLeft()
        inside = point - QPointF(corner) - QPointF(GAP + _NUMBER_EMS * em(self.font()), 0)
        return self._text(number, self.row_width).offset_at(inside)

    def _distance(self, number: int) -> str:
        found = self._compared(number)
        if not (number and found):
            return tr("First")
        if found.by_precedence:
            return tr("Outranked")
        if found.lead > _FAR:
            return tr("Far behind")
        return tr("Level") if found.is_level else tr("{points:.1f} behind", points=found.lead)

    def _paint_bar(self, painter: QPainter, box: QRectF, number: int) -> None:
        behind = max(self.rows[0].score - self.rows[number].score, 0)
        filled = QRectF(box.x(), box.y(), box.width() * 0.5 ** (behind / _HALVING), box.height())
        painter.setPen(Qt.PenStyle.NoPen)
        for part, colour in ((box, colours().line), (filled, colours().accent)):
            painter.setBrush(QColor(colour))
            painter.drawRoundedRect(part, 2, 2)

    def _paint_verdict(self, painter: QPainter, box: QRectF, number: int) -> None:
        font, shades = scaled(self.font(), 0.85), colours()
        candidate, score = self.rows[number], self._distance(number)
        paint_line(painter, box, score, font, shades.muted, right=True)
        if candidate.confidence is None:
            return
        level = _LEVELS[candidate.confidence]
        colour = (shades.warning, shades.muted, shades.good)[level - 1]
        for step in range(3):
            height = box.height() * (step + 1.5) / 6
            bar = QRectF(box.x() + 4 * step, box.bottom() - 3 - height, 3, height)
            painter.fillRect(bar, QColor(colour if step < level else shades.border))
        room = box.adjusted(2 * GAP, 0, -QFontMetricsF(font).horizontalAdvance(score) - GAP, 0)
        words, brief = _confidence(candidate.confidence)
        paint_line(painter, room, brief if self._is_narrow else words, font, colour)

    @property
    def _is_narrow(self) -> bool:
        return self.row_width < _NARROW_EMS * em(self.font())

    @property
    def _verdict_width(self) -> float:
        return (_NARROW_VERDICT_EMS if self._is_narrow else _VERDICT_EMS) * em(self.font())

    def _room(self, width: float) -> float:
        return width - _NUMBER_EMS * em(self.font())

    def _text(self, number: int, width: float) -> MarkedText:
        """Only the first line gives way to the verdict. A long text is set smaller."""
        text, room = self.rows[number].text, self._room(width)
        marks = self._marks if number == self.currentIndex().row() else ()
        verdict = self._verdict_width + em(self.font())
        is_long = self.fontMetrics().horizontalAdvance(self.rows[0].text[:400]) > 1.2 * room
        font = scaled(self.font(), 1.05 if is_long else 1.2)
        return MarkedText(text, font, room, marks, LABELLED_PITCH, kept_free=verdict)

    def _flags(self, number: int, width: float) -> list[MarkedText]:
        messages = _warnings(self.rows[number].flags)
        if len(messages) > _MOST_FLAGS:
            messages[_MOST_FLAGS - 1 :] = [shorten(" ".join(messages[_MOST_FLAGS - 1 :]), 400)]
        font, room = scaled(self.font(), 0.9), self._room(width) - 1.3 * em(self.font())
        return [MarkedText(message, font, room) for message in messages]
