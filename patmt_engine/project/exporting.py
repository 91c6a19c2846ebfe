"""Writes the store's pairs to a file."""

from collections.abc import Iterator
from pathlib import Path
from sqlite3 import Connection
from typing import Any

from patmt_engine import formats
from patmt_engine.errors import PatmtError
from patmt_engine.progress import Progress
from patmt_engine.project.summaries import ExportSummary
from patmt_engine.records import Kind, Pair, SentencePair
from patmt_engine.store.db.database import Database
from patmt_engine.store.repositories import dictionaries, memories, reading
from patmt_engine.store.search import blocks, indexing

_REPORT_EVERY = 5000


def export(
    database: Database,
    path: Path,
    kind: Kind,
    dictionary: str | None,
    memory: str | None,
    progress: Progress,
) -> ExportSummary:
    if kind not in ("examples", "phrases"):
        raise PatmtError(f"Cannot export {kind}. Choose examples or phrases.")
    if kind == "examples" and dictionary is not None:
        raise PatmtError("Examples belong to no dictionary. Export phrases, or name none.")
    if kind == "phrases" and memory is not None:
        raise PatmtError("Phrase pairs belong to no memory. Export examples, or name none.")
    with database.read() as connection:
        total, pairs = (
            _examples(connection, memory)
            if kind == "examples"
            else _phrases(connection, dictionary)
        )

        written = 0

        def reported() -> Iterator[Pair]:
            nonlocal written
            for pair in pairs:
                if written % _REPORT_EVERY == 0:
                    progress(f"Writing {path.name}", written / max(total, 1))
                written += 1
                yield pair

        warnings = tuple(formats.write(path, kind, reported()))
        return ExportSummary(written, warnings)


def _examples(connection: Connection, memory: str | None) -> tuple[int, Iterator[Pair]]:
    columns = indexing.SENTENCE_COLUMNS
    if memory is not None:
        found = memories.require(connection, memory)
        rows = reading.scan_memory(connection, found.id, columns)
        return found.size, (SentencePair(*row[1:]) for row in rows)
    where = f"NOT removed AND +memory_id IN {memories.EXISTING}"
    rows = reading.scan(connection, "examples", f"memory_id, {columns}", where)
    return sum(each.size for each in memories.in_use(connection)), _once_each(rows)


def _once_each(rows: Iterator[list[Any]]) -> Iterator[Pair]:
    """A pair that several memories hold is written for the first of them."""
    holders: dict[int, int] = {}
    for _, memory_id, *fields in rows:
        if holders.setdefault(hash((fields[0], fields[1])), memory_id) == memory_id:
            yield SentencePair(*fields)


def _phrases(connection: Connection, dictionary: str | None) -> tuple[int, Iterator[Pair]]:
    owners = list(dictionaries.in_use(connection))
    if dictionary is not None:
        owners = [dictionaries.require(connection, dictionary).id]
    sizes = blocks.row_counts(connection, "entries")
    where = f"NOT removed AND dictionary_id IN ({','.join(map(str, owners))})"
    rows = reading.scan(connection, "entries", indexing.PHRASE_COLUMNS, where)
    total = sum(sizes.get(owner, 0) for owner in owners)
    return total, (indexing.stored_phrase(row[1:]) for row in rows)
