"""Narrows the grid to some segments, and replaces text in them."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QPushButton, QWidget

from patmt_engine import PatmtError, Progress, Search, StoredSegment
from patmt_gui.documents.checking import Checker
from patmt_gui.documents.grid import Grid
from patmt_gui.documents.open_document import OpenDocument
from patmt_gui.documents.standing import is_done, state_of
from patmt_gui.language import tr, tr_count
from patmt_gui.messages import explain
from patmt_gui.session import Session
from patmt_gui.widgets.basics import GAP, QuietCombo, button, column, label, row, shorten, tooltip
from patmt_gui.widgets.editors import ENTER_KEYS, LineEdit, SearchBox

Searches = tuple[Search | None, Search | None]
_TESTS: dict[str, Callable[[StoredSegment], bool]] = {
    "all": lambda _: True,
    "unconfirmed": lambda segment: not is_done(segment),
    "confirmed": lambda segment: segment.status == "confirmed",
    "unreviewed": lambda segment: not (segment.reviewed or segment.locked),
    "exact": lambda segment: segment.rate == 100,
    "fuzzy": lambda segment: 0 < segment.rate < 100,
    "comments": lambda segment: bool(segment.comment),
}


class _FindBox(SearchBox):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape and not self.composing:
            event.ignore()  # It closes the whole bar.
        else:
            super().keyPressEvent(event)


class FindBar(QWidget):
    """Rows do not vanish as they are worked on: the choice is made when it is asked for."""

    def __init__(
        self, session: Session, document: OpenDocument, grid: Grid, checker: Checker
    ) -> None:
        super().__init__()
        self._session, self._document, self._grid, self._checker = session, document, grid, checker
        self._lane = session.lane(self)
        self.filter = QuietCombo(tr("Segments to show"), _filters())
        self.text = _FindBox(tr("Find in this document"), grid)
        sides = [
            (tr("Both sides"), "both"),
            (tr("Source"), "source"),
            (tr("Translation"), "target"),
        ]
        self.side = QuietCombo(tr("Where to find"), sides)
        self.exact, self.words = QCheckBox(tr("Match c&ase")), QCheckBox(tr("&Whole words"))
        self.regex = QCheckBox(tr("Re&gex"))
        about = tr("A regular expression. In the replacement, \\1 stands for its first group.")
        self.regex.setToolTip(tooltip(about))
        self.replacement = LineEdit(tr("Replace with"), tr("Replace in the translations with"))
        self.found = label(role="small")
        self.replace_one = button(tr("Replace"), self._replace_here, "quiet")
        self.replace_all = button(tr("Replace all"), self._replace_shown, "quiet")
        close = button(tr("Close"), self.dismiss, "quiet")
        upper = row(self.text, self.side, self.exact, self.words, self.regex, grow=self.text)
        lower = row(
            self.replacement,
            self.replace_one,
            self.replace_all,
            self.found,
            close,
            grow=self.replacement,
        )
        self.setLayout(column(upper, lower, gap=GAP // 2))
        self.setTabOrder(self.text, self.replacement)
        self.hide()
        self.text.searched.connect(self._apply)
        self.replacement.returnPressed.connect(self._replace_here)
        for signal in (
            self.filter.activated,
            self.side.activated,
            self.exact.clicked,
            self.words.clicked,
            self.regex.clicked,
        ):
            signal.connect(self._apply)
        document.opened.connect(self._reset)
        grid.unfiltered.connect(self._reset)
        self.filter.activated.connect(lambda: grid.setFocus())

    def start(self, text: str, *, replacing: bool = False) -> None:
        self.show()
        self.text.start(text)
        if replacing and self.text.text():
            self.replacement.setFocus()
            self.replacement.selectAll()

    def dismiss(self) -> None:
        if self.isVisible():
            self.hide()
            self._apply()
        self._grid.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        focused = self.focusWidget()
        if event.key() == Qt.Key.Key_Escape:
            self.dismiss()
        elif event.key() in ENTER_KEYS and isinstance(focused, QPushButton):
            focused.click()
        else:
            super().keyPressEvent(event)

    def _search(self) -> Search | None:
        text = self.text.text() if self.isVisible() else ""
        options = (each.isChecked() for each in (self.exact, self.words, self.regex))
        return Search(text, *options) if text else None

    def _reset(self) -> None:
        self._lane.drop()
        self.filter.setCurrentIndex(0)
        with QSignalBlocker(self.text):
            self.text.clear()
        self.found.clear()
        self.hide()

    def _apply(self) -> None:
        segments, search, side = self._document.segments, self._search(), self.side.currentData()
        searches = (search if side != "target" else None, search if side != "source" else None)
        for each in (self.replacement, self.replace_one, self.replace_all):
            each.setEnabled(side != "source")
        passes = self._passes(self.filter.currentData(), segments)

        def choose(progress: Progress) -> list[int]:
            indices = []
            for index, segment in enumerate(segments):
                progress("", None)
                if passes(segment) and _holds(segment, searches):
                    indices.append(index)
            return indices

        def show(indices: list[int]) -> None:
            if len(segments) != len(self._document.segments):
                self._apply()
                return
            had_focus = self._grid.target.hasFocus() or not self._grid.target.isEnabled()
            self._grid.show_only(indices, searches)
            found = tr_count("{count:,} segment", "{count:,} segments", len(indices))
            self.found.setText(found if search else "")
            if had_focus and not self.isVisible():
                (self._grid if indices else self.filter).setFocus()

        def refuse(error: Exception) -> None:
            """An expression is often unsound while it is being typed."""
            self.found.setText(shorten(explain(error), 48))

        if self._document.file:
            self._lane.replace(choose, show, refuse)

    def _passes(
        self, name: str, segments: Sequence[StoredSegment]
    ) -> Callable[[StoredSegment], bool]:
        if name == "repetitions":
            counts = Counter(each.source for each in segments)
            return lambda segment: counts[segment.source] > 1
        if name == "findings":
            return lambda segment: bool(self._checker.findings_of(segment))
        return _TESTS.get(name, lambda segment: state_of(segment) == name)

    def _replace_here(self) -> None:
        """In the current segment; then on to the next that has the text in its translation."""
        search, document, grid = self._search(), self._document, self._grid
        if search and (number := grid.current_row) is not None:
            self._replace(search, [document.current])
            following = [*grid.rows.shown[number + 1 :], *grid.rows.shown[:number]]
            found = (n for n in following if search.spans(document.segments[n].target))
            with suppress(PatmtError):  # The replacing reports an unsound expression.
                grid.go_to(next(found, document.index))

    def _replace_shown(self) -> None:
        """Chosen anew, as drafts may have come and the search may not have run yet."""
        if search := self._search():
            segments = self._document.segments
            self._replace(
                search, list(filter(self._passes(self.filter.currentData(), segments), segments))
            )

    def _replace(self, search: Search, segments: Sequence[StoredSegment]) -> None:
        replacement = self.replacement.text()

        def tell(count: int) -> None:
            done = tr("Translations changed: {count:,}.", count=count)
            self._session.noticed.emit(
                done if count else tr("Nothing to replace there."), count > 0
            )

        self._document.change(lambda file: file.replace(search, replacement, segments), tell)


def _filters() -> list[tuple[str, object]]:
    return [
        (tr("All segments"), "all"),
        (tr("Not confirmed"), "unconfirmed"),
        (tr("Empty"), "empty"),
        (tr("Machine drafts"), "draft"),
        (tr("Exact matches"), "exact"),
        (tr("Fuzzy matches"), "fuzzy"),
        (tr("Edited"), "edited"),
        (tr("From the file"), "existing"),
        (tr("Confirmed"), "confirmed"),
        (tr("Not reviewed"), "unreviewed"),
        (tr("Locked"), "locked"),
        (tr("With comments"), "comments"),
        (tr("Repetitions"), "repetitions"),
        (tr("With findings"), "findings"),
    ]


def _holds(segment: StoredSegment, searches: Searches) -> bool:
    sides = zip(searches, (segment.source, segment.target), strict=True)
    return not any(searches) or any(search.spans(text) for search, text in sides if search)
