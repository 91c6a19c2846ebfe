"""The menu commands that move data into and out of the open project."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from PySide6.QtWidgets import QWidget

from patmt_engine import ExportSummary, ImportSummary, Kind
from patmt_gui.files.export_dialog import ExportDialog
from patmt_gui.files.import_dialog import ImportDialog, ImportRequest
from patmt_gui.files.reports import ReportDialog, describe_import, skipped_rows
from patmt_gui.session import Session
from patmt_gui.widgets import dialogs
from patmt_gui.widgets.basics import action, counted, shorten

BACKUP_FILES = "Backups (*.sqlite);;All files (*)"
STARTER_DATA = (
    "Japanese and English sentences from Tatoeba (CC BY 2.0 FR) and the JMdict dictionary "
    "of the EDRDG (CC BY-SA)"
)


class FileCommands:
    def __init__(self, session: Session, owner: QWidget) -> None:
        self._session, self._project, self._owner = session, session.project, owner
        self.import_files = action(owner, "&Import files…", self._ask_import, "Ctrl+Shift+O")
        self.export = action(owner, "&Export…", lambda: self.ask_export("phrases"), "Ctrl+Shift+S")
        self.back_up = action(owner, "&Back up…", self._back_up)
        self.restore = action(owner, "&Restore a backup…", self._ask_restore)
        self.add_starter = action(owner, "&Add the starter data…", self._ask_add_starter)
        self.update_starter = action(owner, "&Update the starter data…", self._ask_update_starter)

    def preview(self, paths: Sequence[Path]) -> None:
        if paths:
            ImportDialog(self._session, self._owner, paths, self._import).open()

    def ask_export(self, kind: Kind, dictionary: str | None = None) -> None:
        ExportDialog(self._session, self._owner, kind, dictionary, self._export).open()

    def _ask_import(self) -> None:
        title = "Import glossaries or translation memories"
        self.preview(dialogs.choose_files(self._owner, title, "All files (*)"))

    def _import(self, request: ImportRequest) -> None:
        self._session.write(
            "Importing",
            lambda progress: self._project.import_files(
                request.paths,
                request.options,
                dictionary=request.dictionary,
                enforced=request.enforced,
                progress=progress,
            ),
            self._finish_import,
        )

    def _finish_import(self, summary: ImportSummary) -> None:
        skipped = ("&Show the skipped rows", lambda: skipped_rows(self._owner, summary).open())
        self._session.concluded.emit(describe_import(summary), skipped if summary.skipped else None)
        if summary.examples_added or summary.withdrawn:
            self._session.train()

    def _export(self, path: Path, kind: Kind, dictionary: str | None) -> None:
        def finish(summary: ExportSummary) -> None:
            what = counted(summary.count, "example" if kind == "examples" else "phrase pair")
            text = f"Exported {what} to {shorten(path.name)}."
            rows = [(warning,) for warning in summary.warnings]

            def show_warnings() -> None:
                ReportDialog(self._owner, "Export warnings", text, ["Warning"], rows).open()

            caveat = " Not everything could be written as it was." if rows else ""
            details = (f"&Show {counted(len(rows), 'warning')}", show_warnings) if rows else None
            self._session.concluded.emit(text + caveat, details)

        self._session.write(
            "Exporting",
            lambda progress: self._project.export(
                path, kind, dictionary=dictionary, progress=progress
            ),
            finish,
        )

    def _back_up(self) -> None:
        name = f"{self._project.folder.name} {date.today()}.sqlite"
        if path := dialogs.choose_destination(self._owner, "Back up the project", name):
            self._session.write(
                "Backing up",
                lambda progress: self._project.backup(path, progress),
                lambda _: self._session.concluded.emit(f"Backed up to {path}.", None),
            )

    def _ask_restore(self) -> None:
        if path := dialogs.choose_file(self._owner, "Restore a backup", BACKUP_FILES):
            dialogs.confirm(
                self._owner,
                f"Go back to {shorten(path.name)}?",
                "The project will hold exactly what the backup holds. "
                "Its present state is kept as another backup first.",
                "Restore",
                lambda: self._restore(path),
            )

    def _restore(self, path: Path) -> None:
        def finish(kept: Path) -> None:
            self._session.changed.emit()
            self._session.prepare()
            text = f"Restored {path.name}. The project as it was before is kept in {kept}."
            self._session.concluded.emit(text, None)

        self._session.write(
            "Restoring", lambda progress: self._project.restore(path, progress), finish
        )

    def _ask_add_starter(self) -> None:
        dialogs.confirm(
            self._owner,
            "Add the starter data?",
            f"This downloads {STARTER_DATA}, and trains on them. You can go on working meanwhile.",
            "Download",
            lambda: self._session.write(
                "Adding the starter data",
                lambda progress: self._project.add_starter(None, progress),
                self._finish_import,
            ),
        )

    def _ask_update_starter(self) -> None:
        dialogs.confirm(
            self._owner,
            "Update the starter data?",
            f"This downloads the current {STARTER_DATA} from their publishers. "
            "Your own entries, edits and bans stay.",
            "Update",
            lambda: self._session.write(
                "Updating the starter data", self._project.update_starter, self._finish_import
            ),
        )
