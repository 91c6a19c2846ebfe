"""A table model that holds only the pages in view, however many rows there are."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from PySide6.QtCore import QAbstractTableModel, QObject, Qt, QTimer, Signal

from patmt_gui.messages import dictionary_title, memory_title
from patmt_gui.session import Session
from patmt_gui.widgets.basics import ROOT, Index, tooltip

PAGE = 100
_KEPT_PAGES = 40
_PAGES_IN_VIEW = 2
_LONGEST_SHOWN = 600
_DISPLAY, _TOOLTIP = Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable


class Identified(Protocol):
    @property
    def id(self) -> int: ...


R = TypeVar("R", bound=Identified)


@dataclass(frozen=True)
class Column:
    field: str
    title: str
    share: int
    editable: bool = True


@dataclass(frozen=True)
class Query(Generic[R]):
    """Both functions run off the window's thread."""

    count: Callable[[], int]
    fetch: Callable[[int, int], Sequence[R]]
    """Takes an offset and a limit."""


class PagedModel(QAbstractTableModel, Generic[R]):
    loaded = Signal()

    def __init__(self, session: Session, columns: Sequence[Column], parent: QObject) -> None:
        super().__init__(parent)
        self.columns = columns
        self.query: Query[R] | None = None
        """The query whose rows are shown."""
        self.revision = -1
        """The project's revision when they were counted."""
        self._project = session.project
        self._lane = session.lane()
        self._asked: Query[R] | None = None
        self._count = 0
        self._pages: dict[int, Sequence[R]] = {}
        self._seen: dict[int, None] = {}
        self._fetch_soon = QTimer(self, singleShot=True, interval=0)
        self._fetch_soon.timeout.connect(self._fetch_missing)

    def ask(self, query: Query[R]) -> None:
        """Show other rows. The old ones stay until these have arrived."""
        self._asked = query
        self.refresh()

    def refresh(self) -> None:
        if (query := self._asked) is None:
            return
        numbers = list(self._seen) if query is self.query and self._seen else [0]

        def load(_: object) -> tuple[int, int, dict[int, Sequence[R]]]:
            revision = self._project.revision
            return revision, query.count(), {n: query.fetch(n * PAGE, PAGE) for n in numbers}

        self._lane.replace(load, lambda result: self._take(query, *result))

    def record(self, row: int) -> R | None:
        """The row's record, if its page is loaded."""
        page = self._pages.get(row // PAGE, ())
        return page[row % PAGE] if row % PAGE < len(page) else None

    def row_of(self, record_id: int) -> int | None:
        for number, page in self._pages.items():
            for offset, record in enumerate(page):
                if record.id == record_id:
                    return number * PAGE + offset
        return None

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self._count

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole:
            return self.columns[section].title
        return None

    def text(self, row: int, column: int) -> str:
        """A cell on one line. Asking for a row that is not loaded has it fetched."""
        self._note_seen(row // PAGE)
        text: str = getattr(self.record(row), self.columns[column].field, "")
        if self.columns[column].field == "dictionary":
            return dictionary_title(text)
        if self.columns[column].field == "memory":
            return memory_title(text)
        return text[:_LONGEST_SHOWN].replace("\n", " ↵ ")

    def flags(self, index: Index) -> Qt.ItemFlag:
        if not index.isValid():
            return Qt.ItemFlag.NoItemFlags
        is_editable = self.columns[index.column()].editable and self.record(index.row())
        return _EDITABLE if is_editable else _READ_ONLY

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role not in (_DISPLAY, _TOOLTIP) or not index.isValid():
            return None
        text = self.text(index.row(), index.column())
        if role == _TOOLTIP:
            return tooltip(text) if len(text) > self.columns[index.column()].share // 2 else None
        return text

    def _note_seen(self, number: int) -> None:
        self._seen.pop(number, None)
        self._seen[number] = None
        if len(self._seen) > _PAGES_IN_VIEW:
            del self._seen[next(iter(self._seen))]
        if number not in self._pages:
            self._fetch_soon.start()

    def _fetch_missing(self) -> None:
        """One page at a time, the last seen first, so a dragged scroll bar queues nothing."""
        missing = [number for number in self._seen if number not in self._pages]
        if missing and (query := self.query) and not self._lane.jobs:
            number = missing[-1]
            self._lane.submit(
                lambda _: query.fetch(number * PAGE, PAGE), lambda page: self._add(number, page)
            )

    def _add(self, number: int, page: Sequence[R]) -> None:
        self._pages[number] = page
        if len(self._pages) > _KEPT_PAGES:
            del self._pages[next(each for each in self._pages if each not in self._seen)]
        self._announce()

    def _take(
        self, query: Query[R], revision: int, count: int, pages: dict[int, Sequence[R]]
    ) -> None:
        self.revision = revision
        if query is not self.query:
            self.beginResetModel()
            self.query, self._count, self._pages, self._seen = query, count, pages, {}
            self.endResetModel()
        elif count < self._count:
            self.beginRemoveRows(ROOT, count, self._count - 1)
            self._count = count
            self.endRemoveRows()
        elif count > self._count:
            self.beginInsertRows(ROOT, self._count, count - 1)
            self._count = count
            self.endInsertRows()
        self._pages = pages
        self._announce()

    def _announce(self) -> None:
        for number in list(self._seen):
            first, last = number * PAGE, min((number + 1) * PAGE, self._count) - 1
            if first <= last:
                self.dataChanged.emit(self.index(first, 0), self.index(last, len(self.columns) - 1))
        self._fetch_soon.start()
        self.loaded.emit()
