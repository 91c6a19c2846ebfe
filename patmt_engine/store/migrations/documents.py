"""Documents in progress."""

from sqlite3 import Connection

from patmt_engine.store.db.sql import run_script

# `stamp` is renewed by every write to a document's segments. The file has a table of its own,
# as SQLite rewrites a whole row to change one column. Undo and redo only set `removed` on a row of
# `document_changes`; the segments follow when the document is next read, and `applied` tells
# which way they stand. `unlearned` marks a confirmation that has yet to be learned from.
_TABLES = """
CREATE TABLE documents (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    path TEXT NOT NULL,
    digest TEXT NOT NULL,
    language TEXT NOT NULL,
    position INTEGER NOT NULL DEFAULT 0,
    stamp INTEGER NOT NULL DEFAULT 0,
    used_at REAL NOT NULL,
    removed INTEGER NOT NULL DEFAULT 0
);
CREATE TABLE document_files (id INTEGER PRIMARY KEY REFERENCES documents (id), data BLOB NOT NULL);
CREATE TABLE document_segments (
    document_id INTEGER NOT NULL REFERENCES documents (id),
    unit INTEGER NOT NULL,
    start INTEGER NOT NULL,
    stop INTEGER NOT NULL,
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    status TEXT NOT NULL,
    note TEXT NOT NULL,
    basis TEXT NOT NULL,
    PRIMARY KEY (document_id, unit, start)
) WITHOUT ROWID;
CREATE TABLE document_changes (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    document_id INTEGER NOT NULL REFERENCES documents (id),
    label TEXT NOT NULL,
    old_segments TEXT NOT NULL,
    new_segments TEXT NOT NULL,
    unlearned INTEGER NOT NULL DEFAULT 0,
    applied INTEGER NOT NULL DEFAULT 1,
    removed INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX document_changes_by_state
    ON document_changes (document_id, unlearned, applied, removed)
"""


def add_documents(connection: Connection) -> None:
    run_script(connection, _TABLES)
