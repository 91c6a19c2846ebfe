"""Writes the store's pairs to a file."""

from collections.abc import Iterator
from pathlib import Path
from sqlite3 import Connection

from patmt_engine import formats
from patmt_engine.errors import PatmtError
from patmt_engine.progress import Progress
from patmt_engine.project.summaries import ExportSummary
from patmt_engine.records import Kind, Pair, SentencePair
from patmt_engine.store.db.database import Database
from patmt_engine.store.repositories import dictionaries, reading
from patmt_engine.store.search import blocks, indexing

_REPORT_EVERY = 5000


def export(
    database: Database, path: Path, kind: Kind, dictionary: str | None, progress: Progress
) -> ExportSummary:
    if kind not in ("examples", "phrases"):
        raise PatmtError(f"Cannot export {kind}. Choose examples or phrases.")
    if kind == "examples" and dictionary is not None:
        raise PatmtError("Examples belong to no dictionary. Export phrases, or name none.")
    with database.read() as connection:
        total, pairs = (
            _examples(connection) if kind == "examples" else _phrases(connection, dictionary)
        )

        def reported() -> Iterator[Pair]:
            for number, pair in enumerate(pairs):
                if number % _REPORT_EVERY == 0:
                    progress(f"Writing {path.name}", number / max(total, 1))
                yield pair

        return ExportSummary(total, tuple(formats.write(path, kind, reported())))


def _examples(connection: Connection) -> tuple[int, Iterator[Pair]]:
    total = sum(blocks.row_counts(connection, "examples").values())
    rows = reading.scan(connection, "examples", indexing.SENTENCE_COLUMNS, "NOT removed")
    return total, (SentencePair(*row[1:]) for row in rows)


def _phrases(connection: Connection, dictionary: str | None) -> tuple[int, Iterator[Pair]]:
    owners = list(dictionaries.in_use(connection))
    if dictionary is not None:
        owners = [dictionaries.require(connection, dictionary).id]
    sizes = blocks.row_counts(connection, "entries")
    where = f"NOT removed AND dictionary_id IN ({','.join(map(str, owners))})"
    rows = reading.scan(connection, "entries", indexing.PHRASE_COLUMNS, where)
    total = sum(sizes.get(owner, 0) for owner in owners)
    return total, (indexing.stored_phrase(row[1:]) for row in rows)
