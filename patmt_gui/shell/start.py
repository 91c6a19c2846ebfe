"""Opens and makes projects, with a page for each way that can go."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Literal

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QWidget

from patmt_engine import CancelledError, PatmtError, Progress, Project
from patmt_engine.api.setup import log_error
from patmt_gui.background import Lane
from patmt_gui.files.commands import choose_backup
from patmt_gui.language import tr
from patmt_gui.messages import explain
from patmt_gui.shell.welcome import Choice, Page, ProgressPage
from patmt_gui.widgets import dialogs
from patmt_gui.widgets.basics import (
    STRETCH,
    Part,
    button,
    label,
    row,
    shorten,
    tooltip,
    without_mnemonic,
)

_MOST_RECENT = 8


class Start(QObject):
    page_changed = Signal(QWidget)
    opened = Signal(object, bool)
    """The project, and whether the user is about to bring files."""
    failed = Signal(object)

    def __init__(self, settings: QSettings, owner: QWidget) -> None:
        super().__init__(owner)
        self._settings, self._owner = settings, owner
        self.lane = Lane(self.failed.emit)
        self.folder: Path | None = None
        """The folder that the page in view is about."""
        self.offered_folder: Path | None = None
        """Where the welcome page would make a project, while it is shown."""

    def recent(self) -> list[Path]:
        names = self._settings.value("recent", [], list)
        return [Path(name) for name in names] if isinstance(names, list) else []

    def open(self, folder: Path) -> None:
        """Open the folder's project, or offer to make one there."""
        self.stop()
        self.folder = folder
        if not Project.exists(folder):
            self._welcome(folder)
            return
        try:
            project = Project.open(folder)
        except Exception as error:
            self._show_damage(folder, error)
        else:
            self._announce(project)

    def ask_open(self) -> None:
        if folder := dialogs.choose_folder(self._owner, tr("Open a project's folder")):
            self.open_existing(folder)

    def open_existing(self, folder: Path) -> None:
        if Project.exists(folder):
            self.open(folder)
        else:
            self.failed.emit(PatmtError(tr("There is no project in {folder}.", folder=folder)))

    def ask_new(self) -> None:
        if folder := dialogs.choose_folder(self._owner, tr("Choose a folder for the new project")):
            if Project.exists(folder):
                refusal = tr("{folder} holds a project already. Choose another.", folder=folder)
                self.failed.emit(PatmtError(refusal))
            else:
                self.open(folder)

    def create_empty(self, folder: Path, *, then_import: bool) -> Project:
        project = Project.create(folder)
        self._announce(project, then_import)
        return project

    def stop(self) -> None:
        self.offered_folder = None
        self.lane.drop()

    def _announce(self, project: Project, then_import: bool = False) -> None:
        self.offered_folder = None
        folders = dict.fromkeys([project.folder, *self.recent()])
        self._settings.setValue("recent", [str(each) for each in folders][:_MOST_RECENT])
        self.opened.emit(project, then_import)

    def _welcome(self, folder: Path, *, download_failed: bool = False) -> None:
        self.offered_folder = folder
        starter = Choice(
            "download",
            tr("Download the starter data (recommended)"),
            tr(
                "About 200,000 Japanese and English sentences from Tatoeba (CC BY 2.0 FR) and the "
                "JMdict dictionary of the EDRDG (CC BY-SA). "
                "Around 70 MB, and a few minutes to set up."
            ),
            partial(self._create, folder, "starter"),
        )
        from_publishers = Choice(
            "download",
            tr("Download it from its publishers instead"),
            tr("The current editions, straight from tatoeba.org and edrdg.org."),
            partial(self._create, folder, "starter", "publishers"),
        )
        sample = Choice(
            "sample",
            tr("Try the sample"),
            tr("A few hundred model-written sentences, for a first look. Needs no network."),
            partial(self._create, folder, "sample"),
        )
        own = Choice(
            "folder",
            tr("Use my own files"),
            tr(
                "Start empty and import translation memories and glossaries: TMX, XLIFF, TBX, "
                "Excel, CSV and more."
            ),
            partial(self.create_empty, folder, then_import=True),
        )
        place = label(
            tr("The project will be kept in {folder}", folder=_short_path(folder)), "small"
        )
        place.setToolTip(tooltip(str(folder)))
        page = Page(
            tr("Welcome to patmt"),
            tr("Japanese and English translation in which every word can be traced and corrected."),
            *([starter, from_publishers] if download_failed else [starter]),
            sample,
            own,
            row(
                place,
                button(tr("Change…"), self.ask_new, "quiet"),
                STRETCH,
                *self._other_projects(folder),
                gap=4,
            ),
        )
        page.setFocusProxy(starter)
        self.page_changed.emit(page)

    def _other_projects(self, folder: Path) -> list[Part]:
        last = next(
            (each for each in self.recent() if each != folder and Project.exists(each)), None
        )
        if last is None:
            return [button(tr("Open a project…"), self.ask_open, "quiet")]
        name = without_mnemonic(shorten(last.name, 16))
        return [button(tr("Back to {name}", name=name), partial(self.open, last), "quiet")]

    def _create(
        self,
        folder: Path,
        data: Literal["sample", "starter"],
        source: Literal["publishers"] | None = None,
    ) -> None:
        def create(progress: Progress) -> None:
            # The starter data trains for minutes, in which the window can be used already.
            train = data == "sample"
            Project.create(folder, data, source=source, progress=progress, train=train).close()

        def fail(error: Exception) -> None:
            is_failure = not isinstance(error, CancelledError)
            self._welcome(folder, download_failed=is_failure and data == "starter")
            if is_failure:
                self.failed.emit(error)

        self._run(folder, create, fail, tr("This is done only once, and takes about a minute."))

    def _run(
        self,
        folder: Path,
        work: Callable[[Progress], object],
        on_failure: Callable[[Exception], object],
        reassurance: str,
    ) -> None:
        self.offered_folder = None
        job = self.lane.replace(work, lambda _: self.open(folder), on_failure)
        self.page_changed.emit(ProgressPage(job, reassurance))

    def _show_damage(self, folder: Path, error: Exception) -> None:
        log_error(error)
        restore = Choice(
            "download",
            tr("Restore a backup…"),
            tr("The damaged database is kept beside the restored one."),
            partial(self._recover, folder),
        )
        page = Page(
            tr("The project cannot be opened"),
            explain(error),
            restore,
            Choice(
                "folder", tr("Open another project…"), tr("This one stays as it is."), self.ask_open
            ),
            Choice(
                "sample",
                tr("Make a new project…"),
                tr("It goes into another folder."),
                self.ask_new,
            ),
        )
        page.setFocusProxy(restore)
        self.page_changed.emit(page)

    def _recover(self, folder: Path) -> None:
        def fail(error: Exception) -> None:
            self.open(folder)
            self.failed.emit(error)

        if backup := choose_backup(self._owner):
            work = partial(Project.recover, folder, backup)
            self._run(folder, work, fail, tr("Restoring {name}.", name=backup.name))


def _short_path(folder: Path, limit: int = 40) -> str:
    text = str(folder)
    return text if len(text) <= limit else "…" + text[1 - limit :]
