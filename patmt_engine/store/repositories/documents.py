"""Stored documents: their files and their segments."""

import hashlib
import json
import secrets
import time
from collections.abc import Iterable, Sequence
from sqlite3 import Connection, DatabaseError
from typing import Any, Literal, NamedTuple, get_args

from patmt_engine.errors import PatmtError
from patmt_engine.results import Language
from patmt_engine.store.db import sql

SegmentStatus = Literal["empty", "draft", "repeated", "existing", "edited", "confirmed"]
SegmentOrigin = Literal["", "match", "repaired", "machine", "engine"]
"""An example as it stands, one repaired to fit, patmt's own draft, or another system's."""
Prefill = Literal["drafts", "memory", "nothing"]
Place = tuple[int, int, int]

READING = 1
"""Raise it when a reader's units or tags change, so that stored work is carried over to them."""

_STATUSES, _ORIGINS = get_args(SegmentStatus), get_args(SegmentOrigin)
_COLUMNS = (
    "unit, start, stop, source, target, status, note, basis, "
    "origin, rate, memory, confidence, reviewed, locked, comment, dismissed"
)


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
    origin: SegmentOrigin = ""
    """What the target began as, if patmt filled it in."""
    rate: int = 0
    """The percentage of the match that it came from, and that match's `memory`."""
    memory: str = ""
    confidence: str = ""
    """A draft's: low, medium or high."""
    reviewed: bool = False
    locked: bool = False
    comment: str = ""
    dismissed: str = ""
    """The keys of the findings that the user dismissed, one a line."""

    @property
    def place(self) -> Place:
        """What identifies the segment until it is split or joined."""
        return self.unit, self.start, self.end

    @property
    def is_untouched(self) -> bool:
        """Whether a new machine draft may replace the target."""
        return self.status in ("empty", "draft") and not self.locked

    @property
    def is_post_edited(self) -> bool:
        """Whether the target is still the file's own machine translation, as patmt repairs it."""
        return self.status == "existing" and self.origin == "engine" and not self.locked

    @property
    def takes_drafts(self) -> bool:
        return self.is_untouched or self.is_post_edited

    def edited(self, target: str) -> "StoredSegment":
        return self._replace(target=target, status="edited", reviewed=False)

    def emptied(self) -> "StoredSegment":
        return StoredSegment(*self.place, self.source, note=self.note).marked_as(self)

    def marked_as(self, other: "StoredSegment") -> "StoredSegment":
        """With what the user has put on the other, apart from its translation."""
        return self._replace(locked=other.locked, comment=other.comment, dismissed=other.dismissed)


_BLANK = StoredSegment(0, 0, 0, "")
_TYPES = tuple(int if isinstance(value, bool) else type(value) for value in _BLANK)
_FIRST_FIELDS = _BLANK._fields.index("origin")
"""The history may hold segments from before there were more."""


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
    prefill: Prefill
    reading: int


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def add(connection: Connection, name: str, path: str, data: bytes, to: Language) -> int:
    """It is pre-filled in the same way as the document last worked on."""
    number = connection.execute(
        "INSERT INTO documents (name, path, digest, language, used_at, reading, prefill) "
        "VALUES (?, ?, ?, ?, ?, ?, coalesce("
        "(SELECT prefill FROM documents ORDER BY used_at DESC LIMIT 1), 'drafts'))",
        [name, path, _digest(data), to, time.time(), READING],
    ).lastrowid
    connection.execute("INSERT INTO document_files VALUES (?, ?)", [number, data])
    return number or 0


def find(connection: Connection, name: str, data: bytes, to: Language) -> int | None:
    row = connection.execute(
        "SELECT id FROM documents WHERE name = ? AND digest = ? AND language = ? AND NOT removed",
        [name, _digest(data), to],
    ).fetchone()
    return row[0] if row else None


def summaries(connection: Connection) -> list[DocumentSummary]:
    rows = connection.execute(
        "SELECT id, name, language, count(*), sum(status = 'confirmed' OR locked), "
        "CAST(used_at AS REAL) FROM documents JOIN document_segments ON document_id = id "
        "WHERE NOT removed GROUP BY id ORDER BY used_at DESC"
    ).fetchall()
    return [DocumentSummary(id, str(name), _language(to), *rest) for id, name, to, *rest in rows]


def header(connection: Connection, document: int) -> Header:
    row = connection.execute(
        "SELECT name, path, digest, language, CAST(position AS INTEGER), stamp, prefill, "
        "CAST(reading AS INTEGER) FROM documents WHERE id = ? AND NOT removed",
        [document],
    ).fetchone()
    if row is None:
        raise PatmtError(f"There is no document {document}. It may just have been removed.")
    name, path, digest, to, position, stamp, prefill, reading = row
    known: Prefill = prefill if prefill in get_args(Prefill) else "drafts"
    texts = str(name), str(path), str(digest)
    return Header(*texts, _language(to), position, stamp, known, reading)


def file_data(connection: Connection, document: int) -> bytes:
    query = "SELECT CAST(data AS BLOB) FROM document_files WHERE id = ?"
    if row := connection.execute(query, [document]).fetchone():
        return bytes(row[0])
    raise malformed()


def segments(connection: Connection, document: int) -> list[StoredSegment]:
    rest = "FROM document_segments WHERE document_id = ?"
    if found := checked_segments(sql.select(connection, _COLUMNS, rest, [document])):
        return sorted(found)
    raise malformed()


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


def check_prefill(prefill: str) -> None:
    if prefill not in get_args(Prefill):
        raise PatmtError(f"Cannot pre-fill with {prefill}. Choose drafts, memory or nothing.")


def set_prefill(connection: Connection, document: int, prefill: Prefill) -> None:
    connection.execute("UPDATE documents SET prefill = ? WHERE id = ?", [prefill, document])


def mark_as_read(connection: Connection, document: int) -> None:
    connection.execute("UPDATE documents SET reading = ? WHERE id = ?", [READING, document])


def set_path(connection: Connection, document: int, path: str) -> None:
    connection.execute("UPDATE documents SET path = ? WHERE id = ?", [path, document])


def erase_removed(connection: Connection) -> None:
    gone = "IN (SELECT id FROM documents WHERE removed)"
    connection.execute(f"DELETE FROM document_segments WHERE document_id {gone}")
    connection.execute(f"DELETE FROM document_files WHERE id {gone}")
    connection.execute("DELETE FROM documents WHERE removed")


def erase_drafts(connection: Connection) -> None:
    """They may quote what has been deleted since, and can be made again."""
    connection.execute(
        "UPDATE document_segments SET target = '', status = 'empty', basis = '', origin = '', "
        "rate = 0, memory = '', confidence = '' WHERE status = 'draft' AND NOT locked"
    )
    connection.execute("UPDATE documents SET stamp = ?", [secrets.randbits(62)])


def checked_segments(rows: list[list[Any]]) -> list[StoredSegment]:
    return [_checked([*row, *_BLANK[max(len(row), _FIRST_FIELDS) :]]) for row in rows]


def _checked(row: list[Any]) -> StoredSegment:
    if len(row) != len(_TYPES) or not all(map(isinstance, row, _TYPES)):
        raise malformed()
    segment = StoredSegment(*row)
    if segment.status not in _STATUSES or segment.origin not in _ORIGINS:
        raise malformed()
    return segment._replace(reviewed=bool(segment.reviewed), locked=bool(segment.locked))


def _language(stored: object) -> Language:
    return "ja" if stored == "ja" else "en"


def malformed() -> DatabaseError:
    return DatabaseError("malformed document")
