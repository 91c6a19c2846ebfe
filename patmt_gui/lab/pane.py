"""What the lab's five tabs share: long work that shows its progress, and exporting."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from patmt_engine import Lab, PatmtError, Progress
from patmt_gui.background import Job
from patmt_gui.language import tr
from patmt_gui.messages import explain
from patmt_gui.session import Session
from patmt_gui.widgets import dialogs

T = TypeVar("T")
_PATIENCE_MS = 200


class Work(QObject):
    """Runs one job at a time. If it takes a while, the status bar shows it and can cancel it."""

    stopped = Signal(str)
    """There will be no answer, and why."""

    def __init__(self, session: Session, owner: QObject) -> None:
        super().__init__(owner)
        self._session, self._lane = session, session.lane(self)
        self._job: Job | None = None
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._patience.timeout.connect(self._show_progress)

    @property
    def is_running(self) -> bool:
        return self._job is not None

    def run(self, work: Callable[[Progress], T], on_done: Callable[[T], object]) -> None:
        """Takes the place of whatever was running."""

        def finish(result: T) -> None:
            self.drop()
            on_done(result)

        self.drop()
        self._job = self._lane.submit(work, finish, self._fail, tr("Lab"))
        self._patience.start()

    def drop(self) -> None:
        self._lane.drop()
        self._patience.stop()
        if self._job and self._job in self._session.chores:
            self._session.chores.remove(self._job)
        self._job = None

    def _fail(self, error: Exception) -> None:
        self.drop()
        self.stopped.emit(explain(error))
        if not isinstance(error, PatmtError):
            self._session.report(error)

    def _show_progress(self) -> None:
        if self._job:
            self._session.chores.append(self._job)


class Pane(QWidget):
    """One tab. It follows changes to the project only while it is in view."""

    takes_files = False
    commands_changed = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.lab = session, Lab(session.project)
        self.work = Work(session, self)
        self._is_stale = True
        session.changed.connect(self._note_change)
        session.model_changed.connect(self._note_change)

    @property
    def holds_work(self) -> bool:
        """Whether it shows something that is stored nowhere and would take time to get again."""
        return False

    def refresh(self) -> None:
        raise NotImplementedError

    def main_command(self) -> tuple[str, Callable[[], object]] | None:
        """The title of what Ctrl+Enter does here, and the function."""
        return None

    def exporter(self) -> tuple[str, Callable[[Path], object]] | None:
        """A name for the file, and a function that writes it off the window's thread."""
        return None

    def export(self) -> None:
        if exporter := self.exporter():
            name, write = exporter
            if path := dialogs.choose_destination(self, tr("Export as TSV"), name):
                notice = tr("Exported {name}.", name=path.name)
                self.session.write(
                    tr("Exporting"),
                    lambda _: write(path),
                    lambda _: self.session.noticed.emit(notice, False),
                )

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._is_stale:
            self._is_stale = False
            self.refresh()

    def _note_change(self) -> None:
        self._is_stale = not self.isVisible()
        if self.isVisible():
            self.refresh()
