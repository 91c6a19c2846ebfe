"""Finds, counts and pages through entries or examples, by scanning their folded text.

FTS5's trigram index would miss Japanese queries of one or two characters, and a scan serves any
sort order without an index for each. The price is that a process's first search loads the text.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from sqlite3 import Connection

import numpy as np
from numpy.typing import NDArray

from patmt_engine.store.rows import Order
from patmt_engine.store.search import blocks
from patmt_engine.store.search.lines import EXACT, INSIDE, MISS, Ints, Lines
from patmt_engine.store.search.ordering import slice_by_text, sorted_slice
from patmt_engine.store.search.query import Query, Term
from patmt_engine.store.search.segments import SEGMENT_ROWS, Segments, States

Version = tuple[str, int]

# A sort key packs the dictionary's place, the rank, the length and the id into one number.
_PLACE_BITS, _LENGTH_BITS, _ID_BITS = 12, 10, 32


@dataclass
class _Results:
    """How well each row matches a query, by segment."""

    query: Query
    version: Version
    states: dict[int, States]
    quality: dict[int, NDArray[np.uint8]]
    _counts: dict[int, int] = field(default_factory=dict)

    def count(self, worst: int = INSIDE) -> int:
        if worst not in self._counts:
            parts = (np.count_nonzero(each <= worst) for each in self.quality.values())
            self._counts[worst] = int(sum(parts))
        return self._counts[worst]

    def ids(self) -> Ints:
        parts = (np.flatnonzero(q < MISS) + n * SEGMENT_ROWS for n, q in self.quality.items())
        return np.concatenate(list(parts))


class Searcher:
    """Searches one table. Not thread-safe, and each call must see the same or a later revision."""

    def __init__(self, table: str) -> None:
        self._segments = Segments(table)
        # A view asks for the count and then for page after page of the same query.
        self._last: _Results | None = None

    def count(self, connection: Connection, version: Version, query: Query) -> int:
        return self._find(connection, version, query).count()

    def page(
        self,
        connection: Connection,
        version: Version,
        query: Query,
        order: Order,
        descending: bool,
        window: range,
    ) -> list[int]:
        """The ids at the places `window` of the ordered results."""
        results = self._find(connection, version, query)
        total = results.count()
        start, stop = min(window.start, total), min(window.stop, total)
        if start >= stop:
            return []
        if descending:
            start, stop = total - stop, total - start
        ids: list[int]
        if order == "added":
            ids = results.ids()[start:stop].tolist()
        elif order == "relevance" and query.terms:
            english = self._segments.lines(connection, "english", version[1])
            ids = _by_relevance(results, english, start, stop)
        elif order in ("relevance", "dictionary"):
            ids = _by_owner(results, None, None, start, stop)
        else:
            lines = self._segments.lines(connection, order, version[1])
            ids = slice_by_text(lines, results.ids(), start, stop)
        return ids[::-1] if descending else ids

    def _find(self, connection: Connection, version: Version, query: Query) -> _Results:
        if self._last and (self._last.version, self._last.query) == (version, query):
            return self._last
        results = _Results(query, version, self._segments.states(connection, version), {})
        fields = {name for term in query.terms for name, _ in term}
        lines = {name: self._segments.lines(connection, name, version[1]) for name in fields}
        by_owner = np.full(max(query.owners, default=0) + 2, MISS, np.uint8)
        by_owner[list(query.owners)] = EXACT
        for number, states in results.states.items():
            quality = states.by_owner(by_owner)
            for term in query.terms:
                if quality.min() < MISS:
                    quality = np.maximum(quality, _best_match(term, lines, number, len(quality)))
            if quality.min() < MISS:
                results.quality[number] = quality
        self._last = results
        return results


def _best_match(
    term: Term, lines: Mapping[str, Mapping[int, Lines]], segment: int, rows: int
) -> NDArray[np.uint8]:
    best = np.full(rows, MISS, np.uint8)
    for name, needle in term:
        quality = lines[name][segment].match(blocks.encode(needle))
        if quality is None:
            continue
        if len(quality) != rows:
            raise blocks.malformed()
        best = np.minimum(best, np.maximum(quality, INSIDE) if name == "note" else quality)
    return best


def _by_relevance(
    results: _Results, english: Mapping[int, Lines], start: int, stop: int
) -> list[int]:
    """Only the grades of match that the page touches are put in order."""
    page: list[int] = []
    better = 0
    for grade in range(EXACT, MISS):
        as_good = results.count(grade)
        first, last = max(start, better) - better, min(stop, as_good) - better
        if first < last:
            page += _by_owner(results, grade, english, first, last)
        if as_good >= stop:
            break
        better = as_good
    return page


def _by_owner(
    results: _Results, grade: int | None, english: Mapping[int, Lines] | None, start: int, stop: int
) -> list[int]:
    """Rows of one or any grade by dictionary; given `english`, by rank and length; then by id."""
    owners = results.query.owners
    places = np.zeros(max(owners) + 1, np.int64)
    places[list(owners)] = np.minimum(np.arange(len(owners)), (1 << _PLACE_BITS) - 1)
    keys = []
    for number, quality in results.quality.items():
        rows = np.flatnonzero(quality < MISS if grade is None else quality == grade)
        if not len(rows):
            continue
        states = results.states[number]
        key = states.by_owner(places, rows)
        if english is not None:
            length = np.minimum(english[number].lengths(rows), (1 << _LENGTH_BITS) - 1)
            key = (key << blocks.RANK_BITS | states.ranks.take(rows)) << _LENGTH_BITS | length
        keys.append(key << _ID_BITS | rows + number * SEGMENT_ROWS)
    return list((sorted_slice(np.concatenate(keys), start, stop) & (1 << _ID_BITS) - 1).tolist())
