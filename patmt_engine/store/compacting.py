"""Erases what only undo and redo still need."""

from sqlite3 import Connection

from patmt_engine.progress import Progress
from patmt_engine.store import changes, documents, expressions, imported, indexing, lessons, reading
from patmt_engine.store.database import Database

# A starter row that the user deleted stays, so that an update does not bring it back.
_GONE = f"removed AND NOT (starter AND removed = {changes.DELETED})"
_ERASABLE = {
    "examples": _GONE,
    "entries": f"({_GONE} OR dictionary_id IN (SELECT id FROM dictionaries WHERE removed))",
}


def compact(database: Database, progress: Progress) -> None:
    with database.write() as connection:
        progress("Erasing the history", None)
        connection.execute("DELETE FROM changes")
        connection.execute("DELETE FROM steps")
        connection.execute("DELETE FROM bans WHERE removed")
        documents.erase_history(connection)
        for table, erasable in _ERASABLE.items():
            _erase(connection, table, erasable)
        expressions.erase_undone(connection)
        imported.forget_erased(connection)
        lessons.erase_unused(connection)
    progress("Shrinking the file", None)
    with database.connection() as connection:
        connection.execute("VACUUM")
        connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")


def _erase(connection: Connection, table: str, erasable: str) -> None:
    ranges = changes.id_ranges(row[0] for row in reading.scan(connection, table, "0", erasable))
    connection.executemany(f"DELETE FROM {table} WHERE id BETWEEN ? AND ?", ranges)
    indexing.forget(connection, table, ranges)
