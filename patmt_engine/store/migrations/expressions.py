"""Expressions that the user has rejected, and the files that examples came from."""

import json
from collections import defaultdict
from contextlib import suppress
from sqlite3 import Connection

from patmt_engine.store.db.sql import run_script

# A row of `memory_ranges` says that a file held these examples. `added` is 0 for those that the
# project had already.
_TABLES = """
CREATE TABLE rejected_expressions (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    japanese TEXT NOT NULL,
    english TEXT NOT NULL,
    removed INTEGER NOT NULL DEFAULT 0
);
CREATE TABLE memory_ranges (
    name TEXT NOT NULL,
    import_id INTEGER NOT NULL,
    first_id INTEGER NOT NULL,
    last_id INTEGER NOT NULL,
    added INTEGER NOT NULL
)
"""
_IMPORT = "Import "


def add_expressions(connection: Connection) -> None:
    run_script(connection, _TABLES)
    for label, ranges in _earlier_imports(connection):
        names = label.split(", ")
        if len(names) != len(ranges):  # There is no telling which file added what.
            names = [label] * len(ranges)
        connection.executemany(
            "INSERT INTO memory_ranges VALUES (?, ?, ?, ?, 1)",
            [(name, first, first, last) for name, (first, last) in zip(names, ranges, strict=True)],
        )


def _earlier_imports(connection: Connection) -> list[tuple[str, list[tuple[int, int]]]]:
    """From the history: the files of each import, and a range for each that added examples."""
    ranges = defaultdict(list)
    for step_id, label, stored in connection.execute(
        "SELECT step_id, label, id_ranges FROM changes JOIN steps ON steps.id = step_id "
        "WHERE table_name = 'examples' AND label GLOB ? ORDER BY changes.id",
        [f"{_IMPORT}*"],
    ).fetchall():
        with suppress(TypeError, ValueError, OverflowError, RecursionError):
            ((first, last),) = json.loads(stored)
            if 0 < int(first) <= int(last) < 2**63:
                ranges[step_id, str(label).removeprefix(_IMPORT)].append((int(first), int(last)))
    return [(label, found) for (_, label), found in ranges.items()]
