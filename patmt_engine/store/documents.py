"""Stored documents: their files, their segments, and the changes that can be undone."""

import hashlib
import json
import secrets
import time
from collections.abc import Iterable, Sequence
from sqlite3 import Connection, DatabaseError
from typing import Any, Literal, NamedTuple, get_args

from patmt_engine.errors import PatmtError
from patmt_engine.results import Language
from patmt_engine.store import changes, sql

SegmentStatus = Literal["empty", "draft", "repeated", "existing", "edited", "confirmed"]
Place = tuple[int, int, int]

_STATUSES = get_args(SegmentStatus)
_TYPES = (int, int, int, str, str, str, str, str)
_COLUMNS = "unit, start, stop, source, target, status, note, basis"


class StoredSegment(NamedTuple):
    """A sentence of a stored document, as it was at one moment."""

    unit: int
    start: int
    end: int
    source: str
    target: str = ""
    status: SegmentStatus = "empty"
    note: str = ""
    basis: str = ""
    """Tells which state of the project a machine draft was made from."""

    @property
    def place(self) -> Place:
        """What identifies the segment until it is split or joined."""
        return self.unit, self.start, self.end

    @property
    def is_untouched(self) -> bool:
        """Whether a new machine draft may replace the target."""
        return self.status in ("empty", "draft")


class DocumentSummary(NamedTuple):
    id: int
    name: str
    to: Language
    segments: int
    confirmed: int
    used_at: float
    """When it was last worked on, in seconds since 1970."""


class Header(NamedTuple):
    name: str
    path: str
    digest: str
    to: Language
    position: int
    stamp: int


class Change(NamedTuple):
    id: int
    label: str
    old: list[StoredSegment]
    new: list[StoredSegment]
    applied: bool


def digest_of(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def add(connection: Connection, name: str, path: str, data: bytes, to: Language) -> int:
    (number,) = connection.execute(
        "INSERT INTO documents (name, path, digest, language, used_at) VALUES (?, ?, ?, ?, ?) "
        "RETURNING id",
        [name, path, digest_of(data), to, time.time()],
    ).fetchall()[0]
    connection.execute("INSERT INTO document_files VALUES (?, ?)", [number, data])
    return int(number)


def find(connection: Connection, name: str, data: bytes, to: Language) -> int | None:
    row = connection.execute(
        "SELECT id FROM documents WHERE name = ? AND digest = ? AND language = ? AND NOT removed",
        [name, digest_of(data), to],
    ).fetchone()
    return row[0] if row else None


def summaries(connection: Connection) -> list[DocumentSummary]:
    rows = connection.execute(
        "SELECT id, name, language, count(*), sum(status = 'confirmed'), CAST(used_at AS REAL) "
        "FROM documents JOIN document_segments ON document_id = id WHERE NOT removed "
        "GROUP BY id ORDER BY used_at DESC"
    ).fetchall()
    return [DocumentSummary(id, str(name), _language(to), *rest) for id, name, to, *rest in rows]


def header(connection: Connection, document: int) -> Header:
    row = connection.execute(
        "SELECT name, path, digest, language, CAST(position AS INTEGER), stamp FROM documents "
        "WHERE id = ? AND NOT removed",
        [document],
    ).fetchone()
    if row is None:
        raise PatmtError(f"There is no document {document}. It may just have been removed.")
    name, path, digest, to, position, stamp = row
    return Header(str(name), str(path), str(digest), _language(to), position, stamp)


def file_data(connection: Connection, document: int) -> bytes:
    query = "SELECT CAST(data AS BLOB) FROM document_files WHERE id = ?"
    if row := connection.execute(query, [document]).fetchone():
        return bytes(row[0])
    raise _malformed()


def segments(connection: Connection, document: int) -> list[StoredSegment]:
    rest = "FROM document_segments WHERE document_id = ?"
    if found := _segments(sql.select(connection, _COLUMNS, rest, [document])):
        return sorted(found)
    raise _malformed()


def put(
    connection: Connection, document: int, new: Sequence[StoredSegment], gone: Iterable[Place] = ()
) -> int:
    """Write segments, and return the document's new stamp."""
    places = {(unit, start) for unit, start, _ in (*gone, *(each.place for each in new))}
    connection.execute(
        "DELETE FROM document_segments WHERE document_id = ? AND (unit, start) IN (SELECT "
        "json_extract(value, '$[0]'), json_extract(value, '$[1]') FROM json_each(?))",
        [document, json.dumps(list(places))],
    )
    sql.insert(connection, f"document_segments (document_id, {_COLUMNS})", new, [document])
    stamp = secrets.randbits(62)
    connection.execute("UPDATE documents SET stamp = ? WHERE id = ?", [stamp, document])
    return stamp


def set_position(connection: Connection, document: int, position: int) -> None:
    query = "UPDATE documents SET position = ?, used_at = ? WHERE id = ?"
    connection.execute(query, [position, time.time(), document])


def set_path(connection: Connection, document: int, path: str) -> None:
    connection.execute("UPDATE documents SET path = ? WHERE id = ?", [path, document])


def log_change(
    connection: Connection,
    document: int,
    label: str,
    old: Sequence[StoredSegment],
    new: Sequence[StoredSegment],
) -> int:
    """Keep a change that has been made. It waits as unlearned until `enter_in_history`."""
    (number,) = connection.execute(
        "INSERT INTO document_changes (document_id, label, old_segments, new_segments, unlearned) "
        "VALUES (?, ?, ?, ?, 1) RETURNING id",
        [document, label, *(json.dumps(rows, ensure_ascii=False) for rows in (old, new))],
    ).fetchall()[0]
    return int(number)


def last_step(connection: Connection) -> int:
    query = "SELECT coalesce(max(id), 0) FROM steps WHERE undone = 0"
    return int(connection.execute(query).fetchone()[0])


def last_other_step(connection: Connection, after: int) -> int:
    """The latest step since `after` that changed no document, or 0."""
    row = connection.execute(
        "SELECT coalesce(max(id), 0) FROM steps WHERE undone = 0 AND id > ? AND NOT EXISTS "
        "(SELECT 1 FROM changes WHERE step_id = steps.id AND table_name = 'document_changes')",
        [after],
    ).fetchone()
    return int(row[0])


def is_last_changed(connection: Connection, document: int) -> bool:
    """Whether the step that undo would take back is one of this document's."""
    row = connection.execute(
        "SELECT 1 FROM changes JOIN document_changes AS own "
        "ON own.id = json_extract(id_ranges, '$[0][0]') "
        "WHERE step_id = ? AND table_name = 'document_changes' AND document_id = ?",
        [last_step(connection), document],
    ).fetchone()
    return row is not None


def enter_in_history(connection: Connection, change: int, label: str, together: int = 0) -> None:
    """Make a change a step of the history, or a part of the step `together`."""
    connection.execute("UPDATE document_changes SET unlearned = 0 WHERE id = ?", [change])
    step = changes.Step(connection, label)
    step.added("document_changes", (change, change))
    step.record()
    if together:
        own = last_step(connection)
        connection.execute("UPDATE changes SET step_id = ? WHERE step_id = ?", [own, together])
        connection.execute("DELETE FROM steps WHERE id = ?", [together])


def forget_change(connection: Connection, change: int) -> None:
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


def erase_history(connection: Connection) -> None:
    """Erase the removed documents, and the changes that only undo and redo still need."""
    gone = "IN (SELECT id FROM documents WHERE removed)"
    settled = "NOT unlearned AND applied = (removed = 0)"
    connection.execute(f"DELETE FROM document_changes WHERE document_id {gone} OR {settled}")
    connection.execute(f"DELETE FROM document_segments WHERE document_id {gone}")
    connection.execute(f"DELETE FROM document_files WHERE id {gone}")
    connection.execute("DELETE FROM documents WHERE removed")


def _changes(connection: Connection, document: int, condition: str) -> list[Change]:
    rows = connection.execute(
        "SELECT id, label, old_segments, new_segments, applied FROM document_changes "
        f"WHERE document_id = ? AND {condition}",
        [document],
    ).fetchall()
    try:
        found = [
            Change(id, str(label), _segments(json.loads(old)), _segments(json.loads(new)), applied)
            for id, label, old, new, applied in rows
        ]
    except (TypeError, ValueError, RecursionError) as error:
        raise _malformed() from error
    if not all(change.old and change.new for change in found):
        raise _malformed()
    return found


def _segments(rows: list[list[Any]]) -> list[StoredSegment]:
    if any(tuple(map(type, row)) != _TYPES or row[5] not in _STATUSES for row in rows):
        raise _malformed()
    return [StoredSegment(*row) for row in rows]


def _language(stored: object) -> Language:
    return "ja" if stored == "ja" else "en"


def _malformed() -> DatabaseError:
    return DatabaseError("malformed document")
