"""An open project as the widgets use it: every call off their thread, every change announced."""

import gc
import threading
from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from patmt_engine import CancelledError, PatmtError, Progress, Project
from patmt_gui.background import Job, Lane, OnFailure, Task
from patmt_gui.language import tr

T = TypeVar("T")
Details = tuple[str, Callable[[], object]]
"""The title of a button, and what it does."""
_UNREADABLE = -1
_POLL_MS = 500
_QUIET_BEFORE_TRAINING_MS = 1500


class Session(QObject):
    changed = Signal()
    """The project's contents changed, here or in another process."""
    model_changed = Signal()
    history_changed = Signal()
    """There is a new step to undo, though no translation is affected."""
    noticed = Signal(str, bool)
    """What was done, and whether Undo would take it back."""
    concluded = Signal(str, object)
    """The outcome of a long task, which should stay in view, and its `Details` or None."""
    failed = Signal(object)

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.project = project
        self.preparing: Job | None = None
        self.is_ready = False
        self._lanes: list[Lane] = []
        # Edits queue behind an import instead of timing out on its lock.
        self._writes = self.lane()
        self.saves = self.lane()
        """For what is typed into documents, which must not wait for the engine as `write` may."""
        self.chores: list[Task] = []
        """Long work that goes on outside this session's own lanes."""
        self._model = self.lane()
        self._revision = project.revision
        self.trains_by_itself = True
        """False from when a training is cancelled until one is asked for, as an import does."""
        self._closer = threading.Thread(target=self._close_when_idle, daemon=True)
        self._poll = QTimer(self, interval=_POLL_MS)
        self._poll.timeout.connect(self._look_for_changes)
        self._poll.start()
        self._quiet = QTimer(self, singleShot=True, interval=_QUIET_BEFORE_TRAINING_MS)
        self._quiet.timeout.connect(self._train_if_due)

    def lane(self, owner: QObject | None = None) -> Lane:
        """A new lane for reads, which stops answering when its owner or the session ends."""
        lane = Lane(self.report)
        self._lanes = [*(each for each in self._lanes if not each.spent), lane]
        if owner:
            owner.destroyed.connect(lane.abandon)
        return lane

    @property
    def is_writing_at_length(self) -> bool:
        return any(job.title for job in self._writes.jobs)

    @property
    def tasks(self) -> list[Task]:
        """The long jobs, which the user sees and can cancel."""
        return [*self._long_jobs, *self.chores]

    @property
    def _long_jobs(self) -> list[Job]:
        return [job for lane in (self._writes, self._model) for job in lane.jobs if job.title]

    @property
    def idle(self) -> bool:
        return self.is_ready and not any(lane.jobs for lane in self._lanes)

    def report(self, error: Exception) -> None:
        if isinstance(error, CancelledError):
            self.noticed.emit(tr("Cancelled."), False)
        else:
            self.failed.emit(error)

    def edit(
        self,
        change: Callable[[], object],
        notice: str,
        on_done: Callable[[], object] | None = None,
        on_failure: OnFailure | None = None,
    ) -> None:
        """Make a short change. It is carried out even if the window closes first."""

        def finish(_: object) -> None:
            self.noticed.emit(notice, True)
            if on_done:
                on_done()

        if self.is_writing_at_length:
            self.noticed.emit(
                tr("Your change will be saved as soon as the running task ends."), False
            )
        self.write("", lambda _: change(), finish, on_failure)

    def write(
        self,
        title: str,
        work: Callable[[Progress], T],
        on_done: Callable[[T], object],
        on_failure: OnFailure | None = None,
    ) -> Job:
        """Run work in turn with all other changes. With a title, it shows as a task."""

        def finish(result: T) -> None:
            if title:
                self._quiet.start()
            self._look_for_changes()
            on_done(result)

        return self._writes.submit(work, finish, on_failure, title)

    def prepare(self) -> None:
        """Load the model, so that the first translation is quick."""

        def finish(error: Exception | None) -> None:
            self.preparing, self.is_ready = None, True
            gc.freeze()  # Scanning the loaded engine for garbage would stall the window each time.
            if error:
                self.report(error)
            else:
                self._quiet.start()
            self.model_changed.emit()

        self.is_ready = False
        self.preparing = self._model.submit(self.project.prepare, finish, finish)

    def train(self, *, quietly: bool = False) -> None:
        def finish(_: None) -> None:
            if not quietly:
                self.noticed.emit(
                    tr("Training finished. Translations now use every example."), False
                )
            self.model_changed.emit()
            self._quiet.start()

        def stop(error: Exception) -> None:
            self.trains_by_itself = False  # It would only start again at once.
            self.report(error)

        self.trains_by_itself = True
        if not any(job.title for job in self._model.jobs):
            self._model.submit(self.project.train, finish, stop, tr("Training"))

    def close(self) -> None:
        """Cancel what can be cancelled; save queued edits and close the project behind them."""
        if self._closer.ident is not None:
            return
        self._poll.stop()
        self._quiet.stop()
        for task in self.tasks:
            task.cancel()
        for lane in self._lanes:
            if lane not in (self._writes, self.saves):
                lane.drop()
            lane.close()
        self._closer.start()

    def wait_closed(self, patience: float) -> bool:
        """Wait for all writes, and at most `patience` seconds for the rest."""
        self.saves.join()
        self._writes.join()
        self._closer.join(patience)
        return not self._closer.is_alive()

    def _close_when_idle(self) -> None:
        for lane in self._lanes:
            lane.join()
        self.project.close()
        gc.unfreeze()

    def _look_for_changes(self) -> None:
        try:
            revision = self.project.revision
        except PatmtError as error:
            revision = _UNREADABLE
            if self._revision != revision:  # Once, not at every poll.
                self._revision = revision
                self.report(error)
        if revision != self._revision:
            self._revision = revision
            self._quiet.start()
            self.changed.emit()

    def _train_if_due(self) -> None:
        def decide(due: bool) -> None:
            if due and self.trains_by_itself and not self._long_jobs:
                self.train(quietly=True)  # The notice would displace the user's own.

        self._model.submit(lambda _: self.project.training_due, decide)
