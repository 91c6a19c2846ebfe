"""Adds streams of pairs to the store, leaving out those that are already there."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from sqlite3 import Connection

from patmt_engine.records import PhrasePair, SentencePair
from patmt_engine.store import indexing, sql
from patmt_engine.store.changes import Step

_BATCH = 16_384


@dataclass
class Loaded:
    added: int = 0
    already_there: int = 0
    withdrawn: int = 0


def load_phrases(
    step: Step, dictionary_id: int, pairs: Iterable[PhrasePair], *, starter: bool = False
) -> Loaded:
    """Add pairs to a dictionary.

    A pair is already there if an entry has the same text, as written, and the pair brings no
    other part of speech, note or reading. So nothing that a file says is lost.
    """
    loaded = Loaded()
    start = next_id(step.connection, "entries")
    for batch in sql.batches(pairs, _BATCH):
        new = _new_phrases(step.connection, dictionary_id, batch)
        first_id = start + loaded.added
        rows = [
            (entry_id, dictionary_id, int(starter), *_phrase_row(pair))
            for entry_id, pair in enumerate(new, first_id)
        ]
        into = f"entries (id, dictionary_id, starter, {indexing.PHRASE_COLUMNS})"
        sql.insert(step.connection, into, rows)
        indexing.index_phrases(first_id, new).write(step.connection)
        loaded.added += len(new)
        loaded.already_there += len(batch) - len(new)
    _finish(step, "entries", start, loaded.added)
    return loaded


def load_sentences(step: Step, pairs: Iterable[SentencePair], *, starter: bool = False) -> Loaded:
    """Add examples. One is already there if both sides are the same, as written."""
    loaded = Loaded()
    start = next_id(step.connection, "examples")
    for batch in sql.batches(pairs, _BATCH):
        known = set(stored_sentences(step.connection, batch))
        new = []
        for pair in batch:
            if (text := pair[:2]) not in known:
                known.add(text)
                new.append(pair)
        first_id = start + loaded.added
        rows = [(row_id, int(starter), *pair) for row_id, pair in enumerate(new, first_id)]
        sql.insert(step.connection, f"examples (id, starter, {indexing.SENTENCE_COLUMNS})", rows)
        indexing.index_sentences(first_id, new).write(step.connection)
        loaded.added += len(new)
        loaded.already_there += len(batch) - len(new)
    _finish(step, "examples", start, loaded.added)
    return loaded


def stored_sentences(
    connection: Connection, pairs: list[SentencePair]
) -> dict[tuple[str, str], int]:
    """The ids of the examples that may equal one of `pairs`, by their text."""
    checksums = [indexing.checksum(pair.japanese, pair.english) for pair in pairs]
    rows = sql.select(
        connection,
        "japanese, english, id",
        "FROM example_keys JOIN examples ON id = example_id "
        f"WHERE checksum IN ({sql.marks(len(checksums))}) AND NOT removed",
        checksums,
    )
    return {(japanese, english): row_id for japanese, english, row_id in rows}


def next_id(connection: Connection, table: str) -> int:
    row = connection.execute("SELECT seq FROM sqlite_sequence WHERE name = ?", [table]).fetchone()
    return int(row[0]) + 1 if row else 1


def _phrase_row(pair: PhrasePair) -> tuple[object, ...]:
    # Python's sqlite3 binds an int much faster than a bool.
    return *pair[:5], "\t".join(pair.variants), pair.rank, int(pair.common), int(pair.is_pattern)


def _new_phrases(
    connection: Connection, dictionary_id: int, batch: list[PhrasePair]
) -> list[PhrasePair]:
    headwords = {(pair.japanese, pair.is_pattern) for pair in batch}
    keys = [indexing.filing_key(text, "ja", is_pattern) for text, is_pattern in headwords]
    known: defaultdict[tuple[str, str], list[Sequence[str]]] = defaultdict(list)
    for japanese, english, *details in sql.select(
        connection,
        "japanese, english, pos, note, reading",
        "FROM entry_keys JOIN entries ON id = entry_id WHERE dictionary_id = ? AND NOT removed "
        f"AND kind = {indexing.JAPANESE} AND key IN ({sql.marks(len(keys))})",
        [dictionary_id, *keys],
    ):
        known[japanese, english].append(details)
    new = []
    for pair in batch:
        same_text = known[pair[:2]]
        if not same_text or not any(_says_no_more(pair[2:5], other) for other in same_text):
            same_text.append(pair[2:5])
            new.append(pair)
    return new


def _says_no_more(details: Sequence[str], stored: Sequence[str]) -> bool:
    return all(detail in ("", other) for detail, other in zip(details, stored, strict=True))


def _finish(step: Step, table: str, first_id: int, count: int) -> None:
    if count:
        indexing.update_states(step.connection, table, first_id, first_id + count - 1)
        step.added(table, (first_id, first_id + count - 1))
