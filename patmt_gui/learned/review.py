"""The expressions under review, with the user's changes to their text."""

import threading
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from patmt_engine import Expression, Project
from patmt_gui.messages import dictionary_title
from patmt_gui.widgets.paged import Query

T = TypeVar("T")


class ExpressionRow(NamedTuple):
    id: int
    japanese: str
    english: str
    frequency: str
    dice: str
    dictionary: str


class Review:
    """A row's id is the place of its expression in `expressions`."""

    def __init__(self, project: Project, found: list[Expression]) -> None:
        self.expressions = found
        self._project = project
        self._ids = {each.found_as: number for number, each in enumerate(found)}
        self._edited: set[int] = set()
        self._standing: list[Expression | None] = list(found)
        """Each expression as of `_revision`, or None if it has been rejected."""
        self._revision = -1
        self._lock = threading.Lock()

    def edit(self, id: int, field: str, text: str) -> None:
        old = self.expressions[id]
        new = old._replace(japanese=text) if field == "japanese" else old._replace(english=text)
        self.expressions[id] = new
        self._edited.add(id)

    def decide(self, ids: Sequence[int], decision: Callable[[list[Expression]], T]) -> T:
        """Off the window's thread. Only these rows are read again, if nothing else changed."""
        with self._lock:
            was_current = self._project.revision == self._revision
            outcome = decision([self.expressions[id] for id in ids])
            if was_current and self._project.revision == self._revision + 1:
                self._read_again(ids)
                self._revision += 1
            return outcome

    def query(self, text: str, only_new: bool) -> Query[ExpressionRow]:
        wanted = text.casefold()
        shown: list[Expression] = []

        def count() -> int:
            shown[:] = [
                each
                for each in self._current()
                if not (only_new and each.dictionary)
                and (not wanted or wanted in "\n".join((*each[:2], *each.found_as)).casefold())
            ]
            return len(shown)

        def fetch(offset: int, limit: int) -> list[ExpressionRow]:
            return [self._row(each) for each in shown[offset : offset + limit]]

        return Query(count, fetch)

    def _current(self) -> list[Expression]:
        with self._lock:
            if (revision := self._project.revision) != self._revision:
                self._read_again(range(len(self.expressions)))
                self._revision = revision
            while self._edited:
                self._read_again([self._edited.pop()])
            return [each for each in self._standing if each]

    def _read_again(self, ids: Sequence[int]) -> None:
        kept = self._project.expressions.refresh(self.expressions[id] for id in ids)
        by_id = {self._ids[each.found_as]: each for each in kept}
        for id in ids:
            self._standing[id] = by_id.get(id)

    def _row(self, each: Expression) -> ExpressionRow:
        figures = f"{each.frequency:,}", f"{each.dice:.2f}"
        mark = f"✓ {dictionary_title(each.dictionary)}" if each.dictionary else ""
        return ExpressionRow(self._ids[each.found_as], each.japanese, each.english, *figures, mark)
