"""Erases what only undo and redo still need."""

from collections.abc import Iterator
from functools import cache
from sqlite3 import Connection

from patmt_engine.progress import Progress
from patmt_engine.store.db import changes
from patmt_engine.store.db.database import Database
from patmt_engine.store.repositories import (
    document_changes,
    documents,
    lessons,
    reading,
    retracting,
)
from patmt_engine.store.rule_rows import VARIABLE
from patmt_engine.store.search import blocks, indexing

# A starter row that the user deleted stays, so that an update does not bring it back.
_GONE = f"removed AND NOT (starter AND removed = {changes.DELETED})"
_ERASABLE = {
    "examples": f"({_GONE} OR +memory_id IN (SELECT id FROM memories WHERE removed))",
    "entries": f"({_GONE} OR dictionary_id IN (SELECT id FROM dictionaries WHERE removed))",
}


def compact(database: Database, progress: Progress) -> None:
    with database.write() as connection:
        progress("Erasing the history", None)
        connection.execute("DELETE FROM changes")
        connection.execute("DELETE FROM steps")
        connection.execute("DELETE FROM bans WHERE removed")
        document_changes.erase_settled(connection)
        documents.erase_removed(connection)
        documents.erase_drafts(connection)
        for table, erasable in _ERASABLE.items():
            _erase(connection, table, erasable)
        # The rows stay, so that an update does not bring deleted starter data back.
        for table in ("dictionaries", "memories"):
            connection.execute(f"UPDATE {table} SET name = '', credit = '' WHERE removed")
        connection.execute("DELETE FROM rejected_expressions WHERE removed")
        lessons.erase_unused(connection)
        retracting.erase_links(connection)
        _erase_quotations(connection, progress)
    progress("Shrinking the file", None)
    with database.connection() as connection:
        connection.execute("VACUUM")
        connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def _erase(connection: Connection, table: str, erasable: str) -> None:
    ranges = changes.id_ranges(row[0] for row in reading.scan(connection, table, "0", erasable))
    connection.executemany(f"DELETE FROM {table} WHERE id BETWEEN ? AND ?", ranges)
    indexing.forget(connection, table, ranges)


def _erase_quotations(connection: Connection, progress: Progress) -> None:
    """Counts and rejections quote words, and do not say from which row. They go with the words."""
    quotations = list(_quotations(connection))
    text = blocks.all_text(connection).replace(b" ", b"") if quotations else b""
    is_stored = cache(lambda words: blocks.encode(words) in text)
    for done, (table, row_id, phrases) in enumerate(quotations):
        progress("Erasing deleted text", done / len(quotations))
        if not all(map(is_stored, phrases)):
            connection.execute(f"DELETE FROM {table} WHERE id = ?", [row_id])


def _quotations(connection: Connection) -> Iterator[tuple[str, int, list[str]]]:
    for row_id, *sides in reading.scan(connection, "rule_counts", "japanese_key, english_key", "1"):
        yield "rule_counts", row_id, [run for side in sides for run in side.split(VARIABLE)]
    table = "rejected_expressions"
    for row_id, japanese, english in reading.scan(connection, table, "japanese, english", "1"):
        # The English is singular here, where an example may have "cities".
        yield table, row_id, [japanese, *(word.removesuffix("y") for word in english.split())]
