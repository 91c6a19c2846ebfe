"""Finds, counts and pages through entries or examples, by scanning their folded text."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from sqlite3 import Connection
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from patmt_engine.store import blocks
from patmt_engine.store.query import Query
from patmt_engine.store.rows import Order
from patmt_engine.store.segments import INSIDE, MISS, SEGMENT_ROWS, Ints, Lines, Segments

Number = TypeVar("Number", np.int64, np.uint64)

_ID_BITS = 32
_MAX_LENGTH = 1023
_MAX_PLACE = 1023
_SORT_DIRECTLY = 300
_MAX_DEPTH = 512


@dataclass
class _Hits:
    """The rows of one segment that match."""

    segment: int
    rows: Ints
    states: NDArray[np.uint32]
    quality: NDArray[np.uint8] | None


class Searcher:
    """Searches one table. Not thread-safe, and each call must see the same or a later revision."""

    def __init__(self, table: str) -> None:
        self._segments = Segments(table)
        # A view asks for the count and then for page after page of the same query.
        self._last: tuple[object, list[_Hits]] = None, []
        self._last_keys: tuple[object, Ints] = None, np.empty(0, np.int64)

    def count(self, connection: Connection, version: tuple[str, int], query: Query) -> int:
        return sum(len(hits.rows) for hits in self._find(connection, version, query))

    def page(
        self,
        connection: Connection,
        version: tuple[str, int],
        query: Query,
        order: Order,
        descending: bool,
        window: range,
    ) -> list[int]:
        """The ids at the places `window` of the ordered results."""
        found = self._find(connection, version, query)
        total = sum(len(hits.rows) for hits in found)
        start, stop = min(window.start, total), min(window.stop, total)
        if start >= stop:
            return []
        if descending:
            start, stop = total - stop, total - start
        if order in ("relevance", "added", "dictionary"):
            if self._last_keys[0] != (version, query, order):
                keys = [self._keys(connection, version[1], hits, query, order) for hits in found]
                self._last_keys = (version, query, order), np.concatenate(keys)
            ids = (_smallest(self._last_keys[1], start, stop) & (1 << _ID_BITS) - 1).tolist()
        else:
            lines = self._segments.lines(connection, order, version[1])
            every_id = np.concatenate([hits.rows + hits.segment * SEGMENT_ROWS for hits in found])
            ids = _by_text(lines, every_id, start, stop)
        return ids[::-1] if descending else ids

    def _find(self, connection: Connection, version: tuple[str, int], query: Query) -> list[_Hits]:
        if self._last[0] == (version, query):
            return self._last[1]
        all_states = self._segments.states(connection, version)
        fields = {field for term in query.terms for field, _ in term}
        lines = {field: self._segments.lines(connection, field, version[1]) for field in fields}
        places = _places(query.owners)
        found = []
        for number, states in all_states.items():
            wanted = places.take(states >> blocks.RANK_BITS, mode="clip") >= 0
            quality = None
            for term in query.terms:
                if not wanted.any():
                    break
                quality = _best_match(term, lines, number, len(states))
                wanted &= quality < MISS
            if len(rows := np.flatnonzero(wanted)):
                found.append(_Hits(number, rows, states, quality))
        self._last = (version, query), found
        return found

    def _keys(
        self, connection: Connection, revision: int, hits: _Hits, query: Query, order: Order
    ) -> Ints:
        """Distinct numbers that sort in the given order and end in the row's id."""
        ids = hits.rows + hits.segment * SEGMENT_ROWS
        if order == "added":
            return ids
        states = hits.states.take(hits.rows)
        key = _places(query.owners).take(states >> blocks.RANK_BITS)
        if order == "relevance" and hits.quality is not None:
            key |= hits.quality.take(hits.rows).astype(np.int64) << _MAX_PLACE.bit_length()
            key = key << blocks.RANK_BITS | states & (1 << blocks.RANK_BITS) - 1
            english = self._segments.lines(connection, "english", revision)[hits.segment]
            length = np.minimum(english.lengths(hits.rows), _MAX_LENGTH)
            key = key << _MAX_LENGTH.bit_length() | length
        return key << _ID_BITS | ids


def _places(owners: Sequence[int]) -> Ints:
    """Each owner's place in `owners`, by its id; -1 for all others, the last element included."""
    places = np.full(max(owners, default=0) + 2, -1, np.int64)
    places[list(owners)] = np.minimum(np.arange(len(owners)), _MAX_PLACE)
    return places


def _best_match(
    term: Sequence[tuple[str, str]],
    lines: Mapping[str, Mapping[int, Lines]],
    number: int,
    rows: int,
) -> NDArray[np.uint8]:
    best = np.full(rows, MISS, np.uint8)
    for field, needle in term:
        quality = lines[field][number].match(blocks.encode(needle))
        if quality is None:
            continue
        if len(quality) != rows:
            raise blocks.malformed()
        best = np.minimum(best, np.maximum(quality, INSIDE) if field == "note" else quality)
    return best


def _smallest(keys: NDArray[Number], start: int, stop: int) -> NDArray[Number]:
    """The same as `np.sort(keys)[start:stop]`, in linear time."""
    rest = np.partition(keys, start)[start:]
    rest.partition(stop - start - 1)
    return np.sort(rest[: stop - start])


def _by_text(
    lines: Mapping[int, Lines], ids: Ints, start: int, stop: int, depth: int = 0
) -> list[int]:
    """A slice of the ascending `ids` as sorted by their lines, which agree up to byte `depth`.

    Only the rows whose next eight bytes place them in or beside the slice are looked at again.
    """
    if len(ids) <= max(_SORT_DIRECTLY, stop - start) or depth >= _MAX_DEPTH:
        ordered = sorted(
            ids.tolist(), key=lambda n: lines[n // SEGMENT_ROWS].line(n % SEGMENT_ROWS)
        )
        return ordered[start:stop]
    parts = _by_segment(ids)
    keys = np.concatenate([lines[number].sort_keys(rows, depth) for number, rows in parts])
    low, high = _smallest(keys, start, stop)[[0, -1]]
    skipped = start - int(np.count_nonzero(keys < low))

    def tied(key: np.uint64, first: int, count: int) -> list[int]:
        equal = ids[keys == key]
        last = min(first + count, len(equal))
        if int(key) & 0xFF == 0:  # The lines have ended, so they are the same.
            return list(equal[first:last].tolist())
        return _by_text(lines, equal, first, last, depth + 8)

    page = tied(low, skipped, stop - start)
    if high != low:
        between = ids[(keys > low) & (keys < high)]
        page += _by_text(lines, between, 0, len(between), depth)
        page += tied(high, 0, stop - start - len(page))
    return page


def _by_segment(ids: Ints) -> Iterator[tuple[int, Ints]]:
    numbers = range(int(ids[0]) // SEGMENT_ROWS, int(ids[-1]) // SEGMENT_ROWS + 1)
    bounds = ids.searchsorted([number * SEGMENT_ROWS for number in numbers[1:]])
    for number, part in zip(numbers, np.split(ids, bounds), strict=True):
        if len(part):
            yield number, part - number * SEGMENT_ROWS
