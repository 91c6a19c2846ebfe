"""Judge: blind questions on the outputs of an evaluation, stored as they are answered."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QStackedWidget, QWidget

from patmt_engine import Judging, JudgingKind, Question, Run, Tally
from patmt_gui.lab.pane import Pane
from patmt_gui.lab.question import QuestionView
from patmt_gui.lab.tally import TallyView
from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.widgets import dialogs
from patmt_gui.widgets.basics import (
    STRETCH,
    Card,
    Combo,
    button,
    column,
    label,
    panel,
    row,
    shorten,
)

T = TypeVar("T")


class JudgePane(Pane):
    def __init__(self, session: Session, go_to_evaluate: Callable[[], object]) -> None:
        super().__init__(session)
        self.judging: Judging | None = None
        self.place = 0
        self._judgings: list[Judging] = []
        self._questions: list[Question] = []
        self.choice = Combo(tr("Stored judgings"))
        self.choice.setSizeAdjustPolicy(
            Combo.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.progress = label(role="muted")
        self.back = button(tr("Back"), partial(self._move, -1), "quiet")
        self.switch = button("", self._switch, "quiet")
        self.views = {kind: QuestionView(kind) for kind in ("pairwise", "acceptability")}
        self.tally = TallyView()
        self._pages = QStackedWidget()
        self._lay_out(go_to_evaluate)
        self.choice.activated.connect(lambda place: self._open(self._judgings[place]))
        for view in self.views.values():
            view.answered.connect(self._answer)
            view.moved.connect(self._move)

    def main_command(self) -> tuple[str, Callable[[], object]] | None:
        return (self.switch.text(), self._switch) if self.judging else None

    def exporter(self) -> tuple[str, Callable[[Path], object]] | None:
        return ("judgements.tsv", self.judging.export) if self.judging else None

    def refresh(self) -> None:
        self._in_turn(self.lab.judgings, self._show_judgings)

    def start(
        self, kind: JudgingKind, first: Run, second: Run | None, then: Callable[[], object]
    ) -> None:
        def show(judgings: list[Judging]) -> None:
            self.judging = None
            self._show_judgings(judgings)
            then()

        def work() -> list[Judging]:
            self.lab.start_judging(kind, first, second)
            return self.lab.judgings()

        self._in_turn(work, show)

    def _lay_out(self, go_to_evaluate: Callable[[], object]) -> None:
        introduction = label(
            tr(
                "Judge outputs without knowing which system wrote them: two at a time, or each on "
                "the scale from AA to F.\nEvaluate a file first, then choose the systems there."
            ),
            "muted",
            wrap=True,
        )
        introduction.setAlignment(Qt.AlignmentFlag.AlignCenter)
        offer = button(tr("Go to Evaluate"), go_to_evaluate, "quiet")
        self._empty = Card(STRETCH, introduction, row(STRETCH, offer, STRETCH), STRETCH)
        self._empty.setFocusProxy(offer)
        for page in (self._empty, *self.views.values(), self.tally):
            self._pages.addWidget(page)
        export = button(tr("Export…"), self.export, "quiet")
        self.delete = button(tr("Delete…"), self._ask_delete, "quiet")
        parts = self.choice, self.progress, self.back, self.switch, export, self.delete
        self._tools = panel(row(*parts, grow=self.choice))
        self.setLayout(column(self._tools, self._pages, grow=self._pages))
        self._show_page(self._empty)

    def _in_turn(self, work: Callable[[], T], on_done: Callable[[T], object]) -> None:
        """Behind the answers that are still being written, so that it sees them."""
        self.session.write("", lambda _: work(), on_done)

    def _show_judgings(self, judgings: list[Judging]) -> None:
        self._judgings = judgings
        self.choice.clear()
        kinds = {"pairwise": tr("Pairwise"), "acceptability": tr("Acceptability")}
        for each in judgings:
            self.choice.addItem(
                " · ".join((kinds[each.kind], shorten(" / ".join(each.systems), 80), each.started))
            )
        # A restored backup may have another judging under the same id.
        known = [(each.id, each.started) for each in judgings]
        if self.judging and (own := (self.judging.id, self.judging.started)) in known:
            self.choice.setCurrentIndex(known.index(own))
        elif judgings:
            self._open(judgings[0])
        else:
            self.judging = None
            self._show_page(self._empty)

    def _open(self, judging: Judging) -> None:
        def show(questions: list[Question]) -> None:
            self.judging, self._questions = judging, questions
            self._go_to(self._first_open())

        self._in_turn(judging.questions, show)

    def _first_open(self) -> int:
        places = (place for place, each in enumerate(self._questions) if not each.answer)
        return next(places, len(self._questions))

    def _go_to(self, place: int) -> None:
        """Past the last question are the results."""
        if not (judging := self.judging):
            return
        self.place, total = place, len(self._questions)
        answered = sum(bool(each.answer) for each in self._questions)
        figures = {"number": place + 1, "total": total, "answered": answered}
        self.back.setEnabled(place > 0)
        if place < total:
            self.progress.setText(tr("Question {number:,} of {total:,}", **figures))
            self.switch.setText(tr("Show the results"))
            self.views[judging.kind].show_question(self._questions[place])
            self._show_page(self.views[judging.kind])
        else:
            self.progress.setText(tr("Answered: {answered:,} of {total:,}", **figures))
            self.switch.setText(tr("Go on judging") if answered < total else tr("Review"))
            self._in_turn(judging.tally, partial(self._show_tally, judging))

    def _show_tally(self, judging: Judging, tally: Tally) -> None:
        if judging is self.judging and self.place == len(self._questions):
            self.tally.show_tally(judging, tally)
            self._show_page(self.tally)

    def _show_page(self, page: QWidget) -> None:
        focused = QApplication.focusWidget()
        self._pages.setCurrentWidget(page)
        self._tools.setVisible(page is not self._empty)
        self.setFocusProxy(page)
        if focused and self.isAncestorOf(focused):
            page.setFocus()
        self.commands_changed.emit()

    def _move(self, step: int) -> None:
        """Never past an open question: the results would end the blindness unasked."""
        self._go_to(max(0, min(self.place + step, self._first_open())))

    def _switch(self) -> None:
        total = len(self._questions)
        self._go_to(total if self.place < total else self._first_open() % max(total, 1))

    def _answer(self, answer: str) -> None:
        judging, place = self.judging, self.place
        if not judging or place >= len(self._questions):
            return

        def fail(error: Exception) -> None:
            self.session.report(error)
            self._open(judging)

        self.session.write("", lambda _: judging.answer(place, answer), lambda _: None, fail)
        self._questions[place] = self._questions[place]._replace(answer=answer)
        self._move(1)

    def _ask_delete(self) -> None:
        if judging := self.judging:
            dialogs.confirm(
                self,
                tr("Delete this judging?"),
                tr("Its answers are lost. Undo cannot bring them back."),
                tr("Delete"),
                lambda: self._in_turn(judging.delete, lambda _: self.refresh()),
            )
