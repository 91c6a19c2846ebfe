"""The examples of the project's memories."""

from collections.abc import Iterable
from sqlite3 import Connection

from patmt_engine.errors import PatmtError
from patmt_engine.records import SentencePair
from patmt_engine.store.db import changes
from patmt_engine.store.db.database import Database
from patmt_engine.store.paragraphs import example_of
from patmt_engine.store.repositories import lessons, loading, memories, reading
from patmt_engine.store.repositories.editing import counted, edit_pair
from patmt_engine.store.rows import Example
from patmt_engine.store.search.query import Query, SharedSearcher, Term, terms_for, window
from patmt_engine.store.validation import refuse, text_problem
from patmt_engine.text.variables import is_pattern, split_pattern


class ExampleRepository:
    """Sentence pairs. Searches find any substring, whatever its width and case.

    They cover the memories that are switched on, or the one that is named, even if it is off.
    """

    def __init__(self, database: Database) -> None:
        self._database = database
        self._searcher = SharedSearcher(database, "examples")

    def get(self, ids: Iterable[int]) -> list[Example]:
        """The examples that exist among `ids`, in that order."""
        with self._database.connection() as connection:
            return reading.examples(connection, list(ids))

    def add(
        self,
        japanese: str,
        english: str,
        *,
        note: str = "",
        credit: str = "",
        memory: str | None = None,
    ) -> Example:
        """Add an example, or return the one that already has this text.

        It goes into `memory`, which is made if need be, or else where confirmations go.
        """
        pair = SentencePair(japanese.strip(), english.strip(), note, credit)
        refuse(text_problem(*pair))
        with changes.step(self._database, f"Add the example {pair.japanese}") as step:
            stored = loading.stored_sentences(step.connection, [pair], memories.SWITCHED_ON)
            if stored and memory is None:
                return _require(step.connection, stored[-1][0])
            example_id = loading.load_sentence(step, memories.ensure(step, memory).id, pair)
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
        if (paragraph := example_of(id)) != id:
            raise PatmtError(f"{id} is one sentence of example {paragraph}. Correct that example.")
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
        """Delete examples as one step, and count them. A sentence takes its paragraph along."""
        with changes.step(self._database) as step:
            count = step.remove("examples", map(example_of, ids))
            step.label = f"Delete {counted(count, 'example')}"
        return count

    def count(self, text: str = "", *, memory: str | None = None) -> int:
        """How many examples `search` finds in all."""
        if not text.strip():
            with self._database.connection() as connection:
                return sum(each.size for each in memories.chosen(connection, memory))
        with self._searcher.use() as (searcher, connection, version):
            query = _query(connection, memory, terms_for(text, "japanese", "english"))
            return searcher.count(connection, version, query)

    def search(
        self, text: str = "", *, offset: int = 0, limit: int = 200, memory: str | None = None
    ) -> list[Example]:
        """A page of the examples that hold `text` on either side.

        Whole words come before parts of words, then higher priorities, then short sentences.
        Without text, the examples are listed by their memory's priority, oldest first.
        """
        return self._page(terms_for(text, "japanese", "english"), window(offset, limit), memory)

    def containing(self, japanese: str, english: str, limit: int = 20) -> list[Example]:
        """Examples that hold both sides of a phrase pair, or all the text of a pattern."""
        terms: tuple[Term, ...] = ()
        for field, text in (("japanese", japanese), ("english", english)):
            for piece in split_pattern(text) if is_pattern(japanese, english) else [text]:
                terms += terms_for(piece, field) if isinstance(piece, str) else ()
        return self._page(terms, window(0, limit), None) if terms else []

    def _page(self, terms: tuple[Term, ...], places: range, memory: str | None) -> list[Example]:
        with self._searcher.use() as (searcher, connection, version):
            query = _query(connection, memory, terms)
            ids = searcher.page(connection, version, query, "relevance", False, places)
            return reading.examples(connection, ids)


def _query(connection: Connection, memory: str | None, terms: tuple[Term, ...]) -> Query:
    return Query(tuple(each.id for each in memories.chosen(connection, memory)), terms)


def _require(connection: Connection, example_id: int) -> Example:
    found = reading.examples(connection, [example_id])
    if not found:
        raise PatmtError(f"There is no example {example_id}. It may just have been deleted.")
    return found[0]
