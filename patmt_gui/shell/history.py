"""Undo and redo of the project's changes."""

from PySide6.QtWidgets import QWidget

from patmt_gui.session import Session
from patmt_gui.widgets.basics import action, shorten, without_mnemonic


class HistoryCommands:
    """A text field keeps Ctrl+Z for its own typing, so the keys with Alt reach the project."""

    def __init__(self, session: Session, owner: QWidget) -> None:
        self._session = session
        self._lane = session.lane(owner)
        self.undo = action(owner, "&Undo", lambda: self._replay(undo=True), "Ctrl+Alt+Z", "Ctrl+Z")
        self.redo = action(
            owner, "&Redo", lambda: self._replay(undo=False), "Ctrl+Alt+Y", "Ctrl+Y", "Ctrl+Shift+Z"
        )
        session.changed.connect(self._refresh)
        session.history_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        history = self._session.project.history
        self._lane.replace(lambda _: (history.next_undo, history.next_redo), self._show)

    def _show(self, steps: tuple[str | None, str | None]) -> None:
        for command, verb, step in zip(
            (self.undo, self.redo), ("&Undo", "&Redo"), steps, strict=True
        ):
            command.setEnabled(step is not None)
            command.setText(f"{verb}: {without_mnemonic(shorten(step))}" if step else verb)

    def _replay(self, *, undo: bool) -> None:
        history = self._session.project.history

        def finish(step: str | None) -> None:
            done = f"{'Undone' if undo else 'Redone'}: {shorten(step, 80)}" if step else ""
            self._session.noticed.emit(done, False)

        self._session.write("", lambda _: history.undo() if undo else history.redo(), finish)
