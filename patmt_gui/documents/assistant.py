"""Gives the engine one sentence at a time, the most urgent first."""

import time
from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from patmt_engine import PatmtError, Progress, StoredSegment, Suggestions, Workfile
from patmt_gui.background import Task
from patmt_gui.documents.open_document import PAINTING_MS, OpenDocument, Place
from patmt_gui.language import tr
from patmt_gui.messages import explain
from patmt_gui.session import Session

_KEPT = 40
_WORTH_SHOWING = 50
"""Fewer drafts than this are done before a progress bar could be read."""
_AFTER_TYPING_SECONDS = 0.25
_REST_MS = 40
"""Between old drafts that are renewed, which is no reason to keep a processor busy."""

Answer = Suggestions | str
"""A string tells why there are none."""


class Assistant(QObject):
    """The current segment comes first, then those likely to be next, then drafts by distance.

    The window's thread hands out each piece of work, so none begins while that thread is busy.
    """

    answered = Signal()
    """There is a new `answer` for the current segment."""

    def __init__(
        self,
        session: Session,
        document: OpenDocument,
        upcoming: Callable[[], Sequence[int]],
        in_view: Callable[[], Sequence[int]],
    ) -> None:
        super().__init__(document)
        self._session, self._document = session, document
        self._upcoming, self._in_view = upcoming, in_view
        # A draft may wait seconds for the parser, and candidates must not queue behind it.
        self._lane, self._drafting, self._parser = (session.lane(self) for _ in range(3))
        self._answers: dict[str, Answer] = {}
        self._fresh: set[str] = set()
        self._drafted: set[Place] = set()
        self._is_watched = self._is_outdated = self._may_be_due = self._is_stopped = False
        self._task: Task | None = None
        self._most_due = 0
        self._typed_at = 0.0
        self._turn = QTimer(self, singleShot=True)
        self._turn.timeout.connect(self._work)
        document.opened.connect(self._start_over)
        document.moved.connect(self._follow)
        session.changed.connect(self._outdate)
        session.model_changed.connect(self._outdate)

    @property
    def answer(self) -> Answer | None:
        """For the current segment. It may be an earlier one, while a new one is being made."""
        return self._answers.get(self._document.current.source) if self._document.file else None

    @property
    def is_busy(self) -> bool:
        return self._turn.isActive() or bool(self._lane.jobs or self._drafting.jobs)

    def set_watched(self, is_watched: bool) -> None:
        """Out of sight, drafting goes on, but changes to the project do not start it again."""
        self._is_watched = is_watched
        if is_watched and self._is_outdated:
            self._outdate()

    def note_typing(self) -> None:
        self._typed_at = time.monotonic()

    def resume(self) -> None:
        self._is_stopped = False
        self.look_again()

    def ask_again(self) -> None:
        self._drafted.clear()
        self.look_again()

    def look_again(self) -> None:
        self._may_be_due = True
        self._turn.start(0)

    def _follow(self) -> None:
        self.note_typing()
        self._may_be_due = True
        self._turn.start(PAINTING_MS if self.answer else 0)

    def _start_over(self) -> None:
        for lane in (self._lane, self._drafting, self._parser):
            lane.drop()
        self._answers, self._fresh, self._drafted = {}, set(), set()
        self._show_due(0)
        self.resume()

    def _outdate(self) -> None:
        self._is_outdated = not self._is_watched
        self._fresh, self._drafted = set(), set()
        if self._is_watched:
            self.look_again()

    def _work(self) -> None:
        document, file = self._document, self._document.file
        if not file or not self._session.is_ready or self._lane.jobs:
            return
        if self._task and self._task.cancelled:
            self._stop()
            self._session.noticed.emit(tr("Drafting stopped. Document > Draft all resumes."), False)
        at_hand = [document.segments[n] for n in (document.index, *self._upcoming())]
        # An old answer can be shown while it is renewed, so those with none go first.
        for segment in sorted(at_hand, key=lambda each: each.source in self._answers):
            if segment.source not in self._fresh:
                keep = partial(self._keep, segment, self._fresh)
                self._lane.submit(partial(_suggest, file, segment), keep, keep)
                return
            is_due = segment.takes_drafts and segment.place not in self._drafted
            if is_due and not self._drafting.jobs:
                self._drafted.add(segment.place)
                self._drafting.submit(partial(_draft, file, segment), self._show_draft, self._fail)
                return
        if self._drafting.jobs:
            return
        if time.monotonic() - self._typed_at < _AFTER_TYPING_SECONDS:
            self._turn.start(round(1000 * _AFTER_TYPING_SECONDS))
        elif self._may_be_due and not self._is_stopped:
            near = self._in_view()
            self._may_be_due = False
            self._drafting.submit(lambda _: file.draft_next(near), self._go_on, self._fail)

    def _keep(self, segment: StoredSegment, fresh: set[str], got: Suggestions | Exception) -> None:
        """`fresh` is the set of when it was asked for, so a change since then outdates it."""
        if isinstance(got, Exception) and not isinstance(got, PatmtError):
            self._session.report(got)
        self._answers.pop(segment.source, None)
        self._answers[segment.source] = explain(got) if isinstance(got, Exception) else got
        fresh.add(segment.source)
        if isinstance(got, Suggestions) and got.provisional:
            self._await_parser(segment)
        if len(self._answers) > _KEPT:
            oldest = next(each for each in self._answers if each != self._document.current.source)
            del self._answers[oldest]
            self._fresh.discard(oldest)
        if is_current := segment.source == self._document.current.source:
            self.answered.emit()
        self._rest(PAINTING_MS if is_current and self._document.current.target else 0)

    def _await_parser(self, segment: StoredSegment) -> None:
        def ask_anew(_: object) -> None:
            self._fresh = set()
            self._turn.start(0)

        if (file := self._document.file) and not self._parser.jobs:
            self._parser.submit(lambda _: file.suggest(segment), ask_anew)

    def _show_draft(self, _: None) -> None:
        self._document.sync()
        self._rest(0)

    def _go_on(self, due: int) -> None:
        self._may_be_due |= due > 0
        self._document.sync()
        self._show_due(due - 1)
        is_first_pass = any(s.is_untouched and not s.basis for s in self._document.segments)
        self._rest(0 if is_first_pass or self._most_due - due < _KEPT else _REST_MS)

    def _rest(self, milliseconds: int) -> None:
        if self.answer is None:
            self._turn.start(0)
        elif not self._turn.isActive():
            self._turn.start(milliseconds)

    def _fail(self, error: Exception) -> None:
        self._stop()
        self._session.report(error)
        self._turn.start(0)

    def _stop(self) -> None:
        self._is_stopped = True
        self._show_due(0)

    def _show_due(self, due: int) -> None:
        self._most_due = max(self._most_due, due) if due > 0 else 0
        if self._task and due <= 0:
            self._session.chores.remove(self._task)
            self._task = None
        elif not self._task and due >= _WORTH_SHOWING:
            self._task = Task(title=tr("Drafting"))
            self._session.chores.append(self._task)
        if self._task:
            self._task.step = tr("{count:,} left", count=due)
            self._task.share = 1 - due / self._most_due


def _suggest(file: Workfile, segment: StoredSegment, _: Progress) -> Suggestions:
    return file.suggest(segment, wait=False)


def _draft(file: Workfile, segment: StoredSegment, _: Progress) -> None:
    file.draft([segment])
