"""The current segment's terms."""

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from patmt_engine import Entry, Language
from patmt_engine.api.documents import Term
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.messages import dictionary_title
from patmt_gui.widgets.basics import GAP, shorten, tooltip
from patmt_gui.widgets.marks import MarkedText, em, paint_line
from patmt_gui.widgets.rows import RowList

KEYED_TERMS = 9
_MOST_RIVALS = 3
_NUMBER_EMS, _DICTIONARY_EMS = 1.3, 7


class TermRow(NamedTuple):
    source: str
    target: str
    entry: Entry


def translation_in(entry: Entry, language: Language) -> str:
    return entry.english if language == "en" else entry.japanese


class TermList(RowList[TermRow]):
    def __init__(self) -> None:
        super().__init__(tr("Terms. Press Enter to insert one."))
        self.setToolTip(tooltip(tr("Ctrl+Shift+1 to Ctrl+Shift+9 insert a term. Ctrl+E adds one.")))

    def show_terms(self, terms: Sequence[Term], to: Language, otherwise: str) -> None:
        """A row for each translation. Where a term is enforced, the others are left out."""
        rows: dict[str, TermRow] = {}
        for term in terms:
            enforced = [entry for entry in term.entries if entry.enforced]
            for entry in enforced or term.entries[:_MOST_RIVALS]:
                target = translation_in(entry, to)
                rows.setdefault(target, TermRow(term.text, target, entry))
        self.show_rows(list(rows.values()), otherwise)

    def describe(self, number: int) -> str:
        source, target, entry = self.rows[number]
        return (
            f"{number + 1}: {source}, {target}, {dictionary_title(entry.dictionary)} {entry.note}"
        )

    def row_height(self, number: int, width: float) -> float:
        return sum(text.height for text in self._texts(number, width)) + GAP // 2

    def paint_row(self, painter: QPainter, number: int, width: float) -> None:
        size, small, muted = em(self.font()), scaled(self.font(), 0.85), colours().muted
        if number < KEYED_TERMS:
            paint_line(painter, QRectF(0, 2, size, 1.5 * size), str(number + 1), small, muted)
        side = QRectF(width - _DICTIONARY_EMS * size, 2, _DICTIONARY_EMS * size, 1.5 * size)
        name = dictionary_title(self.rows[number].entry.dictionary)
        paint_line(painter, side, name, small, muted, right=True)
        pair, *note = self._texts(number, width)
        pair.paint(painter, _NUMBER_EMS * size, 3)
        for each in note:
            each.paint(painter, _NUMBER_EMS * size, pair.height + 2, muted)

    def _texts(self, number: int, width: float) -> list[MarkedText]:
        (source, target, entry), size = self.rows[number], em(self.font())
        room, free = width - _NUMBER_EMS * size, (_DICTIONARY_EMS + 0.5) * size
        texts = [MarkedText(f"{source} → {target}", self.font(), room, kept_free=free)]
        if entry.note:
            texts.append(MarkedText(shorten(entry.note, 120), scaled(self.font(), 0.85), room))
        return texts
