"""What is derived from entries and examples: lookup keys and searchable text."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from sqlite3 import Connection
from typing import Any

from patmt_engine.records import PhrasePair, SentencePair
from patmt_engine.results import Language
from patmt_engine.store import blocks, sql
from patmt_engine.text.normalise import lookup_key
from patmt_engine.text.variables import split_pattern

# The kinds of row in `entry_keys`.
JAPANESE, VARIANT, ENGLISH = range(3)

PHRASE_COLUMNS = "japanese, english, pos, note, reading, variants, rank, common, is_pattern"
SENTENCE_COLUMNS = "japanese, english, note, credit"
EXAMPLES_OWNER = 1

_STATE = {
    "entries": f"dictionary_id << {blocks.RANK_BITS} | max(0, min(rank, 127)) + 128 * (NOT common)",
    "examples": f"{EXAMPLES_OWNER} << {blocks.RANK_BITS}",
}
_KEY_TABLES = {"entries": "entry_keys", "examples": "example_keys"}
_KEY_COLUMNS = {"entries": "kind, key, entry_id", "examples": "checksum, example_id"}
_ROWS_AT_ONCE = 16 * blocks.BLOCK_ROWS

INDEXED_TABLES = tuple(_STATE)


@dataclass
class Index:
    """The keys and the lines of search text for rows with consecutive ids."""

    table: str
    first_id: int
    keys: list[tuple[object, ...]] = field(default_factory=list)
    lines: dict[str, list[str]] = field(default_factory=dict)

    def write(self, connection: Connection) -> None:
        sql.insert(connection, _KEY_TABLES[self.table], self.keys)
        for name, lines in self.lines.items():
            blocks.put_lines(connection, self.table, name, self.first_id, lines)

    def erase_keys(self, connection: Connection) -> None:
        columns = _KEY_COLUMNS[self.table]
        connection.executemany(
            f"DELETE FROM {_KEY_TABLES[self.table]} "
            f"WHERE ({columns}) = ({sql.marks(columns.count(',') + 1)})",
            self.keys,
        )


def filing_key(text: str, language: Language, is_pattern: bool) -> str:
    """The key that finds an entry. A pattern is filed under its longest literal piece."""
    if not is_pattern:
        return lookup_key(text, language)
    pieces = [lookup_key(p, language) for p in split_pattern(text) if isinstance(p, str)]
    return max(pieces, key=len, default="")


def checksum(japanese: str, english: str) -> int:
    return zlib.crc32(blocks.encode(f"{japanese}\t{english}"))


def index_phrases(first_id: int, pairs: Sequence[PhrasePair]) -> Index:
    keys: list[tuple[object, ...]] = []
    spellings, glosses = [], []
    headword = None
    for entry_id, pair in enumerate(pairs, first_id):
        # A dictionary lists a headword's translations together, so its keys are made once.
        if headword != (headword := (pair.japanese, pair.reading, pair.variants)):
            japanese = lookup_key(pair.japanese, "ja")
            variants = _variant_keys(pair, japanese)
            spelling = "\t".join([japanese, *variants])
        english = lookup_key(pair.english, "en")
        spellings.append(spelling)
        glosses.append(english)
        if pair.is_pattern:
            keys.append((JAPANESE, filing_key(pair.japanese, "ja", True), entry_id))
            keys.append((ENGLISH, filing_key(pair.english, "en", True), entry_id))
            continue
        keys.append((JAPANESE, japanese, entry_id))
        keys.append((ENGLISH, english, entry_id))
        for variant in variants:
            keys.append((VARIANT, variant, entry_id))
    lines = {
        "japanese": spellings,
        "english": glosses,
        "pos": _folded([pair.pos for pair in pairs]),
        "note": _folded([pair.note for pair in pairs]),
    }
    return Index("entries", first_id, keys, lines)


def index_sentences(first_id: int, pairs: Sequence[SentencePair]) -> Index:
    return Index(
        "examples",
        first_id,
        [(checksum(p.japanese, p.english), row_id) for row_id, p in enumerate(pairs, first_id)],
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
    """Note which rows of a range are in use, and in which dictionary."""
    for start in range(first_id, last_id + 1, _ROWS_AT_ONCE):
        end = min(start + _ROWS_AT_ONCE - 1, last_id)
        states = [0] * (end - start + 1)
        rest = f"FROM {table} WHERE id BETWEEN ? AND ? AND NOT removed"
        for row_id, state in sql.select(connection, f"id, {_STATE[table]}", rest, [start, end]):
            states[row_id - start] = state
        blocks.put_states(connection, table, start, states)


def _variant_keys(pair: PhrasePair, japanese_key: str) -> list[str]:
    if not pair.reading and not pair.variants:
        return []
    keys = dict.fromkeys(lookup_key(text, "ja") for text in (pair.reading, *pair.variants))
    return [key for key in keys if key and key != japanese_key]


def _folded(texts: list[str]) -> list[str]:
    keys = {text: lookup_key(text, "en") for text in set(texts)}
    return [keys[text] for text in texts]
