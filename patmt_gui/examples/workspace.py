"""The table of examples, with its memories."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Qt

from patmt_engine import Example
from patmt_gui.examples.aligned import AlignedList, align_examples
from patmt_gui.examples.memories import MemoryList
from patmt_gui.files.commands import FileCommands
from patmt_gui.language import tr
from patmt_gui.messages import count_examples
from patmt_gui.session import Session
from patmt_gui.widgets.basics import (
    STRETCH,
    Card,
    action_button,
    button,
    header,
    label,
    row,
    shorten,
    splitter,
)
from patmt_gui.widgets.editors import SearchBox
from patmt_gui.widgets.paged import Column, Query
from patmt_gui.widgets.table import RecordTable
from patmt_gui.workspace import MenuItems, TableWorkspace


class ExamplesWorkspace(TableWorkspace):
    title = "Examples"
    icon_name = "examples"

    def __init__(self, session: Session, files: FileCommands) -> None:
        super().__init__(session)
        self._lane = session.lane(self)
        self._asked: object = None
        columns = (
            Column("japanese", tr("Japanese"), 32),
            Column("english", tr("English"), 34),
            Column("note", tr("Note"), 8),
            Column("credit", tr("Credit"), 13, editable=False),
            Column("memory", tr("Memory"), 13, editable=False),
        )
        self.table = RecordTable[Example](
            session, tr("Examples"), count_examples, columns, session.project.examples.delete
        )
        self.search = SearchBox(tr("Search the examples in either language"), self.table)
        self.alignment = AlignedList(tr("Word alignment of the selected example"))
        self._found = label(role="muted")
        self.memories = MemoryList(session)
        self._lay_out(files)
        self.memories.filter_changed.connect(self._ask)
        self.memories.loaded.connect(self._ask)
        self.search.searched.connect(self._ask)
        self.table.records.loaded.connect(self._show_count)
        self.table.record_changed.connect(self._show_alignment)
        self.table.cells.committed.connect(self._save_cell)
        self.setFocusProxy(self.search)
        self._show_alignment()

    def menus(self) -> Mapping[str, MenuItems]:
        return {"Examples": [*self.table.actions(), None, *self.memories.actions()]}

    def start_search(self) -> None:
        self.search.start()

    def refresh(self) -> None:
        self.memories.refresh()

    def _lay_out(self, files: FileCommands) -> None:
        memories = Card(
            header(
                label(tr("Memories"), "heading"),
                STRETCH,
                action_button(tr("New…"), self.memories.create_new),
            ),
            self.memories,
            row(action_button(tr("Settings…"), self.memories.settings), STRETCH, gap=0),
            grow=self.memories,
        )
        tools = row(
            self.search,
            self._found,
            action_button(tr("Import…"), files.import_files),
            button(
                tr("Export…"),
                lambda: files.ask_export("examples", self.memories.chosen_name),
                "quiet",
            ),
            grow=self.search,
        )
        table, alignment = Card(tools, self.table, grow=self.table), Card(self.alignment)
        right = splitter("examples", Qt.Orientation.Vertical, (table, 78), (alignment, 22))
        self.setLayout(
            row(splitter("memories", Qt.Orientation.Horizontal, (memories, 18), (right, 82)))
        )

    def _ask(self) -> None:
        examples = self.session.project.examples
        text, memory = self.search.text().strip(), self.memories.chosen_name
        if self._asked == (text, memory):
            self.table.records.refresh()
            return
        self._asked = text, memory
        self.table.records.ask(
            Query(
                lambda: examples.count(text, memory=memory),
                lambda at, limit: examples.search(text, offset=at, limit=limit, memory=memory),
            )
        )

    def _show_count(self) -> None:
        self._found.setText(count_examples(self.table.records.rowCount()))
        self.table.placeholder = (
            tr("No example matches.")
            if self.search.text()
            else tr("No examples yet. Drop a translation memory on this window.")
        )
        self.table.viewport().update()

    def _show_alignment(self) -> None:
        if example := self.table.record:
            self._lane.replace(
                lambda _: align_examples(self.session.project, [example]), self.alignment.show_rows
            )
        else:
            self._lane.drop()
            hint = tr(
                "Select an example to see how its words align. "
                "Double-click a cell or press F2 to correct it."
            )
            self.alignment.show_rows([], hint)

    def _save_cell(self, example: Example, field: str, text: str) -> None:
        self.session.edit(
            partial(self.session.project.examples.edit, example.id, **{field: text}),
            tr("Corrected the example {text}", text=shorten(example.japanese)),
            on_failure=partial(self.table.reopen, example, field, text),
        )
