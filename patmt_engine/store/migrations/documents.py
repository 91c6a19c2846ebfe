"""Documents in progress."""

from sqlite3 import Connection

_TABLES = ""


def add_documents(connection: Connection) -> None:
    for statement in _TABLES.split(";"):
        connection.execute(statement)
