"""Opens documents, and switches between the list of them and the one being worked on."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from pathlib import Path

from PySide6.QtCore import QSettings, QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QStackedLayout

from patmt_engine import Documents, Workfile
from patmt_engine.api.documents import analyse_files
from patmt_gui.background import OnFailure
from patmt_gui.documents.commands import Commands
from patmt_gui.documents.desk import Desk
from patmt_gui.documents.exporting import tell_with_warnings
from patmt_gui.documents.open_document import OpenDocument
from patmt_gui.documents.quoting import Quoting
from patmt_gui.documents.shelf import PasteDialog, Shelf
from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.widgets import dialogs
from patmt_gui.widgets.basics import action, shorten
from patmt_gui.widgets.editors import finish_composing
from patmt_gui.workspace import Menus, Workspace

_BETWEEN_STEPS_MS = 60
_FIRST_PANES = "terms matches candidates"
_FOR_IMPORT = (".tmx", ".tbx", ".csv", ".tsv", ".xlsx", ".utx", ".zip", ".gz", ".bz2")


class DocumentsWorkspace(Workspace):
    title = "Documents"
    icon_name = "documents"

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._documents = Documents(session.project)
        self.document = OpenDocument(session, self)
        self.desk: Desk | None = None
        self._commands: Commands | None = None
        self.was_left_open = False
        """Whether the window was last closed, or killed, with a document in view."""
        self._to_reopen = 0
        self._building = self._build_desk()
        self._pages = QStackedLayout(self)
        self._open = action(self, tr("&Open a document…"), self._ask_open, "Ctrl+D")
        self._paste = action(self, tr("&Paste a text…"), self._ask_text, "Ctrl+Shift+V")
        self._close = action(self, tr("&Close the document"), partial(self._take, None), "Ctrl+W")
        self._reverse = action(self, tr("Translate into the o&ther language"), self._turn_round)
        self._quoting = Quoting(session, self)
        self._count = action(self, tr("Cou&nt files for a quote…"), self._ask_count, "Shift+F7")
        self._open_panes = _FIRST_PANES
        self.document.lost.connect(partial(self._take, None))
        session.changed.connect(self._list)

    @property
    def is_busy(self) -> bool:
        return self.desk is not None and self.desk.is_busy

    @cached_property
    def shelf(self) -> Shelf:
        shelf = Shelf(self._open, self._paste, self._count, self._remove)
        shelf.recent.chosen.connect(lambda number: self._reopen(shelf.recent.rows[number].id))
        self._pages.addWidget(shelf)
        return shelf

    def menus(self) -> Menus:
        return {"File": [None, action(self, tr("&Translate a document…"), self._ask_open)]}

    def local_menus(self) -> Menus:
        opening = [self._open, self._paste, self._count, self._reverse, self._close, None]
        for command in (self._reverse, self._close):
            command.setEnabled(self.document.file is not None)
        if not (self.document.file and (commands := self._commands)):
            return {"Document": opening}
        commands.copy.setVisible(self.document.file.path is None)
        return {
            "Document": [*opening, *commands.document],
            "Edit": commands.edit,
            "Translate": commands.translate,
            "View": commands.view,
        }

    def selected_texts(self) -> list[str]:
        return self.desk.selected_texts() if self.desk and self.document.file else []

    def start_search(self) -> None:
        if self.desk and self.document.file:
            self.desk.find_bar.start(self.desk.selected_text())

    def drop_hint(self, paths: Sequence[Path]) -> str:
        if any(path.is_dir() or path.suffix.lower() in _FOR_IMPORT for path in paths):
            return ""
        return tr("Drop to translate it. The file itself is never changed.")

    def take_files(self, paths: Sequence[Path]) -> None:
        """All are added to the list, and the first is left open."""
        for path in reversed(paths):
            self._load(partial(self._documents.open, path))

    def restore_state(self, settings: QSettings) -> None:
        self._open_panes = str(settings.value("panes", _FIRST_PANES))
        saved = str(settings.value("document", ""))
        self._to_reopen = int(saved) if saved.isdecimal() else 0
        self.was_left_open = bool(self._to_reopen) and str(settings.value("in_view")) == "1"

    def save_state(self, settings: QSettings) -> None:
        file = self.document.file
        settings.setValue("document", file.id if file else self._to_reopen)
        if self._commands and self.desk:
            settings.setValue("panes", " ".join(self.desk.advice.folds.opened))
        settings.setValue("in_view", int(not self.isHidden()))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.state_changed.emit()
        QTimer.singleShot(_BETWEEN_STEPS_MS, self, self._build_further)
        if self._to_reopen:
            self._reopen(self._to_reopen, lambda _: self._take(None))
        elif not self.document.file:
            self._show_shelf()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        if not event.spontaneous() and self.isHidden():
            self.state_changed.emit()

    def _choose(self, title: str) -> list[Path]:
        patterns = " ".join(f"*{each}" for each in Documents.extensions())
        filters = tr("Documents ({patterns});;All files (*)", patterns=patterns)
        return dialogs.choose_files(self, title, filters)

    def _ask_open(self) -> None:
        self.take_files(self._choose(tr("Open a document")))

    def _ask_count(self) -> None:
        if paths := self._choose(tr("Count files for a quote")):
            project = self._session.project
            self._quoting.start(lambda progress: analyse_files(project, paths, progress=progress))

    def _ask_text(self) -> None:
        PasteDialog(self, lambda text: self._load(partial(self._documents.paste, text))).open()

    def _turn_round(self) -> None:
        if file := self.document.file:
            self._load(partial(self._documents.reverse, file.id))

    def _reopen(self, id: int, on_failure: OnFailure | None = None) -> None:
        self._load(partial(self._documents.get, id), on_failure)

    def _load(self, read: Callable[[], Workfile], on_failure: OnFailure | None = None) -> None:
        """In turn with the saving, so that it has whatever was typed last."""

        def fail(error: Exception) -> None:
            self._session.noticed.emit("", False)
            (on_failure or self._session.report)(error)

        self._session.noticed.emit(tr("Opening…"), False)
        self._session.saves.submit(lambda _: read(), self._take, fail)

    def _take(self, file: Workfile | None) -> None:
        finish_composing()
        self._to_reopen = 0
        self._session.noticed.emit("", False)
        while file and next(self._building, False):
            pass
        if file and (desk := self.desk):
            self._pages.setCurrentWidget(desk)
            self.document.take(file)
            self.setFocusProxy(desk)
            if self.isVisible():
                desk.setFocus()
            self._introduce(file)
        else:
            self.document.take(None)
            self._show_shelf()
        self.local_menus_changed.emit()
        self.state_changed.emit()

    def _introduce(self, file: Workfile) -> None:
        if file.warnings:
            text = tr("Not all of {name} could be read.", name=shorten(file.name))
            tell_with_warnings(self._session, self, text, file.warnings)
        hint = tr("Correct the draft, then press Ctrl+Enter to confirm it and go on.")
        self._session.noticed.emit(hint, False)

    def _build_desk(self) -> Iterator[bool]:
        """In steps, each short enough to go unnoticed."""
        desk = self.desk = Desk(self._session, self.document)
        yield True
        commands = Commands(self._session, desk, self._quoting)
        yield from desk.lay_out(self._close, commands.buttons)
        desk.advice.folds.open_named(self._open_panes.split())
        self._commands = commands
        yield True
        self._pages.addWidget(desk)
        desk.ensurePolished()

    def _build_further(self) -> None:
        if next(self._building, False):
            QTimer.singleShot(_BETWEEN_STEPS_MS, self, self._build_further)

    def _show_shelf(self) -> None:
        self._pages.setCurrentWidget(self.shelf)
        self.setFocusProxy(self.shelf)
        if self.isVisible():
            self.shelf.setFocus()
        self._list()

    def _list(self) -> None:
        if self.isVisible() and not self.document.file and not self._to_reopen:
            self._session.saves.submit(lambda _: self._documents.all(), self.shelf.show_documents)

    def _remove(self) -> None:
        if chosen := self.shelf.recent.current:
            notice = tr(
                "Removed {name}. What was learned from it stays.", name=shorten(chosen.name)
            )
            self._session.edit(partial(self._documents.remove, chosen.id), notice)
