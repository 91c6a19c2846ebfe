"""The keys that move among candidates, carry them to the target editor, and confirm it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QGuiApplication, QTextCursor
from PySide6.QtWidgets import QMenu

from patmt_engine import Candidate, Language, has_japanese
from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.translate.candidates import CandidateList
from patmt_gui.translate.confirming import CONFIRM_KEYS, Confirmer
from patmt_gui.translate.live import CANDIDATE_COUNT, LiveTranslation
from patmt_gui.translate.outline import open_slots
from patmt_gui.translate.source import SourcePane
from patmt_gui.widgets.basics import action
from patmt_gui.widgets.editors import SentenceEdit, finish_composing
from patmt_gui.widgets.marks import qt_position
from patmt_gui.workspace import MenuItems


class Commands:
    def __init__(
        self,
        session: Session,
        pane: SourcePane,
        candidates: CandidateList,
        target: SentenceEdit,
        live: LiveTranslation,
    ) -> None:
        self._session, self._live, self._pane = session, live, pane
        source = pane.editor
        self._source, self._candidates, self._target = source, candidates, target
        self._deferred: Callable[[], None] | None = None
        self._inserted: tuple[str, Candidate] | None = None
        """The source, and the candidate for it that the target began as."""
        self._confirmer = Confirmer(session, source, target)
        self.confirm = action(target, tr("Con&firm and learn"), self._confirm, *CONFIRM_KEYS)
        self.confirm.setAutoRepeat(False)
        numbered = QMenu(tr("Insert by n&umber"), target)
        for number in range(CANDIDATE_COUNT):
            insert = partial(self._when_current, partial(self._insert_candidate, number))
            numbered.addAction(
                action(
                    target,
                    tr("Candidate &{number}", number=number + 1),
                    insert,
                    f"Ctrl+{number + 1}",
                )
            )
        self.insert_selected = action(
            target,
            tr("&Insert the selected candidate"),
            partial(self._when_current, self._insert_selected),
            "Ctrl+I",
        )
        self.copy_target = action(
            target, tr("Copy your &translation"), self._copy_target, "Ctrl+Shift+T"
        )
        copy_candidate = partial(self._when_current, self._copy_candidate)
        self.items: MenuItems = [
            action(target, tr("&Next candidate"), partial(self._step, 1), "Ctrl+Down"),
            action(target, tr("&Previous candidate"), partial(self._step, -1), "Ctrl+Up"),
            None,
            self.insert_selected,
            numbered,
            action(
                target,
                tr("Insert the &source"),
                lambda: self._insert(source.text()),
                "Ctrl+Shift+I",
            ),
            action(target, tr("C&lear both texts"), self._clear, "Ctrl+Shift+L"),
            None,
            action(target, tr("&Copy the selected candidate"), copy_candidate, "Ctrl+Shift+C"),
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

    def _confirm(self) -> None:
        if self._source.composing or self._target.composing:
            return
        source, target = self._source.text(), self._target.text()
        if not (source.strip() and target.strip()):
            advice = tr("Nothing was learned. Type both a source and your translation of it.")
            self._session.noticed.emit(advice, False)
            return
        to: Language = self._pane.to or ("en" if has_japanese(source) else "ja")
        shown, self._inserted = self._starting_point(source, target, to), None
        self._confirmer.confirm(to, shown)

    def _starting_point(self, source: str, target: str, to: Language) -> Candidate | None:
        """The candidate that the translator kept or corrected."""
        translation = self._live.latest
        if translation is None or (translation.source, translation.to) != (source, to):
            return None
        rows = self._candidates.rows
        if kept := next((each for each in rows if each.text == target.strip()), None):
            return kept
        if self._inserted and self._inserted[0] == source:
            return self._inserted[1]
        return rows[0] if rows else None

    def _step(self, by: int) -> None:
        self._candidates.select(self._candidates.currentIndex().row() + by)

    def _insert_selected(self) -> None:
        self._insert_candidate(self._candidates.currentIndex().row())

    def _insert_candidate(self, number: int) -> None:
        rows = self._candidates.rows
        if 0 <= number < len(rows):
            if self._target.text() in (self._confirmer.confirmed, *(each.text for each in rows)):
                self._target.selectAll()  # What is untouched or done with is swapped, not added to.
            self._candidates.select(number)
            self._inserted = (self._source.text(), rows[number])
            self._insert(rows[number].text)
            self._select_slot(rows[number])

    def _select_slot(self, inserted: Candidate) -> None:
        """So that typing fills the first slot."""
        if slots := open_slots(inserted):
            text, cursor = inserted.text, self._target.textCursor()
            opening = cursor.position() - qt_position(text, len(text))
            start, end = (opening + qt_position(text, offset) for offset in slots[0])
            cursor.setPosition(start)
            cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
            self._target.setTextCursor(cursor)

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
            self.copy(candidate.text, tr("Copied the candidate."))

    def _copy_target(self) -> None:
        finish_composing()
        self.copy(self._target.text(), tr("Copied your translation."))
