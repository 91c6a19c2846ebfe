"""Judgements of translations."""

from sqlite3 import Connection

from patmt_engine.store.db.sql import run_script

_TABLES = """
CREATE TABLE judgings (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    kind TEXT NOT NULL,
    first TEXT NOT NULL,
    second TEXT NOT NULL,
    started TEXT NOT NULL
);
CREATE TABLE judging_items (
    judging_id INTEGER NOT NULL REFERENCES judgings (id),
    place INTEGER NOT NULL,
    sentence INTEGER NOT NULL,
    source TEXT NOT NULL,
    reference TEXT NOT NULL,
    first TEXT NOT NULL,
    second TEXT NOT NULL,
    swapped INTEGER NOT NULL,
    answer TEXT NOT NULL
);
CREATE INDEX judging_items_by_place ON judging_items (judging_id, place)
"""


def add_judgements(connection: Connection) -> None:
    run_script(connection, _TABLES)
