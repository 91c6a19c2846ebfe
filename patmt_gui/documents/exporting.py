"""Writes the open document to a file."""

from pathlib import Path

from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QWidget

from patmt_engine import ExportSummary, PatmtError
from patmt_gui.documents.open_document import OpenDocument
from patmt_gui.documents.standing import is_done
from patmt_gui.engine_text import from_engine
from patmt_gui.files.reports import ReportDialog
from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.widgets import dialogs
from patmt_gui.widgets.basics import shorten
from patmt_gui.widgets.editors import finish_composing


def ask_export(
    session: Session,
    document: OpenDocument,
    parent: QWidget,
    *,
    tmx: bool = False,
    confirmed_only: bool = False,
) -> None:
    finish_composing()
    if not (file := document.file):
        return
    original = file.path or Path(file.name)
    suffix = ".tmx" if tmx else original.suffix
    suggested = str(original.parent / f"{original.stem}.{file.to}{suffix}")
    if not (path := dialogs.choose_destination(parent, tr("Export the translation"), suggested)):
        return
    unconfirmed = sum(not is_done(each) for each in document.segments)

    def finish(summary: ExportSummary) -> None:
        parts = [tr("Exported to {path}.", path=shorten(str(path), 120))]
        if unconfirmed and (tmx or confirmed_only):
            parts.append(tr("Unconfirmed segments left out: {count:,}.", count=unconfirmed))
        elif unconfirmed:
            parts.append(tr("Unconfirmed segments in it: {count:,}.", count=unconfirmed))
        if summary.warnings:
            parts.append(tr("Not everything could be written as it was."))
        tell_with_warnings(session, parent, " ".join(parts), summary.warnings)

    def export(_: None) -> None:
        if document.cannot_save:
            refusal = tr("Nothing was exported, because your latest typing is not saved yet.")
            session.report(PatmtError(refusal))
        else:
            session.write(
                tr("Exporting"), lambda _: file.export(path, confirmed_only=confirmed_only), finish
            )

    session.saves.submit(lambda _: None, export)  # Behind the last key typed.


def copy_translation(session: Session, document: OpenDocument) -> None:
    """For pasted text, which goes back the way it came."""

    def finish(data: bytes) -> None:
        QGuiApplication.clipboard().setText(data.decode("utf-8-sig", "replace"))
        session.noticed.emit(tr("Copied the whole translation."), False)

    finish_composing()
    if file := document.file:
        session.saves.submit(lambda _: file.to_bytes(), finish)


def tell_with_warnings(
    session: Session, parent: QWidget, text: str, warnings: tuple[str, ...]
) -> None:
    def show() -> None:
        rows = [(from_engine(warning),) for warning in warnings]
        ReportDialog(parent, tr("Warnings"), text, [tr("Warning")], rows).open()

    session.concluded.emit(text, (tr("&Show the warnings"), show) if warnings else None)
