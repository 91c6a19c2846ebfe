"""Named memories. Each example goes to the memory of the file that it came from."""

import json
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from sqlite3 import Connection

from patmt_engine.store.db.sql import run_script
from patmt_engine.store.search import indexing
from patmt_engine.text.normalise import lookup_key

# Memory 1 is the user's own. It keeps the examples that were confirmed or added one by one, and
# the counts of kept and corrected rules. Events from before this migration have no memory.
_TABLES = """
CREATE TABLE memories (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    role TEXT NOT NULL DEFAULT '',
    priority INTEGER NOT NULL,
    enabled INTEGER NOT NULL DEFAULT 1,
    credit TEXT NOT NULL DEFAULT '',
    removed INTEGER NOT NULL DEFAULT 0
);
INSERT INTO memories (name, role, priority) VALUES ('My memory', 'own', 100);
ALTER TABLE examples ADD COLUMN memory_id INTEGER NOT NULL DEFAULT 1;
ALTER TABLE rule_counts ADD COLUMN memory_id INTEGER NOT NULL DEFAULT 1;
ALTER TABLE example_events ADD COLUMN memory_id INTEGER NOT NULL DEFAULT 0
"""
_OWN = 1
_SAMPLE_CREDIT = "patmt sample, model-written"
_SUPPLIED = {
    "starter": ("Starter data", "Tatoeba (tatoeba.org), CC BY 2.0 FR"),
    "sample": ("Sample", _SAMPLE_CREDIT),
}
_IN_USE, _WITHDRAWN = 0, 2
_NAME_LENGTH = 190
_COPIES_AT_ONCE = 16_384


def add_memories(connection: Connection) -> None:
    run_script(connection, _TABLES)
    sorting = _Sorting(connection)
    for name, role, first, last in list(_batches(connection)):
        sorting.assign(name, role, first, last)
    (last_id,) = connection.execute("SELECT coalesce(max(id), 0) FROM examples").fetchone()
    connection.execute("CREATE INDEX examples_by_memory ON examples (memory_id)")
    indexing.update_states(connection, "examples", 1, last_id)
    sorting.copy_shared()
    connection.execute("DROP TABLE memory_ranges")


def _batches(connection: Connection) -> Iterator[tuple[str, str, int, int]]:
    """The examples that were added together, oldest first: a name, a role and a range of ids."""
    named = dict(connection.execute("SELECT import_id, name FROM memory_ranges WHERE added"))
    query = "SELECT first_id, last_id FROM example_events WHERE event = 'added' ORDER BY first_id"
    for first, last in connection.execute(query).fetchall():
        row = connection.execute(
            "SELECT starter, credit FROM examples WHERE id BETWEEN ? AND ? LIMIT 1", [first, last]
        ).fetchone()
        if row is None:
            continue
        if first in named:
            yield str(named[first]), "", first, last
        elif role := "starter" if row[0] else "sample" if row[1] == _SAMPLE_CREDIT else "":
            yield _SUPPLIED[role][0], role, first, last
        elif last > first:
            yield f"Examples {first} to {last}", "", first, last


class _Sorting:
    """Makes the memories, and enters them in the steps that added their first examples."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._memories = {("My memory", "own"): _OWN}
        self._steps = _adding_steps(connection)
        self._imports: dict[int, int] = {}

    def assign(self, name: str, role: str, first: int, last: int) -> None:
        """An import that was undone for good makes no memory. Its rows stay withdrawn."""
        query = f"SELECT 1 FROM examples WHERE id BETWEEN ? AND ? AND removed != {_WITHDRAWN}"
        stands = self._connection.execute(f"{query} LIMIT 1", [first, last]).fetchone()
        if not stands and first not in self._steps:
            return
        if (name, role) not in self._memories:
            self._memories[name, role] = self._create(name, role, first)
        self._imports[first] = memory = self._memories[name, role]
        self._connection.execute(
            "UPDATE examples SET memory_id = ? WHERE id BETWEEN ? AND ?", [memory, first, last]
        )

    def copy_shared(self) -> None:
        """A pair was stored once, however many files held it. Now each of their memories has it."""
        shared = defaultdict(list)
        for import_id, first, last in self._connection.execute(
            "SELECT import_id, first_id, last_id FROM memory_ranges WHERE NOT added"
        ).fetchall():
            shared[import_id].append((first, last))
        copied: defaultdict[int, set[int]] = defaultdict(set)
        for import_id, ranges in sorted(shared.items()):
            if memory := self._imports.get(import_id):
                ids = {n for first, last in ranges for n in range(first, last + 1)} - copied[memory]
                copied[memory] |= ids
                self._copy(sorted(ids), memory, import_id)

    def _create(self, name: str, role: str, first_example: int) -> int:
        execute = self._connection.execute
        credit = _SUPPLIED[role][1] if role else ""
        memory = execute(
            "INSERT INTO memories (name, role, priority, credit) VALUES (?, ?, ?, ?)",
            [self._free_name(name), role, 0 if role else 50, credit],
        ).lastrowid
        assert memory is not None
        self._enter_in_step(first_example, "memories", memory, memory)
        return memory

    def _free_name(self, name: str) -> str:
        """Names are now matched whatever their case and width."""
        rows = self._connection.execute("SELECT name FROM memories")
        taken = {lookup_key(each, "en") for (each,) in rows}
        name = " ".join(name.split())[:_NAME_LENGTH] or "Examples"
        names = (name if n == 1 else f"{name} ({n})" for n in range(1, len(taken) + 2))
        return next(each for each in names if lookup_key(each, "en") not in taken)

    def _copy(self, ids: list[int], memory: int, import_id: int) -> None:
        execute = self._connection.execute
        copies = execute(
            "INSERT INTO examples (japanese, english, note, credit, memory_id) "
            "SELECT japanese, english, note, iif(starter, '', credit), ?1 "
            "FROM json_each(?2) AS j CROSS JOIN examples AS e ON e.id = j.value "
            "WHERE memory_id != ?1 AND NOT removed",
            [memory, json.dumps(ids)],
        )
        if not copies.rowcount or copies.lastrowid is None:
            return
        first, last = copies.lastrowid - copies.rowcount + 1, copies.lastrowid
        execute("UPDATE project SET revision = revision + 1")
        self._enter_in_step(import_id, "examples", first, last)
        for start in range(first, last + 1, _COPIES_AT_ONCE):
            end = min(start + _COPIES_AT_ONCE - 1, last)
            indexing.index_stored(self._connection, "examples", start, end).write(self._connection)
        indexing.update_states(self._connection, "examples", first, last)
        execute(
            "INSERT INTO example_events SELECT revision, 'added', ?, ?, ? FROM project",
            [first, last, memory],
        )

    def _enter_in_step(self, first_example: int, table: str, first: int, last: int) -> None:
        """The new rows come and go with the step that added that example, if it is known."""
        if first_example not in self._steps:
            return
        step, undone = self._steps[first_example]
        parts = [[first, last]], {"removed": _WITHDRAWN}, {"removed": _IN_USE}
        self._connection.execute(
            "INSERT INTO changes (step_id, table_name, id_ranges, old_values, new_values) "
            "VALUES (?, ?, ?, ?, ?)",
            [step, table, *map(json.dumps, parts)],
        )
        if undone:
            query = f"UPDATE {table} SET removed = {_WITHDRAWN} WHERE id BETWEEN ? AND ?"
            self._connection.execute(query, [first, last])


def _adding_steps(connection: Connection) -> dict[int, tuple[int, bool]]:
    """By the first id of a batch of examples: the step that added it, and whether it is undone."""
    steps = {}
    for step, undone, ranges in connection.execute(
        "SELECT step_id, undone, id_ranges FROM changes JOIN steps ON steps.id = step_id "
        "WHERE table_name = 'examples' AND old_values = ? AND new_values = ?",
        [json.dumps({"removed": _WITHDRAWN}), json.dumps({"removed": _IN_USE})],
    ):
        with suppress(TypeError, ValueError, OverflowError, RecursionError):
            ((first, _),) = json.loads(ranges)
            steps[int(first)] = step, bool(undone)
    return steps
