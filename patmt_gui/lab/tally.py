"""The outcome of a judging, with the systems' names revealed."""

from itertools import accumulate

from PySide6.QtWidgets import QWidget

from patmt_engine import Judging, Tally
from patmt_gui.lab.tables import Column, Table, percentage, whole
from patmt_gui.language import tr
from patmt_gui.widgets.basics import GAP, Card, column, label

_SIGNIFICANT = 0.05
_NAME_WIDTH = "0" * 48
"""Keeps the figures near the names that they belong to."""


class TallyView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.verdict, self.test = label(role="title", wrap=True), label(role="muted", wrap=True)
        self.counts = Table(
            tr("Verdicts"), (Column(tr("Verdict"), widest=_NAME_WIDTH), whole(tr("Sentences")))
        )
        self.grades = Table(tr("Grades"))
        summary = column(self.verdict, self.test, margin=GAP)
        self.setLayout(column(Card(summary, self.counts, self.grades)))

    def show_tally(self, judging: Judging, tally: Tally) -> None:
        first, second = judging.systems[0], judging.systems[-1]
        for part in (self.verdict, self.test, self.counts):
            part.setVisible(len(judging.systems) == 2)
        self.setFocusProxy(self.counts if len(judging.systems) == 2 else self.grades)
        leader = first if tally.first_better > tally.second_better else second
        self.verdict.setText(
            tr("{system} is significantly better.", system=leader)
            if tally.p < _SIGNIFICANT
            else tr("The difference is not significant.")
        )
        self.test.setText(
            tr(
                "Exact two-sided sign test: p = {p:.3g}. Ties and identical outputs take no part.",
                p=tally.p,
            )
        )
        self.counts.show_rows(
            [
                (tr("{system} is better", system=first), tally.first_better),
                (tr("{system} is better", system=second), tally.second_better),
                (tr("No difference"), tally.no_difference),
                (tr("Identical output"), tally.identical),
            ]
        )
        self._show_grades(judging, tally)

    def _show_grades(self, judging: Judging, tally: Tally) -> None:
        self.grades.setVisible(bool(tally.grades))
        rows = []
        for system, grades in zip(judging.systems, tally.grades, strict=False):
            *at_least, total = accumulate(grades.values())
            shares = (count / total if total else None for count in at_least[1:])
            rows.append((system, *grades.values(), *shares))
        names = list(tally.grades[0]) if tally.grades else []
        better = (percentage(tr("{grade} or better", grade=name)) for name in names[1:-1])
        self.grades.show_rows(rows, columns=(Column(tr("System")), *map(whole, names), *better))
