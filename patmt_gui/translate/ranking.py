"""The tab Score: what decided between a candidate and its rival, and then every line."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QShowEvent
from PySide6.QtWidgets import QCheckBox, QStackedWidget, QWidget

from patmt_engine import Candidate
from patmt_gui.language import tr, tr_count
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.translate.differences import wordings
from patmt_gui.translate.reasons import Comparison, Reason, against_rival
from patmt_gui.translate.score import ScoreTable
from patmt_gui.widgets.basics import GAP, column, label, panel, shorten, signed, tooltip
from patmt_gui.widgets.marks import MarkedText, em, paint_line
from patmt_gui.widgets.rows import RowList

_MOST_WORDINGS = 3
_BAR_EMS = 5
_FIGURE_EMS = 3.2


class RankingTab(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._shown: tuple[Sequence[Candidate], int] = ((), 0)
        self.headline = label(role="heading", wrap=True)
        self.wordings = label(role="muted", wrap=True)
        self.reasons, self.lines = ReasonList(), ScoreTable()
        self.every_line = QCheckBox(tr("Show every line of the score"))
        self._pages = QStackedWidget()
        words = column(self.wordings)
        words.setContentsMargins(GAP, 0, GAP, 0)
        self._pages.addWidget(panel(column(words, self.reasons, grow=self.reasons)))
        self._pages.addWidget(self.lines)
        top, bottom = column(self.headline, margin=GAP), column(self.every_line, margin=GAP)
        self.setLayout(column(top, self._pages, bottom, gap=0, grow=self._pages))
        self.every_line.toggled.connect(self._fill)
        self._fill()

    def show_candidate(self, candidates: Sequence[Candidate], place: int) -> None:
        self._shown = candidates, max(place, 0)
        if self.isVisible():
            self._fill()

    def showEvent(self, event: QShowEvent) -> None:
        self._fill()

    def _fill(self) -> None:
        candidates, place = self._shown
        found = against_rival(candidates, place)
        self._pages.setCurrentIndex(int(self.every_line.isChecked()))
        self.setFocusProxy(self.lines if self.every_line.isChecked() else self.reasons)
        self.headline.setText(found.headline if found else "")
        self.wordings.setText(_wordings(candidates, found) if found else "")
        self.reasons.show_comparison(
            found,
            tr("There is no other candidate to compare it with.")
            if candidates
            else tr("Here you will see why one candidate beat another."),
        )
        rival = candidates[0 if place else 1] if found else None
        self.lines.show_candidate(candidates[place] if candidates else None, rival)


def _wordings(candidates: Sequence[Candidate], found: Comparison) -> str:
    differing = wordings(candidates[found.ahead - 1].text, candidates[found.behind - 1].text)
    lines = [_wording(found, *map(shorten, each)) for each in differing[:_MOST_WORDINGS]]
    if others := len(differing) - len(lines):
        lines.append(tr_count("{count:,} more difference", "{count:,} more differences", others))
    return "\n".join(lines)


def _wording(found: Comparison, own: str, other: str) -> str:
    if not (own and other):
        number = found.ahead if own else found.behind
        return tr("Only No. {n} has “{words}” there.", n=number, words=own or other)
    return tr(
        "No. {ahead} has “{own}” where No. {behind} has “{other}”.",
        ahead=found.ahead,
        behind=found.behind,
        own=own,
        other=other,
    )


class ReasonList(RowList[Reason]):
    """Each has a bar: to the right for the candidate that is ahead, to the left against it."""

    def __init__(self) -> None:
        super().__init__(tr("What decided between the two candidates"))
        self._has_points = False
        about = tr(
            "Points for the candidate that is ahead run to the right, and those against it to the "
            "left. They add up to its lead."
        )
        self.setToolTip(tooltip(about))

    def show_comparison(self, found: Comparison | None, placeholder: str) -> None:
        self._has_points = bool(found and not found.by_precedence)
        self.show_rows(found.reasons if found else (), "" if found else placeholder)

    def describe(self, number: int) -> str:
        reason = self.rows[number]
        return f"{reason.text} {_points(reason)}" if self._has_points else reason.text

    def row_height(self, number: int, width: float) -> float:
        return self._text(number, width).height + GAP

    def paint_row(self, painter: QPainter, number: int, width: float) -> None:
        reason, size, shades = self.rows[number], em(self.font()), colours()
        self._text(number, width).paint(painter, 0, GAP / 2 - 1)
        if not self._has_points:
            return
        line = QRectF(0, GAP / 2, width, 1.5 * size)
        paint_line(
            painter, line, _points(reason), scaled(self.font(), 0.9), shades.text, right=True
        )
        zero, half = width - (_FIGURE_EMS + _BAR_EMS / 2) * size, _BAR_EMS * size / 2
        length = half * reason.points / max(abs(each.points) or 1 for each in self.rows)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(shades.accent if reason.points > 0 else shades.warning))
        painter.drawRoundedRect(QRectF(zero, line.center().y() - 3, length, 6).normalized(), 2, 2)
        painter.fillRect(QRectF(zero - 0.5, 0, 1, self.row_height(number, width)), shades.border)

    def _text(self, number: int, width: float) -> MarkedText:
        beside = (_BAR_EMS + _FIGURE_EMS + 0.5) * em(self.font()) * self._has_points
        return MarkedText(self.rows[number].text, self.font(), width - beside)


def _points(reason: Reason) -> str:
    return "+" * (reason.points > 0) + signed(reason.points, 1)
