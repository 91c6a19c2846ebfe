"""Which examples came from which imported memory."""

from collections import defaultdict
from collections.abc import Iterable
from sqlite3 import Connection

from patmt_engine.store.db import changes, sql
from patmt_engine.store.db.changes import IdRange, Step
from patmt_engine.store.repositories import loading
from patmt_engine.text.normalise import encodable

STARTER = "Starter data"


def record(step: Step, name: str, added: int, already_there: Iterable[int] = ()) -> None:
    """Note that a file has just `added` so many examples, and held those with these ids too."""
    if not added:
        return
    end = loading.next_id(step.connection, "examples")
    first = end - added  # It also serves as the import's id, since no id is used twice.
    name = encodable(name)
    rows = [(name, first, first, end - 1, 1)]
    rows += [(name, first, *known, 0) for known in changes.id_ranges(already_there)]
    sql.insert(step.connection, "memory_ranges", rows)


def ranges_by_name(connection: Connection) -> dict[str, list[IdRange]]:
    """The ids of each memory that still has examples of its own. Files of one name are one."""
    found: defaultdict[str, list[IdRange]] = defaultdict(list)
    rest = f"FROM memory_ranges WHERE import_id IN ({_imports_with('NOT removed')})"
    for name, first, last in sql.select(connection, "name, first_id, last_id", rest):
        found[str(name)].append((first, last))
    for first, last, is_starter in _unnamed(connection):
        found[STARTER if is_starter else f"Examples {first} to {last}"].append((first, last))
    return {name: changes.merge_ranges(ranges) for name, ranges in found.items()}


def size(connection: Connection, ranges: Iterable[IdRange]) -> int:
    query = "SELECT count(*) FROM examples WHERE id BETWEEN ? AND ? AND NOT removed"
    return sum(connection.execute(query, each).fetchone()[0] for each in ranges)


def forget_erased(connection: Connection) -> None:
    """Erase the names of files whose examples have all been erased."""
    connection.execute(f"DELETE FROM memory_ranges WHERE import_id NOT IN ({_imports_with('1')})")


def _imports_with(condition: str) -> str:
    return (
        "SELECT import_id FROM memory_ranges WHERE added AND EXISTS "
        f"(SELECT 1 FROM examples WHERE id BETWEEN first_id AND last_id AND {condition})"
    )


def _unnamed(connection: Connection) -> list[tuple[int, int, int]]:
    """Examples that came together with no file's name: supplied data, or a compacted import."""
    starter = (
        "(SELECT starter FROM examples WHERE id BETWEEN first_id AND last_id AND NOT removed "
        "LIMIT 1)"
    )
    rest = (
        "FROM example_events WHERE event = 'added' AND last_id > first_id "
        "AND first_id NOT IN (SELECT import_id FROM memory_ranges)"
    )
    rows = sql.select(connection, f"first_id, last_id, {starter}", rest)
    return sorted((first, last, kind) for first, last, kind in rows if kind is not None)
