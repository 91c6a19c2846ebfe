"""The word that an input method has yet to commit, which must survive whatever interrupts it."""

import time

from PySide6.QtCore import QTimer
from PySide6.QtGui import QGuiApplication, QInputMethodEvent
from PySide6.QtWidgets import QApplication, QWidget

_ECHO_SECONDS = 0.5


class Composition:
    """Follows one text field's input method events."""

    _echo = "", 0.0
    """What was last committed by force, and until when the input method may still repeat it."""

    def __init__(self, field: QWidget) -> None:
        self._field = field
        self.preedit = ""
        self._commits = 0
        self._dropped = ""
        """Qt has the input method give a word up just before it says that the focus has gone."""

    def admits(self, event: QInputMethodEvent) -> bool:
        """Call for each event. False for a late commit of a word that is in the text already."""
        word, deadline = Composition._echo
        if event.commitString() or event.preeditString():
            Composition._echo, self._dropped = ("", 0.0), ""
            if word and word == event.commitString() and time.monotonic() < deadline:
                return False
        elif self.preedit:
            self._dropped = self.preedit
            QTimer.singleShot(0, self._field, self._forget_dropped)
        self.preedit = event.preeditString()
        self._commits += bool(event.commitString())
        return True

    def _forget_dropped(self) -> None:
        """The focus has stayed, so it was the user who gave the word up."""
        self._dropped = ""

    def finish(self) -> None:
        """Asked to commit, IBus and fcitx5 may throw the word away instead."""
        if not (word := self.preedit or self._dropped):
            return
        commits = self._commits
        if self._field.hasFocus():
            QGuiApplication.inputMethod().commit()
        if commits == self._commits:
            event = QInputMethodEvent()
            event.setCommitString(word)
            QApplication.sendEvent(self._field, event)
            Composition._echo = word, time.monotonic() + _ECHO_SECONDS
