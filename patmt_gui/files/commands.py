"""The menu commands that move data into and out of the open project."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from PySide6.QtWidgets import QWidget

from patmt_engine import ExportSummary, ImportSummary, Kind
from patmt_gui.engine_text import from_engine
from patmt_gui.files.export_dialog import ExportDialog
from patmt_gui.files.import_dialog import ImportDialog, ImportRequest
from patmt_gui.files.reports import ReportDialog, describe_import, skipped_rows
from patmt_gui.language import tr, tr_count
from patmt_gui.messages import count_examples, count_phrase_pairs
from patmt_gui.session import Session
from patmt_gui.widgets import dialogs
from patmt_gui.widgets.basics import action, shorten


def choose_backup(parent: QWidget) -> Path | None:
    return dialogs.choose_file(
        parent, tr("Restore a backup"), tr("Backups (*.sqlite);;All files (*)")
    )


class FileCommands:
    def __init__(self, session: Session, owner: QWidget) -> None:
        self._session, self._project, self._owner = session, session.project, owner
        self.import_files = action(owner, tr("&Import files…"), self._ask_import, "Ctrl+Shift+O")
        self.export = action(
            owner, tr("&Export…"), lambda: self.ask_export("phrases"), "Ctrl+Shift+S"
        )
        self.back_up = action(owner, tr("&Back up…"), self._back_up)
        self.restore = action(owner, tr("&Restore a backup…"), self._ask_restore)
        self.add_starter = action(owner, tr("&Add the starter data…"), self._ask_add_starter)
        self.add_names = action(owner, tr("Add the dictionary of &names…"), self._ask_add_names)
        self.update_starter = action(
            owner, tr("&Update the starter data…"), self._ask_update_starter
        )

    def preview(self, paths: Sequence[Path]) -> None:
        if paths:
            ImportDialog(self._session, self._owner, paths, self._import).open()

    def ask_export(self, kind: Kind, name: str | None = None) -> None:
        """`name` is that of the memory or the dictionary to offer."""
        ExportDialog(self._session, self._owner, kind, name, self._export).open()

    def _ask_import(self) -> None:
        title = tr("Import glossaries or translation memories")
        self.preview(dialogs.choose_files(self._owner, title, tr("All files (*)")))

    def _import(self, request: ImportRequest) -> None:
        self._session.write(
            tr("Importing"),
            lambda progress: self._project.import_files(
                request.paths,
                request.options,
                dictionary=request.dictionary,
                enforced=request.enforced,
                memory=request.memory,
                progress=progress,
            ),
            self._finish_import,
        )

    def _finish_import(self, summary: ImportSummary) -> None:
        skipped = (tr("&Show the skipped rows"), lambda: skipped_rows(self._owner, summary).open())
        self._session.concluded.emit(describe_import(summary), skipped if summary.skipped else None)
        if summary.examples_added or summary.withdrawn:
            self._session.train()

    def _export(self, path: Path, kind: Kind, name: str | None) -> None:
        memory, dictionary = (name, None) if kind == "examples" else (None, name)

        def finish(summary: ExportSummary) -> None:
            counted = count_examples if kind == "examples" else count_phrase_pairs
            text = tr(
                "Exported {what} to {name}.", what=counted(summary.count), name=shorten(path.name)
            )
            rows = [(from_engine(warning),) for warning in summary.warnings]

            def show_warnings() -> None:
                ReportDialog(self._owner, tr("Export warnings"), text, [tr("Warning")], rows).open()

            if rows:
                caveat = tr("Not everything could be written as it was.")
                title = tr_count("&Show {count:,} warning", "&Show {count:,} warnings", len(rows))
                self._session.concluded.emit(f"{text} {caveat}", (title, show_warnings))
            else:
                self._session.concluded.emit(text, None)

        self._session.write(
            tr("Exporting"),
            lambda progress: self._project.export(
                path, kind, dictionary=dictionary, memory=memory, progress=progress
            ),
            finish,
        )

    def _back_up(self) -> None:
        name = f"{self._project.folder.name} {date.today()}.sqlite"
        if path := dialogs.choose_destination(self._owner, tr("Back up the project"), name):
            self._session.write(
                tr("Backing up"),
                lambda progress: self._project.backup(path, progress),
                lambda _: self._session.concluded.emit(tr("Backed up to {path}.", path=path), None),
            )

    def _ask_restore(self) -> None:
        if path := choose_backup(self._owner):
            dialogs.confirm(
                self._owner,
                tr("Go back to {name}?", name=shorten(path.name)),
                tr(
                    "The project will hold exactly what the backup holds. "
                    "Its present state is kept as another backup first."
                ),
                tr("Restore"),
                lambda: self._restore(path),
            )

    def _restore(self, path: Path) -> None:
        def finish(kept: Path) -> None:
            self._session.changed.emit()
            self._session.prepare()
            text = tr(
                "Restored {name}. The project as it was before is kept in {path}.",
                name=path.name,
                path=kept,
            )
            self._session.concluded.emit(text, None)

        self._session.write(
            tr("Restoring"), lambda progress: self._project.restore(path, progress), finish
        )

    def _ask_add_starter(self) -> None:
        dialogs.confirm(
            self._owner,
            tr("Add the starter data?"),
            tr(
                "This downloads Japanese and English sentences from Tatoeba (CC BY 2.0 FR) and the "
                "JMdict dictionary of the EDRDG (CC BY-SA), and trains on them. "
                "You can go on working meanwhile."
            ),
            tr("Download"),
            lambda: self._session.write(
                tr("Adding the starter data"),
                lambda progress: self._project.add_starter(None, progress),
                self._finish_import,
            ),
        )

    def _ask_add_names(self) -> None:
        dialogs.confirm(
            self._owner,
            tr("Add the dictionary of names?"),
            tr(
                "This downloads JMnedict of the EDRDG (CC BY-SA), with 740,000 names of people, "
                "places and organisations (54 MB). You can go on working meanwhile."
            ),
            tr("Download"),
            lambda: self._session.write(
                tr("Adding the dictionary of names"),
                lambda progress: self._project.add_names(None, progress),
                self._finish_import,
            ),
        )

    def _ask_update_starter(self) -> None:
        dialogs.confirm(
            self._owner,
            tr("Update the starter data?"),
            tr(
                "This downloads the current sentences of Tatoeba (CC BY 2.0 FR) and the current "
                "JMdict dictionary of the EDRDG (CC BY-SA) from their publishers. "
                "Your own entries, edits and bans stay."
            ),
            tr("Update"),
            lambda: self._session.write(
                tr("Updating the starter data"), self._project.update_starter, self._finish_import
            ),
        )
