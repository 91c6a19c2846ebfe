"""The one way in which stored rows change, so that any change can be undone.

A change sets some columns on ranges of ids. Rows are never deleted, only marked as removed, so
an import of any size is recorded as one range.
"""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from sqlite3 import Connection, DatabaseError

from patmt_engine.errors import PatmtError
from patmt_engine.store.db import sql
from patmt_engine.store.db.database import Database
from patmt_engine.store.search import indexing
from patmt_engine.text.normalise import encodable

IdRange = tuple[int, int]
"""A first and a last id, both included."""
Values = Mapping[str, object]

IN_USE, DELETED, WITHDRAWN = range(3)
"""The values of `removed`. A row is deleted by the user, and withdrawn by undo or an update."""

_TABLES = (
    "entries",
    "examples",
    "dictionaries",
    "memories",
    "bans",
    "settings",
    "rejected_expressions",
    "confirmations",
    "learned_rules",
    "rule_sources",
    "rule_counts",
    "documents",
    "document_changes",
)
_LABEL_LIMIT = 120


class Step:
    """Changes that are undone together. The label may be set until the step ends."""

    def __init__(self, connection: Connection, label: str) -> None:
        self.connection = connection
        self.label = label
        self.undoable = True
        self.id = 0
        """Its number in the history, once it is recorded there."""
        self._changes: list[tuple[str, list[IdRange], Values, Values]] = []

    def insert(self, table: str, **values: object) -> int:
        """Add a row to a table that has no index of ours, and return its id."""
        statement = f"INSERT INTO {table} ({', '.join(values)}) VALUES ({sql.marks(len(values))})"
        row_id = self.connection.execute(statement, list(values.values())).lastrowid or 0
        self.added(table, (row_id, row_id))
        return row_id

    def added(self, table: str, ids: IdRange) -> None:
        """Record that rows were inserted."""
        if table == "examples":
            _log_examples(self.connection, "added", [ids])
        self._changes.append((table, [ids], {"removed": WITHDRAWN}, {"removed": IN_USE}))

    def edit(self, table: str, row_id: int, values: Values) -> None:
        """Set columns of a row. Those that keep their value are left out of the record."""
        query = f"SELECT {', '.join(values)} FROM {table} WHERE id = ?"
        stored = zip(values, self.connection.execute(query, [row_id]).fetchone(), strict=True)
        if old := {column: value for column, value in stored if value != values[column]}:
            self._change(table, [(row_id, row_id)], old, {column: values[column] for column in old})

    def remove(self, table: str, ids: Iterable[int], removed: int = DELETED) -> int:
        """Remove those of the rows that are in use, and return their number."""
        rest = f"FROM json_each(?) AS j CROSS JOIN {table} AS t ON t.id = j.value WHERE NOT removed"
        found = {row[0] for row in sql.select(self.connection, "t.id", rest, [sql.id_list(ids)])}
        if found:
            self._change(table, id_ranges(found), {"removed": IN_USE}, {"removed": removed})
        return len(found)

    def _change(self, table: str, ranges: list[IdRange], old: Values, new: Values) -> None:
        apply(self.connection, table, ranges, new)
        self._changes.append((table, ranges, old, new))

    def discard(self) -> None:
        """Leave the project as it was. Nothing may be written after this."""
        self.connection.rollback()
        self._changes.clear()

    def record(self) -> None:
        if not self._changes:
            return
        execute = self.connection.execute
        execute("DELETE FROM changes WHERE step_id IN (SELECT id FROM steps WHERE undone = 1)")
        execute("DELETE FROM steps WHERE undone = 1")
        if not self.undoable:
            return
        label = " ".join(encodable(self.label).split())
        step_id = execute(
            "INSERT INTO steps (label, made_at) VALUES (?, strftime('%Y-%m-%dT%H:%M:%SZ', 'now'))",
            [label if len(label) <= _LABEL_LIMIT else label[: _LABEL_LIMIT - 1] + "…"],
        ).lastrowid
        self.id = step_id or 0
        sql.insert(
            self.connection,
            "changes (step_id, table_name, id_ranges, old_values, new_values)",
            [(step_id, table, *map(json.dumps, parts)) for table, *parts in self._changes],
        )


@contextmanager
def step(database: Database, label: str = "") -> Iterator[Step]:
    """A transaction that becomes one step of the history, if it changes anything."""
    try:
        with database.write() as connection:
            current = Step(connection, label)
            yield current
            current.record()
    except UnicodeEncodeError as error:
        raise PatmtError(f"This is not valid Unicode text: {error.object[:60]!a}.") from error


def apply(connection: Connection, table: str, ranges: Sequence[IdRange], values: Values) -> None:
    """Set columns on ranges of rows, and bring what is derived from them up to date."""
    # The names may come from the history of a project that someone else made.
    if table not in _TABLES or not all(column.isidentifier() for column in values):
        raise DatabaseError("malformed history")
    indexed = table in indexing.INDEXED_TABLES
    reindex = indexed and "removed" not in values
    update = f"UPDATE {table} SET {' = ?, '.join(values)} = ? WHERE id BETWEEN ? AND ?"
    for first, last in ranges:
        if reindex:
            indexing.index_stored(connection, table, first, last).erase_keys(connection)
        connection.execute(update, [*values.values(), first, last])
        if reindex:
            indexing.index_stored(connection, table, first, last).write(connection)
    if indexed:
        for first, last in _join_near(ranges):
            indexing.update_states(connection, table, first, last)
    if table == "examples" and values.keys() & {"removed", "japanese", "english"}:
        event = "corrected" if reindex else "removed" if values["removed"] else "restored"
        _log_examples(connection, event, ranges)


def id_ranges(ids: Iterable[int]) -> list[IdRange]:
    """The runs of consecutive numbers among `ids`."""
    return merge_ranges((number, number) for number in ids)


def merge_ranges(ranges: Iterable[IdRange], gap: int = 0) -> list[IdRange]:
    """Sort ranges, and join those that overlap or have at most `gap` ids between them."""
    merged: list[IdRange] = []
    for first, last in sorted(ranges):
        if merged and first <= merged[-1][1] + gap + 1:
            merged[-1] = merged[-1][0], max(last, merged[-1][1])
        else:
            merged.append((first, last))
    return merged


def _join_near(ranges: Iterable[IdRange]) -> list[IdRange]:
    # Reading a few rows more is cheaper than rewriting their block once more.
    return merge_ranges(ranges, gap=100)


def _log_examples(connection: Connection, event: str, ranges: Sequence[IdRange]) -> None:
    connection.executemany(
        "INSERT INTO example_events SELECT revision, ?, ?, ?, ? FROM project",
        [(event, *run) for each in ranges for run in _runs_by_memory(connection, each)],
    )


def _runs_by_memory(connection: Connection, ids: IdRange) -> Iterator[tuple[int, int, int]]:
    """A range of examples, cut where the memory changes: first id, last id and memory."""
    (first, last), among = ids, "FROM examples NOT INDEXED WHERE id BETWEEN ? AND ?"
    while row := connection.execute(f"SELECT memory_id {among} LIMIT 1", [first, last]).fetchone():
        query = f"SELECT id {among} AND memory_id != ? LIMIT 1"
        (end,) = connection.execute(query, [first, last, row[0]]).fetchone() or [last + 1]
        yield first, end - 1, row[0]
        first = end
