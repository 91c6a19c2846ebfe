"""Fetches entries and examples by id and by key."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from sqlite3 import Connection
from typing import Any

from patmt_engine.results import Language
from patmt_engine.store import paragraphs
from patmt_engine.store.db import sql
from patmt_engine.store.repositories import memories
from patmt_engine.store.repositories.dictionaries import StoredDictionary
from patmt_engine.store.rows import Entry, Example, Match
from patmt_engine.store.search import indexing
from patmt_engine.store.validation import is_unicode

_ENTRY_COLUMNS = (
    "entries.id, japanese, english, pos, note, reading, rank, common, is_pattern, dictionary_id"
)
_KINDS = {"ja": f"{indexing.JAPANESE}, {indexing.VARIANT}", "en": f"{indexing.ENGLISH}"}
_SCAN_ROWS = 20_000


def entries(
    connection: Connection, dictionaries: Mapping[int, StoredDictionary], ids: Sequence[int]
) -> list[Entry]:
    """The entries in use among `ids`, in that order."""
    rows = _by_id(connection, "entries", _ENTRY_COLUMNS, ids)
    return [_entry(row, dictionaries[row[9]]) for row in rows if row[9] in dictionaries]


def examples(
    connection: Connection, ids: Sequence[int], memory_ids: str = memories.EXISTING
) -> list[Example]:
    """The examples and sentences of paragraphs that are in use among `ids`, in that order."""
    name = f"(SELECT name FROM memories WHERE id = memory_id AND +id IN {memory_ids})"
    columns = f"examples.id, {indexing.SENTENCE_COLUMNS}, {name}"
    holders = [paragraphs.example_of(each) for each in ids]
    rows = _by_id(connection, "examples", columns, holders)
    stored = {row[0]: Example(*row) for row in rows if row[-1] is not None}
    found = (
        paragraphs.part_of(stored[holder], wanted)
        for wanted, holder in zip(ids, holders, strict=True)
        if holder in stored
    )
    return [example for example in found if example]


def scan_memory(connection: Connection, memory_id: int, columns: str) -> Iterator[list[Any]]:
    """Stream the id and `columns` of a memory's examples, oldest first."""
    rest = (
        "FROM (SELECT * FROM examples WHERE memory_id = ? AND id > ? AND NOT removed "
        f"ORDER BY id LIMIT {_SCAN_ROWS})"
    )
    last = 0
    while rows := sorted(sql.select(connection, f"id, {columns}", rest, [memory_id, last])):
        yield from rows
        last = rows[-1][0]


def extended(connection: Connection, keys: Iterable[str], language: Language) -> set[str]:
    """Those with which a longer lookup key begins."""
    longer = f"kind IN ({_KINDS[language]}) AND key > value AND key < value || char(1114111)"
    query = f"SELECT value FROM json_each(?) WHERE EXISTS (SELECT 1 FROM entry_keys WHERE {longer})"
    listed = json.dumps([key for key in keys if is_unicode(key)], ensure_ascii=False)
    return {key for (key,) in connection.execute(query, [listed])}


def matches(
    connection: Connection,
    dictionaries: Mapping[int, StoredDictionary],
    keys: Iterable[str],
    language: Language,
) -> list[Match]:
    """The entries of `dictionaries` that are filed under `keys`, the most trusted first."""
    found = []
    owners = ",".join(map(str, dictionaries))
    for batch in sql.batches(filter(is_unicode, set(keys)), sql.MAX_PARAMETERS):
        # Rounding the length up lets sentences share a few compiled statements.
        batch += batch[-1:] * (-len(batch) % 32)
        rest = (
            f"FROM entry_keys CROSS JOIN entries ON id = row_id WHERE kind IN ({_KINDS[language]}) "
            f"AND key IN ({sql.marks(len(batch))}) AND NOT removed AND dictionary_id IN ({owners})"
        )
        found += sql.select(connection, f"{_ENTRY_COLUMNS}, kind, key", rest, batch)
    found.sort(key=lambda row: (-dictionaries[row[9]].priority, row[10], row[6], row[0]))
    return [
        Match(row[11], _entry(row, dictionaries[row[9]]), row[10] == indexing.VARIANT)
        for row in found
    ]


def scan(connection: Connection, table: str, columns: str, where: str) -> Iterator[list[Any]]:
    """Stream the id and `columns` of the rows that meet a condition, oldest first."""
    (last_id,) = connection.execute(f"SELECT coalesce(max(id), 0) FROM {table}").fetchone()
    rest = f"FROM (SELECT * FROM {table} WHERE id >= ? AND id < ? AND {where} ORDER BY id)"
    for start in range(0, last_id + 1, _SCAN_ROWS):
        yield from sql.select(connection, f"id, {columns}", rest, [start, start + _SCAN_ROWS])


def _by_id(connection: Connection, table: str, columns: str, ids: Sequence[int]) -> list[list[Any]]:
    rest = f"FROM json_each(?) AS j CROSS JOIN {table} ON {table}.id = j.value WHERE NOT removed"
    rows = {row[0]: row for row in sql.select(connection, columns, rest, [sql.id_list(ids)])}
    return [rows[row_id] for row_id in ids if row_id in rows]


def _entry(row: list[Any], dictionary: StoredDictionary) -> Entry:
    settings = dictionary.name, dictionary.enforced, dictionary.priority
    return Entry._make((*row[:7], row[7] == 1, row[8] == 1, *settings))
