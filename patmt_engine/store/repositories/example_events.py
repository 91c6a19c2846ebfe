"""What happened to the examples since a model was trained."""

from collections.abc import Iterator
from itertools import islice
from sqlite3 import Connection
from typing import NamedTuple

from patmt_engine.store.db.changes import IdRange, merge_ranges
from patmt_engine.store.paragraphs import sentences_of
from patmt_engine.store.rows import ExampleText

_Event = tuple[str, int, int]


class ExampleChanges(NamedTuple):
    stale: list[int]
    """The examples that were deleted or corrected. Their sentences are stale with them."""
    fresh: list[ExampleText]
    """The latest that were added, corrected or brought back, latest first, as sentences."""
    total: int
    """How many examples changed. One that came and went since the mark does not count."""


def memories_changed(connection: Connection, mark: int) -> set[int]:
    query = "SELECT DISTINCT memory_id FROM example_events WHERE revision > ?"
    return {memory_id for (memory_id,) in connection.execute(query, [mark])}


def since(connection: Connection, mark: int, limit: int, memory_id: int | None) -> ExampleChanges:
    """At most `limit` examples are fresh, but a paragraph gives all its sentences."""
    events: list[_Event] = connection.execute(
        "SELECT event, first_id, last_id FROM example_events WHERE revision > ? "
        "AND memory_id = coalesce(?, memory_id) ORDER BY revision DESC, rowid DESC",
        [mark, memory_id],
    ).fetchall()
    stale = merge_ranges(event[1:] for event in events if event[0] in ("removed", "corrected"))
    fresh = _examples_in(connection, [e[1:] for e in events if e[0] != "removed"], limit)
    return ExampleChanges(
        [number for first, last in stale for number in range(first, last + 1)],
        [each for example in islice(fresh, limit) for each in reversed(sentences_of(example))],
        _count_changed(connection, events),
    )


def _examples_in(
    connection: Connection, ranges: list[IdRange], limit: int
) -> Iterator[ExampleText]:
    seen = set()
    for first, last in ranges:
        for row in connection.execute(
            "SELECT id, japanese, english FROM examples WHERE id BETWEEN ? AND ? AND NOT removed "
            "ORDER BY id DESC LIMIT ?",
            [first, last, limit],
        ).fetchall():
            if row[0] not in seen:
                seen.add(row[0])
                yield row


def _count_changed(connection: Connection, events: list[_Event]) -> int:
    ranges = merge_ranges(event[1:] for event in events)
    first_new = min((first for event, first, _ in events if event == "added"), default=None)
    if first_new is None:
        return sum(last - first + 1 for first, last in ranges)
    older = sum(max(0, min(last + 1, first_new) - first) for first, last in ranges)
    query = "SELECT count(*) FROM examples WHERE id BETWEEN ? AND ? AND NOT removed"
    newer = [(max(first, first_new), last) for first, last in ranges if last >= first_new]
    return older + sum(int(connection.execute(query, each).fetchone()[0]) for each in newer)
