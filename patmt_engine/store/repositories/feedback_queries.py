"""What confirmations taught, as the translator asks for it. Every look-up uses an index.

Nothing comes from a memory that is switched off or deleted, unless that memory is asked for.
"""

import json
from collections.abc import Collection, Iterable, Sequence
from operator import add
from sqlite3 import DatabaseError
from typing import Any, NamedTuple

from patmt_engine.records import SentencePair
from patmt_engine.results import Language
from patmt_engine.store.db import changes, sql
from patmt_engine.store.db.database import Database
from patmt_engine.store.paragraphs import example_of
from patmt_engine.store.repositories import loading, reading
from patmt_engine.store.repositories.lessons import (
    IN_USE,
    LIVE_COUNTS,
    LIVE_SOURCES,
    OWN_COUNTS,
    taught_in,
)
from patmt_engine.store.repositories.memories import SWITCHED_ON
from patmt_engine.store.rows import Example
from patmt_engine.store.rule_rows import (
    FIELD,
    Counts,
    Rule,
    RuleKey,
    RuleKind,
    sentence_key,
    variables_of,
)
from patmt_engine.store.validation import is_unicode
from patmt_engine.text.tokens import other_language

_CONFIRMED_IN = (
    "confirmations AS c CROSS JOIN examples AS e ON e.id = c.example_id "
    "WHERE NOT c.removed AND NOT e.removed AND +e.memory_id IN {}"
)
_CONFIRMED = _CONFIRMED_IN.format(SWITCHED_ON)
_KEYS = "(SELECT value FROM json_each(?))"
_RULES_PER_KEY = 24


class Recalled(NamedTuple):
    """A rule in use."""

    rule: Rule
    counts: Counts
    examples: tuple[int, ...]
    """Its newest source, and the example that this was compared with, if any."""
    corrected_at: int
    """Grows with each correction to this rule in the direction asked for; 0 if there was none."""
    taught_at: int
    """The same for both directions."""
    compared: bool
    """Two examples gave it, without an extraction rule."""


class FeedbackQueries:
    def __init__(self, database: Database) -> None:
        self._database = database

    def newest_confirmation(self) -> int:
        """Its number, or 0 if nothing is confirmed."""
        rows = self._select(
            "id", f"FROM (SELECT c.id FROM {_CONFIRMED} ORDER BY c.id DESC LIMIT 1)"
        )
        return int(rows[0][0]) if rows else 0

    def confirmed_after(self, number: int, memory_id: int | None = None) -> list[int]:
        """The ids of the examples of later confirmations."""
        confirmed = _CONFIRMED_IN.format(_memory_ids(memory_id))
        rows = self._select("e.id", f"FROM {confirmed} AND c.id > ?", number)
        return sorted({row[0] for row in rows})

    def confirmed(self, text: str, language: Language) -> list[Example]:
        """The confirmed examples of a sentence, the newest confirmation first."""
        if not is_unicode(text):
            return []
        rest = f"FROM {_CONFIRMED} AND c.{FIELD[language]}_key = ?"
        with self._database.connection() as connection:
            rows = sql.select(connection, "c.id, e.id", rest, [sentence_key(text)])
            ids = list(dict.fromkeys(row[1] for row in sorted(rows, reverse=True)))
            return reading.examples(connection, ids) if ids else []

    def standing(self, ids: Iterable[int], language: Language) -> dict[int, int]:
        """For the confirmed ones: the confirmation's number, or 0 if another replaced it."""
        side = FIELD[language]
        newest = (
            f"SELECT c.id * (e.id = own.example_id) FROM {_CONFIRMED} "
            f"AND c.{side}_key = own.{side}_key "
            f"AND e.{side} = (SELECT {side} FROM examples WHERE id = own.example_id) "
            "ORDER BY c.id DESC LIMIT 1"
        )
        holders = {each: example_of(each) for each in ids}
        rest = (
            f"FROM confirmations AS own WHERE example_id IN {_KEYS} AND NOT removed "
            f"AND (SELECT memory_id FROM examples WHERE id = own.example_id) IN {SWITCHED_ON}"
        )
        rows = self._select(f"example_id, ({newest})", rest, sql.id_list(holders.values()))
        numbers = {example_id: number or 0 for example_id, number in rows}
        return {each: numbers[holder] for each, holder in holders.items() if holder in numbers}

    def rules(
        self, keys: Iterable[str], language: Language, kinds: Collection[RuleKind], limit: int
    ) -> list[Recalled]:
        """Those whose side in `language` is filed under a key. The longest keys count first."""
        column, wanted = f"{FIELD[language]}_filing", ",".join(f"'{kind}'" for kind in kinds)
        newest = (
            f"SELECT id FROM learned_rules AS r WHERE {column} = k.value AND kind IN ({wanted}) "
            f"AND {IN_USE} ORDER BY id DESC LIMIT {_RULES_PER_KEY}"
        )
        chosen = (
            f"SELECT r.id FROM json_each(?) AS k CROSS JOIN learned_rules AS r "
            f"ON r.id IN ({newest}) "
            f"ORDER BY length(k.value) DESC, r.id DESC LIMIT {limit:d}"
        )
        return self._recalled(chosen, _key_list(keys), other_language(language))

    def newest_rules(self, kind: RuleKind, limit: int) -> list[Recalled]:
        chosen = (
            f"SELECT id FROM learned_rules AS r WHERE kind = ? AND {IN_USE} "
            f"ORDER BY id DESC LIMIT {limit:d}"
        )
        return self._recalled(chosen, kind, "en")

    def rules_from(self, ids: Iterable[int], kind: RuleKind, limit: int) -> list[Recalled]:
        chosen = (
            "SELECT rule_id FROM rule_sources CROSS JOIN learned_rules AS r ON r.id = rule_id "
            f"WHERE example_id IN {_KEYS} AND kind = '{kind}' LIMIT {limit:d}"
        )
        return self._recalled(chosen, sql.id_list(ids), "en")

    def counts(self, keys: Iterable[RuleKey]) -> dict[RuleKey, Counts]:
        """Of those that have any."""
        rest = (
            f"FROM json_each(?) AS k CROSS JOIN rule_counts AS c WHERE {LIVE_COUNTS} AND "
            "japanese_key = json_extract(k.value, '$[0]') "
            "AND english_key = json_extract(k.value, '$[1]')"
        )
        columns = "japanese_key, english_key, turn, confirmed, corrected"
        rows = self._select(columns, rest, json.dumps(list({key[:2] for key in keys})))
        totals: dict[RuleKey, Counts] = {}
        for row in rows:
            key = RuleKey(*row[:3])
            totals[key] = Counts(*map(add, totals.get(key, Counts()), _counts(row[3:])))
        return totals

    def deleted(self) -> set[RuleKey]:
        """The rules that the user deleted, which examples must not give again."""
        rest = f"FROM learned_rules WHERE removed = {changes.DELETED}"
        return {RuleKey(*row) for row in self._select("japanese_key, english_key, turn", rest)}

    def example_ids(self, pairs: Iterable[tuple[str, str]]) -> list[int]:
        """Of those pairs that are stored."""
        wanted = [SentencePair(*pair) for pair in pairs if is_unicode("".join(pair))]
        with self._database.connection() as connection:
            return [row[0] for row in loading.stored_sentences(connection, wanted, SWITCHED_ON)]

    def word_pairs(
        self, ids: Iterable[int] | None = None, memory_id: int | None = None
    ) -> list[tuple[str, str]]:
        """The words that were corrected in some examples, even if in doubt; or all sure ones."""
        chosen, parameters = "kind = 'word'", []
        if ids is not None:
            own = f"SELECT rule_id FROM rule_sources WHERE example_id IN {_KEYS}"
            chosen, parameters = f"id IN ({own}) AND pos != ''", [sql.id_list(map(example_of, ids))]
        rest = f"FROM learned_rules AS r WHERE {chosen} AND {taught_in(_memory_ids(memory_id))}"
        rows = self._select("japanese, english", rest, *parameters)
        return [(japanese, english) for japanese, english in rows]

    def _recalled(self, chosen: str, parameter: str, to: Language) -> list[Recalled]:
        newest = f"FROM {LIVE_SOURCES} {{}} ORDER BY s.id DESC LIMIT 1"
        columns = (
            "r.id, kind, parts, pos, "
            f"json((SELECT json_array(sum(confirmed), sum(corrected)) {OWN_COUNTS})), "
            f"json((SELECT json_array(example_id, partner_id) {newest.format('')})), "
            f"(SELECT s.id {newest.format(f'AND target = {to!r}')}), "
            f"(SELECT s.id {newest.format('AND length(target)')}), "
            f"(SELECT 1 {newest.format('AND partner_id')})"
        )
        rest = f"FROM learned_rules AS r WHERE r.id IN ({chosen}) AND NOT r.removed"
        with self._database.connection() as connection:
            rows = sorted(sql.select(connection, columns, rest, [parameter]), reverse=True)
            return [_as_recalled(*row[1:]) for row in rows if row[5]]

    def _select(self, columns: str, rest: str, *parameters: object) -> list[list[Any]]:
        with self._database.connection() as connection:
            return sql.select(connection, columns, rest, parameters)


def _memory_ids(memory_id: int | None) -> str:
    return SWITCHED_ON if memory_id is None else f"({memory_id:d})"


def _key_list(keys: Iterable[str]) -> str:
    return json.dumps([key for key in set(keys) if key])


def _counts(numbers: Sequence[object]) -> Counts:
    return Counts(*(max(number, 0) if isinstance(number, int) else 0 for number in numbers))


def _as_recalled(
    kind: RuleKind,
    parts: str,
    pos: str,
    counts: list[int] | None,
    sources: list[int],
    corrected_at: int | None,
    taught_at: int | None,
    compared: int | None,
) -> Recalled:
    return Recalled(
        _rule(kind, parts, pos),
        _counts(counts or ()),
        tuple(filter(None, sources)),
        corrected_at or 0,
        taught_at or 0,
        bool(compared),
    )


def _rule(kind: RuleKind, parts: str, pos: str) -> Rule:
    """Kernels trust a rule's variables, and the project may be someone else's."""
    try:
        japanese, english = map(tuple, json.loads(parts))
    except (TypeError, ValueError) as error:
        raise DatabaseError("malformed learned rule") from error
    numbers = variables_of(japanese)
    typed = all(type(part) in (str, int) for part in japanese + english)
    in_order = numbers == sorted(variables_of(english)) == list(range(len(numbers)))
    if not (japanese and english and typed and in_order) or (kind == "word" and numbers):
        raise DatabaseError("malformed learned rule")
    return Rule(kind, japanese, english, pos)
