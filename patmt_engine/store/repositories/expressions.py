"""What the store knows of an expression: whether it was rejected, and which dictionary has it."""

import json
from collections.abc import Iterable, Sequence
from sqlite3 import Connection

from patmt_engine.store.db import sql
from patmt_engine.store.db.changes import Step
from patmt_engine.store.repositories import dictionaries
from patmt_engine.store.search import indexing

Key = tuple[str, str]
"""The Japanese and the English, folded so that all spellings of an expression share them."""


def rejected(connection: Connection) -> set[Key]:
    rows = sql.select(
        connection, "japanese, english", "FROM rejected_expressions WHERE NOT removed"
    )
    return {(japanese, english) for japanese, english in rows}


def reject(step: Step, keys: Iterable[Key]) -> int:
    """Returns how many were not rejected already."""
    new = sorted(set(keys) - rejected(step.connection))
    if new:
        sql.insert(step.connection, "rejected_expressions (japanese, english)", new)
        (last,) = step.connection.execute("SELECT last_insert_rowid()").fetchone()
        step.added("rejected_expressions", (last - len(new) + 1, last))
    return len(new)


def holders(connection: Connection, pairs: Sequence[Key]) -> dict[Key, str]:
    """For pairs of lookup keys, the dictionary of the highest priority that has each."""
    owners = dictionaries.in_use(connection)
    rows = sql.select(
        connection,
        "pair.key, dictionary_id",
        "FROM json_each(?) AS pair CROSS JOIN entry_keys AS ja CROSS JOIN entry_keys AS en "
        "CROSS JOIN entries ON entries.id = ja.row_id WHERE NOT removed "
        f"AND ja.kind IN ({indexing.JAPANESE}, {indexing.VARIANT}) "
        "AND ja.key = json_extract(pair.value, '$[0]') "
        f"AND en.kind = {indexing.ENGLISH} AND en.key = json_extract(pair.value, '$[1]') "
        "AND en.row_id = ja.row_id",
        [json.dumps(pairs)],
    )
    found = [(pairs[number], owners[owner]) for number, owner in rows if owner in owners]
    found.sort(key=lambda each: (each[1].priority, -each[1].id))
    return {pair: owner.name for pair, owner in found}
