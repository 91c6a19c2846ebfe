"""What a search asks for, and the way in for the threads that search."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from sqlite3 import Connection
from typing import TYPE_CHECKING, NamedTuple

from patmt_engine.errors import PatmtError
from patmt_engine.store.db.database import Database
from patmt_engine.text.normalise import lookup_key

if TYPE_CHECKING:
    from patmt_engine.store.search.searching import Searcher

Term = tuple[tuple[str, str], ...]
"""Fields, each with the folded text to find in it. One match is enough."""


class Query(NamedTuple):
    owners: tuple[int, ...]
    """The dictionaries or memories to search, in the order in which their rows are listed."""
    terms: tuple[Term, ...]
    """All must match."""


def terms_for(text: str, *fields: str) -> tuple[Term, ...]:
    """The term that finds `text` in any of the fields; none if the text is blank."""
    if not lookup_key(text, "ja"):
        return ()
    return (tuple((f, lookup_key(text, "ja" if f == "japanese" else "en")) for f in fields),)


def window(offset: int, limit: int) -> range:
    if offset < 0 or limit < 0:
        raise PatmtError("The offset and the limit of a search cannot be negative.")
    return range(offset, offset + limit)


class SharedSearcher:
    """Lets one thread at a time search a table. NumPy is loaded by the first search."""

    def __init__(self, database: Database, table: str) -> None:
        self._database = database
        self._table = table
        self._lock = threading.Lock()
        self._searcher: Searcher | None = None

    @contextmanager
    def use(self) -> Iterator[tuple["Searcher", Connection, tuple[str, int]]]:
        """The searcher, a consistent view of the project, and the version of that view."""
        from patmt_engine.store.search.searching import Searcher

        with self._lock, self._database.read() as connection:
            self._searcher = self._searcher or Searcher(self._table)
            yield self._searcher, connection, self._database.version(connection)
