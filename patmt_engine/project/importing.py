"""Takes pairs from files into the store, all or nothing."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from patmt_engine import formats
from patmt_engine.errors import PatmtError
from patmt_engine.progress import Progress, part_of
from patmt_engine.project.read_ahead import read_ahead
from patmt_engine.project.summaries import ImportSummary, SkippedRow
from patmt_engine.records import ImportOptions, PhrasePair, Preview, Record, SentencePair, Skipped
from patmt_engine.store.db import changes
from patmt_engine.store.db.changes import Step
from patmt_engine.store.db.database import Database
from patmt_engine.store.repositories import dictionaries, loading, memories
from patmt_engine.store.repositories.names import MAX_NAME_LENGTH
from patmt_engine.store.rows import Memory

AnyPair = TypeVar("AnyPair", PhrasePair, SentencePair)


class ImportCounts:
    """Adds up the parts of an import."""

    def __init__(self) -> None:
        self._summary = ImportSummary()
        self._skipped: list[SkippedRow] = []

    def pairs(
        self, records: Iterable[Record], kind: type[AnyPair], file: Path
    ) -> Iterator[AnyPair]:
        """The pairs among `records`. What was skipped is noted."""
        for record in records:
            if isinstance(record, kind):
                yield record
            elif isinstance(record, Skipped):
                self.skip(file, record)
            else:
                raise TypeError(f"{file} gave {record!r} among records of type {kind.__name__}")

    def skip(self, file: Path, *records: Skipped) -> None:
        self._skipped += [SkippedRow(file, *record) for record in records]

    def count(self, loaded: loading.Loaded, dictionary: str = "", memory: str = "") -> None:
        """Count the phrase pairs that went into `dictionary`, or the examples of `memory`."""
        so_far = self._summary
        names = (*so_far.dictionaries, dictionary) if dictionary else so_far.dictionaries
        self._summary = ImportSummary(
            examples_added=so_far.examples_added + (0 if dictionary else loaded.added),
            phrases_added=so_far.phrases_added + (loaded.added if dictionary else 0),
            already_there=so_far.already_there + loaded.already_there,
            dictionaries=tuple(dict.fromkeys(names)),
            withdrawn=so_far.withdrawn + loaded.withdrawn,
            memories=tuple(dict.fromkeys(filter(None, (*so_far.memories, memory)))),
        )

    def summary(self) -> ImportSummary:
        return replace(self._summary, skipped=tuple(self._skipped))


def previews(paths: Sequence[Path], options: ImportOptions | None) -> list[Preview]:
    return formats.previews(paths, options)


def import_files(
    database: Database,
    paths: Sequence[Path],
    options: ImportOptions,
    *,
    dictionary: str | None,
    enforced: bool,
    memory: str | None,
    dry_run: bool,
    progress: Progress,
) -> ImportSummary:
    if memory is not None:
        if options.kind == "phrases" or dictionary is not None or enforced:
            raise PatmtError("Phrase pairs belong to no memory. Name a dictionary for them.")
        options = replace(options, kind="examples")
    elif dictionary is not None or enforced:
        if options.kind == "examples":
            raise PatmtError("Examples belong to no dictionary, and cannot be enforced.")
        options = replace(options, kind="phrases")
    # Every file is looked at first, so that a bad last file fails at once.
    jobs = previews(paths, options)
    for preview in jobs:
        if preview.problem:
            raise PatmtError(preview.problem)
    tally = ImportCounts()
    label = f"Import {', '.join(path.name for path in paths)}"
    with changes.step(database, label) as step:
        for number, preview in enumerate(jobs):
            if preview.is_passed_over:
                tally.skip(preview.path, *preview.skipped)
                continue
            share = part_of(progress, number / len(jobs), (number + 1) / len(jobs))
            with read_ahead(partial(formats.read, preview.path, preview.options), share) as records:
                if preview.options.kind == "examples":
                    sentences = tally.pairs(records, SentencePair, preview.path)
                    into = _memory_for(step, preview, memory, paths)
                    tally.count(loading.load_sentences(step, into.id, sentences), memory=into.name)
                else:
                    owner = _dictionary_for(step, preview, dictionary, enforced)
                    phrases = tally.pairs(records, PhrasePair, preview.path)
                    tally.count(loading.load_phrases(step, owner.id, phrases), owner.name)
        progress("Saving", 1.0)
        if dry_run:
            step.discard()
    return tally.summary()


def _memory_for(step: Step, preview: Preview, name: str | None, paths: Sequence[Path]) -> Memory:
    """Unless one is named, it is called after the folder that was given, or else the file."""
    if name is None:
        origin = next((path for path in paths if path in preview.path.parents), preview.path)
        name = (origin.name or preview.path.name).encode(errors="replace").decode()
        name = name[:MAX_NAME_LENGTH]
    memory = memories.ensure(step, name)
    step.edit("memories", memory.id, {"credit": memory.credit or preview.credit})
    return memory


def _dictionary_for(
    step: Step, preview: Preview, name: str | None, enforced: bool
) -> dictionaries.StoredDictionary:
    if name is None:
        # A file's name may hold bytes that are no text.
        name = (preview.dictionary or preview.path.name).encode(errors="replace").decode()
        name = name[:MAX_NAME_LENGTH]
    role = dictionaries.GENERAL if preview.format in ("jmdict", "jmnedict") else ""
    owner = dictionaries.ensure(step, name, role=role)
    settings = {"enforced": owner.enforced or enforced, "credit": owner.credit or preview.credit}
    step.edit("dictionaries", owner.id, settings)
    return owner
