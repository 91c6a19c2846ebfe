"""Runs work off the window's thread and brings the answers back to it."""

import threading
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, TypeVar

from PySide6.QtCore import QCoreApplication, QObject, Qt, Signal

from patmt_engine import CancelledError, Progress, on_pause

T = TypeVar("T")
OnFailure = Callable[[Exception], object]
_TURN_SECONDS = 0.006
_PATIENCE_SECONDS = 0.1


@dataclass(eq=False, kw_only=True)
class Task:
    """Work as the user sees it. Its progress is stored for the window to poll, not sent to it."""

    title: str = ""
    step: str = ""
    share: float | None = None
    cancelled: bool = False

    def cancel(self) -> None:
        self.cancelled = True

    def report(self, step: str, done: float | None) -> None:
        if self.cancelled:
            raise CancelledError
        self.step, self.share = step, done


@dataclass(eq=False)
class Job(Task):
    """One piece of work for a lane."""

    work: Callable[[Progress], Any]
    on_done: Callable[[Any], object]
    on_failure: OnFailure
    unwanted: bool = False
    """Nobody waits for the answer any more."""


class _Courier(QObject):
    """Makes calls on the window's thread. It outlives every lane, so no thread can lose it."""

    call = Signal(object)

    def __init__(self) -> None:
        super().__init__(QCoreApplication.instance())
        self.call.connect(self._make, Qt.ConnectionType.QueuedConnection)

    def _make(self, function: Callable[[], object]) -> None:
        function()


_courier = cache(_Courier)


class _RightOfWay:
    """Holds a lane back until the window's thread has done what it is doing.

    Sharing the interpreter, the window would wait for it at every row that it paints.
    """

    def __init__(self, courier: _Courier) -> None:
        self._courier = courier
        self._answered = threading.Event()
        self._answered.set()
        self._turn_ends = 0.0

    def give(self) -> None:
        # A window that did not answer last time may itself be waiting for this lane.
        if time.monotonic() >= self._turn_ends and self._answered.is_set():
            self._answered.clear()
            self._courier.call.emit(self._answered.set)
            self._answered.wait(_PATIENCE_SECONDS)
            self._turn_ends = time.monotonic() + _TURN_SECONDS


class Lane:
    """Does jobs one after another on a thread of its own. Use it from the window's thread."""

    def __init__(self, on_failure: OnFailure) -> None:
        self._courier = _courier()
        self._right_of_way = _RightOfWay(self._courier)
        self._on_failure = on_failure
        self._waiting: deque[Job] = deque()
        self._unanswered: list[Job] = []
        self._wake = threading.Condition()
        self.closed = False
        self._thread = threading.Thread(target=self._serve, name="patmt lane", daemon=True)

    @property
    def jobs(self) -> list[Job]:
        return [job for job in self._unanswered if not job.unwanted]

    @property
    def spent(self) -> bool:
        return self.closed and not self._thread.is_alive()

    def submit(
        self,
        work: Callable[[Progress], T],
        on_done: Callable[[T], object],
        on_failure: OnFailure | None = None,
        title: str = "",
    ) -> Job:
        job = Job(work, on_done, on_failure or self._on_failure, title=title)
        with self._wake:
            if not self.closed:
                self._unanswered.append(job)
                self._waiting.append(job)
                self._wake.notify()
                if self._thread.ident is None:
                    self._thread.start()
        return job

    def replace(
        self,
        work: Callable[[Progress], T],
        on_done: Callable[[T], object],
        on_failure: OnFailure | None = None,
    ) -> Job:
        """Ask anew: whatever was asked before is stopped and never answered."""
        self.drop()
        return self.submit(work, on_done, on_failure)

    def drop(self) -> None:
        for job in self._unanswered:
            job.cancelled = job.unwanted = True

    def close(self) -> None:
        """Answer nothing more. Jobs that were not cancelled still run to their end."""
        for job in self._unanswered:
            job.unwanted = True
        with self._wake:
            self.closed = True
            self._wake.notify()

    def abandon(self, *_: object) -> None:
        self.drop()
        self.close()

    def join(self, patience: float | None = None) -> None:
        if self._thread.ident is not None:
            self._thread.join(patience)

    def _serve(self) -> None:
        on_pause(self._give_way)
        while job := self._next():
            try:
                job.report("", None)
                outcome = (job, job.on_done, job.work(partial(self._report, job)))
            except Exception as error:
                outcome = (job, job.on_failure, error)
            with self._wake:
                if not self.closed:
                    self._courier.call.emit(partial(self._answer, *outcome))

    def _report(self, job: Job, step: str, done: float | None) -> None:
        self._give_way()
        job.report(step, done)

    def _give_way(self) -> None:
        if not self.closed:
            self._right_of_way.give()

    def _next(self) -> Job | None:
        with self._wake:
            self._wake.wait_for(lambda: self._waiting or self.closed)
            return self._waiting.popleft() if self._waiting else None

    def _answer(self, job: Job, callback: Callable[[Any], object], value: object) -> None:
        self._unanswered.remove(job)
        if not job.unwanted:
            callback(value)
