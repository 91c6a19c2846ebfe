"""A table whose rows are gone through and decided on."""

from collections.abc import Callable

from PySide6.QtCore import QItemSelectionModel
from PySide6.QtGui import QFocusEvent

from patmt_engine import Progress
from patmt_gui.widgets.cells import CellEditor
from patmt_gui.widgets.paged import R
from patmt_gui.widgets.table import RecordTable

MOST_WITHOUT_ASKING = 20
_Flag = QItemSelectionModel.SelectionFlag


class ReviewTable(RecordTable[R]):
    @property
    def selected_count(self) -> int:
        return sum(map(len, self._ranges()))

    def selected(self) -> Callable[[Progress], list[R]]:
        """Work that gives the selected records, to be run off the window's thread."""
        return self._selected()

    def finish_editing(self) -> bool:
        """Keep what is being typed in a cell. False if an input method is still at work there."""
        if isinstance(editor := self.indexWidget(self.currentIndex()), CellEditor):
            if editor.composing:
                return False
            self.commitData(editor)
            self.closeEditor(editor, self.cells.EndEditHint.NoHint)
        return True

    def move_on(self) -> None:
        """To the row after the selection, at once, so that the next key means the next row."""
        following = max(rows.stop for rows in self._ranges())
        if following < self.records.rowCount():
            self._select(following)
        elif self.selected_count > 1:
            self.clearSelection()

    def select_first(self) -> None:
        if self.records.rowCount() and not self.selectionModel().hasSelection():
            self._select(max(self.currentIndex().row(), 0))

    def _select(self, row: int) -> None:
        # The view's own methods would add to the selection while Ctrl is held.
        index = self.records.index(row, max(self.currentIndex().column(), 0))
        self.selectionModel().setCurrentIndex(index, _Flag.ClearAndSelect | _Flag.Rows)

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        self.select_first()
