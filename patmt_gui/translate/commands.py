"""The keys that move among candidates and carry them to the target editor or the clipboard."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu

from patmt_gui.session import Session
from patmt_gui.translate.candidates import CandidateList
from patmt_gui.translate.live import CANDIDATE_COUNT, LiveTranslation
from patmt_gui.widgets.basics import action
from patmt_gui.widgets.editors import SentenceEdit, finish_composing
from patmt_gui.workspace import MenuItems


class Commands:
    def __init__(
        self,
        session: Session,
        source: SentenceEdit,
        candidates: CandidateList,
        target: SentenceEdit,
        live: LiveTranslation,
    ) -> None:
        self._session, self._live = session, live
        self._source, self._candidates, self._target = source, candidates, target
        self._deferred: Callable[[], None] | None = None
        numbered = QMenu("Insert by n&umber", target)
        for number in range(CANDIDATE_COUNT):
            insert = partial(self._when_current, partial(self._insert_candidate, number))
            numbered.addAction(
                action(target, f"Candidate &{number + 1}", insert, f"Ctrl+{number + 1}")
            )
        self.insert_selected = action(
            target,
            "&Insert the selected candidate",
            partial(self._when_current, self._insert_selected),
            "Ctrl+I",
        )
        self.copy_target = action(
            target, "Copy your &translation", self._copy_target, "Ctrl+Shift+T"
        )
        copy_candidate = partial(self._when_current, self._copy_candidate)
        self.items: MenuItems = [
            action(target, "&Next candidate", partial(self._step, 1), "Ctrl+Down"),
            action(target, "&Previous candidate", partial(self._step, -1), "Ctrl+Up"),
            None,
            self.insert_selected,
            numbered,
            action(
                target, "Insert the &source", lambda: self._insert(source.text()), "Ctrl+Shift+I"
            ),
            action(target, "C&lear both texts", self._clear, "Ctrl+Shift+L"),
            None,
            action(target, "&Copy the selected candidate", copy_candidate, "Ctrl+Shift+C"),
            self.copy_target,
        ]
        candidates.chosen.connect(self._insert_candidate)
        source.edited.connect(self._forget_deferred)
        target.edited.connect(self._forget_deferred)
        target.edited.connect(self._enable)

    def catch_up(self) -> None:
        """Call when the candidates have changed."""
        self._enable()
        if deferred := self._deferred:
            self._deferred = None
            deferred()

    def copy(self, text: str, notice: str) -> None:
        QGuiApplication.clipboard().setText(text)
        self._session.noticed.emit(notice, False)

    def _when_current(self, command: Callable[[], None]) -> None:
        """A key pressed straight after typing means the new text's candidate, not the old one's."""
        finish_composing()
        if self._live.pending:
            self._deferred = command
        else:
            command()

    def _forget_deferred(self) -> None:
        self._deferred = None

    def _enable(self) -> None:
        self.insert_selected.setEnabled(bool(self._candidates.rows))
        self.copy_target.setEnabled(bool(self._target.text()))

    def _step(self, by: int) -> None:
        self._candidates.select(self._candidates.currentIndex().row() + by)

    def _insert_selected(self) -> None:
        self._insert_candidate(self._candidates.currentIndex().row())

    def _insert_candidate(self, number: int) -> None:
        rows = self._candidates.rows
        if 0 <= number < len(rows):
            if any(self._target.text() == each.text for each in rows):
                self._target.selectAll()  # An untouched candidate is swapped, not added to.
            self._candidates.select(number)
            self._insert(rows[number].text)

    def _insert(self, text: str) -> None:
        finish_composing()
        cursor = self._target.textCursor()
        cursor.beginEditBlock()
        cursor.insertText(text)
        cursor.endEditBlock()
        self._target.setTextCursor(cursor)
        self._target.setFocus()

    def _clear(self) -> None:
        finish_composing()
        self._target.set_text("")
        self._source.set_text("")
        self._source.setFocus()

    def _copy_candidate(self) -> None:
        if candidate := self._candidates.current:
            self.copy(candidate.text, "Copied the candidate.")

    def _copy_target(self) -> None:
        finish_composing()
        self.copy(self._target.text(), "Copied your translation.")
