"""Writes what a confirmation teaches, within a step of the history."""

import json
from collections.abc import Iterable
from itertools import count
from sqlite3 import Connection

from patmt_engine.records import SentencePair
from patmt_engine.results import Language
from patmt_engine.store.db import changes
from patmt_engine.store.db.changes import Step
from patmt_engine.store.paragraphs import example_of
from patmt_engine.store.repositories import loading
from patmt_engine.store.repositories.memories import EXISTING, SWITCHED_ON
from patmt_engine.store.rule_rows import Counts, Rule, RuleKey, Side, filing_key, sentence_key
from patmt_engine.text.detokenise import join

SAME_KEY = "japanese_key = ? AND english_key = ? AND turn = ?"
_SOURCES = (
    "rule_sources AS s CROSS JOIN examples AS e ON e.id = s.example_id "
    "WHERE s.rule_id = r.id AND NOT s.removed AND NOT e.removed AND +e.memory_id IN {0} "
    "AND (partner_id = 0 OR "
    "(SELECT NOT removed AND memory_id IN {0} FROM examples WHERE id = partner_id))"
)
LIVE_SOURCES = _SOURCES.format(SWITCHED_ON)
"""The sources of the rule `r`. An example that is deleted or switched off takes its rules along."""
IN_USE = f"NOT r.removed AND EXISTS (SELECT 1 FROM {LIVE_SOURCES})"
LIVE_COUNTS = f"NOT c.removed AND c.memory_id IN {SWITCHED_ON}"
OWN_COUNTS = (
    "FROM rule_counts AS c WHERE c.japanese_key = r.japanese_key "
    f"AND c.english_key = r.english_key AND c.turn = r.turn AND {LIVE_COUNTS}"
)


def taught_in(memory_ids: str) -> str:
    """Whether the rule `r` has a source in these memories, switched on or not."""
    return f"NOT r.removed AND EXISTS (SELECT 1 FROM {_SOURCES.format(memory_ids)})"


def confirm(step: Step, memory_id: int, japanese: str, english: str) -> int:
    """Store the pair, unless it is there, as the newest confirmation. Returns the example's id."""
    example_id = loading.load_sentence(step, memory_id, SentencePair(japanese, english))
    step.insert("confirmations", example_id=example_id, **_sentence_keys(japanese, english))
    return example_id


def add_rule(
    step: Step, rule: Rule, example_id: int, partner_id: int = 0, target: Language | None = None
) -> int | None:
    """Note that an example gave a rule. Returns the rule's id if that is news.

    What the user deleted comes back only as a word that is corrected again.
    """
    twins = step.connection.execute(
        f"SELECT id, removed, kind, parts, {IN_USE} FROM learned_rules AS r WHERE {SAME_KEY}",
        rule.key,
    ).fetchall()
    deleted = [twin[0] for twin in twins if twin[1] == changes.DELETED]
    if deleted and rule.kind != "word":
        return None
    for rule_id in deleted:
        step.edit("learned_rules", rule_id, {"removed": changes.WITHDRAWN})
    twin = next((twin for twin in twins if not twin[1] and twin[2] == rule.kind), None)
    rule_id = twin[0] if twin else step.insert("learned_rules", **_columns(rule))
    if twin and rule.kind == "word":
        step.edit("learned_rules", rule_id, _columns(rule))  # Its case or width may be new.
    source = {"example_id": example_id, "partner_id": example_of(partner_id)}
    step.insert("rule_sources", rule_id=rule_id, target=target or "", **source)
    return rule_id if (target and rule.kind == "word") or not (twin and twin[4]) else None


def withdraw_rule(step: Step, rule: Rule) -> list[int]:
    query = f"SELECT id FROM learned_rules WHERE {SAME_KEY} AND kind = ? AND NOT removed"
    ids = [row[0] for row in step.connection.execute(query, [*rule.key, rule.kind]).fetchall()]
    step.remove("learned_rules", ids, changes.WITHDRAWN)
    return ids


def restore_rule(step: Step, rule_id: int) -> None:
    """Bring back a rule that was withdrawn, unless it has been learned anew."""
    execute = step.connection.execute
    query = "SELECT japanese_key, english_key, turn, kind FROM learned_rules WHERE id = ?"
    if key := execute(query, [rule_id]).fetchone():
        twins = f"SELECT 1 FROM learned_rules WHERE {SAME_KEY} AND kind = ? AND removed != ?"
        if not execute(twins, [*key, changes.WITHDRAWN]).fetchone():
            step.edit("learned_rules", rule_id, {"removed": changes.IN_USE})


def add_counts(step: Step, memory_id: int, key: RuleKey, counts: Counts) -> None:
    query = f"SELECT id, confirmed, corrected FROM rule_counts WHERE {SAME_KEY} AND NOT removed"
    if row := step.connection.execute(f"{query} AND memory_id = ?", [*key, memory_id]).fetchone():
        totals = Counts(row[1] + counts.confirmed, row[2] + counts.corrected)
        step.edit("rule_counts", row[0], totals._asdict())
    else:
        step.insert("rule_counts", memory_id=memory_id, **_key_columns(key), **counts._asdict())


def example_corrected(step: Step, example_id: int, japanese: str, english: str) -> None:
    """An edited example stays confirmed, but the rules of its former text go."""
    execute = step.connection.execute
    query = "SELECT id FROM confirmations WHERE example_id = ?"
    for (row_id,) in execute(query, [example_id]).fetchall():
        step.edit("confirmations", row_id, _sentence_keys(japanese, english))
    sources = execute(
        "SELECT id FROM rule_sources WHERE example_id = ?1 OR partner_id = ?1", [example_id]
    ).fetchall()
    step.remove("rule_sources", [row_id for (row_id,) in sources], changes.WITHDRAWN)


def erase_unused(connection: Connection) -> None:
    gone = "removed OR example_id NOT IN (SELECT id FROM examples WHERE NOT removed)"
    connection.execute(f"DELETE FROM confirmations WHERE {gone}")
    connection.execute(f"DELETE FROM learned_rules AS r WHERE NOT ({taught_in(EXISTING)})")
    connection.execute(
        f"DELETE FROM rule_sources WHERE {gone} OR rule_id NOT IN (SELECT id FROM learned_rules)"
    )
    connection.execute(f"DELETE FROM rule_counts WHERE removed OR memory_id NOT IN {EXISTING}")


def _sentence_keys(japanese: str, english: str) -> dict[str, str]:
    return {"japanese_key": sentence_key(japanese), "english_key": sentence_key(english)}


def _key_columns(key: RuleKey) -> dict[str, str]:
    return {"japanese_key": key.japanese, "english_key": key.english, "turn": key.turn}


def _columns(rule: Rule) -> dict[str, str]:
    words = "".join(part for part in (*rule.japanese, *rule.english) if isinstance(part, str))
    free_names = (name for number in count(1) if (name := f"X{number}") not in words)
    names = [next(free_names) for part in rule.japanese if isinstance(part, int)]
    return {
        "kind": rule.kind,
        "japanese": _written(rule.japanese, names, "ja", sentence=False),
        "english": _written(rule.english, names, "en", sentence=rule.kind == "sentence"),
        "pos": rule.pos,
        "parts": json.dumps([rule.japanese, rule.english], ensure_ascii=False),
        **_key_columns(rule.key),
        "japanese_filing": filing_key(rule.japanese),
        "english_filing": filing_key(rule.english),
    }


def _written(side: Side, names: Iterable[str], language: Language, *, sentence: bool) -> str:
    numbered = dict(enumerate(names))
    pieces = [numbered[part] if isinstance(part, int) else part for part in side]
    as_written = [n for n, piece in enumerate(pieces) if piece in ("a", "an") or len(pieces) == 1]
    return join(pieces, language, sentence=sentence, verbatim=as_written)[0]
