"""What an import or an export did."""

from collections.abc import Container, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QTableView, QWidget

from patmt_engine import ImportSummary
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr, tr_count
from patmt_gui.messages import count_examples, count_phrase_pairs, memory_title
from patmt_gui.widgets.basics import ROOT, Card, Index, label, shorten, tooltip
from patmt_gui.widgets.cells import as_clipboard_rows
from patmt_gui.widgets.dialogs import Dialog
from patmt_gui.widgets.table import as_rows


def describe_import(summary: ImportSummary) -> str:
    sentences = [_what_was_added(summary)]
    if count := summary.already_there:
        sentences.append(tr("Already in the project: {count:,}.", count=count))
    if count := summary.withdrawn:
        sentences.append(tr("Replaced or dropped by the publishers: {count:,}.", count=count))
    if count := len(summary.skipped):
        sentences.append(tr_count("Skipped {count:,} row.", "Skipped {count:,} rows.", count))
    return " ".join(sentences)


def _what_was_added(summary: ImportSummary) -> str:
    amounts = {
        "pairs": count_phrase_pairs(summary.phrases_added),
        "homes": ", ".join(shorten(name) for name in summary.dictionaries),
        "memories": shorten(", ".join(map(memory_title, summary.memories)), 80),
        "examples": count_examples(summary.examples_added),
    }
    if summary.phrases_added and summary.examples_added:
        return tr("Added {pairs} to {homes} and {examples} to {memories}.", **amounts)
    if summary.phrases_added:
        return tr("Added {pairs} to {homes}.", **amounts)
    return (
        tr("Added {examples} to {memories}.", **amounts)
        if summary.examples_added
        else tr("Added nothing new.")
    )


class RowsOfText(QAbstractTableModel):
    """Makes no item for a row, since a bad file may have a million skipped ones."""

    def __init__(
        self,
        titles: Sequence[str],
        rows: Sequence[Sequence[str]],
        messages: Container[int],
        parent: QObject,
    ) -> None:
        super().__init__(parent)
        self._titles, self.rows, self._messages = titles, rows, messages

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self._titles)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        is_title = orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        return self._titles[section] if is_title else None

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole):
            return None
        text = self.rows[index.row()][index.column()] if index.isValid() else ""
        text = shorten(from_engine(text) if index.column() in self._messages else text, 600)
        return text if role == Qt.ItemDataRole.DisplayRole else tooltip(text)


class ReportDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        title: str,
        text: str,
        titles: Sequence[str],
        rows: Sequence[Sequence[str]],
        messages: Container[int] = (),
    ) -> None:
        """`messages` are the columns whose text is the engine's."""
        super().__init__(parent, title, 90)
        self.text = label(text, wrap=True)
        self.model = RowsOfText(titles, rows, messages, self)
        self.add_close_button()
        table = QTableView()
        table.setAccessibleName(", ".join(titles))
        table.setModel(self.model)
        as_rows(table)
        table.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        table.resizeColumnsToContents()
        self.add_side_button(
            tr("&Copy the list"),
            lambda: QGuiApplication.clipboard().setText(as_clipboard_rows(rows)),
        )
        card = Card(table)
        self.lay_out(self.text, card, grow=card, lines=min(13 + 3 * len(rows) // 2, 32))


def skipped_rows(parent: QWidget, summary: ImportSummary) -> ReportDialog:
    rows = [(row.file.name, row.place, row.reason) for row in summary.skipped]
    first = 0 if len({row[0] for row in rows}) > 1 else 1
    titles = [tr("File"), tr("Where"), tr("Why it was skipped")][first:]
    text = describe_import(summary)
    return ReportDialog(
        parent,
        tr("Skipped rows"),
        text,
        titles,
        [row[first:] for row in rows],
        (1 - first, 2 - first),
    )
