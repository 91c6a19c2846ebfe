"""An open project: its workspaces and the rail that switches among them."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from hashlib import sha256
from typing import NamedTuple

from PySide6.QtCore import QByteArray, QSettings, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QActionGroup, QKeySequence
from PySide6.QtWidgets import QSizePolicy, QSplitter, QStackedWidget, QToolButton

from patmt_engine import has_japanese
from patmt_gui.background import Job
from patmt_gui.documents.workspace import DocumentsWorkspace
from patmt_gui.drafts.engines_dialog import EnginesDialog
from patmt_gui.examples.workspace import ExamplesWorkspace
from patmt_gui.files.commands import FileCommands
from patmt_gui.lab.workspace import LabWorkspace
from patmt_gui.language import tr
from patmt_gui.learned.workspace import LearnedWorkspace
from patmt_gui.look.theme import icon
from patmt_gui.phrases.pair_dialog import PairDialog
from patmt_gui.phrases.workspace import PhrasesWorkspace
from patmt_gui.session import Session
from patmt_gui.shell.history import HistoryCommands
from patmt_gui.shell.menus import combine, commands
from patmt_gui.shell.style_dialog import StyleDialog
from patmt_gui.translate.workspace import TranslateWorkspace
from patmt_gui.widgets.basics import STRETCH, SplitterKeeper, action, column, row, tooltip
from patmt_gui.widgets.editors import finish_composing
from patmt_gui.workspace import MenuItems, Menus, Workspace

_AUTOSAVE_MS = 3000


class Place(NamedTuple):
    """The numbers of the current workspace, direction and mode, which no setting keeps."""

    workspace: int
    direction: int
    mode: int


def _titles() -> dict[str, str]:
    return {
        "Translate": tr("Translate"),
        "Documents": tr("Documents"),
        "Phrases": tr("Phrases"),
        "Examples": tr("Examples"),
        "Learned": tr("Learned"),
        "Lab": tr("Lab"),
    }


class Workbench(SplitterKeeper):
    menus_changed = Signal()

    def __init__(self, session: Session, settings: QSettings) -> None:
        super().__init__()
        self.session, self._settings = session, settings
        self.files = FileCommands(session, self)
        self.history = HistoryCommands(session, self)
        self.translate = TranslateWorkspace(session)
        self.phrases = PhrasesWorkspace(session, self.files)
        self.examples = ExamplesWorkspace(session, self.files)
        self.documents = DocumentsWorkspace(session)
        self.learned = LearnedWorkspace(session)
        self.lab = LabWorkspace(session)
        self.workspaces: list[Workspace] = [
            self.translate,
            self.phrases,
            self.examples,
            self.documents,
            self.learned,
            self.lab,
        ]
        self._save_soon = QTimer(self, singleShot=True, interval=0)
        self._save_soon.timeout.connect(self.save_state)
        self._stack = QStackedWidget()
        self._switches = QActionGroup(self)
        rail = [self._add(workspace) for workspace in self.workspaces]
        self.setLayout(row(column(*rail, STRETCH, gap=4), self._stack, grow=self._stack))
        self._general_menus = self._make_general_menus()
        self._workspace_menus = [self._revealing_menus(each) for each in self.workspaces]
        self._restore_state()
        self._autosave = QTimer(self, interval=_AUTOSAVE_MS)
        self._autosave.timeout.connect(self.save_state)
        self._autosave.start()
        self.go_to(self.documents if self.documents.was_left_open else self.translate)

    @property
    def is_idle(self) -> bool:
        """Whether everything that was asked for is on the screen."""
        return self.session.idle and not self.translate.live.pending and not self.documents.is_busy

    @property
    def current(self) -> Workspace:
        return self.workspaces[self._stack.currentIndex()]

    @property
    def holds_work(self) -> bool:
        """Whether closing the project would stop a task or lose a result. Drafting resumes."""
        is_working = any(isinstance(task, Job) for task in self.session.tasks)
        return is_working or any(each.holds_work for each in self.workspaces)

    def place(self) -> Place:
        source = self.translate.source
        return Place(
            self._stack.currentIndex(), source.direction.currentIndex(), source.modes.currentIndex()
        )

    def return_to(self, place: Place) -> None:
        self.translate.source.direction.setCurrentIndex(place.direction)
        self.translate.source.modes.setCurrentIndex(place.mode)
        self.go_to(self.workspaces[place.workspace])

    def go_to(self, workspace: Workspace) -> None:
        self._switches.actions()[self.workspaces.index(workspace)].setChecked(True)
        self.setFocusProxy(workspace)
        if workspace is not self.current:
            finish_composing()
            self._save_splitters()
            self._stack.setCurrentWidget(workspace)
            workspace.setFocus()
            self.menus_changed.emit()

    def menus(self) -> Menus:
        return combine(self._general_menus, self._workspace_menus, self.current.local_menus())

    def _make_general_menus(self) -> Menus:
        files = self.files
        menus: dict[str, MenuItems] = {}
        menus["File"] = [files.import_files, files.export, None, files.back_up, files.restore]
        menus["Edit"] = [
            self.history.undo,
            self.history.redo,
            None,
            action(self, tr("&Add a phrase pair…"), self._add_pair, "Ctrl+E"),
            None,
            action(
                self,
                tr("&Find"),
                lambda: self.current.start_search(),
                QKeySequence.StandardKey.Find,
            ),
            action(self, tr("&Concordance"), self._look_up, "Ctrl+K"),
        ]
        menus["View"] = [*self._switches.actions(), None]
        train = action(self, tr("&Train now"), self.session.train)
        style = action(self, tr("Japanese &style…"), lambda: StyleDialog(self.session, self).open())
        engines = action(self, tr("&Engines…"), lambda: EnginesDialog(self.session, self).open())
        menus["Project"] = [
            style,
            engines,
            None,
            train,
            None,
            files.add_starter,
            files.update_starter,
            files.add_names,
        ]
        return menus

    def _save_splitters(self) -> None:
        """Only those in view have their true sizes."""
        for each in self.findChildren(QSplitter):
            if any(each.sizes()) and each.isVisible():
                self._settings.setValue(f"splitters/{each.objectName()}", each.saveState())

    def save_state(self) -> None:
        self._save_splitters()
        with self._own_settings("Training"):
            self._settings.setValue("postponed", int(not self.session.trains_by_itself))
        for workspace in self.workspaces:
            with self._own_settings(workspace.title):
                workspace.save_state(self._settings)

    def restore_splitter(self, splitter: QSplitter) -> None:
        state = self._settings.value(f"splitters/{splitter.objectName()}")
        if isinstance(state, QByteArray):
            splitter.restoreState(state)

    def _restore_state(self) -> None:
        with self._own_settings("Training"):
            self.session.trains_by_itself = str(self._settings.value("postponed")) != "1"
        for workspace in self.workspaces:
            with self._own_settings(workspace.title):
                workspace.restore_state(self._settings)

    @contextmanager
    def _own_settings(self, group: str) -> Iterator[None]:
        project = sha256(bytes(self.session.project.folder)).hexdigest()[:16]
        self._settings.beginGroup(f"projects/{project}/{group}")
        try:
            yield
        finally:
            self._settings.endGroup()

    def _add(self, workspace: Workspace) -> QToolButton:
        self._stack.addWidget(workspace)
        title, key = _titles()[workspace.title], f"Alt+{self._stack.count()}"
        switch = action(self, title, partial(self.go_to, workspace), key)
        workspace.local_menus_changed.connect(self.menus_changed)
        workspace.state_changed.connect(self._save_soon.start)
        switch.setCheckable(True)
        switch.setIcon(icon(workspace.icon_name))
        switch.setIconVisibleInMenu(False)
        switch.setToolTip(tooltip(f"{title} ({key})"))
        self._switches.addAction(switch)
        made = QToolButton()
        made.setDefaultAction(switch)
        made.setProperty("role", "rail")
        made.setIconSize(QSize(22, 22))
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        made.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Fixed)
        return made

    def _revealing_menus(self, workspace: Workspace) -> Menus:
        """A command never acts on a workspace that is out of sight."""
        menus = workspace.menus()
        for items in menus.values():
            for command in commands(items):
                command.triggered.connect(partial(self._reveal, workspace))
        return menus

    def _reveal(self, workspace: Workspace, _checked: bool = False) -> None:
        wanted = workspace.focusWidget()
        self.go_to(workspace)
        if wanted:
            wanted.setFocus()

    def _add_pair(self) -> None:
        finish_composing()
        texts = self.current.selected_texts()
        japanese = next((text for text in texts if has_japanese(text)), "")
        english = next((text for text in texts if not has_japanese(text)), "")
        PairDialog(self.session, self, japanese, english).open()

    def _look_up(self) -> None:
        finish_composing()
        text = next(iter(self.current.selected_texts()), "")
        self.go_to(self.translate)
        self.translate.look_up(text)
