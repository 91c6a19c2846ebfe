"""Expressions that the user has reviewed."""

from sqlite3 import Connection

_TABLES = ""


def add_expressions(connection: Connection) -> None:
    for statement in _TABLES.split(";"):
        connection.execute(statement)
