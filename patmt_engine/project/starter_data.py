"""Puts the sample and the starter data into a project, and keeps the latter current."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from sqlite3 import Connection
from typing import Literal

from patmt_engine.errors import PatmtError
from patmt_engine.formats.glossaries import jmnedict
from patmt_engine.progress import Progress, part_of
from patmt_engine.project.importing import AnyPair, ImportCounts
from patmt_engine.project.read_ahead import read_ahead
from patmt_engine.project.summaries import ImportSummary
from patmt_engine.records import PhrasePair, SentencePair
from patmt_engine.starter import data_sets, names
from patmt_engine.store.db import changes
from patmt_engine.store.db.changes import Step
from patmt_engine.store.db.database import Database
from patmt_engine.store.repositories import dictionaries, loading, memories, renewal
from patmt_engine.store.rows import Memory


def add_sample(database: Database, progress: Progress) -> ImportSummary:
    data, tally, origin = data_sets.sample_data(), ImportCounts(), Path("sample")
    with changes.step(database, "Add the sample") as step:
        step.undoable = not _is_new(step.connection)
        sentences = tally.pairs(data.examples(part_of(progress, 0, 0.5)), SentencePair, origin)
        memory = _supplied_memory(step, memories.SAMPLE, data)
        tally.count(loading.load_sentences(step, memory.id, sentences), memory=memory.name)
        owner = dictionaries.ensure(
            step, data.dictionary, role=dictionaries.GENERAL, credit=data.dictionary_credit
        )
        phrases = tally.pairs(data.phrases(part_of(progress, 0.5, 1)), PhrasePair, origin)
        tally.count(loading.load_phrases(step, owner.id, phrases), owner.name)
    return tally.summary()


def add_starter(
    database: Database,
    source: Literal["snapshot", "publishers"] | None,
    progress: Progress,
    *,
    updating: bool = False,
) -> ImportSummary:
    data = data_sets.fetch_starter(source, part_of(progress, 0, 0.2))
    return install(database, data, progress, updating=updating)


def add_names(
    database: Database, source: Literal["snapshot", "publishers"] | None, progress: Progress
) -> ImportSummary:
    """In place of any older edition. The user's changes stay."""
    stream, tally = names.fetch_names(source, part_of(progress, 0, 0.2)), ImportCounts()
    with (
        read_ahead(stream, part_of(progress, 0.2, 1)) as records,
        changes.step(database, "Add the dictionary of names") as step,
    ):
        owner = dictionaries.ensure(
            step, jmnedict.NAME, role=dictionaries.GENERAL, credit=jmnedict.CREDIT
        )
        phrases = tally.pairs(records, PhrasePair, Path(jmnedict.NAME))
        tally.count(renewal.renew_phrases(step, owner.id, _not_empty(phrases)), owner.name)
        progress("Saving", 1.0)
    return tally.summary()


def install(
    database: Database, data: data_sets.DataSet, progress: Progress, *, updating: bool = False
) -> ImportSummary:
    """Install the starter data, in place of any older edition.

    An update does not bring back a dictionary or memory that the user deleted.
    """
    tally, origin = ImportCounts(), Path("starter data")
    with (
        read_ahead(data.phrases, part_of(progress, 0.4, 1)) as dictionary,
        changes.step(database, f"{'Update' if updating else 'Add'} the starter data") as step,
    ):
        step.undoable = not _is_new(step.connection)
        if not (updating and memories.was_deleted(step.connection, memories.STARTER)):
            memory = _supplied_memory(step, memories.STARTER, data)
            pairs = tally.pairs(data.examples(part_of(progress, 0.2, 0.4)), SentencePair, origin)
            loaded = renewal.renew_sentences(step, memory.id, _not_empty(pairs))
            tally.count(loaded, memory=memory.name)
        owner = dictionaries.with_role(step.connection, dictionaries.STARTER)
        if owner is None and not (updating and _dictionary_was_deleted(step.connection)):
            owner = dictionaries.ensure(step, data.dictionary, role=dictionaries.STARTER)
        if owner is not None:
            values = {"role": dictionaries.STARTER, "credit": data.dictionary_credit}
            step.edit("dictionaries", owner.id, values)
            phrases = tally.pairs(dictionary, PhrasePair, origin)
            tally.count(renewal.renew_phrases(step, owner.id, _not_empty(phrases)), owner.name)
        progress("Saving", 1.0)
    return tally.summary()


def _is_new(connection: Connection) -> bool:
    """Whether the data would be the project's foundation, which a stray undo must not remove."""
    query = "SELECT 1 FROM examples UNION ALL SELECT 1 FROM dictionaries WHERE role IN (?, ?)"
    roles = [dictionaries.GENERAL, dictionaries.STARTER]
    return connection.execute(f"{query} LIMIT 1", roles).fetchone() is None


def _dictionary_was_deleted(connection: Connection) -> bool:
    query = "SELECT 1 FROM dictionaries WHERE role = ? AND removed = ?"
    return connection.execute(query, [dictionaries.STARTER, changes.DELETED]).fetchone() is not None


def _not_empty(pairs: Iterable[AnyPair]) -> Iterator[AnyPair]:
    """An empty download must not pass for an edition from which everything was dropped."""
    empty = True
    for pair in pairs:
        empty = False
        yield pair
    if empty:
        raise PatmtError("The starter data that was fetched holds no pairs. Nothing was changed.")


def _supplied_memory(step: Step, role: str, data: data_sets.DataSet) -> Memory:
    memory = memories.ensure_role(step, role)
    step.edit("memories", memory.id, {"credit": data.examples_credit})
    return memory
