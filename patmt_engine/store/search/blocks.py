"""Keeps the folded text of entries and examples in blocks, for `search` to scan.

A block holds one field of 1,024 consecutive ids: a line of UTF-8 for each, or in the `state`
field a 32-bit number. Scanning these finds any substring, even one character, far faster than
SQLite can visit the rows, and writing them costs an import much less than a full-text index.
"""

import struct
from collections import Counter
from collections.abc import Iterator, Sequence
from sqlite3 import Connection, DatabaseError

BLOCK_ROWS = 1024
STATE = "state"
RANK_BITS = 8
"""A state is 0 for a removed row, else its owner's id followed by this many bits of rank."""

EMPTY_LINES = b"\n" * BLOCK_ROWS
_STATES = struct.Struct(f"<{BLOCK_ROWS}I")
EMPTY_STATES = bytes(_STATES.size)


def encode(text: str) -> bytes:
    """UTF-8 without NUL, which pads sort keys. Its stand-in occurs nowhere else in UTF-8."""
    return text.encode(errors="surrogatepass").replace(b"\0", b"\xff")


def malformed() -> DatabaseError:
    return DatabaseError("malformed search index")


def put_lines(
    connection: Connection, table: str, field: str, first_id: int, lines: Sequence[str]
) -> None:
    """Set a field of consecutive rows. No line may hold a line feed."""
    for block, there, here in _pieces(first_id, len(lines)):
        stored = (_get(connection, table, field, block) or EMPTY_LINES).split(b"\n")
        if len(stored) != BLOCK_ROWS + 1:
            raise malformed()
        stored[there] = [encode("\n".join(lines[here]))]
        _put(connection, table, field, block, b"\n".join(stored))


def put_states(connection: Connection, table: str, first_id: int, states: Sequence[int]) -> None:
    """Set the states of consecutive rows, and keep each owner's count of rows in step."""
    growth: Counter[int] = Counter()
    for block, there, here in _pieces(first_id, len(states)):
        data = _get(connection, table, STATE, block) or EMPTY_STATES
        if len(data) != _STATES.size:
            raise malformed()
        stored = list(_STATES.unpack(data))
        for sign, part in ((-1, stored[there]), (1, states[here])):
            for state, count in Counter(filter(None, part)).items():
                growth[state >> RANK_BITS] += sign * count
        stored[there] = states[here]
        _put(connection, table, STATE, block, _STATES.pack(*stored))
    connection.executemany(
        "INSERT INTO row_counts VALUES (?, ?, ?) "
        "ON CONFLICT (table_name, owner) DO UPDATE SET size = size + excluded.size",
        [(table, owner, change) for owner, change in growth.items()],
    )


def row_counts(connection: Connection, table: str) -> dict[int, int]:
    """How many rows in use each owner has."""
    query = "SELECT owner, size FROM row_counts WHERE table_name = ?"
    return dict(connection.execute(query, [table]))


def all_text(connection: Connection) -> bytes:
    """The lines of every field: the examples first, and the newest block first."""
    rows = connection.execute(
        "SELECT CAST(data AS BLOB) FROM search_blocks WHERE field != ? "
        "ORDER BY table_name = 'examples' DESC, block DESC",
        [STATE],
    )
    return b"".join(data for (data,) in rows)


def _pieces(first_id: int, count: int) -> Iterator[tuple[int, slice, slice]]:
    """Each block that a run of ids touches, with its share of the block and of the run."""
    done = 0
    while done < count:
        block, start = divmod(first_id + done, BLOCK_ROWS)
        size = min(BLOCK_ROWS - start, count - done)
        yield block, slice(start, start + size), slice(done, done + size)
        done += size


def _get(connection: Connection, table: str, field: str, block: int) -> bytes | None:
    row = connection.execute(
        "SELECT CAST(data AS BLOB) FROM search_blocks "
        "WHERE table_name = ? AND field = ? AND block = ?",
        [table, field, block],
    ).fetchone()
    return row[0] if row else None


def _put(connection: Connection, table: str, field: str, block: int, data: bytes) -> None:
    connection.execute(
        "INSERT OR REPLACE INTO search_blocks SELECT ?, ?, ?, revision, ? FROM project",
        [table, field, block, data],
    )
