"""The search blocks in memory, joined into segments that NumPy can scan."""

from collections.abc import Iterator
from functools import cached_property
from sqlite3 import Connection

import numpy as np
from numpy.typing import NDArray

from patmt_engine.store import blocks

Ints = NDArray[np.int64]

# Small enough to stay in the processor's cache during a scan, and to reload after an edit.
_SEGMENT_BLOCKS = 32
SEGMENT_ROWS = _SEGMENT_BLOCKS * blocks.BLOCK_ROWS

EXACT, WORD, PREFIX, WORD_PREFIX, INSIDE, MISS = range(6)
"""How well a line matches, best first."""

_EDGE, _BREAK, _LETTER = range(3)
_BYTE_CLASS = np.array(
    [
        _EDGE if chr(byte) in "\t\n" else _LETTER if byte > 127 or chr(byte).isalnum() else _BREAK
        for byte in range(256)
    ],
    np.uint8,
)
# By the class of the byte before the match, then of the byte after it.
_QUALITY = np.array(
    [[EXACT, WORD, PREFIX], [WORD, WORD, WORD_PREFIX], [INSIDE, INSIDE, INSIDE]], np.uint8
).ravel()
_LEADING_BYTES = np.array([(1 << 64) - (1 << 8 * (8 - count)) for count in range(9)], np.uint64)


class Lines:
    """One text field of a segment's rows."""

    def __init__(self, data: bytes, rows: int) -> None:
        # Padded so that the byte before any line, and eight bytes from any place, can be read.
        self._data = b"".join([b"\n", data, bytes(8)])
        self._bytes = np.frombuffer(self._data, np.uint8)
        self._rows = rows

    @cached_property
    def _starts(self) -> NDArray[np.int32]:
        starts = np.flatnonzero(self._bytes == ord("\n")).astype(np.int32) + 1
        if len(starts) != self._rows + 1:
            raise blocks.malformed()
        return starts

    def line(self, row: int) -> bytes:
        return self._data[self._starts[row] : self._starts[row + 1] - 1]

    def lengths(self, rows: Ints) -> NDArray[np.int32]:
        return np.diff(self._starts)[rows] - 1

    def match(self, needle: bytes) -> NDArray[np.uint8] | None:
        """How well each row matches, or None if none does."""
        text, size = self._bytes, len(needle)
        if size >= len(text) or needle[0] not in self._data:
            return None
        room = len(text) - size
        found = text[:room] == needle[0]
        # In Japanese a character's last byte tells the most, so compare from the end.
        rest = range(size - 1, 0, -1)
        for offset in rest[:2]:
            found &= text[offset : room + offset] == needle[offset]
        if size == 1:
            return self._match_byte(found)
        places = np.flatnonzero(found)
        for offset in rest[2:]:
            places = places[text[places + offset] == needle[offset]]
            if not len(places):
                break
        return self._grade(places, size)

    def _grade(self, places: Ints, size: int) -> NDArray[np.uint8] | None:
        if not len(places):
            return None
        before = _BYTE_CLASS.take(self._bytes.take(places - 1))
        after = _BYTE_CLASS.take(self._bytes.take(places + size))
        rows = self._starts.searchsorted(places.astype(np.int32), side="right") - 1
        quality = np.full(self._rows, MISS, np.uint8)
        np.minimum.at(quality, rows, _QUALITY.take(3 * before + after))
        return quality

    def _match_byte(self, found: NDArray[np.bool_]) -> NDArray[np.uint8] | None:
        """A common letter occurs too often to grade each place, so grade by rows."""
        if np.count_nonzero(found) < self._rows // 4:
            return self._grade(np.flatnonzero(found), 1)
        starts = self._starts[:-1]
        quality = np.where(np.logical_or.reduceat(found, starts), np.uint8(INSIDE), np.uint8(MISS))
        first = np.flatnonzero(found.take(starts))
        quality[first] = _QUALITY.take(_BYTE_CLASS.take(self._bytes.take(starts[first] + 1)))
        return quality

    def sort_keys(self, rows: Ints, depth: int) -> NDArray[np.uint64]:
        """Eight bytes of each line from `depth` on, as numbers that sort as the text does."""
        return self._first_keys.take(rows) if depth == 0 else self._keys(rows, depth)

    @cached_property
    def _first_keys(self) -> NDArray[np.uint64]:
        return self._keys(np.arange(self._rows), 0)

    def _keys(self, rows: Ints, depth: int) -> NDArray[np.uint64]:
        words: NDArray[np.uint64] = np.ndarray(len(self._data) - 7, ">u8", self._data, strides=(1,))
        keep = _LEADING_BYTES.take(np.minimum(self.lengths(rows) - depth, 8))
        return words[self._starts.take(rows) + depth] & keep


class Segments:
    """One table's fields, each loaded when first needed and renewed where it has changed."""

    def __init__(self, table: str) -> None:
        self._table = table
        self._identity = ""
        self._loaded_at: dict[str, int] = {}
        self._states: dict[int, NDArray[np.uint32]] = {}
        self._lines: dict[str, dict[int, Lines]] = {}

    def states(
        self, connection: Connection, version: tuple[str, int]
    ) -> dict[int, NDArray[np.uint32]]:
        """The rows' states by segment number. Call it before `lines`."""
        identity, revision = version
        if identity != self._identity:
            self._identity, self._loaded_at, self._states, self._lines = identity, {}, {}, {}
        for number, data, rows in self._changed(connection, blocks.STATE, revision):
            if len(data) != 4 * rows:
                raise blocks.malformed()
            self._states[number] = np.frombuffer(data, "<u4")
        return dict(sorted(self._states.items()))

    def lines(self, connection: Connection, field: str, revision: int) -> dict[int, Lines]:
        """A text field by segment number."""
        loaded = self._lines.setdefault(field, {})
        for number, data, rows in self._changed(connection, field, revision):
            loaded[number] = Lines(data, rows)
        if loaded.keys() != self._states.keys():
            raise blocks.malformed()
        return loaded

    def _changed(
        self, connection: Connection, field: str, revision: int
    ) -> Iterator[tuple[int, bytes, int]]:
        """The number, data and row count of each segment that changed since it was loaded."""
        where = "FROM search_blocks WHERE table_name = ? AND field = ?"
        empty = blocks.EMPTY_STATES if field == blocks.STATE else blocks.EMPTY_LINES
        for (number,) in connection.execute(
            f"SELECT DISTINCT block / {_SEGMENT_BLOCKS} {where} AND revision > ?",
            [self._table, field, self._loaded_at.get(field, -1)],
        ).fetchall():
            first = number * _SEGMENT_BLOCKS
            stored = dict(
                connection.execute(
                    f"SELECT block, data {where} AND block >= ? AND block < ?",
                    [self._table, field, first, first + _SEGMENT_BLOCKS],
                )
            )
            pieces = [stored.get(block, empty) for block in range(first, max(stored) + 1)]
            yield number, b"".join(pieces), len(pieces) * blocks.BLOCK_ROWS
        self._loaded_at[field] = revision
