"""The table that the Phrases and Examples workspaces edit their records in."""

from collections.abc import Callable, Sequence
from typing import Generic

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt, Signal
from PySide6.QtGui import (
    QFocusEvent,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QPaintEvent,
    QResizeEvent,
)
from PySide6.QtWidgets import QHeaderView, QTableView

from patmt_engine import PatmtError, Progress
from patmt_gui.language import tr, tr_count
from patmt_gui.session import Session
from patmt_gui.widgets.basics import GAP, action
from patmt_gui.widgets.cells import CellDelegate, CellEditor, as_clipboard_rows
from patmt_gui.widgets.dialogs import confirm
from patmt_gui.widgets.editors import ENTER_KEYS
from patmt_gui.widgets.paged import Column, PagedModel, R
from patmt_gui.widgets.rows import paint_placeholder

_DELETED_WITHOUT_ASKING = 20
_MOST_ANNOUNCED = 500
_BATCH = 50_000
_MOST_COPIED = 100_000
_SELECT_ROW = (
    QItemSelectionModel.SelectionFlag.ClearAndSelect | QItemSelectionModel.SelectionFlag.Rows
)


def as_rows(table: QTableView) -> None:
    """Make a table look like a list with columns, and let Tab leave it."""
    table.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
    table.setTabKeyNavigation(False)
    table.setShowGrid(False)
    table.setWordWrap(False)
    table.verticalHeader().hide()
    table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
    head = table.horizontalHeader()
    head.setStretchLastSection(True)
    head.setHighlightSections(False)
    head.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)


class RecordTable(QTableView, Generic[R]):
    record_changed = Signal()

    def __init__(
        self,
        session: Session,
        name: str,
        counted: Callable[[int], str],
        columns: Sequence[Column],
        delete: Callable[[list[int]], object],
    ) -> None:
        super().__init__()
        self.placeholder = ""
        self.record: R | None = None
        """The current row's record."""
        self._session, self._counted, self._delete_ids = session, counted, delete
        self._lane = session.lane()
        self.records = PagedModel[R](session, columns, self)
        self.cells = CellDelegate(self.records)
        self.setModel(self.records)
        self.setItemDelegate(self.cells)
        self.setAccessibleName(name)
        self._set_up_view()
        self.edit_cell = action(self, tr("&Edit the cell"), self._edit_cell, "F2")
        self.copy = action(self, tr("&Copy rows"), self._copy, QKeySequence.StandardKey.Copy)
        self.delete = action(
            self, tr("&Delete rows"), self._delete, QKeySequence.StandardKey.Delete
        )
        self.addActions([self.edit_cell, self.copy, self.delete])
        for each in self.actions():
            each.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.selectionModel().selectionChanged.connect(self._note_selection)
        self.records.loaded.connect(self._follow_record)
        self.records.modelReset.connect(self.scrollToTop)
        self._note_selection()

    def reopen(self, record: R, field: str, text: str, error: Exception) -> None:
        """Say why an edit was refused, and give its text back to be mended."""
        self._session.report(error)
        row = self.records.row_of(record.id)
        if row is not None and self.hasFocus():
            fields = [column.field for column in self.records.columns]
            self.setCurrentIndex(self.records.index(row, fields.index(field)))
            self._edit_cell()
            if isinstance(editor := self.indexWidget(self.currentIndex()), CellEditor):
                editor.setText(text)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS and self.state() != QTableView.State.EditingState:
            self._edit_cell()
        else:
            super().keyPressEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        """Qt keeps the focus here while a cell's first word is being composed."""
        editor = self.indexWidget(self.currentIndex())
        if isinstance(editor, CellEditor) and not editor.hasFocus():
            self.commitData(editor)
            self.closeEditor(editor, CellDelegate.EndEditHint.NoHint)
        super().focusOutEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        paint_placeholder(self, self.placeholder)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + GAP + 2)
        if event.size().width() != event.oldSize().width():
            self._share_out(event.size().width())

    def _share_out(self, width: int) -> None:
        """A narrow column grows to hold its title, at the cost of the two languages."""
        columns, metrics = self.records.columns, self.fontMetrics()
        total = sum(column.share for column in columns)
        narrow = [
            max(width * column.share // total, metrics.horizontalAdvance(column.title) + 3 * GAP)
            for column in columns[2:]
        ]
        rest = max(width - sum(narrow), width // 3)
        first = rest * columns[0].share // (columns[0].share + columns[1].share)
        for number, each in enumerate([first, rest - first, *narrow][:-1]):
            self.setColumnWidth(number, each)

    def _set_up_view(self) -> None:
        as_rows(self)
        triggers = QTableView.EditTrigger
        self.setEditTriggers(triggers.DoubleClicked | triggers.AnyKeyPressed)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        head = self.horizontalHeader()
        # With the table's selection, painting the header would visit every selected row.
        head.setSelectionModel(QItemSelectionModel(self.records, head))
        head.sectionPressed.disconnect()
        head.sectionEntered.disconnect()

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        """For a screen reader Qt lists every cell, which takes minutes in a large dictionary."""
        parts = [each.at(n) for each in (selected, deselected) for n in range(each.count())]
        if sum(part.height() for part in parts) > _MOST_ANNOUNCED:
            self.viewport().update()
        else:
            super().selectionChanged(selected, deselected)

    def keyboardSearch(self, search: str) -> None:
        """Qt's search would read every row."""

    def sizeHintForColumn(self, column: int) -> int:
        return self.columnWidth(column)

    def _ranges(self) -> list[range]:
        selection = self.selectionModel().selection()
        parts = (selection.at(number) for number in range(selection.count()))
        return sorted({range(part.top(), part.bottom() + 1) for part in parts}, key=lambda r: r[0])

    def _note_selection(self) -> None:
        has_selection = self.selectionModel().hasSelection()
        for each in (self.edit_cell, self.copy, self.delete):
            each.setEnabled(has_selection)
        record = self.records.record(self.currentIndex().row()) if has_selection else None
        if record != self.record:
            self.record = record
            self.record_changed.emit()

    def _follow_record(self) -> None:
        """Keep the selection on its records when a change moves other ones into their rows."""
        row = self.currentIndex().row()
        is_editing = self.state() == QTableView.State.EditingState
        if self.record and (now := self.records.record(row)) and not is_editing:
            moved_to = self.records.row_of(self.record.id)
            if now.id != self.record.id:
                index = self.records.index(
                    row if moved_to is None else moved_to, self.currentIndex().column()
                )
                self.selectionModel().setCurrentIndex(index, _SELECT_ROW)
        self._note_selection()

    def _edit_cell(self) -> None:
        index = self.currentIndex()
        if index.flags() & Qt.ItemFlag.ItemIsEditable:
            self.edit(index)

    def _selected(self) -> Callable[[Progress], list[R]]:
        """Work that gives the selected records, fetching those that are out of view."""
        model, ranges = self.records, self._ranges()
        query, revision, total = model.query, model.revision, sum(map(len, ranges))
        if total <= _BATCH:
            at_hand = [record for rows in ranges for n in rows if (record := model.record(n))]
            if len(at_hand) == total:
                return lambda _: at_hand

        def fetch(progress: Progress) -> list[R]:
            assert query
            found: list[R] = []
            for rows in ranges:
                for start in rows[::_BATCH]:
                    progress(tr("Collecting the rows"), len(found) / total)
                    found += query.fetch(start, min(_BATCH, rows.stop - start))
            if self._session.project.revision != revision:
                raise PatmtError(tr("The project changed meanwhile. Select the rows again."))
            return found

        return fetch

    def _copy(self) -> None:
        fields = [column.field for column in self.records.columns]

        def put(records: list[R]) -> None:
            rows = ([getattr(record, field) for field in fields] for record in records)
            QGuiApplication.clipboard().setText(as_clipboard_rows(rows))
            notice = tr_count("Copied {count:,} row.", "Copied {count:,} rows.", len(records))
            self._session.noticed.emit(notice, False)

        if sum(map(len, self._ranges())) > _MOST_COPIED:
            reason = tr(
                "At most {count:,} rows can be copied. Use File > Export for more.",
                count=_MOST_COPIED,
            )
            self._session.report(PatmtError(reason))
        else:
            self._lane.replace(self._selected(), put)

    def _delete(self) -> None:
        selected, total = self._selected(), sum(map(len, self._ranges()))
        what, is_bulk = self._counted(total), total > _DELETED_WITHOUT_ASKING

        def delete() -> None:
            self._session.write(
                tr("Deleting") if is_bulk else "",
                lambda progress: self._delete_ids([record.id for record in selected(progress)]),
                lambda _: self._session.noticed.emit(tr("Deleted {what}.", what=what), True),
            )
            if total > 1:
                self.clearSelection()

        if is_bulk:
            confirm(
                self,
                tr("Delete {what}?", what=what),
                tr("Undo brings them back."),
                tr("Delete"),
                delete,
            )
        else:
            delete()
