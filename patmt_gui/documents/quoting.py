"""The counts for a quote, of the open document or of several files."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from patmt_engine import Progress
from patmt_engine.api.documents import Analysis
from patmt_gui.background import Job
from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.widgets.basics import Card, Combo, label
from patmt_gui.widgets.cells import as_clipboard_rows
from patmt_gui.widgets.dialogs import Dialog, fill, listing


def _titles() -> list[str]:
    return [tr("Match"), tr("Segments"), tr("Words"), tr("Characters")]


def _rows(analysis: Analysis, style: str) -> list[list[str]]:
    names = {"repetition": tr("Repetitions"), "none": tr("No match")}
    counts = {names.get(band, f"{band}%"): count for band, count in analysis.bands.items()}
    counts[tr("Total")] = analysis.total
    return [[name, *(format(n, style) for n in count)] for name, count in counts.items()]


class QuoteDialog(Dialog):
    def __init__(self, parent: QWidget, analysis: Analysis) -> None:
        super().__init__(parent, tr("Counts for a quote"), 70)
        self._all = (
            [analysis, *analysis.files] if analysis.files[1:] else analysis.files or [analysis]
        )
        self._names = [each.name or tr("All files") for each in self._all]
        self.which = Combo(tr("File"), [(name, None) for name in self._names])
        self.table = listing(tr("Counts for a quote"), _titles())
        about = tr(
            "Matches are from your memories that are switched on. The starter examples give none. "
            "Spaces, tags and locked segments are not counted."
        )
        self.add_side_button(tr("&Copy the table"), self._copy)
        self.add_close_button()
        card = Card(self.table)
        is_one = len(self._all) == 1
        heading = label(self._names[0], "heading", wrap=True) if is_one else self.which
        self.lay_out(heading, card, label(about, "muted", wrap=True), grow=card, lines=24)
        self.which.currentIndexChanged.connect(self._show)
        self._show(0)

    def _show(self, number: int) -> None:
        fill(self.table, _rows(self._all[number], ","))
        items = [self.table.topLevelItem(n) for n in range(self.table.topLevelItemCount())]
        for item in filter(None, [self.table.headerItem(), *items]):
            for column in range(1, item.columnCount()):
                item.setTextAlignment(
                    column, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
                )

    def _copy(self) -> None:
        rows = [[tr("File"), *_titles()]]
        for name, analysis in zip(self._names, self._all, strict=True):
            rows += [[name, *row] for row in _rows(analysis, "d")]
        QGuiApplication.clipboard().setText(as_clipboard_rows(rows))


class Quoting:
    """Counts as a task that can be cancelled, while the work goes on."""

    def __init__(self, session: Session, parent: QWidget) -> None:
        self._session, self._parent = session, parent
        self._lane = session.lane(parent)

    def start(self, analyse: Callable[[Progress], Analysis]) -> None:
        def end(outcome: Analysis | Exception) -> None:
            self._session.chores.remove(job)
            if isinstance(outcome, Exception):
                self._session.report(outcome)
            else:
                QuoteDialog(self._parent, outcome).open()

        job: Job = self._lane.submit(analyse, end, end, tr("Counting"))
        self._session.chores.insert(0, job)
