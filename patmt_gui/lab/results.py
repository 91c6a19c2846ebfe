"""The runs of one test: their scores, a chart, the outputs, and two held against each other."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QTabWidget, QWidget

from patmt_engine import Lab, PatmtError, Run, Significance
from patmt_gui.lab.chart import VariablesChart
from patmt_gui.lab.tables import Column, Table, decimal, percentage, whole
from patmt_gui.language import tr
from patmt_gui.messages import explain
from patmt_gui.session import Session
from patmt_gui.widgets.basics import (
    GAP,
    Card,
    Combo,
    QuietCombo,
    button,
    column,
    header,
    label,
    row,
    splitter,
)

_SIGNIFICANT = 0.05
_ENOUGH = 30
"""Resampling fewer sentences finds differences that are not there."""


class Results(QWidget):
    judging_wanted = Signal(str, object, object)
    """The kind, a run, and another or None."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.runs: Sequence[Run] = ()
        self._session, self._lane = session, session.lane(self)
        scores = decimal("BLEU", 1), decimal("chrF", 1)
        self.scores = Table(
            tr("Scores of the sentences that got an output"),
            (Column(tr("System")), whole(tr("Outputs")), percentage(tr("Coverage")), *scores),
        )
        self.about = label(role="small", wrap=True)
        self.chart = VariablesChart()
        self.measure = QuietCombo(tr("Measure of quality"), [("chrF", "chrf"), ("BLEU", "bleu")])
        self.figures = Table(
            tr("Quality by the number of variables"),
            (Column(tr("System")), whole(tr("Variables")), whole(tr("Outputs")), *scores),
        )
        self.sentences = Table(tr("Outputs of the two chosen systems"))
        self.first, self.second = Combo(tr("First system")), Combo(tr("Second system"))
        self.verdict, self.signature = label(wrap=True), label(role="small", wrap=True)
        self.signature.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.judge = button(tr("Judge pairwise"), lambda: self._want("pairwise"), "quiet")
        self.grade = button(tr("Grade AA to F"), lambda: self._want("acceptability"), "quiet")
        self._lay_out()
        self.measure.currentIndexChanged.connect(self._show_chart)
        self.first.activated.connect(self._compare)
        self.second.activated.connect(self._compare)

    def show_runs(self, runs: Sequence[Run]) -> None:
        self.runs = runs
        about = tr(
            "Pairs: {count:,}. BLEU and chrF are of the sentences that got an output, so compare "
            "two systems below.",
            count=len(runs[0].sources),
        )
        self.about.setText(about)
        self.scores.show_rows(
            [
                (run.name, count, run.coverage, *((run.bleu, run.chrf) if count else (None, None)))
                for run in runs
                for count in [sum(map(bool, run.outputs))]
            ]
        )
        self.figures.show_rows([(run.name, *band) for run in runs for band in run.by_variables])
        self._show_chart()
        names = [run.name for run in runs]
        for place, choice in enumerate((self.first, self.second)):
            before = choice.currentText()
            choice.clear()
            choice.addItems(names)
            choice.setCurrentIndex(names.index(before) if before in names else place % len(names))
        if self.first.currentIndex() == self.second.currentIndex():
            self.second.setCurrentIndex((self.first.currentIndex() + 1) % len(names))
        self._compare()

    def _lay_out(self) -> None:
        tabs = QTabWidget()
        tabs.tabBar().setAccessibleName(tr("Details of the runs"))
        tabs.addTab(self.chart, tr("Quality by variables"))
        tabs.addTab(self.figures, tr("Figures"))
        tabs.addTab(self.sentences, tr("Sentences"))
        tabs.setCornerWidget(self.measure)
        tabs.currentChanged.connect(lambda place: self.measure.setVisible(place == 0))
        for choice in (self.first, self.second):
            choice.setSizeAdjustPolicy(Combo.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            choice.setMinimumContentsLength(8)
        pair = row(self.first, label(tr("against")), self.second, self.judge, self.grade)
        for choice in (self.first, self.second):
            pair.setStretchFactor(choice, 1)
        test = Card(column(pair, self.verdict, self.signature, gap=GAP // 2, margin=GAP // 2))
        down = Qt.Orientation.Vertical
        scores = Card(self.scores, header(self.about), grow=self.scores)
        body = splitter("lab-runs", down, (scores, 47), (Card(tabs), 53))
        self.setLayout(column(body, test, grow=body))

    def _show_chart(self) -> None:
        self.chart.show_runs(self.runs, self.measure.currentData())

    def _chosen(self) -> tuple[Run, Run | None]:
        first, second = (self.runs[choice.currentIndex()] for choice in (self.first, self.second))
        return first, None if second is first else second

    def _want(self, kind: str) -> None:
        self.judging_wanted.emit(kind, *self._chosen())

    def _compare(self) -> None:
        first, second = self._chosen()
        shown = [first, second] if second else [first]
        self.sentences.show_rows(
            list(
                zip(first.sources, first.references, *(run.outputs for run in shown), strict=True)
            ),
            columns=[Column(t) for t in (tr("Source"), tr("Reference"), *(r.name for r in shown))],
        )
        common = [all(row[2:]) for row in self.sentences.rows]
        self.judge.setEnabled(second is not None and any(common))
        self.grade.setEnabled(any(common))
        self.signature.setText(first.signature)
        if second:
            self.verdict.setText(tr("Resampling…"))
            self._lane.replace(lambda _: Lab.significance(first, second), self._show, self._fail)
        else:
            self._lane.drop()
            self.verdict.setText(tr("Choose two systems to test the difference between them."))

    def _show(self, test: Significance) -> None:
        both = tr(
            "Sentences that both translated: {count:,}, of which identical: {identical:,}.",
            count=test.sentences,
            identical=test.identical,
        )
        lines = [
            _line("BLEU", test.bleu, test.bleu_p, test.sentences),
            _line("chrF", test.chrf, test.chrf_p, test.sentences),
        ]
        self.verdict.setText(f"{both}\n{'   '.join(lines)}")
        self.signature.setText(test.signature)

    def _fail(self, error: Exception) -> None:
        if isinstance(error, PatmtError):
            self.verdict.setText(explain(error))
        else:
            self._session.report(error)


def _line(metric: str, scores: tuple[float, float], p: float, sentences: int) -> str:
    figures = {"metric": metric, "first": scores[0], "second": scores[1], "p": p}
    if sentences < _ENOUGH:
        return tr("{metric} {first:.1f} to {second:.1f}: too few sentences to test.", **figures)
    if p < _SIGNIFICANT:
        return tr("{metric} {first:.1f} to {second:.1f}: significant (p = {p:.3f}).", **figures)
    return tr("{metric} {first:.1f} to {second:.1f}: not significant (p = {p:.3f}).", **figures)
