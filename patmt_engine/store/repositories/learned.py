"""The list of learned rules, as the user manages it."""

from collections.abc import Iterable
from sqlite3 import Connection

from patmt_engine.errors import PatmtError
from patmt_engine.records import PhrasePair
from patmt_engine.store.db import changes, sql
from patmt_engine.store.db.database import Database
from patmt_engine.store.repositories import bans, dictionaries, loading
from patmt_engine.store.repositories.editing import counted
from patmt_engine.store.repositories.lessons import IN_USE, LIVE_SOURCES, OWN_COUNTS
from patmt_engine.store.rule_rows import LearnedRule
from patmt_engine.store.search.query import window
from patmt_engine.store.validation import is_unicode
from patmt_engine.text.normalise import lookup_key
from patmt_engine.text.variables import pattern_problem, split_pattern

_CITED_SOURCES = 20
_FOUND = (
    "FROM learned_rules AS r WHERE (instr(japanese_key, ?1) OR instr(english_key, ?1) "
    f"OR instr(lower(japanese || char(10) || english), ?2)) AND {IN_USE}"
)
_AMONG = f"FROM json_each(?) AS j CROSS JOIN learned_rules AS r ON r.id = j.value WHERE {IN_USE}"


class Learned:
    """The rules that confirmations gave. Searches find any substring of either side."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def count(self, text: str = "") -> int:
        """How many rules `search` finds in all."""
        with self._database.connection() as connection:
            query = f"SELECT count(*) {_FOUND}"
            return int(connection.execute(query, _needles(text)).fetchone()[0])

    def search(self, text: str = "", *, offset: int = 0, limit: int = 200) -> list[LearnedRule]:
        """A page of the rules that hold `text`, the newest first."""
        page = window(offset, limit)
        with self._database.read() as connection:
            rows = connection.execute(
                f"SELECT id {_FOUND} ORDER BY id DESC LIMIT {len(page)} OFFSET {page.start}",
                _needles(text),
            ).fetchall()
            return rules_by_id(connection, [row[0] for row in rows])

    def get(self, ids: Iterable[int]) -> list[LearnedRule]:
        """The rules that exist among `ids`, in that order."""
        with self._database.read() as connection:
            return rules_by_id(connection, list(ids))

    def delete(self, ids: Iterable[int]) -> int:
        """Stop using rules, as one step, and return how many there were. The examples stay."""
        with changes.step(self._database) as step:
            count = step.remove("learned_rules", ids)
            step.label = f"Delete {counted(count, 'learned rule')}"
        return count

    def adopt(self, ids: Iterable[int]) -> int:
        """Move rules to the user's own dictionary, all or none, and return their number."""
        with changes.step(self._database) as step:
            columns = "r.id, japanese, english, pos, turn"
            rows = sql.select(step.connection, columns, _AMONG, [sql.id_list(set(ids))])
            pairs = [_as_entry(*row[1:]) for row in sorted(rows)]
            for pair in pairs:
                bans.lift(step, pair.japanese, pair.english)
            if pairs:
                loading.load_phrases(step, dictionaries.ensure(step, None).id, pairs)
            step.remove("learned_rules", [row[0] for row in rows], changes.WITHDRAWN)
            step.label = f"Adopt {counted(len(pairs), 'learned rule')}"
        return len(pairs)


def rules_by_id(connection: Connection, ids: list[int]) -> list[LearnedRule]:
    sources = f"SELECT e.id, partner_id AS partner FROM {LIVE_SOURCES} ORDER BY s.id DESC"
    columns = (
        f"r.id, kind, japanese, english, (SELECT sum(confirmed) {OWN_COUNTS}), "
        f"(SELECT sum(corrected) {OWN_COUNTS}), "
        "json((SELECT json_group_array(json_array(id, partner)) "
        f"FROM ({sources} LIMIT {_CITED_SOURCES})))"
    )
    found = {}
    for row in sql.select(connection, columns, _AMONG, [sql.id_list(ids)]):
        examples = tuple(dict.fromkeys(each for pair in row[6] for each in pair if each))
        found[row[0]] = LearnedRule._make((*row[:4], row[4] or 0, row[5] or 0, examples))
    return [found[rule_id] for rule_id in ids if rule_id in found]


def _needles(text: str) -> list[str]:
    """For the keys, which have no spaces or names of variables, and for the rule as shown."""
    text = text if is_unicode(text) else "\ufffd"
    return [lookup_key(text, "ja"), lookup_key(text, "en")]


def _as_entry(japanese: str, english: str, pos: str, turn: str) -> PhrasePair:
    problem = pattern_problem(japanese, english)
    if sum(isinstance(part, int) for part in split_pattern(japanese)) != len(turn):
        problem = "Its text could not be told from its variables."
    if problem:
        raise PatmtError(f"{japanese} = {english} cannot go into a dictionary. {problem}")
    return PhrasePair(japanese, english, pos, is_pattern=bool(turn))
