"""Reviews the expressions of the examples."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QWidget

from patmt_engine import ConcordanceHit, Dictionary, Expression, Progress
from patmt_gui.examples.concordance import HitList
from patmt_gui.language import tr, tr_count
from patmt_gui.learned.finder import Finder
from patmt_gui.learned.review import ExpressionRow, Review
from patmt_gui.learned.table import MOST_WITHOUT_ASKING, ReviewTable
from patmt_gui.messages import dictionary_title
from patmt_gui.session import Session
from patmt_gui.translate.confirming import CONFIRM_KEYS
from patmt_gui.widgets.basics import (
    GAP,
    STRETCH,
    Card,
    Combo,
    action,
    action_button,
    column,
    header,
    label,
    row,
    shorten,
    splitter,
)
from patmt_gui.widgets.dialogs import confirm
from patmt_gui.widgets.editors import SearchBox
from patmt_gui.widgets.paged import Column
from patmt_gui.workspace import MenuItems


class ExpressionTable(ReviewTable[ExpressionRow]):
    """Its key for deleting rejects."""

    reject_wanted = Signal()

    def __init__(self, session: Session) -> None:
        columns = (
            Column("japanese", tr("Japanese"), 28),
            Column("english", tr("English"), 30),
            Column("frequency", tr("Examples"), 13, editable=False),
            Column("dice", tr("Dice"), 9, editable=False),
            Column("dictionary", tr("Already in"), 20, editable=False),
        )
        super().__init__(session, tr("Expressions"), _counted, columns, lambda _: None)
        self.delete.setText(tr("&Reject for good"))

    def _delete(self) -> None:
        self.reject_wanted.emit()


class ExpressionsTab(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._expressions = session, session.project.expressions
        self._lane, self._listing = session.lane(self), session.lane(self)
        self._review = Review(session.project, [])
        self._has_searched = False
        self.finder = Finder(session)
        self.table = ExpressionTable(session)
        self.search = SearchBox(tr("Search the expressions"), self.table)
        self.only_new = QCheckBox(tr("New pairs &only"))
        self.dictionary = Combo(tr("Dictionary for accepted expressions"))
        self.dictionary.setSizeAdjustPolicy(Combo.SizeAdjustPolicy.AdjustToContents)
        self.examples = HitList(tr("Examples that hold the selected expression"))
        self.accept = action(self, tr("&Accept"), self._accept, *CONFIRM_KEYS)
        self._found = label(role="muted")
        finding = [self.finder.start, self.finder.cancel]
        self.items: MenuItems = [*finding, None, self.accept, *self.table.actions()]
        self.accept.setEnabled(False)
        self._offer_dictionaries([])
        self._lay_out()
        self.finder.found.connect(self._take)
        self.search.searched.connect(self._ask)
        self.only_new.toggled.connect(self._ask)
        self.table.delete.enabledChanged.connect(self.accept.setEnabled)
        self.table.reject_wanted.connect(self._reject)
        self.table.records.loaded.connect(self._show_count)
        self.table.record_changed.connect(self._show_examples)
        self.table.cells.committed.connect(self._edit)
        self.setFocusProxy(self.finder)
        self._show_count()
        self._show_examples()

    @property
    def holds_work(self) -> bool:
        return bool(self._review.expressions) or self.finder.cancel.isEnabled()

    def refresh(self) -> None:
        dictionaries = self._session.project.dictionaries
        self.finder.refresh()
        self.table.records.refresh()
        self._listing.replace(lambda _: dictionaries.all(), self._offer_dictionaries)

    def _lay_out(self) -> None:
        tools = row(self.search, self.only_new, grow=self.search)
        decisions = header(
            self._found,
            STRETCH,
            action_button(tr("Edit"), self.table.edit_cell),
            action_button(tr("Reject"), self.table.delete),
            action_button(tr("Accept into"), self.accept, ""),
            self.dictionary,
        )
        table = Card(tools, self.table, decisions, grow=self.table)
        parts = splitter(
            "expressions", Qt.Orientation.Horizontal, (table, 64), (Card(self.examples), 36)
        )
        self.setLayout(column(self.finder, parts, grow=parts))
        self.setContentsMargins(0, GAP, 0, 0)

    def _offer_dictionaries(self, dictionaries: list[Dictionary]) -> None:
        usual, combo = self._expressions.DICTIONARY, self.dictionary
        texts = {usual: usual} | {each.name: _described(each) for each in dictionaries}
        if texts != {combo.itemData(n): combo.itemText(n) for n in range(combo.count())}:
            chosen = combo.currentData()
            combo.clear()
            for name, text in texts.items():
                combo.addItem(text, name)
            combo.setCurrentIndex(max(combo.findData(chosen), 0))

    def _take(self, found: list[Expression]) -> None:
        self._review, self._has_searched = Review(self._session.project, found), True
        self._ask()
        self._session.noticed.emit(tr("Expressions found: {count:,}.", count=len(found)), False)
        self.setFocusProxy(self.table)
        if self.isVisible() and not self.search.hasFocus():
            self.table.setFocus()

    def _ask(self) -> None:
        text, only_new = self.search.text().strip(), self.only_new.isChecked()
        self.table.records.ask(self._review.query(text, only_new))

    def _show_count(self) -> None:
        count = self.table.records.rowCount()
        self._found.setText(_counted(count) if count else "")
        if self._review.expressions:
            self.table.placeholder = tr("No expression matches.")
        elif self._has_searched:
            self.table.placeholder = tr(
                "Nothing was found. An expression must stand in at least two examples."
            )
        else:
            self.table.placeholder = tr(
                "Find the terms and phrases that your examples translate alike, "
                "and keep the good ones in a dictionary."
            )
        self.table.viewport().update()
        if self.table.hasFocus() and not self.table.currentIndex().isValid():
            self.table.select_first()

    def _show_examples(self) -> None:
        if self.table.record is None or self.table.records.query is None:
            self._lane.drop()
            keys = tr("Ctrl+Enter accepts, Delete rejects, F2 edits, and Ctrl+A selects all.")
            self.examples.show_rows([], keys)
            return
        expression = self._review.expressions[self.table.record.id]

        def find(_: object) -> list[ConcordanceHit]:
            found = self._expressions.occurrences(expression)
            return [ConcordanceHit(e.example, "ja", e.japanese, e.english) for e in found]

        gone = tr("Its examples have changed since it was found.")
        self._lane.replace(find, lambda hits: self.examples.show_rows(hits, gone))

    def _edit(self, edited: ExpressionRow, field: str, text: str) -> None:
        if text:
            self._review.edit(edited.id, field, text)
            self.table.records.refresh()

    def _accept(self) -> None:
        name, total = self.dictionary.currentData(), self.table.selected_count

        def accept(chosen: list[Expression]) -> tuple[str, bool]:
            if added := self._expressions.accept(chosen, name):
                what = _named(chosen) if added == len(chosen) else f"{added:,}"
                return tr("Accepted into {name}: {what}.", name=shorten(name), what=what), True
            return tr("{name} has that already.", name=shorten(name)), False

        question = tr("Accept {count:,} expressions?", count=total)
        outcome = tr("They go into {name}. Undo takes them out again.", name=shorten(name))
        self._decide(accept, question, outcome, tr("Accept"))

    def _reject(self) -> None:
        def reject(chosen: list[Expression]) -> tuple[str, bool]:
            return tr("Rejected: {what}.", what=_named(chosen)), self._expressions.reject(
                chosen
            ) > 0

        question = tr("Reject {count:,} expressions?", count=self.table.selected_count)
        outcome = tr("They will not be offered again, unless you undo this.")
        self._decide(reject, question, outcome, tr("Reject"))

    def _decide(self, decide: Callable[[list[Expression]], tuple[str, bool]], *asking: str) -> None:
        """Carry out a decision on the selected rows, after `asking` if they are many."""
        if not (self.table.finish_editing() and self.table.selected_count):
            return
        selected, review = self.table.selected(), self._review

        def work(progress: Progress) -> tuple[str, bool]:
            return review.decide([each.id for each in selected(progress)], decide)

        def start() -> None:
            self._session.write("", work, lambda notice: self._session.noticed.emit(*notice))
            self.table.move_on()
            self.table.setFocus()

        if self.table.selected_count > MOST_WITHOUT_ASKING:
            question, outcome, verb = asking
            confirm(self, question, outcome, verb, start)
        else:
            start()


def _counted(count: int) -> str:
    return tr_count("{count:,} expression", "{count:,} expressions", count)


def _described(dictionary: Dictionary) -> str:
    name = shorten(dictionary_title(dictionary.name), 24)
    if not dictionary.enabled:
        return tr("{name} (off)", name=name)
    return tr("{name} (enforced)", name=name) if dictionary.enforced else name


def _named(chosen: list[Expression]) -> str:
    if len(chosen) == 1:
        return f"{shorten(chosen[0].japanese)} = {shorten(chosen[0].english)}"
    return _counted(len(chosen))
