"""Judgements of translations."""

from sqlite3 import Connection

_TABLES = ""


def add_judgements(connection: Connection) -> None:
    for statement in _TABLES.split(";"):
        connection.execute(statement)
