"""Evaluate: a file of pairs in any modes, with any dictionaries."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStackedWidget

from patmt_engine import Progress, Run, Skipped
from patmt_gui.engine_text import from_engine
from patmt_gui.lab.conditions import Conditions, Test
from patmt_gui.lab.pane import Pane
from patmt_gui.lab.results import Results
from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.widgets import dialogs
from patmt_gui.widgets.basics import (
    GAP,
    STRETCH,
    Card,
    button,
    column,
    label,
    row,
    shorten,
    splitter,
)


class EvaluatePane(Pane):
    takes_files = True

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._lane = session.lane(self)
        self._tested: tuple[Test, int] | None = None
        """What the runs in view were made on, and the project's revision then."""
        self.conditions = Conditions(self._choose_file)
        self.start = button(tr("Evaluate"), self._evaluate, "primary")
        self.results = Results(session)
        self.status = label(role="muted", wrap=True)
        self._export = button(tr("Export…"), self.export, "quiet")
        self._pages = QStackedWidget()
        self._lay_out()
        self.conditions.changed.connect(self._show_commands)
        self.work.stopped.connect(partial(self._tell, role="warning"))
        self.setFocusProxy(self.conditions.choose)
        self._show_commands()

    @property
    def holds_work(self) -> bool:
        return bool(self.conditions.pairs)

    def main_command(self) -> tuple[str, Callable[[], object]] | None:
        if not self.conditions.pairs:
            return tr("&Choose a file of pairs…"), self._choose_file
        return (tr("&Evaluate"), self._evaluate) if self.start.isEnabled() else None

    def exporter(self) -> tuple[str, Callable[[Path], object]] | None:
        runs = self.results.runs
        return ("evaluation.tsv", lambda path: self.lab.export_runs(path, runs)) if runs else None

    def refresh(self) -> None:
        pairs, project = self.conditions.pairs, self.session.project
        self._lane.replace(lambda _: project.dictionaries.all(), self.conditions.show_dictionaries)
        if pairs:
            self._lane.submit(
                lambda progress: self.lab.among_examples(pairs, progress=progress),
                self.conditions.show_known,
            )

    def read(self, paths: Sequence[Path]) -> None:
        def work(progress: Progress) -> tuple[list[tuple[str, str]], list[Skipped], list[int]]:
            pairs, skipped = self.lab.read_pairs(paths, progress=progress)
            return pairs, skipped, list(self.lab.among_examples(pairs, progress=progress))

        def show(found: tuple[list[tuple[str, str]], list[Skipped], list[int]]) -> None:
            pairs, skipped, known = found
            self._lane.drop()
            name = shorten(", ".join(path.name for path in paths), 60)
            self.conditions.show_pairs(name, pairs, len(skipped))
            self.conditions.show_known(known)
            self._tell("")
            if skipped:
                place, reason = from_engine(skipped[0].place), from_engine(skipped[0].reason)
                self._tell(tr("Skipped {place}: {reason}", place=place, reason=reason))

        self.work.run(work, show)
        self._tell("")

    def ask_hold_out(self) -> None:
        title = tr("An empty folder for the copy")
        if self.work.is_running or not (folder := dialogs.choose_folder(self, title)):
            return

        def finish(count: int) -> None:
            self._tell(
                tr(
                    "Made the project {folder}. Open it from the File menu, and evaluate its "
                    "test.tsv. Test pairs: {count:,}.",
                    folder=folder,
                    count=count,
                ),
                "good",
            )

        self.work.run(lambda progress: self.lab.hold_out(folder, progress=progress), finish)
        self._tell("")

    def _lay_out(self) -> None:
        introduction = tr(
            "Choose or drop a file of sentence pairs, in any format that patmt imports. Each mode "
            "translates them, and is scored against the other side. Your project is not changed."
        )
        no_file = tr(
            "No test file? patmt can make a copy of this project that is trained without one pair "
            "in twenty, with a test file of its own."
        )
        texts = [label(text, "muted", wrap=True) for text in (introduction, no_file)]
        for text in texts:
            text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._hold_out = button(tr("Hold out a test set…"), self.ask_hold_out, "quiet")
        offer = row(STRETCH, self._hold_out, STRETCH)
        self._pages.addWidget(Card(column(STRETCH, *texts, offer, STRETCH, margin=10 * GAP)))
        self._pages.addWidget(self.results)
        foot = row(self.start, STRETCH, self._export)
        left = Card(column(self.conditions, foot, margin=GAP // 2, grow=self.conditions))
        body = splitter("lab-evaluate", Qt.Orientation.Horizontal, (left, 28), (self._pages, 72))
        self.setLayout(column(body, self.status, grow=body))
        self.status.hide()

    def _choose_file(self) -> None:
        if paths := dialogs.choose_files(self, tr("Sentence pairs to evaluate"), "*"):
            self.read(paths)

    def _evaluate(self) -> None:
        test, modes = self.conditions.test, self.conditions.chosen_modes
        dictionaries = self.conditions.chosen_dictionaries

        def work(progress: Progress) -> tuple[int, list[Run]]:
            return self.session.project.revision, self.lab.evaluate(
                test.pairs,
                modes,
                to=test.to,
                dictionaries=dictionaries,
                seen=test.seen,
                progress=progress,
            )

        self.work.run(work, lambda answer: self._show(test, *answer))
        self._tell("")

    def _show(self, test: Test, revision: int, runs: list[Run]) -> None:
        """Earlier runs stay as long as they can be compared with the new ones."""
        earlier = self.results.runs if self._tested == (test, revision) else ()
        self._tested = test, revision
        self.results.show_runs(list({run.name: run for run in (*earlier, *runs)}.values()))
        self._pages.setCurrentWidget(self.results)
        self.session.noticed.emit(tr("The evaluation is finished."), False)
        self._tell("")

    def _tell(self, text: str, role: str = "muted") -> None:
        dialogs.say(self.status, text, role)
        self.status.setVisible(bool(text))
        self._show_commands()

    def _show_commands(self) -> None:
        is_free = not self.work.is_running
        self.start.setEnabled(
            bool(is_free and self.conditions.pairs and self.conditions.chosen_modes)
        )
        self._hold_out.setEnabled(is_free)
        self._export.setEnabled(bool(self.results.runs))
        self.commands_changed.emit()
