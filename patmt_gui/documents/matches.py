"""The nearest examples, each with its memory and how it differs from the current segment."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from patmt_engine import ExampleMatch
from patmt_gui.documents.standing import paint_rate
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.messages import memory_title
from patmt_gui.widgets.basics import GAP, shorten, tooltip
from patmt_gui.widgets.marks import Mark, MarkedText, em, paint_line
from patmt_gui.widgets.rows import RowList

_HEAD_EMS = 1.6
_CHANGED_COLOUR = 1
_MOST_CHANGES = 4


def changes(match: ExampleMatch, sentence: str) -> str:
    """What would turn the example into the sentence. Empty if that is too much to list."""
    listed = []
    for theirs, ours in match.differences:
        old, new = shorten(match.source[slice(*theirs)], 24), shorten(sentence[slice(*ours)], 24)
        listed.append(f"{old} → {new}" if old and new else f"− {old}" if old else f"+ {new}")
    return "  ·  ".join(listed) if len(listed) <= _MOST_CHANGES else ""


class MatchList(RowList[ExampleMatch]):
    def __init__(self) -> None:
        super().__init__(tr("Matches. Press Enter to insert a translation."))
        self._sentence = ""
        legend = tr("Marked words are not in your segment. Ctrl+M inserts the first translation.")
        self.setToolTip(tooltip(legend))

    def show_matches(self, sentence: str, matches: Sequence[ExampleMatch], otherwise: str) -> None:
        self._sentence = sentence
        self.show_rows(matches, otherwise)

    def describe(self, number: int) -> str:
        match = self.rows[number]
        return (
            f"{match.percent}%, {memory_title(match.example.memory)}: {match.source} {match.target}"
        )

    def row_height(self, number: int, width: float) -> float:
        texts = sum(text.height for text, _ in self._texts(number, width))
        return _HEAD_EMS * em(self.font()) + texts + GAP

    def paint_row(self, painter: QPainter, number: int, width: float) -> None:
        match, small = self.rows[number], scaled(self.font(), 0.85)
        head = QRectF(0, GAP // 4, width, _HEAD_EMS * em(self.font()))
        head.setLeft(paint_rate(painter, head, match.percent, small) + GAP)
        paint_line(painter, head, memory_title(match.example.memory), small, colours().muted)
        y = head.bottom()
        for text, ink in self._texts(number, width):
            text.paint(painter, 0, y, ink)
            y += text.height

    def _texts(self, number: int, width: float) -> list[tuple[MarkedText, str]]:
        match, font, shades = self.rows[number], self.font(), colours()
        marks = [Mark(span, _CHANGED_COLOUR) for span, _ in match.differences]
        texts = [(MarkedText(match.source, font, width, marks), shades.text)]
        if listed := changes(match, self._sentence):
            texts.append((MarkedText(listed, scaled(font, 0.85), width), shades.muted))
        return [*texts, (MarkedText(match.target, font, width), shades.text)]
