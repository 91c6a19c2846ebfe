"""Every line of a candidate's score."""

from collections.abc import Collection, Iterator, Sequence

from PySide6.QtCore import QEvent, QSignalBlocker, Qt
from PySide6.QtGui import QFontMetricsF, QShowEvent
from PySide6.QtWidgets import QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from patmt_engine import Candidate
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.look.fonts import scaled
from patmt_gui.widgets.basics import GAP, column, label, signed
from patmt_gui.widgets.table import as_rows

_GROUPS = ("pattern", "phrases", "language_model", "other")
_FIGURES = (1, 2, 3, 4)
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


def _titles() -> list[str]:
    return [tr("Pattern"), tr("Phrases"), tr("Language model"), tr("Other")]


class ScoreTable(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._candidate: Candidate | None = None
        self._rival: Candidate | None = None
        self.table = QTableWidget(0, 1 + len(_FIGURES))
        self.table.setAccessibleName(tr("Score of the selected candidate"))
        self.table.setHorizontalHeaderLabels(
            [tr("Measure"), tr("Value"), tr("Weight"), tr("Points"), tr("Lead")]
        )
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setVerticalScrollMode(QTableWidget.ScrollMode.ScrollPerPixel)
        as_rows(self.table)
        self.table.setWordWrap(True)
        self.table.setProperty("role", "wrapping")
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.verticalHeader().setMinimumSectionSize(self.fontMetrics().height() + 6)
        head = self.table.horizontalHeader()
        head.setStretchLastSection(False)

        head.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        head.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        for place in _FIGURES:
            self.table.model().setHeaderData(
                place, Qt.Orientation.Horizontal, _RIGHT, Qt.ItemDataRole.TextAlignmentRole
            )
        advice = label(
            tr("Value × weight gives the points. Lead compares them with the rival's."),
            "small",
            wrap=True,
        )
        advice.setContentsMargins(GAP, GAP // 2, GAP, 0)
        self.setLayout(column(self.table, advice, gap=0))
        self.setFocusProxy(self.table)

    def show_candidate(self, candidate: Candidate | None, rival: Candidate | None) -> None:
        self._candidate, self._rival = candidate, rival
        self.table.setColumnHidden(_FIGURES[-1], rival is None)
        if self.isVisible():
            self._fill()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.FontChange and self.isVisible():
            self._fill()

    def showEvent(self, event: QShowEvent) -> None:
        self._fill()

    def _fill(self) -> None:
        lines = list(self._lines(self._candidate)) if self._candidate else []
        self.table.setRowCount(0)
        self.table.setRowCount(len(lines))
        # Each item set would otherwise have every row and column measured again.
        with QSignalBlocker(self.table.model()):
            for number, cells in enumerate(lines):
                for place, text in enumerate(cells):
                    item = QTableWidgetItem(text)
                    item.setFont(scaled(self.font(), 1, bold=not cells[1]))
                    if place:
                        item.setTextAlignment(_RIGHT)
                    self.table.setItem(number, place, item)
        self._fit_figures(lines)
        self.table.reset()

    def _fit_figures(self, lines: Sequence[Sequence[str]]) -> None:
        """Qt would measure only the rows in view."""
        metrics = QFontMetricsF(scaled(self.font(), 1, bold=True))
        for place in _FIGURES:
            title = self.table.model().headerData(place, Qt.Orientation.Horizontal)
            widest = max(map(metrics.horizontalAdvance, [title, *(line[place] for line in lines)]))
            self.table.setColumnWidth(place, round(widest + 1.5 * GAP))

    def _lines(self, candidate: Candidate) -> Iterator[tuple[str, ...]]:
        """Those that count for either candidate; in each group, the largest lead first."""
        own, theirs = candidate.features, self._rival.features if self._rival else {}
        points = {name: line.contribution for name, line in own.items()}
        others = {name: line.contribution for name, line in theirs.items()}
        leads = {name: points.get(name, 0) - others.get(name, 0) for name in own | theirs}

        def totals(names: Collection[str]) -> tuple[str, str]:
            lead = sum(leads[name] for name in names)
            return signed(sum(points.get(name, 0) for name in names)), signed(lead)

        yield tr("Score"), "", "", *totals(leads)
        counting = [name for name in own if points[name] or leads[name]]
        for group, title in zip(_GROUPS, _titles(), strict=True):
            if names := [name for name in counting if own[name].group == group]:
                yield title, "", "", *totals(names)
            for name in sorted(names, key=lambda each: -abs(leads[each])):
                figures = map(signed, (own[name].value, own[name].weight))
                yield from_engine(own[name].label), *figures, *totals([name])
