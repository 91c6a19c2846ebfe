"""The expressions under review, with the user's changes to their text."""

from typing import NamedTuple

from patmt_engine import Project
from patmt_engine.terms.records import Expression
from patmt_gui.widgets.paged import Query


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
        self._edits = 0
        self._standing: tuple[tuple[int, int], list[Expression]] | None = None

    def edit(self, id: int, field: str, text: str) -> None:
        old = self.expressions[id]
        new = old._replace(japanese=text) if field == "japanese" else old._replace(english=text)
        self.expressions[id] = new
        self._edits += 1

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
        state = self._project.revision, self._edits
        if self._standing is None or self._standing[0] != state:
            self._standing = state, self._project.expressions.refresh(self.expressions)
        return self._standing[1]

    def _row(self, each: Expression) -> ExpressionRow:
        figures = f"{each.frequency:,}", f"{each.dice:.2f}"
        mark = f"✓ {each.dictionary}" if each.dictionary else ""
        return ExpressionRow(self._ids[each.found_as], each.japanese, each.english, *figures, mark)
