"""Changes to the segments of stored documents, and their place in the project's history."""

import json
from collections.abc import Sequence
from sqlite3 import Connection
from typing import NamedTuple

from patmt_engine.store.db import changes
from patmt_engine.store.repositories.documents import StoredSegment, checked_segments, malformed


class Change(NamedTuple):
    id: int
    label: str
    old: list[StoredSegment]
    new: list[StoredSegment]
    applied: bool


def log(
    connection: Connection,
    document: int,
    label: str,
    old: Sequence[StoredSegment],
    new: Sequence[StoredSegment],
) -> int:
    """Keep a change that has been made. It waits as unlearned until `enter_in_history`."""
    added = connection.execute(
        "INSERT INTO document_changes (document_id, label, old_segments, new_segments, unlearned) "
        "VALUES (?, ?, ?, ?, 1)",
        [document, label, *(json.dumps(rows, ensure_ascii=False) for rows in (old, new))],
    )
    return added.lastrowid or 0


def last_step(connection: Connection) -> int:
    query = "SELECT coalesce(max(id), 0) FROM steps WHERE undone = 0"
    return int(connection.execute(query).fetchone()[0])


def last_applied(connection: Connection, document: int) -> int:
    """The number of the latest change that has not been undone, or 0."""
    query = (
        "SELECT coalesce(max(id), 0) FROM document_changes WHERE document_id = ? AND NOT removed"
    )
    return int(connection.execute(query, [document]).fetchone()[0])


def is_last_changed(connection: Connection, document: int) -> bool:
    """Whether the step that undo would take back is one of this document's."""
    row = connection.execute(
        "SELECT 1 FROM changes JOIN document_changes AS own "
        "ON own.id = json_extract(id_ranges, '$[0][0]') "
        "WHERE step_id = ? AND table_name = 'document_changes' AND document_id = ?",
        [last_step(connection), document],
    ).fetchone()
    return row is not None


def enter_in_history(connection: Connection, change: int, label: str) -> int:
    """Make a change a step of the history, and return that step."""
    connection.execute("UPDATE document_changes SET unlearned = 0 WHERE id = ?", [change])
    step = changes.Step(connection, label)
    step.added("document_changes", (change, change))
    step.record()
    return step.id


def forget(connection: Connection, change: int) -> None:
    connection.execute("DELETE FROM document_changes WHERE id = ?", [change])


def unlearned(connection: Connection, document: int) -> list[Change]:
    return _changes(connection, document, "unlearned = 1 ORDER BY id")


def to_replay(connection: Connection, document: int) -> list[Change]:
    """The changes undone since the segments were last read, latest first; then those redone."""
    undone = _changes(connection, document, "applied AND removed ORDER BY id DESC")
    return undone + _changes(connection, document, "NOT applied AND NOT removed ORDER BY id")


def mark_replayed(connection: Connection, change: Change) -> None:
    query = "UPDATE document_changes SET applied = ? WHERE id = ?"
    connection.execute(query, [not change.applied, change.id])


def erase_settled(connection: Connection) -> None:
    """Erase the changes that only undo and redo still need, and all of removed documents."""
    connection.execute(
        "DELETE FROM document_changes WHERE (NOT unlearned AND applied = (removed = 0)) "
        "OR document_id IN (SELECT id FROM documents WHERE removed)"
    )


def _changes(connection: Connection, document: int, condition: str) -> list[Change]:
    rows = connection.execute(
        "SELECT id, label, old_segments, new_segments, applied FROM document_changes "
        f"WHERE document_id = ? AND {condition}",
        [document],
    ).fetchall()
    try:
        found = [
            Change(
                id,
                str(label),
                checked_segments(json.loads(old)),
                checked_segments(json.loads(new)),
                applied,
            )
            for id, label, old, new, applied in rows
        ]
    except (TypeError, ValueError, RecursionError) as error:
        raise malformed() from error
    if not all(change.old and change.new for change in found):
        raise malformed()
    return found
