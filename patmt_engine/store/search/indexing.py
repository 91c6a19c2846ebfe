"""What is derived from entries and examples: lookup keys and searchable text."""

import json
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from sqlite3 import Connection
from typing import Any

from patmt_engine.records import PhrasePair, SentencePair
from patmt_engine.results import Language
from patmt_engine.store.db import sql
from patmt_engine.store.search import blocks
from patmt_engine.text.normalise import lookup_key
from patmt_engine.text.variables import split_pattern

# The kinds of row in `entry_keys`.
JAPANESE, VARIANT, ENGLISH = range(3)
# The kind of row in `example_keys`.
CHECKSUM = 0

PHRASE_COLUMNS = "japanese, english, pos, note, reading, variants, rank, common, is_pattern"
SENTENCE_COLUMNS = "japanese, english, note, credit"

_STATE = {
    "entries": f"dictionary_id << {blocks.RANK_BITS} | max(0, min(rank, 127)) + 128 * (NOT common)",
    "examples": f"memory_id << {blocks.RANK_BITS}",
}
_KEY_TABLES = {"entries": "entry_keys", "examples": "example_keys"}
_ROWS_AT_ONCE = 16 * blocks.BLOCK_ROWS

INDEXED_TABLES = tuple(_STATE)


@dataclass
class Index:
    """The keys and the lines of search text for rows with consecutive ids."""

    table: str
    first_id: int
    keys: dict[int, Sequence[object]]
    """By kind, a key for each row."""
    lines: dict[str, list[str]]
    variants: list[tuple[int, str, int]] = field(default_factory=list)

    def write(self, connection: Connection) -> None:
        for kind, keys in self.keys.items():
            self._write_keys(connection, kind, keys)
        sql.insert(connection, "entry_keys", self.variants)
        for name, lines in self.lines.items():
            blocks.put_lines(connection, self.table, name, self.first_id, lines)

    def erase_keys(self, connection: Connection) -> None:
        rows = [row for kind in self.keys for row in self._key_rows(kind)] + self.variants
        connection.executemany(
            f"DELETE FROM {_KEY_TABLES[self.table]} WHERE kind = ? AND key = ? AND row_id = ?", rows
        )

    def _write_keys(self, connection: Connection, kind: int, keys: Sequence[object]) -> None:
        table, packed = _KEY_TABLES[self.table], json.dumps(keys, ensure_ascii=False)
        if "\\u0000" in packed:  # SQLite's JSON reader would cut the key there.
            sql.insert(connection, table, self._key_rows(kind))
        else:
            connection.execute(
                f"INSERT INTO {table} SELECT ?, value, ? + key FROM json_each(?) ORDER BY value",
                [kind, self.first_id, packed],
            )

    def _key_rows(self, kind: int) -> list[tuple[int, object, int]]:
        return [(kind, key, row_id) for row_id, key in enumerate(self.keys[kind], self.first_id)]


def filing_key(text: str, language: Language, is_pattern: bool) -> str:
    """The key that finds an entry. A pattern is filed under its longest literal piece."""
    if not is_pattern:
        return lookup_key(text, language)
    pieces = [lookup_key(p, language) for p in split_pattern(text) if isinstance(p, str)]
    return max(pieces, key=len, default="")


def checksum(japanese: str, english: str) -> int:
    return zlib.crc32(f"{japanese}\t{english}".encode())


def index_phrases(first_id: int, pairs: Sequence[PhrasePair]) -> Index:
    japanese_keys, spellings, variant_rows = [], [], []
    headword = None
    for entry_id, pair in enumerate(pairs, first_id):
        # A dictionary lists a headword's translations together, so its keys are made once.
        if headword != (headword := (pair.japanese, pair.reading, pair.variants)):
            key = lookup_key(pair.japanese, "ja")
            variants = _variant_keys(pair, key) if pair.reading or pair.variants else []
            spelling = "\t".join([key, *variants]) if variants else key
        spellings.append(spelling)
        japanese_keys.append(filing_key(pair.japanese, "ja", True) if pair.is_pattern else key)
        if variants and not pair.is_pattern:
            for variant in variants:
                variant_rows.append((VARIANT, variant, entry_id))
    glosses = [lookup_key(pair.english, "en") for pair in pairs]
    english_keys = [
        filing_key(pair.english, "en", True) if pair.is_pattern else gloss
        for pair, gloss in zip(pairs, glosses, strict=True)
    ]
    lines = {
        "japanese": spellings,
        "english": glosses,
        "pos": _folded([pair.pos for pair in pairs]),
        "note": _folded([pair.note for pair in pairs]),
    }
    keys: dict[int, Sequence[object]] = {JAPANESE: japanese_keys, ENGLISH: english_keys}
    return Index("entries", first_id, keys, lines, variant_rows)


def index_sentences(first_id: int, pairs: Sequence[SentencePair]) -> Index:
    return Index(
        "examples",
        first_id,
        {CHECKSUM: [checksum(pair.japanese, pair.english) for pair in pairs]},
        {
            "japanese": [lookup_key(pair.japanese, "ja") for pair in pairs],
            "english": [lookup_key(pair.english, "en") for pair in pairs],
        },
    )


def index_stored(connection: Connection, table: str, first_id: int, last_id: int) -> Index:
    """The index of stored rows, all of which must exist."""
    where = f"FROM {table} WHERE id BETWEEN ? AND ? ORDER BY id"
    if table == "examples":
        rows = connection.execute(f"SELECT {SENTENCE_COLUMNS} {where}", [first_id, last_id])
        return index_sentences(first_id, [SentencePair(*row) for row in rows])
    rows = connection.execute(f"SELECT {PHRASE_COLUMNS} {where}", [first_id, last_id])
    return index_phrases(first_id, [stored_phrase(row) for row in rows])


def stored_phrase(row: Sequence[Any]) -> PhrasePair:
    """The pair in a row of `PHRASE_COLUMNS`."""
    japanese, english, pos, note, reading, variants, rank, common, is_pattern = row
    spellings = tuple(variants.split("\t")) if variants else ()
    return PhrasePair(
        japanese, english, pos, note, reading, spellings, rank, bool(common), bool(is_pattern)
    )


def update_states(connection: Connection, table: str, first_id: int, last_id: int) -> None:
    """Note which rows of a range are in use, and in which dictionary or memory."""
    for start in range(first_id, last_id + 1, _ROWS_AT_ONCE):
        end = min(start + _ROWS_AT_ONCE - 1, last_id)
        ids, found = connection.execute(
            f"SELECT json_group_array(id), json_group_array({_STATE[table]}) FROM {table} "
            "WHERE id BETWEEN ? AND ? AND NOT removed",
            [start, end],
        ).fetchone()
        states = [0] * (end - start + 1)
        for row_id, state in zip(json.loads(ids), json.loads(found), strict=True):
            states[row_id - start] = state
        blocks.put_states(connection, table, start, states)


def forget(connection: Connection, table: str, ranges: Sequence[tuple[int, int]]) -> None:
    """Drop the keys and the search text of rows that no longer exist."""
    connection.execute(
        f"DELETE FROM {_KEY_TABLES[table]} WHERE row_id NOT IN (SELECT id FROM {table})"
    )
    empty = index_phrases(0, []) if table == "entries" else index_sentences(0, [])
    for first_id, last_id in ranges:
        update_states(connection, table, first_id, last_id)
        for name in empty.lines:
            blocks.put_lines(connection, table, name, first_id, [""] * (last_id - first_id + 1))


def _variant_keys(pair: PhrasePair, japanese_key: str) -> list[str]:
    keys = dict.fromkeys(lookup_key(text, "ja") for text in (pair.reading, *pair.variants))
    return [key for key in keys if key and key != japanese_key]


def _folded(texts: list[str]) -> list[str]:
    keys = {text: lookup_key(text, "en") for text in set(texts)}
    return [keys[text] for text in texts]
