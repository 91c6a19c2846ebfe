"""Finds a string in the examples and highlights its translation."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QWidget

from patmt_engine import ConcordanceHit
from patmt_gui.examples.aligned import credit_line
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.messages import count_examples
from patmt_gui.session import Session
from patmt_gui.widgets.basics import GAP, STRETCH, button, column, header, label
from patmt_gui.widgets.editors import SearchBox
from patmt_gui.widgets.marks import Mark, MarkedText, em, paint_line
from patmt_gui.widgets.rows import RowList

_PAGE = 30
_MATCHED_COLOUR, _ALIGNED_COLOUR = 1, 4


class HitList(RowList[ConcordanceHit]):
    def describe(self, number: int) -> str:
        hit = self.rows[number]
        other = hit.example.english if hit.language == "ja" else hit.example.japanese
        aligned = " ".join(other[start:end] for start, end in hit.aligned)
        return f"{aligned}: {hit.example.japanese} {hit.example.english} {credit_line(hit.example)}"

    def row_height(self, number: int, width: float) -> float:
        credit = 1.3 * em(self.font())
        return sum(text.height for text in self._texts(number, width)) + credit + 2 * GAP

    def paint_row(self, painter: QPainter, number: int, width: float) -> None:
        y = GAP - 2.0
        for text in self._texts(number, width):
            text.paint(painter, 0, y)
            y += text.height
        box, credit = (
            QRectF(0, y + 2, width, 1.3 * em(self.font())),
            credit_line(self.rows[number].example),
        )
        paint_line(painter, box, credit, scaled(self.font(), 0.8), colours().muted)

    def _texts(self, number: int, width: float) -> list[MarkedText]:
        hit, font = self.rows[number], scaled(self.font(), 1.1)
        matched = [Mark(span, _MATCHED_COLOUR, style="strong") for span in hit.matched]
        aligned = [Mark(span, _ALIGNED_COLOUR) for span in hit.aligned]
        return [
            MarkedText(text, font, width, matched if language == hit.language else aligned, 1.6)
            for language, text in (("ja", hit.example.japanese), ("en", hit.example.english))
        ]


class Concordance(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._examples = session.project.examples
        self._lane = session.lane(self)
        self.hits = HitList(tr("Concordance results"))
        self.search = SearchBox(tr("Find in the examples, in either language"), self.hits)
        self.found = label(role="small")
        self.more = button(tr("Show more"), lambda: self._load(len(self.hits.rows)), "quiet")
        footer = header(self.found, STRETCH, self.more)
        self.setLayout(column(self.search, self.hits, footer, gap=GAP // 2, grow=self.hits))
        self.setContentsMargins(0, GAP, 0, 0)
        self.setFocusProxy(self.search)
        self.search.searched.connect(self._start_over)
        session.changed.connect(self._start_over)
        self._show(0, 0, [])

    def _start_over(self) -> None:
        self._load(0)

    def _load(self, offset: int) -> None:
        text, examples = self.search.text().strip(), self._examples
        if not text:
            self._lane.drop()
            self._show(0, 0, [])
            return
        self.found.setText(tr("Searching…"))
        self._lane.replace(
            lambda _: (
                examples.count(text),
                examples.concordance(text, offset=offset, limit=_PAGE),
            ),
            lambda answer: self._show(offset, *answer),
        )

    def _show(self, offset: int, total: int, hits: list[ConcordanceHit]) -> None:
        rows = [*self.hits.rows[:offset], *hits]
        hint = tr(
            "Type a word, or select one and press Ctrl+K, to see how the examples translate it."
        )
        self.hits.show_rows(rows, tr("No example holds this.") if self.search.text() else hint)
        if offset:
            self.hits.select(offset)
            self.hits.scrollTo(self.hits.currentIndex(), HitList.ScrollHint.PositionAtTop)
        if len(rows) < total:
            self.found.setText(
                tr("The first {shown:,} of {total:,} examples", shown=len(rows), total=total)
            )
        else:
            self.found.setText(count_examples(total) if total else "")
        self.more.setVisible(len(rows) < total)
