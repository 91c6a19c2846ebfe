"""The search blocks in memory, joined into segments that NumPy can scan."""

from collections.abc import Iterator
from sqlite3 import Connection
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from patmt_engine.store.search import blocks
from patmt_engine.store.search.lines import Ints, Lines

Number = TypeVar("Number", bound=np.integer)

# Small enough to stay in the processor's cache during a scan, and to reload after an edit.
_SEGMENT_BLOCKS = 32
SEGMENT_ROWS = _SEGMENT_BLOCKS * blocks.BLOCK_ROWS


class States:
    """Whether a segment's rows are in use, whose they are, and their ranks."""

    def __init__(self, data: bytes) -> None:
        states = np.frombuffer(data, "<u4")
        self.ranks = states.astype(np.uint8)
        self._owners = states >> blocks.RANK_BITS
        self._one_owner = self._owners.min() == self._owners.max()

    def by_owner(self, values: NDArray[Number], rows: Ints | None = None) -> NDArray[Number]:
        """Each row's owner's value: the first if the row is removed, the last if there is none."""
        owners = self._owners if rows is None else self._owners.take(rows)
        if self._one_owner:
            return np.full(len(owners), values.take(self._owners[0], mode="clip"))
        taken: NDArray[Number] = values.take(owners, mode="clip")
        return taken


class Segments:
    """One table's fields, each loaded when first needed and renewed where it has changed."""

    def __init__(self, table: str) -> None:
        self._table = table
        self._identity = ""
        self._loaded_at: dict[str, int] = {}
        self._states: dict[int, States] = {}
        self._lines: dict[str, dict[int, Lines]] = {}

    def states(self, connection: Connection, version: tuple[str, int]) -> dict[int, States]:
        """The rows' states by segment number. Call it before `lines`."""
        identity, revision = version
        if identity != self._identity:
            self._identity, self._loaded_at, self._states, self._lines = identity, {}, {}, {}
        for number, data, rows in self._changed(connection, blocks.STATE, revision):
            if len(data) != 4 * rows:
                raise blocks.malformed()
            self._states[number] = States(data)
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
                    f"SELECT block, CAST(data AS BLOB) {where} AND block >= ? AND block < ?",
                    [self._table, field, first, first + _SEGMENT_BLOCKS],
                )
            )
            pieces = [stored.get(block, empty) for block in range(first, max(stored) + 1)]
            yield number, b"".join(pieces), len(pieces) * blocks.BLOCK_ROWS
        self._loaded_at[field] = revision
