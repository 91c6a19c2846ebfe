"""The rules that confirmations gave."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from patmt_engine import LearnedRule
from patmt_gui.examples.aligned import AlignedList, align_examples
from patmt_gui.language import tr, tr_count
from patmt_gui.learned.table import MOST_WITHOUT_ASKING, ReviewTable
from patmt_gui.session import Session
from patmt_gui.translate.outline import certainty
from patmt_gui.widgets.basics import GAP, Card, action, action_button, label, row, splitter
from patmt_gui.widgets.dialogs import confirm
from patmt_gui.widgets.editors import SearchBox
from patmt_gui.widgets.paged import Column, Query
from patmt_gui.workspace import MenuItems

_MOST_EXAMPLES = 8


class RuleRow(NamedTuple):
    id: int
    japanese: str
    english: str
    kind: str
    confirmed: str
    corrected: str
    certainty: str
    examples: tuple[int, ...]

    @classmethod
    def of(cls, rule: LearnedRule) -> "RuleRow":
        kind = {
            "word": tr("Word"),
            "sentence": tr("Sentence rule"),
            "partial": tr("Partial rule"),
        }.get(rule.kind, tr("Extraction rule"))
        counts = rule.confirmed, rule.corrected
        figures = f"{counts[0]:,}", f"{counts[1]:,}", certainty(*counts)
        return cls(rule.id, rule.japanese, rule.english, kind, *figures, rule.examples)


def _counted(count: int) -> str:
    return tr_count("{count:,} learned rule", "{count:,} learned rules", count)


class RulesTab(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._learned = session, session.project.learned
        self._lane = session.lane(self)
        columns = (
            Column("japanese", tr("Japanese"), 29, editable=False),
            Column("english", tr("English"), 31, editable=False),
            Column("kind", tr("Kind"), 13, editable=False),
            Column("confirmed", tr("Times kept"), 9, editable=False),
            Column("corrected", tr("Corrected"), 9, editable=False),
            Column("certainty", tr("Certainty"), 9, editable=False),
        )
        self.table = ReviewTable[RuleRow](
            session, tr("Learned rules"), _counted, columns, self._learned.delete
        )
        self.search = SearchBox(tr("Search the learned rules in either language"), self.table)
        self.examples = AlignedList(tr("Examples that the selected rule came from"))
        self.adopt = action(self, tr("&Adopt into your dictionary"), self._adopt, "Ctrl+Shift+A")
        self._found = label(role="muted")
        self.table.removeAction(self.table.edit_cell)
        self.table.edit_cell.setShortcuts([])
        self.items: MenuItems = [self.adopt, *self.table.actions()]
        self.adopt.setEnabled(False)
        self.table.delete.enabledChanged.connect(self.adopt.setEnabled)
        self._lay_out()
        self.search.searched.connect(self._ask)
        self.table.records.loaded.connect(self._show_count)
        self.table.record_changed.connect(self._show_examples)
        self.setFocusProxy(self.search)
        self._show_examples()

    def refresh(self) -> None:
        if self.table.records.query:
            self.table.records.refresh()
        else:
            self._ask(self.search.text().strip())

    def _lay_out(self) -> None:
        tools = row(
            self.search,
            self._found,
            action_button(tr("Adopt"), self.adopt),
            action_button(tr("Delete"), self.table.delete),
            grow=self.search,
        )
        parts = (Card(tools, self.table, grow=self.table), 66), (Card(self.examples), 34)
        self.setLayout(row(splitter("rules", Qt.Orientation.Vertical, *parts)))
        self.setContentsMargins(0, GAP, 0, 0)

    def _ask(self, text: str) -> None:
        def fetch(offset: int, limit: int) -> list[RuleRow]:
            return [RuleRow.of(r) for r in self._learned.search(text, offset=offset, limit=limit)]

        self.table.records.ask(Query(lambda: self._learned.count(text), fetch))

    def _show_count(self) -> None:
        self._found.setText(_counted(self.table.records.rowCount()))
        self.table.placeholder = (
            tr("No rule matches.")
            if self.search.text()
            else tr(
                "Nothing has been learned yet.\n"
                "Correct a translation and confirm it with Ctrl+Enter, and its rules appear here."
            )
        )
        self.table.viewport().update()

    def _show_examples(self) -> None:
        project = self._session.project
        if rule := self.table.record:
            ids = rule.examples[:_MOST_EXAMPLES]
            self._lane.replace(
                lambda _: align_examples(project, project.examples.get(ids)),
                self.examples.show_rows,
            )
        else:
            self._lane.drop()
            self.examples.show_rows([], tr("Select a rule to see the examples that it came from."))

    def _adopt(self) -> None:
        selected, total = self.table.selected(), self.table.selected_count

        def tell(count: int) -> None:
            notice = tr("Rules moved to your own dictionary: {count:,}.", count=count)
            self._session.noticed.emit(notice, count > 0)

        def adopt() -> None:
            self._session.write(
                "", lambda report: self._learned.adopt(r.id for r in selected(report)), tell
            )
            if total > 1:
                self.table.clearSelection()

        if total > MOST_WITHOUT_ASKING:
            question = tr("Adopt {count:,} rules?", count=total)
            confirm(self, question, tr("They move to your own dictionary."), tr("Adopt"), adopt)
        else:
            adopt()
