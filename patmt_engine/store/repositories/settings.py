"""Named JSON values, such as tuned weights."""

import json
from sqlite3 import Connection, DatabaseError
from typing import Any

from patmt_engine.store.db.changes import Step


def read(connection: Connection, name: str) -> Any:
    row = connection.execute("SELECT value FROM settings WHERE name = ?", [name]).fetchone()
    try:
        return json.loads(row[0]) if row and row[0] else None
    except ValueError as error:
        raise DatabaseError(f"malformed setting {name}") from error


def write(step: Step, name: str, value: object) -> None:
    """Set a value, or clear it with None."""
    if value == read(step.connection, name):
        return
    execute = step.connection.execute
    execute("INSERT OR IGNORE INTO settings (name) VALUES (?)", [name])
    (row_id,) = execute("SELECT id FROM settings WHERE name = ?", [name]).fetchone()
    step.edit("settings", row_id, {"value": None if value is None else json.dumps(value)})
