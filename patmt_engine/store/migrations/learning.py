"""Confirmations, and what was learned from them."""

from sqlite3 import Connection

_TABLES = ""


def add_learning(connection: Connection) -> None:
    for statement in _TABLES.split(";"):
        connection.execute(statement)
