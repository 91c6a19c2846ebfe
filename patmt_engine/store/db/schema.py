"""The stored format. Migrations are only ever appended, and never changed once released.

- `examples`, `memories`, `entries`, `dictionaries`, `bans`: the data. `removed` is 0 for a row in
  use, 1 if deleted, 2 if withdrawn by undo or an update. Ids are never reused.
- `confirmations`, `segment_confirmations`, `learned_rules`, `rule_sources`, `rule_counts`: what was
  confirmed and where, the rules that it gave, and how often a rule was kept or corrected.
- `documents`, `document_files`, `document_segments`, `document_changes`: each document's original
  file, its segments, and their changes that can be undone.
- `rejected_expressions`, `judgings`, `judging_items`, `settings`: the user's other decisions.
- `project`: a revision that rises with every change that can affect a translation, and an identity
  that a restore renews.
- `steps`, `changes`: the history. A change sets columns on ranges of ids, so an import is one row.
- `example_events`: which examples changed when, so that they count before the next training.
- `entry_keys`, `example_keys`, `search_blocks`, `row_counts`: derived. They depend on the result of
  `lookup_key`, so changing that takes a migration.
"""

import uuid
from collections.abc import Callable
from pathlib import Path
from sqlite3 import Connection
from typing import TYPE_CHECKING

from patmt_engine.errors import PatmtError
from patmt_engine.store.db.failures import DamagedError
from patmt_engine.store.db.sql import run_script
from patmt_engine.store.migrations.documents import add_documents
from patmt_engine.store.migrations.expressions import add_expressions
from patmt_engine.store.migrations.judgements import add_judgements
from patmt_engine.store.migrations.learning import add_learning
from patmt_engine.store.migrations.memories import add_memories
from patmt_engine.store.migrations.reading import add_reading
from patmt_engine.store.migrations.revision import add_revision

if TYPE_CHECKING:
    from sqlite_utils import Database

APPLICATION_ID = int.from_bytes(b"PTMT")

# `removed` is 0 for a row in use, 1 if the user deleted it, and 2 if undo or a starter update
# withdrew it. `starter` marks a row that came with the starter data, and `published` keeps the
# Japanese and English it had, as JSON, once the user has edited it.
_FIRST_TABLES = """
CREATE TABLE project (identity TEXT NOT NULL, revision INTEGER NOT NULL);
CREATE TABLE settings (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE, value TEXT);
CREATE TABLE dictionaries (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    role TEXT NOT NULL DEFAULT '',
    priority INTEGER NOT NULL,
    enabled INTEGER NOT NULL DEFAULT 1,
    enforced INTEGER NOT NULL DEFAULT 0,
    credit TEXT NOT NULL DEFAULT '',
    removed INTEGER NOT NULL DEFAULT 0
);
CREATE TABLE entries (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    dictionary_id INTEGER NOT NULL REFERENCES dictionaries (id),
    japanese TEXT NOT NULL,
    english TEXT NOT NULL,
    pos TEXT NOT NULL,
    note TEXT NOT NULL,
    reading TEXT NOT NULL,
    variants TEXT NOT NULL,
    rank INTEGER NOT NULL,
    common INTEGER NOT NULL,
    is_pattern INTEGER NOT NULL,
    starter INTEGER NOT NULL DEFAULT 0,
    published TEXT,
    removed INTEGER NOT NULL DEFAULT 0
);
CREATE TABLE examples (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    japanese TEXT NOT NULL,
    english TEXT NOT NULL,
    note TEXT NOT NULL,
    credit TEXT NOT NULL,
    starter INTEGER NOT NULL DEFAULT 0,
    published TEXT,
    removed INTEGER NOT NULL DEFAULT 0
);
CREATE TABLE bans (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    japanese TEXT NOT NULL,
    english TEXT NOT NULL,
    removed INTEGER NOT NULL DEFAULT 0
);
CREATE TABLE steps (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    label TEXT NOT NULL,
    made_at TEXT NOT NULL,
    undone INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX steps_by_state ON steps (undone, id);
CREATE TABLE changes (
    id INTEGER PRIMARY KEY,
    step_id INTEGER NOT NULL REFERENCES steps (id),
    table_name TEXT NOT NULL,
    id_ranges TEXT NOT NULL,
    old_values TEXT NOT NULL,
    new_values TEXT NOT NULL
);
CREATE INDEX changes_by_step ON changes (step_id);
CREATE TABLE example_events (
    revision INTEGER NOT NULL,
    event TEXT NOT NULL,
    first_id INTEGER NOT NULL,
    last_id INTEGER NOT NULL
);
CREATE INDEX example_events_by_revision ON example_events (revision);
CREATE TABLE entry_keys (
    kind INTEGER NOT NULL,
    key TEXT NOT NULL,
    row_id INTEGER NOT NULL,
    PRIMARY KEY (kind, key, row_id)
) WITHOUT ROWID;
CREATE TABLE example_keys (
    kind INTEGER NOT NULL,
    key INTEGER NOT NULL,
    row_id INTEGER NOT NULL,
    PRIMARY KEY (kind, key, row_id)
) WITHOUT ROWID;
CREATE TABLE search_blocks (
    table_name TEXT NOT NULL,
    field TEXT NOT NULL,
    block INTEGER NOT NULL,
    revision INTEGER NOT NULL,
    data BLOB NOT NULL,
    UNIQUE (table_name, field, block)
);
CREATE INDEX search_blocks_by_revision ON search_blocks (table_name, field, revision, block);
CREATE TABLE row_counts (
    table_name TEXT NOT NULL,
    owner INTEGER NOT NULL,
    size INTEGER NOT NULL,
    PRIMARY KEY (table_name, owner)
) WITHOUT ROWID;
INSERT INTO dictionaries (name, role, priority, enforced) VALUES ('My dictionary', 'own', 100, 1)
"""


def create_tables(connection: Connection) -> None:
    run_script(connection, _FIRST_TABLES)
    connection.execute("INSERT INTO project VALUES (?, 0)", [uuid.uuid4().hex])
    connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")


MIGRATIONS: list[Callable[[Connection], None]] = [
    create_tables,
    add_learning,
    add_expressions,
    add_documents,
    add_judgements,
    add_memories,
    add_revision,
    add_reading,
]


def needs_migration(connection: Connection, path: Path) -> bool:
    """Whether the project has an older format. Refuses anything that is no readable project."""
    kinds = {kind for (kind,) in connection.execute("SELECT type FROM sqlite_master")}
    if not kinds:
        raise DamagedError(path, "it is empty")
    if connection.execute("PRAGMA application_id").fetchone()[0] != APPLICATION_ID:
        raise PatmtError(f"{path} is an SQLite database, but not a patmt project.")
    # A view or trigger would run someone else's SQL whenever the project is used.
    if kinds & {"view", "trigger"}:
        raise PatmtError(
            f"{path} holds views or triggers that patmt did not make and will not run."
        )
    applied = {name for (name,) in connection.execute("SELECT name FROM _sqlite_migrations")}
    known = {migration.__name__ for migration in MIGRATIONS}
    if applied - known:
        raise PatmtError(
            f"{path} was saved by a newer version of patmt. Upgrade patmt to open it. "
            "It has been left as it is."
        )
    return applied != known


def migrate(connection: Connection) -> None:
    """Apply every pending migration, or none."""
    import sqlite_utils  # Slow to import, and rarely needed.

    migrations = sqlite_utils.Migrations("patmt")
    for migration in MIGRATIONS:
        migrations(name=migration.__name__)(_on_connection(migration))
    connection.execute("BEGIN IMMEDIATE")
    with connection:
        migrations.apply(sqlite_utils.Database(connection, execute_plugins=False))


def _on_connection(migration: Callable[[Connection], None]) -> Callable[["Database"], None]:
    return lambda database: migration(database.conn)
