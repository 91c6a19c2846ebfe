"""The project's examples: its translation memory."""

from collections.abc import Iterable
from sqlite3 import Connection

from patmt_engine.errors import PatmtError
from patmt_engine.records import SentencePair
from patmt_engine.store.db import changes
from patmt_engine.store.db.database import Database
from patmt_engine.store.repositories import lessons, loading, reading
from patmt_engine.store.repositories.editing import counted, edit_pair
from patmt_engine.store.rows import Example
from patmt_engine.store.search import blocks
from patmt_engine.store.search.indexing import EXAMPLES_OWNER
from patmt_engine.store.search.query import Query, SharedSearcher, Term, terms_for, window
from patmt_engine.store.validation import refuse, text_problem
from patmt_engine.text.variables import is_pattern, split_pattern


class ExampleRepository:
    """Sentence pairs. Searches find any substring, whatever its width and case."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._searcher = SharedSearcher(database, "examples")

    def get(self, ids: Iterable[int]) -> list[Example]:
        """The examples that exist among `ids`, in that order."""
        with self._database.connection() as connection:
            return reading.examples(connection, list(ids))

    def add(self, japanese: str, english: str, *, note: str = "", credit: str = "") -> Example:
        """Add an example, or return the one that already has this text."""
        pair = SentencePair(japanese.strip(), english.strip(), note, credit)
        refuse(text_problem(*pair))
        with changes.step(self._database, f"Add the example {pair.japanese}") as step:
            loading.load_sentences(step, [pair])
            example_id = loading.stored_sentences(step.connection, [pair])[pair[:2]]
            return _require(step.connection, example_id)

    def edit(
        self,
        id: int,
        *,
        japanese: str | None = None,
        english: str | None = None,
        note: str | None = None,
    ) -> Example:
        """Change the fields that are given. The example keeps its id and its credit."""
        with changes.step(self._database) as step:
            old = _require(step.connection, id)
            step.label = f"Correct the example {old.japanese}"
            values = {
                "japanese": old.japanese if japanese is None else japanese.strip(),
                "english": old.english if english is None else english.strip(),
                "note": old.note if note is None else note.strip(),
            }
            refuse(text_problem(*values.values()))
            edit_pair(step, "examples", id, values)
            if (values["japanese"], values["english"]) != old[1:3]:
                lessons.example_corrected(step, id, values["japanese"], values["english"])
            return _require(step.connection, id)

    def delete(self, ids: Iterable[int]) -> int:
        """Delete examples as one step, and return how many there were."""
        with changes.step(self._database) as step:
            count = step.remove("examples", ids)
            step.label = f"Delete {counted(count, 'example')}"
        return count

    def count(self, text: str = "") -> int:
        """How many examples `search` finds in all."""
        if not text.strip():
            with self._database.connection() as connection:
                return sum(blocks.row_counts(connection, "examples").values())
        query = Query((EXAMPLES_OWNER,), terms_for(text, "japanese", "english"))
        with self._searcher.use() as (searcher, connection, version):
            return searcher.count(connection, version, query)

    def search(self, text: str = "", *, offset: int = 0, limit: int = 200) -> list[Example]:
        """A page of the examples that hold `text` on either side.

        Whole words come before parts of words, and short sentences before long ones. Without
        text, all examples are listed, oldest first.
        """
        return self._page(terms_for(text, "japanese", "english"), window(offset, limit))

    def containing(self, japanese: str, english: str, limit: int = 20) -> list[Example]:
        """Examples that hold both sides of a phrase pair, or all the text of a pattern."""
        terms: tuple[Term, ...] = ()
        for field, text in (("japanese", japanese), ("english", english)):
            for piece in split_pattern(text) if is_pattern(japanese, english) else [text]:
                terms += terms_for(piece, field) if isinstance(piece, str) else ()
        return self._page(terms, window(0, limit)) if terms else []

    def _page(self, terms: tuple[Term, ...], places: range) -> list[Example]:
        query = Query((EXAMPLES_OWNER,), terms)
        with self._searcher.use() as (searcher, connection, version):
            ids = searcher.page(connection, version, query, "relevance", False, places)
            return reading.examples(connection, ids)


def _require(connection: Connection, example_id: int) -> Example:
    found = reading.examples(connection, [example_id])
    if not found:
        raise PatmtError(f"There is no example {example_id}. It may just have been deleted.")
    return found[0]
