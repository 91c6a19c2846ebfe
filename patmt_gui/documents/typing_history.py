"""Undo and redo in a document: the typing in all of its segments, in turn with its other steps."""

from collections import deque
from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal

from patmt_engine import StoredSegment, Workfile
from patmt_gui.documents.open_document import OpenDocument
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.widgets.basics import shorten

_MOST_STEPS = 5000


@dataclass
class _Typed:
    before: StoredSegment
    after: StoredSegment
    turn: int
    """The document's `turn` at the time. While that lasts, nothing else has to be undone first."""
    last_change: int = 0
    """The stored step that it came after."""


class TypingHistory(QObject):
    """Typing is undone at once. Confirmations and the like are steps of the project's history."""

    restored = Signal(str)
    """The current segment's typing was undone or redone. Carries the text that it had."""

    def __init__(self, session: Session, document: OpenDocument) -> None:
        super().__init__(document)
        self._session, self._document = session, document
        self._done: deque[_Typed] = deque(maxlen=_MOST_STEPS)
        self._undone: deque[_Typed] = deque()
        self._asked: deque[bool] = deque()
        """For each key not yet answered, whether it was Undo."""
        document.opened.connect(self._forget)

    def type(self, target: str, *, goes_on: bool) -> None:
        """Set the current segment's target. If it `goes_on`, this is part of the last step."""
        document, before = self._document, self._document.current
        if not (file := document.file):
            return
        document.edit(target)
        self._undone.clear()
        if goes_on and self._done and self._done[-1].after == before:
            self._done[-1].after = document.current
        else:
            self._done.append(typed := _Typed(before, document.current, document.turn))
            self._session.saves.submit(
                lambda _: setattr(typed, "last_change", file.last_change), lambda _: None
            )

    def replay(self, *, undo: bool) -> None:
        self._asked.append(undo)
        if len(self._asked) == 1:
            self._answer()

    def _forget(self) -> None:
        self._done.clear()
        self._undone.clear()

    def _answer(self) -> None:
        undo, file = self._asked[0], self._document.file
        steps = self._done if undo else self._undone
        if not file:
            self._go_on()
        elif steps and steps[-1].turn == self._document.turn:
            self._retype(undo)
        else:
            self._replay_in_turn(file, undo, steps[-1] if steps else None)

    def _go_on(self) -> None:
        self._asked.popleft()
        if self._asked:
            self._answer()

    def _retype(self, undo: bool) -> None:
        document = self._document
        steps, others = (self._done, self._undone) if undo else (self._undone, self._done)
        typed = steps.pop()
        was, to = (typed.after, typed.before) if undo else (typed.before, typed.after)
        index = document.index_at(was.place)
        now = document.segments[index]
        is_as_left = now.target == was.target or (now.is_untouched and was.is_untouched)
        if now.place != was.place or now.locked or not is_as_left:
            while steps and steps[-1].after.place == was.place:  # It was changed some other way.
                steps.pop()
            self._answer()
            return
        others.append(typed)
        document.go_to(index)
        document.revert(to)
        self.restored.emit(now.target)
        self._go_on()

    def _replay_in_turn(self, file: Workfile, undo: bool, typed: _Typed | None) -> None:
        """Waits for the steps under way, to see whether the typing or one of them is next."""
        history = self._session.project.history

        def replay(_: object) -> str | None:
            """None if it is the typing's turn. One key too many must not take back an import."""
            last = file.last_change
            if typed and (typed.last_change >= last if undo else typed.last_change <= last):
                return None
            if undo:
                return (file.is_next_to_undo and history.undo()) or ""
            return history.redo() or ""

        def finish(step: str | None) -> None:
            steps = self._done if undo else self._undone
            if step is None and steps and steps[-1] is typed:
                self._retype(undo)
            elif step is None:
                self._go_on()
            else:
                self._session.noticed.emit(_outcome(step, undo), False)
                self._document.refresh(self._go_on)

        def fail(error: Exception) -> None:
            self._asked.clear()
            self._session.report(error)

        self._session.saves.submit(
            lambda _: None, lambda _: self._session.write("", replay, finish, fail)
        )


def _outcome(step: str, undo: bool) -> str:
    name = shorten(from_engine(step), 80)
    if step:
        return tr("Undone: {step}", step=name) if undo else tr("Redone: {step}", step=name)
    if undo:
        return tr("Nothing to undo here. Ctrl+Alt+Z undoes the project's last change.")
    return tr("Nothing to redo.")
