"""Comments, locks, and the choice of what is filled in."""

from functools import partial

from PySide6.QtGui import QActionGroup, QKeySequence, QShortcut
from PySide6.QtWidgets import QMenu

from patmt_engine.api.documents import Prefill
from patmt_gui.documents.desk import Desk
from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.translate.confirming import CONFIRM_KEYS
from patmt_gui.widgets.basics import Card, action, label, shorten
from patmt_gui.widgets.dialogs import Dialog
from patmt_gui.widgets.editors import SentenceEdit, finish_composing


class Revising:
    def __init__(self, session: Session, desk: Desk) -> None:
        self._session, self._desk, self._document = session, desk, desk.document
        self.prefill_menu = QMenu(tr("Pre-&fill with"), desk)
        titles: dict[Prefill, str] = {
            "drafts": tr("Matches and machine &drafts"),
            "memory": tr("&Matches only"),
            "nothing": tr("&Nothing"),
        }
        self._prefills = {
            prefill: action(desk, title, partial(self._set_prefill, prefill))
            for prefill, title in titles.items()
        }
        group = QActionGroup(self.prefill_menu)
        for item in self._prefills.values():
            item.setCheckable(True)
            self.prefill_menu.addAction(group.addAction(item))
        self._document.opened.connect(self._show_prefill)

    def ask_comment(self) -> None:
        finish_composing()
        document, segment = self._document, self._document.current
        dialog = Dialog(self._desk, tr("Comment on segment {number}", number=document.index + 1))
        text = SentenceEdit(tr("Comment"), tr("Ctrl+Enter saves. An empty comment is removed."))
        text.setProperty("role", "segment")
        text.set_text(segment.comment)

        def save() -> None:
            text.composition.finish()
            comment, done = text.text(), partial(self._tell, tr("Saved the comment."))
            document.change(lambda file: file.comment(segment, comment), done)
            dialog.accept()

        dialog.add_main_button(tr("&Save"), save)
        for key in CONFIRM_KEYS:
            QShortcut(QKeySequence(key), dialog, save)
        card = Card(text, watched=text)
        dialog.lay_out(
            label(shorten(segment.source, 200), "muted", wrap=True), card, grow=card, lines=10
        )
        text.setFocus()
        dialog.open()

    def toggle_lock(self) -> None:
        self._lock([self._document.index], not self._document.current.locked)

    def lock_shown(self, locked: bool) -> None:
        self._lock(list(self._desk.grid.rows.shown), locked)

    def _lock(self, indices: list[int], locked: bool) -> None:
        def tell(count: int) -> None:
            done = tr("Locked: {count:,}.", count=count)
            self._desk.assistant.ask_again()
            self._session.noticed.emit(
                done if locked else tr("Unlocked: {count:,}.", count=count), count > 0
            )

        finish_composing()
        segments = [self._document.segments[n] for n in indices]
        self._document.change(lambda file: file.lock(segments, locked), tell)

    def _tell(self, notice: str, _: None) -> None:
        self._session.noticed.emit(notice, True)

    def _show_prefill(self) -> None:
        if file := self._document.file:
            self._prefills[file.prefill].setChecked(True)

    def _set_prefill(self, prefill: Prefill) -> None:
        def finish(_: None) -> None:
            self._desk.grid.drop_held_draft()
            self._desk.assistant.ask_again()
            self._desk.assistant.resume()

        self._document.change(lambda file: file.set_prefill(prefill), finish)
