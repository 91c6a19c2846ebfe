"""Adds streams of pairs to the store, leaving out those that are already there."""

import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from sqlite3 import Connection

from patmt_engine.records import Pair, PhrasePair, SentencePair
from patmt_engine.store.db import sql
from patmt_engine.store.db.changes import Step
from patmt_engine.store.rows import ExampleText
from patmt_engine.store.search import blocks, indexing

_BATCH = 16_384


@dataclass
class Loaded:
    added: int = 0
    already_there: int = 0
    withdrawn: int = 0


class _Suspects:
    """Picks the pairs that may be duplicates. In a first import hardly any need looking up."""

    def __init__(self, connection: Connection, table: str, owner: int) -> None:
        self._all = blocks.row_counts(connection, table).get(owner, 0) > 0
        self._seen: set[int] = set()

    def among(self, batch: Sequence[Pair]) -> list[int]:
        """Places in `batch`. Every copy of a repeated pair is included."""
        if self._all:
            return list(range(len(batch)))
        hashes = [hash(pair[:2]) for pair in batch]
        repeated = set()
        for each in hashes:
            if each in self._seen:
                repeated.add(each)
            self._seen.add(each)
        return [place for place, each in enumerate(hashes) if each in repeated]


def load_phrases(
    step: Step, dictionary_id: int, pairs: Iterable[PhrasePair], *, starter: bool = False
) -> Loaded:
    """Add pairs to a dictionary.

    A pair is already there if an entry has the same text, as written, and the pair brings no
    other part of speech, note, reading, spelling or mark of a common word.
    """
    connection, loaded = step.connection, Loaded()
    start = next_id(connection, "entries")
    suspects = _Suspects(connection, "entries", dictionary_id)
    for batch in sql.batches(pairs, _BATCH):
        doubtful = {place: batch[place] for place in suspects.among(batch)}
        known = _known_phrases(connection, dictionary_id, doubtful)
        new = [pair for place, pair in enumerate(batch) if place not in known]
        # Python's sqlite3 binds an int much faster than a bool.
        rows = [
            (ja, en, pos, note, reading, "\t".join(variants), rank, int(common), int(pattern))
            for ja, en, pos, note, reading, variants, rank, common, pattern in new
        ]
        into = f"entries (dictionary_id, starter, {indexing.PHRASE_COLUMNS})"
        sql.insert(connection, into, rows, shared=(dictionary_id, starter))
        indexing.index_phrases(start + loaded.added, new).write(connection)
        loaded.added += len(new)
        loaded.already_there += len(known)
    _finish(step, "entries", start, loaded.added)
    return loaded


def load_sentences(
    step: Step, memory_id: int, pairs: Iterable[SentencePair], *, starter: bool = False
) -> Loaded:
    """Add examples to a memory. One is already there if both sides are the same, as written."""
    connection, loaded = step.connection, Loaded()
    start = next_id(connection, "examples")
    suspects = _Suspects(connection, "examples", memory_id)
    for batch in sql.batches(pairs, _BATCH):
        doubtful = {place: batch[place] for place in suspects.among(batch)}
        stored = stored_sentences(connection, doubtful.values(), f"({memory_id})")
        known = _known_sentences({row[1:] for row in stored}, doubtful)
        new = [pair for place, pair in enumerate(batch) if place not in known]
        into = f"examples (memory_id, starter, {indexing.SENTENCE_COLUMNS})"
        sql.insert(connection, into, new, shared=(memory_id, starter))
        indexing.index_sentences(start + loaded.added, new).write(connection)
        loaded.added += len(new)
        loaded.already_there += len(known)
    _finish(step, "examples", start, loaded.added)
    return loaded


def load_sentence(step: Step, memory_id: int, pair: SentencePair) -> int:
    """Add an example to a memory, unless it is there. Returns its id."""
    load_sentences(step, memory_id, [pair])
    return stored_sentences(step.connection, [pair], f"({memory_id})")[-1][0]


def stored_sentences(
    connection: Connection, pairs: Iterable[SentencePair], memory_ids: str
) -> list[ExampleText]:
    """The examples that equal one of `pairs`, oldest first. `memory_ids` is an SQL list."""
    wanted = {pair[:2] for pair in pairs}
    rows = sql.select(
        connection,
        "id, japanese, english",
        f"FROM example_keys CROSS JOIN examples ON id = row_id WHERE kind = {indexing.CHECKSUM} "
        "AND key IN (SELECT value FROM json_each(?)) AND NOT removed "
        f"AND +memory_id IN {memory_ids}",
        [json.dumps([indexing.checksum(*pair) for pair in wanted])],
    )
    return sorted((row_id, ja, en) for row_id, ja, en in rows if (ja, en) in wanted)


def next_id(connection: Connection, table: str) -> int:
    """The id that SQLite will give the next row. Those after it follow without a gap."""
    row = connection.execute("SELECT seq FROM sqlite_sequence WHERE name = ?", [table]).fetchone()
    return int(row[0]) + 1 if row else 1


def _known_sentences(texts: set[tuple[str, str]], pairs: dict[int, SentencePair]) -> set[int]:
    """The places of the pairs that are stored already, or that repeat an earlier one."""
    known = set()
    for place, pair in pairs.items():
        if pair[:2] in texts:
            known.add(place)
        texts.add(pair[:2])
    return known


def _known_phrases(
    connection: Connection, dictionary_id: int, pairs: dict[int, PhrasePair]
) -> set[int]:
    """The places of the pairs that add nothing to the dictionary and to the earlier pairs."""
    headwords = {(pair.japanese, pair.is_pattern) for pair in pairs.values()}
    keys = [indexing.filing_key(text, "ja", is_pattern) for text, is_pattern in headwords]
    # Also by note, or thousands of rows that differ only there would take quadratic time.
    by_text: defaultdict[tuple[str, str, str], list[PhrasePair]] = defaultdict(list)

    def remember(pair: PhrasePair) -> None:
        for note in {"", pair.note}:
            by_text[pair.japanese, pair.english, note].append(pair)

    for row in sql.select(
        connection,
        indexing.PHRASE_COLUMNS,
        "FROM entry_keys CROSS JOIN entries ON id = row_id WHERE dictionary_id = ? AND NOT removed "
        f"AND kind = {indexing.JAPANESE} AND key IN ({sql.marks(len(keys))})",
        [dictionary_id, *keys],
    ):
        remember(indexing.stored_phrase(row))
    known = set()
    for place, pair in pairs.items():
        alike = by_text[pair.japanese, pair.english, pair.note]
        if pair in alike or any(_says_no_more(pair, other) for other in alike):
            known.add(place)
        else:
            remember(pair)
    return known


def _says_no_more(pair: PhrasePair, stored: PhrasePair) -> bool:
    return (
        pair.pos in ("", stored.pos)
        and pair.reading in ("", stored.reading)
        and set(pair.variants) <= set(stored.variants)
        and pair.common <= stored.common
    )


def _finish(step: Step, table: str, first_id: int, count: int) -> None:
    if count:
        indexing.update_states(step.connection, table, first_id, first_id + count - 1)
        step.added(table, (first_id, first_id + count - 1))
