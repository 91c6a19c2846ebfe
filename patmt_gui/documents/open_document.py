"""The document being worked on: what the window shows of it, and the saving of every change."""

import threading
import time
from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from patmt_engine import Candidate, Confirmation, StoredSegment, Workfile
from patmt_engine.api.documents import Setting
from patmt_gui.engine_text import from_engine
from patmt_gui.session import Session
from patmt_gui.widgets.editors import finish_composing

T = TypeVar("T")
Place = tuple[int, int, int]
PAINTING_MS = 30
"""How long background work holds back, so that the window can paint without contention."""
_RETRY_MS = 2000


class OpenDocument(QObject):
    """Typing shows at once and is saved behind. A confirmation shows only once it is on disk."""

    opened = Signal()
    """`file` is another one now, or None."""
    rearranged = Signal(object)
    """Segments were split or joined. Carries the segments as they were."""
    changed = Signal(object)
    """The indices of segments whose target or status has changed."""
    moved = Signal()
    confirmed = Signal(object)
    learned = Signal(object, int)
    """A Confirmation, and how many repetitions were filled in."""
    reshaping = Signal(bool)
    """A split or a join has begun or ended. Meanwhile the segment must not be typed in."""
    described = Signal()
    """The kinds of the segments and the names of their tags have been read."""
    lost = Signal()
    """The document can no longer be read."""

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self._session = session
        self.file: Workfile | None = None
        self.segments: Sequence[StoredSegment] = ()
        self.index = 0
        self.turn = 0
        """Grows whenever a step of the history is asked for, undone or redone."""
        self._unsaved: dict[tuple[Workfile, Place], StoredSegment] = {}
        self._settings: dict[Place, Setting] = {}
        self._reading = session.lane(self)
        self._is_failing = False
        self._retry = QTimer(self, singleShot=True, interval=_RETRY_MS)
        self._retry.timeout.connect(self._save_again)
        session.changed.connect(self.refresh)

    @property
    def current(self) -> StoredSegment:
        return self.segments[self.index]

    @property
    def cannot_save(self) -> bool:
        return self._is_failing and bool(self._unsaved)

    def take(self, file: Workfile | None) -> None:
        self.file = file
        self.segments, self.index = (file.segments, file.position) if file else ((), 0)
        self._settings = {}
        self._read_settings()
        self.opened.emit()
        if file:
            self.moved.emit()
            self._save_position()
            self._session.write("", lambda _: file.learn(), partial(self._tell, [0]))

    def setting_of(self, index: int) -> Setting:
        return self._settings.get(self.segments[index].place, Setting())

    def tag_names(self, index: int) -> dict[int, str]:
        names = self.setting_of(index).tag_names.items()
        return {n: ", ".join(map(from_engine, name.split(", "))) for n, name in names if name}

    def index_at(self, place: Place) -> int:
        """The segment that has this place, or else the one that now holds its start."""
        after = bisect_right(self.segments, place[:2], key=lambda each: each.place[:2])
        return max(after - 1, 0)

    def go_to(self, index: int) -> None:
        if index != self.index:
            finish_composing()
            self.index = index
            self.moved.emit()
            self._save_position()

    def edit(self, target: str) -> None:
        if file := self.file:
            self._save_edit(file, self._hold(file, self.current.edited(target)))

    def revert(self, earlier: StoredSegment) -> None:
        if file := self.file:
            self._save_edit(file, self._hold(file, earlier.marked_as(self.current)))

    def confirm(
        self, target: str, shown: Candidate | None, *, reviewed: bool = False, force: bool = False
    ) -> None:
        if not (file := self.file):
            return
        self.turn += 1
        is_as_stored = target == self.current.target and not self.current.is_untouched
        segment = self.current if is_as_stored else self._hold(file, self.current.edited(target))
        saved, repetitions = threading.Event(), [0]

        def save(_: object) -> None:
            try:
                repetitions[0] = file.confirm(
                    segment, target, shown=shown, reviewed=reviewed, force=force
                )
            finally:
                saved.set()

        def learn(_: object) -> list[Confirmation]:
            saved.wait()
            time.sleep(PAINTING_MS / 1000)
            return file.learn()

        def finish(_: None) -> None:
            self._release(file, segment)
            if file is self.file:
                self.confirmed.emit(segment)

        self._session.saves.submit(save, finish, self._fail_to_save)
        # Queued now, so that an Undo asked for next comes after it.
        self._session.write("", learn, partial(self._tell, repetitions))

    def change(self, work: Callable[[Workfile], T], on_done: Callable[[T], object]) -> None:
        """Make an undoable change, in turn with the typing before it."""
        if not (file := self.file):
            return

        def finish(result: T) -> None:
            self.sync()
            self.reshaping.emit(False)
            self._session.history_changed.emit()
            if file is self.file:
                on_done(result)

        def fail(error: Exception) -> None:
            self.reshaping.emit(False)
            self._session.report(error)

        self.turn += 1
        self.reshaping.emit(True)
        self._session.saves.submit(lambda _: work(file), finish, fail)

    def sync(self) -> None:
        """Show what is stored now, under the typing that is not."""
        if not (file := self.file):
            return
        old, new = self.segments, list(file.segments)
        place = self.current.place
        self.segments = new
        for (owner, where), segment in self._unsaved.items():
            if owner is file and new[index := self.index_at(where)].place == where:
                new[index] = segment.marked_as(new[index])
        differing = [n for n, (a, b) in enumerate(zip(old, new, strict=False)) if a is not b]
        if len(old) != len(new) or any(old[n].place != new[n].place for n in differing):
            self.index = self.index_at(place)
            self._read_settings()
            self.rearranged.emit(old)
            self.moved.emit()
            self._save_position()
        elif changed := [n for n in differing if old[n] != new[n]]:
            self.changed.emit(changed)

    def _read_settings(self) -> None:
        """The file must be parsed for them, which is no reason to keep its segments waiting."""

        def show(settings: dict[Place, Setting]) -> None:
            self._settings = settings
            self.described.emit()

        self._reading.drop()
        if file := self.file:
            self._reading.submit(lambda _: file.settings(), show)

    def _hold(self, file: Workfile, segment: StoredSegment) -> StoredSegment:
        self._unsaved[file, segment.place] = segment
        self.sync()
        return segment

    def _save_edit(self, file: Workfile, segment: StoredSegment) -> None:
        def save(_: object) -> None:
            if self._unsaved.get((file, segment.place)) is segment:  # Else a later one follows.
                file.revert(segment)

        self._session.saves.submit(save, lambda _: self._release(file, segment), self._fail_to_save)

    def _release(self, file: Workfile, segment: StoredSegment) -> None:
        if self._unsaved.get((file, segment.place)) is segment:
            del self._unsaved[file, segment.place]
            self._is_failing = False
        self.sync()

    def _fail_to_save(self, error: Exception) -> None:
        """The text stays on the screen, and is saved as soon as that is possible."""
        if not self._is_failing:
            self._session.report(error)
        self._is_failing = True
        self._retry.start()

    def _save_again(self) -> None:
        for (file, place), segment in list(self._unsaved.items()):
            if any(each.place == place and not each.locked for each in file.segments):
                self._save_edit(file, segment)
            else:
                del self._unsaved[file, place]
        self._is_failing = bool(self._unsaved)

    def _save_position(self) -> None:
        file, segment = self.file, self.current

        def save(_: object) -> None:
            if file:
                file.go_to(segment)

        self._session.saves.submit(save, lambda _: None, self._fail_to_save)

    def _tell(self, repetitions: list[int], confirmations: list[Confirmation]) -> None:
        self._session.history_changed.emit()
        for each in confirmations:
            self.learned.emit(each, repetitions[0] if len(confirmations) == 1 else 0)

    def refresh(self, then: Callable[[], object] = lambda: None) -> None:
        """Take in undo, redo and the changes of other programs."""
        if not (file := self.file):
            then()
            return

        def finish(replayed: StoredSegment | None) -> None:
            self.sync()
            if replayed and file is self.file:
                self.turn += 1
                self.go_to(self.index_at(replayed.place))
            then()

        def fail(error: Exception) -> None:
            if file is self.file:
                self.lost.emit()
                self._session.report(error)
            then()

        self._session.saves.submit(lambda _: file.refresh(), finish, fail)
