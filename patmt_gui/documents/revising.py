"""Comments, locks, and the choices of what is filled in and where confirmations go."""

from functools import partial

from PySide6.QtGui import QActionGroup, QKeySequence, QShortcut
from PySide6.QtWidgets import QMenu

from patmt_engine.api.documents import Prefill
from patmt_gui.documents.desk import Desk
from patmt_gui.language import tr
from patmt_gui.messages import memory_title
from patmt_gui.session import Session
from patmt_gui.translate.confirming import CONFIRM_KEYS
from patmt_gui.widgets.basics import Card, action, label, shorten, without_mnemonic
from patmt_gui.widgets.dialogs import Dialog
from patmt_gui.widgets.editors import SentenceEdit, finish_composing


class Revising:
    def __init__(self, session: Session, desk: Desk) -> None:
        self._session, self._desk, self._document = session, desk, desk.document
        self.prefill_menu = QMenu(tr("Pre-&fill with"), desk)
        self.memory_menu = QMenu(tr("Confirm &into"), desk)
        self.memory_menu.aboutToShow.connect(self._list_memories)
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
            label(shorten(segment.source, 200), "muted", wrap=True), card, grow=card, lines=14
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

    def _list_memories(self) -> None:
        memories, menu = self._session.project.memories, self.memory_menu
        receiving = memories.receiving
        menu.clear()
        for name in [each.name for each in memories.all() if not each.is_starter]:
            notice = tr("Confirmations now go into {name}.", name=shorten(memory_title(name)))
            choose = partial(self._session.edit, partial(memories.receive_in, name), notice)
            item = action(menu, without_mnemonic(shorten(memory_title(name), 60)), choose)
            item.setCheckable(True)
            item.setChecked(name == receiving)
            menu.addAction(item)
