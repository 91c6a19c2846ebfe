"""Which way of reading files a stored document's segments were cut by."""

from sqlite3 import Connection


def add_reading(connection: Connection) -> None:
    connection.execute("ALTER TABLE documents ADD COLUMN reading INTEGER NOT NULL DEFAULT 0")
