"""Undo and redo of the project's changes."""

from PySide6.QtWidgets import QWidget

from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.widgets.basics import action, shorten, without_mnemonic


class HistoryCommands:
    """A text field keeps Ctrl+Z for its own typing, so the keys with Alt reach the project."""

    def __init__(self, session: Session, owner: QWidget) -> None:
        self._session = session
        self._lane = session.lane(owner)
        self.undo = action(
            owner, tr("&Undo"), lambda: self._replay(undo=True), "Ctrl+Alt+Z", "Ctrl+Z"
        )
        self.redo = action(
            owner,
            tr("&Redo"),
            lambda: self._replay(undo=False),
            "Ctrl+Alt+Y",
            "Ctrl+Y",
            "Ctrl+Shift+Z",
        )
        session.changed.connect(self._refresh)
        session.history_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        history = self._session.project.history
        self._lane.replace(lambda _: (history.next_undo, history.next_redo), self._show)

    def _show(self, steps: tuple[str | None, str | None]) -> None:
        for command, verb, step in zip(
            (self.undo, self.redo), (tr("&Undo"), tr("&Redo")), steps, strict=True
        ):
            command.setEnabled(step is not None)
            name = without_mnemonic(shorten(from_engine(step or "")))
            command.setText(f"{verb}: {name}" if step else verb)

    def _replay(self, *, undo: bool) -> None:
        history = self._session.project.history

        def finish(step: str | None) -> None:
            name = shorten(from_engine(step or ""), 80)
            done = tr("Undone: {step}", step=name) if undo else tr("Redone: {step}", step=name)
            self._session.noticed.emit(done if step else "", False)

        self._session.write("", lambda _: history.undo() if undo else history.redo(), finish)
