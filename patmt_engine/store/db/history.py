"""Undo and redo."""

import json
from sqlite3 import Connection, DatabaseError

from patmt_engine.store.db import changes
from patmt_engine.store.db.database import Database

_TO_UNDO = "SELECT id, label FROM steps WHERE undone = 0 ORDER BY id DESC LIMIT 1"
_TO_REDO = "SELECT id, label FROM steps WHERE undone = 1 ORDER BY id LIMIT 1"


class History:
    """The project's changes, whoever made them and whenever. A new change ends redo."""

    def __init__(self, database: Database) -> None:
        self._database = database

    @property
    def next_undo(self) -> str | None:
        """The label of the step that `undo` would take back."""
        return self._label(_TO_UNDO)

    @property
    def next_redo(self) -> str | None:
        """The label of the step that `redo` would repeat."""
        return self._label(_TO_REDO)

    def undo(self) -> str | None:
        """Take back the last step and return its label, or None if there is none."""
        with self._database.write() as connection:
            return _replay(connection, undo=True)

    def redo(self) -> str | None:
        """Repeat the last step undone and return its label, or None if there is none."""
        with self._database.write() as connection:
            return _replay(connection, undo=False)

    def _label(self, query: str) -> str | None:
        with self._database.connection() as connection:
            row = connection.execute(query).fetchone()
        return row[1] if row else None


def step_of(connection: Connection, confirmation: int) -> int:
    """The step that made a confirmation, or 0."""
    row = connection.execute(
        "SELECT step_id FROM changes WHERE table_name = 'confirmations' AND id_ranges = ? "
        "ORDER BY id DESC LIMIT 1",
        [json.dumps([[confirmation, confirmation]])],
    ).fetchone()
    return int(row[0]) if row else 0


def merge(connection: Connection, earlier: int, later: int) -> None:
    """Make one step a part of another, so that they are undone together."""
    query = "SELECT count(*) FROM steps WHERE id IN (?, ?) AND NOT undone"
    if connection.execute(query, [earlier, later]).fetchone()[0] == 2:
        connection.execute("UPDATE changes SET step_id = ? WHERE step_id = ?", [later, earlier])
        connection.execute("DELETE FROM steps WHERE id = ?", [earlier])


def _replay(connection: Connection, *, undo: bool) -> str | None:
    row = connection.execute(_TO_UNDO if undo else _TO_REDO).fetchone()
    if row is None:
        return None
    step_id, label = row
    column, direction = ("old_values", "DESC") if undo else ("new_values", "ASC")
    recorded = connection.execute(
        f"SELECT table_name, id_ranges, {column} FROM changes WHERE step_id = ? "
        f"ORDER BY id {direction}",
        [step_id],
    ).fetchall()
    for table, ranges, values in recorded:
        try:
            id_ranges = [(int(first), int(last)) for first, last in json.loads(ranges)]
            columns = dict(json.loads(values))
        except (TypeError, ValueError) as error:
            raise DatabaseError("malformed history") from error
        changes.apply(connection, table, id_ranges, columns)
    connection.execute("UPDATE steps SET undone = ? WHERE id = ?", [undo, step_id])
    return str(label)
