"""The main window."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from PySide6.QtCore import QByteArray, QMimeData, QSettings, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDragLeaveEvent, QDropEvent, QIcon
from PySide6.QtWidgets import QApplication, QDialog, QMainWindow, QMenu, QWidget

from patmt_engine import PatmtError, Project, resource_path
from patmt_engine.api.setup import bug_report
from patmt_gui.examples.receiving import ReceivingMemory
from patmt_gui.language import current_language, tr, use_language
from patmt_gui.session import Session
from patmt_gui.shell.appearance import Appearance
from patmt_gui.shell.help import AboutDialog, keys_dialog
from patmt_gui.shell.menu_entry import MenuEntry
from patmt_gui.shell.menus import menu_titles
from patmt_gui.shell.start import Start
from patmt_gui.shell.status import DISMISS_KEY, Banner, StatusBar
from patmt_gui.shell.workbench import Workbench
from patmt_gui.widgets.basics import GAP, action, column, panel, without_mnemonic
from patmt_gui.widgets.editors import finish_composing
from patmt_gui.workspace import MenuItems

_PREPARE_AFTER_MS = 20
_FIRST_SIZE = QSize(1280, 780)


class MainWindow(QMainWindow):
    error_raised = Signal(object)
    """Any thread may emit this to have an exception shown."""

    def __init__(self, settings: QSettings) -> None:
        super().__init__()
        self._settings = settings
        self._closing: list[Session] = []
        self.appearance = Appearance(settings, self)
        self.workbench: Workbench | None = None
        self.start = Start(settings, self)
        self.setWindowIcon(QIcon(str(resource_path("icon.svg"))))
        self.setAcceptDrops(True)
        self._menus = {name: self.menuBar().addMenu("") for name in menu_titles()}
        self._build_frame()
        self.appearance.language_chosen.connect(
            self._offer_language, Qt.ConnectionType.QueuedConnection
        )
        self.start.page_changed.connect(self._show_page)
        self.start.opened.connect(self._show_project)
        self.start.failed.connect(self.show_error)
        self.error_raised.connect(self.show_error, Qt.ConnectionType.QueuedConnection)
        geometry = settings.value("geometry")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            self.resize(_FIRST_SIZE.boundedTo(self.screen().availableSize() * 0.92))

    def show_error(self, error: BaseException) -> None:
        self.banner.show_error(error)

    def wait_closed(self, patience: float) -> bool:
        """After closing: whether all background work ended. Edits are always waited for."""
        self.start.lane.join(patience)
        ended = [session.wait_closed(patience) for session in self._closing]
        return all(ended) and self.start.lane.spent

    def closeEvent(self, event: QCloseEvent) -> None:
        self._settings.setValue("geometry", self.saveGeometry())
        self._leave_project()
        self._settings.sync()
        self.start.lane.abandon()
        event.accept()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        paths = _files(event.mimeData())
        if paths and (self.workbench or self.start.offered_folder):
            hint = self.workbench.current.drop_hint(paths) if self.workbench else ""
            self.status.tell(
                hint or tr("Drop to see a preview. Nothing is imported until you confirm.")
            )
            event.acceptProposedAction()

    def dragLeaveEvent(self, event: QDragLeaveEvent) -> None:
        self.status.tell("")

    def dropEvent(self, event: QDropEvent) -> None:
        self.status.tell("")
        # Later, since the program that the files came from waits until this returns.
        QTimer.singleShot(0, self, partial(self._take_files, _files(event.mimeData())))
        event.acceptProposedAction()

    def _take_files(self, paths: list[Path]) -> None:
        if len(paths) == 1 and Project.exists(paths[0]):
            self.start.open(paths[0])
            return
        if folder := self.start.offered_folder:
            self.start.create_empty(folder, then_import=False)
        if self.workbench and self.workbench.current.drop_hint(paths):
            self.workbench.current.take_files(paths)
        elif self.workbench:
            self.workbench.files.preview(paths)

    def _build_frame(self) -> None:
        """All that surrounds the page, in the current language."""
        self.page = QWidget()
        self.banner = Banner("error")
        self.news = Banner("news")
        self.status = StatusBar(
            lambda: self.workbench.session.tasks if self.workbench else [], self._undo
        )
        self._body = column(self.banner, self.news, self.page, grow=self.page)
        self._body.setContentsMargins(GAP, GAP // 2, GAP, 0)
        self.setCentralWidget(frame := panel(self._body))
        self.setStatusBar(self.status)
        for name, title in menu_titles().items():
            self._menus[name].setTitle(title)
        self._before, self._after = self._own_items(frame)

    def _offer_language(self) -> None:
        """The window is built anew for it, so it waits if that would lose anything."""
        if self.appearance.language == current_language():
            self.news.hide()
        elif self.start.lane.jobs or (self.workbench and self.workbench.holds_work):
            news = tr(
                "The language changes when you restart patmt. Changing it now would stop "
                "running tasks, and clear results and entries that are not saved."
            )
            self.news.tell(news, (tr("Change it no&w"), self._change_language))
        else:
            self._change_language()

    def _change_language(self) -> None:
        place = self.workbench.place() if self.workbench else None
        self._leave_project()
        for session in self._closing:
            session.saves.join()  # The document is about to be read again.
        use_language(self.appearance.language)
        self._build_frame()
        if folder := self.start.folder:
            self.start.open(folder)
        if place and self.workbench:
            self.workbench.return_to(place)

    def _own_items(self, owner: QWidget) -> tuple[Mapping[str, MenuItems], Mapping[str, MenuItems]]:
        """The commands that need no project: those above its own in a menu, and those below."""
        self._recent = QMenu(tr("Open re&cent"), owner)
        self._recent.aboutToShow.connect(self._list_recent)
        before: Mapping[str, MenuItems] = {
            "File": [
                action(owner, tr("&New project…"), self.start.ask_new, "Ctrl+N"),
                action(owner, tr("&Open a project…"), self.start.ask_open, "Ctrl+O"),
                self._recent,
            ]
        }
        manual = action(owner, tr("Manua&l"), self._open_manual, "Shift+F1")
        keys = action(owner, tr("&Keyboard"), self._list_keys, "F1")
        report = action(owner, tr("Copy details for a &bug report"), self._copy_report)
        in_menu: QAction = action(
            owner, tr("Show patmt in the system's &menu"), lambda: self._set_menu_entry(in_menu)
        )
        in_menu.setCheckable(True)
        in_menu.setChecked(MenuEntry().exists)
        about = action(owner, tr("&About patmt"), self._about)
        dismiss = action(owner, tr("&Dismiss messages"), self._dismiss, DISMISS_KEY)
        after: Mapping[str, MenuItems] = {
            "File": [action(owner, tr("&Quit"), self.close, "Ctrl+Q")],
            "View": [*self.appearance.items(owner), None, dismiss],
            "Help": [manual, keys, report, None, in_menu, None, about],
        }
        return before, after

    def _list_recent(self) -> None:
        self._recent.clear()
        for folder in self.start.recent():
            item = self._recent.addAction(without_mnemonic(str(folder)))
            item.triggered.connect(lambda _=False, folder=folder: self.start.open_existing(folder))
        if self._recent.isEmpty():
            self._recent.addAction(tr("None yet")).setEnabled(False)

    def _fill_menus(self) -> None:
        of_project = self.workbench.menus() if self.workbench else {}
        cancel = {"Project": [self.status.cancel]} if self.workbench else {}
        for title, menu in self._menus.items():
            menu.clear()
            for group in (self._before, of_project, cancel, self._after):
                for item in [*group.get(title, ()), None]:
                    if item is None:
                        menu.addSeparator()  # Qt hides the needless ones.
                    else:
                        menu.addAction(item.menuAction() if isinstance(item, QMenu) else item)
            menu.menuAction().setVisible(any(not item.isSeparator() for item in menu.actions()))

    def _leave_project(self) -> None:
        if workbench := self.workbench:
            finish_composing()
            if focused := workbench.focusWidget():
                focused.clearFocus()  # Saves a cell that is being edited.
            for dialog in self.findChildren(QDialog):
                dialog.close()
            workbench.save_state()
            workbench.session.close()
            self._closing.append(workbench.session)
            self.workbench = None

    def _show_page(self, page: QWidget) -> None:
        self._leave_project()
        self.workbench = page if isinstance(page, Workbench) else None
        self._body.replaceWidget(self.page, page)
        self.page.hide()
        self.page.deleteLater()
        self.page = page
        self._dismiss()
        self.status.tell("")
        self.setWindowTitle("patmt")
        self._fill_menus()
        page.show()
        page.setFocus()

    def _show_project(self, project: Project, then_import: bool) -> None:
        self._leave_project()
        session = Session(project, self)
        session.failed.connect(self.show_error)
        session.noticed.connect(self.status.tell)
        session.concluded.connect(self.news.tell)
        workbench = Workbench(session, self._settings)
        workbench.menus_changed.connect(self._fill_menus)
        self._show_page(workbench)
        receiving = ReceivingMemory(session)
        self.status.addPermanentWidget(receiving)
        workbench.destroyed.connect(receiving.deleteLater)
        self.setWindowTitle(f"{project.folder.name} – patmt".replace("[*]", "[*][*]"))
        # Once the window is painted, since loading the engine competes for the interpreter.
        QTimer.singleShot(_PREPARE_AFTER_MS, workbench, session.prepare)
        if then_import:
            QTimer.singleShot(0, workbench, workbench.files.import_files.trigger)

    def _dismiss(self) -> None:
        self.banner.hide()
        self.news.hide()

    def _undo(self) -> None:
        if self.workbench:
            self.workbench.history.undo.trigger()

    def _open_manual(self) -> None:
        from patmt_gui.shell.manual import Manual

        manual = self.findChild(Manual) or Manual(self)
        manual.open_at(self.workbench.current.title if self.workbench else "")

    def _list_keys(self) -> None:
        current = self.workbench.current if self.workbench else None
        own = {current.title, *current.local_menus()} - {"Edit", "View"} if current else set()
        first = [menu for name, menu in self._menus.items() if name in own]
        keys_dialog(self, self.menuBar(), first).open()

    def _copy_report(self) -> None:
        QApplication.clipboard().setText(bug_report())
        self.status.tell(tr("Copied the versions and the last error. None of your text is in it."))

    def _set_menu_entry(self, item: QAction) -> None:
        entry = MenuEntry()
        try:
            entry.set(item.isChecked())
        except PatmtError as error:
            self.show_error(error)
        item.setChecked(entry.exists)
        if entry.exists:
            self.status.tell(tr("patmt is now among your programs."))

    def _about(self) -> None:
        AboutDialog(self, self.workbench.session.project.credits() if self.workbench else []).open()


def _files(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]
