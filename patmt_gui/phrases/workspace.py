"""The table of phrase pairs, with its dictionaries and the row that adds a pair."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtWidgets import QMenu

from patmt_engine import PARTS_OF_SPEECH, Entry, Order, PatmtError
from patmt_gui.files.commands import FileCommands
from patmt_gui.language import tr, tr_count
from patmt_gui.messages import count_pairs, count_phrase_pairs
from patmt_gui.phrases.bans import BansDialog
from patmt_gui.phrases.details import PairDetails
from patmt_gui.phrases.dictionaries import DictionaryList
from patmt_gui.phrases.pair_form import PairForm
from patmt_gui.phrases.pasting import pasted_pairs
from patmt_gui.session import Session
from patmt_gui.widgets.basics import (
    STRETCH,
    Card,
    action,
    action_button,
    button,
    header,
    label,
    row,
    rule,
    shorten,
    splitter,
    without_mnemonic,
)
from patmt_gui.widgets.editors import SearchBox
from patmt_gui.widgets.paged import Column, Query
from patmt_gui.widgets.table import RecordTable
from patmt_gui.workspace import MenuItems, TableWorkspace

_ORDERS: tuple[Order, ...] = ("japanese", "english", "pos", "note", "dictionary")


class PhrasesWorkspace(TableWorkspace):
    title = "Phrases"
    icon_name = "phrases"

    def __init__(self, session: Session, files: FileCommands) -> None:
        super().__init__(session)
        self._asked: object = None
        self._columns = (
            Column("japanese", tr("Japanese"), 23),
            Column("english", tr("English"), 30),
            Column("pos", tr("Part of speech"), 15),
            Column("note", tr("Note"), 17),
            Column("dictionary", tr("Dictionary"), 15, editable=False),
        )
        self.table = RecordTable[Entry](
            session,
            tr("Phrase pairs"),
            count_phrase_pairs,
            self._columns,
            session.project.phrases.delete,
        )
        self.table.cells.suggestions["pos"] = PARTS_OF_SPEECH
        self.search = SearchBox(tr("Search Japanese, English, readings and notes"), self.table)
        self.dictionaries = DictionaryList(session)
        self.details = PairDetails(session)
        self.form = PairForm(session, self)
        self.add = button(tr("Add"), self._add)
        self.paste = action(self, tr("&Paste rows"), self._paste, QKeySequence.StandardKey.Paste)
        # Pressed in a locked segment, the key must not come here and add pairs.
        self.paste.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self.addAction(self.paste)
        self.table.insertAction(self.table.delete, self.paste)
        self.bans = action(self, tr("&Banned pairs…"), lambda: BansDialog(session, self).open())
        self._found = label(role="muted")
        self._lay_out(files)
        self._connect()
        self.setFocusProxy(self.search)

    @property
    def holds_work(self) -> bool:
        return any(field.text() for field in self.form.fields)

    def menus(self) -> Mapping[str, MenuItems]:
        dictionaries = self.dictionaries
        new_row = action(self, tr("Go to the new &row"), self.form.japanese.setFocus, "Ins")
        return {
            "Phrases": [
                new_row,
                *self.table.actions(),
                None,
                self._sort_menu(),
                None,
                dictionaries.create_new,
                dictionaries.settings,
                self.bans,
            ]
        }

    def start_search(self) -> None:
        self.search.start()

    def refresh(self) -> None:
        self.dictionaries.refresh()

    def _lay_out(self, files: FileCommands) -> None:
        dictionaries = Card(
            header(
                label(tr("Dictionaries"), "heading"),
                STRETCH,
                action_button(tr("New…"), self.dictionaries.create_new),
            ),
            self.dictionaries,
            row(
                action_button(tr("Settings…"), self.dictionaries.settings),
                STRETCH,
                action_button(tr("Bans…"), self.bans),
                gap=0,
            ),
            grow=self.dictionaries,
        )
        tools = row(
            self.search,
            self._found,
            action_button(tr("Import…"), files.import_files),
            button(
                tr("Export…"),
                lambda: files.ask_export("phrases", self.dictionaries.chosen_name),
                "quiet",
            ),
            grow=self.search,
        )
        new_row = row(*self.form.fields, self.add, gap=4)
        for number, field in enumerate(self.form.fields):
            field.setPlaceholderText(field.accessibleName() if number else tr("New pair: Japanese"))
            new_row.setStretch(number, self._columns[number].share + (7 if number == 3 else 0))
        table = Card(tools, self.table, rule(), new_row, header(self.form.advice), grow=self.table)
        right = splitter("phrase details", Qt.Orientation.Vertical, (table, 73), (self.details, 27))
        self.setLayout(
            row(splitter("phrases", Qt.Orientation.Horizontal, (dictionaries, 18), (right, 82)))
        )

    def _connect(self) -> None:
        head = self.table.horizontalHeader()
        head.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        head.setSortIndicatorShown(True)
        head.setSortIndicatorClearable(True)
        head.sortIndicatorChanged.connect(self._ask)
        self.search.searched.connect(self._ask)
        self.dictionaries.filter_changed.connect(self._ask)
        self.dictionaries.loaded.connect(self._ask)
        self.table.records.loaded.connect(self._show_count)
        self.table.record_changed.connect(self._show_details)
        self.table.cells.typed.connect(self._check_cell)
        self.table.cells.committed.connect(self._save_cell)
        self.table.cells.closeEditor.connect(self.form.check_fields)
        self.form.validity_changed.connect(self.add.setEnabled)
        for field in self.form.fields:
            field.returnPressed.connect(self._enter)
        self.form.check_fields()

    def _sort_menu(self) -> QMenu:
        menu, head = QMenu(tr("S&ort by"), self), self.table.horizontalHeader()

        def sort(number: int) -> None:
            ascending = Qt.SortOrder.AscendingOrder
            again = (head.sortIndicatorSection(), head.sortIndicatorOrder()) == (number, ascending)
            head.setSortIndicator(number, Qt.SortOrder.DescendingOrder if again else ascending)

        titles = (
            tr("&Relevance"),
            tr("&Japanese"),
            tr("&English"),
            tr("&Part of speech"),
            tr("&Note"),
            tr("&Dictionary"),
        )
        for number, title in enumerate(titles, -1):
            menu.addAction(action(self, title, partial(sort, number)))
        return menu

    def _ask(self) -> None:
        phrases, head = self.session.project.phrases, self.table.horizontalHeader()
        text, name = self.search.text().strip(), self.dictionaries.chosen_name
        is_sorted = 0 <= head.sortIndicatorSection() < len(_ORDERS)
        order: Order = _ORDERS[head.sortIndicatorSection()] if is_sorted else "relevance"
        descending = is_sorted and head.sortIndicatorOrder() == Qt.SortOrder.DescendingOrder
        if not is_sorted and not text:
            order, descending = "added", True  # What was just added is then in view.
        home = without_mnemonic(shorten(name or "", 14))
        self.add.setText(tr("Add to {name}", name=home) if name else tr("Add"))
        if self._asked == (text, name, order, descending):
            self.table.records.refresh()
            return
        self._asked = (text, name, order, descending)
        self.table.records.ask(
            Query(
                lambda: phrases.count(text, name),
                lambda offset, limit: phrases.search(
                    text,
                    dictionary=name,
                    order=order,
                    descending=descending,
                    offset=offset,
                    limit=limit,
                ),
            )
        )

    def _show_count(self) -> None:
        self._found.setText(count_pairs(self.table.records.rowCount()))
        self.table.placeholder = (
            tr("No pair matches.")
            if self.search.text()
            else tr(
                "No phrase pairs yet. Type one below, paste rows from a spreadsheet, "
                "or drop a glossary on this window."
            )
        )
        self.table.viewport().update()

    def _show_details(self) -> None:
        entry = self.table.record
        self.details.show_entry(entry, self.dictionaries.credit(entry.dictionary) if entry else "")

    def _check_cell(self, entry: Entry, field: str, text: str) -> None:
        sides = {"japanese": entry.japanese, "english": entry.english, field: text.strip()}
        self.form.check(sides["japanese"], sides["english"], entry.id)

    def _save_cell(self, entry: Entry, field: str, text: str) -> None:
        self.session.edit(
            partial(self.session.project.phrases.edit, entry.id, **{field: text}),
            tr("Changed the pair for {japanese}.", japanese=shorten(entry.japanese)),
            on_failure=partial(self.table.reopen, entry, field, text),
        )

    def _enter(self) -> None:
        if self.form.japanese.text() and not self.form.english.text():
            self.form.english.setFocus()
        else:
            self.add.click()

    def _add(self) -> None:
        typed = [field.text() for field in self.form.fields]

        def clear() -> None:
            if typed == [field.text() for field in self.form.fields]:
                for field in self.form.fields:
                    field.clear()
                self.form.japanese.setFocus()

        self.form.save(self.dictionaries.chosen_name, clear)

    def _paste(self) -> None:
        session, name = self.session, self.dictionaries.chosen_name
        try:
            pairs = pasted_pairs(QGuiApplication.clipboard().text())
        except PatmtError as error:
            session.report(error)
            return

        def announce(added: int) -> None:
            notice = tr("Pasted {pairs}.", pairs=count_phrase_pairs(added))
            if known := len(pairs) - added:
                notice += " " + tr_count(
                    "{count:,} was already there.", "{count:,} were already there.", known
                )
            session.noticed.emit(notice, added > 0)

        session.write("", lambda _: session.project.phrases.add_many(pairs, name), announce)
