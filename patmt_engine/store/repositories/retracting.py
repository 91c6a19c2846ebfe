"""Takes back one confirmation and all that it taught, whatever has happened since."""

import json
from collections.abc import Iterable, Mapping
from sqlite3 import Connection, DatabaseError

from patmt_engine.store.db import changes, sql
from patmt_engine.store.db.changes import Step
from patmt_engine.store.repositories import lessons
from patmt_engine.store.repositories.documents import Place
from patmt_engine.store.rule_rows import Counts, RuleKey


def note_effects(
    step: Step,
    example_id: int,
    *,
    is_new: bool,
    counts: Mapping[RuleKey, Counts],
    withdrawn: Iterable[int],
) -> int:
    """Keep what `retract` needs with an example's newest confirmation, whose id is returned."""
    effects = {"counts": list(counts.items()), "withdrawn": list(withdrawn)}
    query = "SELECT max(id) FROM confirmations WHERE example_id = ?"
    (confirmation,) = step.connection.execute(query, [example_id]).fetchone()
    step.connection.execute(
        "UPDATE confirmations SET added_example = ?, effects = ? WHERE id = ?",
        [is_new, json.dumps(effects, ensure_ascii=False), confirmation],
    )
    return int(confirmation)


def retract(step: Step, confirmation: int) -> None:
    """An example that was imported stays, and so does one that is also confirmed elsewhere."""
    execute = step.connection.execute
    query = (
        "SELECT example_id, memory_id, effects FROM confirmations AS c "
        "JOIN examples ON examples.id = example_id WHERE c.id = ? AND NOT c.removed"
    )
    if (row := execute(query, [confirmation]).fetchone()) is None:
        return
    example_id, memory_id, effects = row
    step.remove("confirmations", [confirmation], changes.WITHDRAWN)
    _reverse(step, memory_id, effects)
    is_confirmed, was_added = execute(
        "SELECT max(NOT removed), max(added_example) FROM confirmations WHERE example_id = ?",
        [example_id],
    ).fetchone()
    if is_confirmed:
        return
    if was_added:
        step.remove("examples", [example_id], changes.WITHDRAWN)
    sources = execute("SELECT id FROM rule_sources WHERE example_id = ?", [example_id]).fetchall()
    step.remove("rule_sources", [source for (source,) in sources], changes.WITHDRAWN)


def added_by_confirming(connection: Connection, examples: Iterable[int]) -> set[int]:
    query = (
        "SELECT example_id FROM confirmations WHERE added_example "
        "AND example_id IN (SELECT value FROM json_each(?))"
    )
    return {row[0] for row in connection.execute(query, [sql.id_list(examples)]).fetchall()}


def link(connection: Connection, confirmation: int, document: int, place: Place) -> None:
    query = "INSERT OR REPLACE INTO segment_confirmations VALUES (?, ?, ?, ?, ?)"
    connection.execute(query, [confirmation, document, *place])


def confirmations_at(connection: Connection, document: int, place: Place) -> dict[int, int]:
    """Those in force for any text at this place, however it was split then, with their examples."""
    rows = connection.execute(
        "SELECT id, example_id FROM segment_confirmations CROSS JOIN confirmations "
        "ON id = confirmation_id WHERE document_id = ?1 AND unit = ?2 AND stop > ?3 AND start < ?4 "
        "AND NOT removed",
        [document, *place],
    )
    return dict(rows.fetchall())


def linked_places(connection: Connection, document: int) -> set[Place]:
    query = "SELECT unit, start, stop FROM segment_confirmations WHERE document_id = ?"
    return set(connection.execute(query, [document]).fetchall())


def move_links(connection: Connection, document: int, places: dict[Place, Place]) -> None:
    """Those of segments that have no new place are dropped."""
    rest = "FROM segment_confirmations WHERE document_id = ?"
    rows = connection.execute(f"SELECT confirmation_id, unit, start, stop {rest}", [document])
    links = [(row[0], places.get(row[1:])) for row in rows.fetchall()]
    connection.execute(f"DELETE {rest}", [document])
    for confirmation, place in links:
        if place:
            link(connection, confirmation, document, place)


def erase_links(connection: Connection) -> None:
    connection.execute(
        "DELETE FROM segment_confirmations WHERE document_id NOT IN (SELECT id FROM documents) "
        "OR confirmation_id NOT IN (SELECT id FROM confirmations)"
    )
    # They quote rules, which may have come from text that has been erased.
    connection.execute("UPDATE confirmations SET effects = '{}'")


def _reverse(step: Step, memory_id: int, stored: str) -> None:
    try:
        effects = dict(json.loads(stored))
        counts = [(RuleKey(*key), Counts(*added)) for key, added in effects.get("counts", ())]
        taken = {key: Counts(-added.confirmed, -added.corrected) for key, added in counts}
        withdrawn = [int(rule) for rule in effects.get("withdrawn", ())]
    except (TypeError, ValueError) as error:
        raise DatabaseError("malformed confirmation") from error
    for key, fewer in taken.items():
        lessons.add_counts(step, memory_id, key, fewer)
    for rule in withdrawn:
        lessons.restore_rule(step, rule)
