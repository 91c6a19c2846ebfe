"""Copies of a project for experiments, so that the user's own stays as it is."""

import unicodedata
import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from patmt_engine.errors import PatmtError
from patmt_engine.evaluation.scratch import scratch_copy
from patmt_engine.progress import Progress, part_of
from patmt_engine.project import folders
from patmt_engine.project.access import store_of
from patmt_engine.project.project import Project
from patmt_engine.records import SentencePair
from patmt_engine.store.db.database import FILE_NAME

_BUCKETS, _HELD_BUCKETS = 200, 10
_SPLITS = ("dev.tsv", "test.tsv")
"""Of buckets 0 and 1."""


@contextmanager
def trial(
    project: Project,
    dictionaries: Collection[str] | None,
    hidden: Collection[int],
    progress: Progress,
) -> Iterator[Project]:
    """The project with just these dictionaries on, and without some examples.

    It has an engine of its own, so the user's translations never wait for it.
    """
    switched = _switched(project, dictionaries)
    project.prepare(progress)
    if not (switched or hidden):
        with Project.open(project.folder) as same:
            yield same
        return
    with scratch_copy(project, progress) as copy:
        copy.examples.delete(hidden)
        for dictionary, enabled in switched.items():
            copy.dictionaries.change(dictionary, enabled=enabled)
        yield copy


def _switched(project: Project, wanted: Collection[str] | None) -> dict[str, bool]:
    if wanted is None:
        return {}
    enabled = {each.name: each.enabled for each in project.dictionaries.all()}
    if unknown := [name for name in wanted if name not in enabled]:
        raise PatmtError(f"There is no dictionary {unknown[0]}. There are: {', '.join(enabled)}.")
    return {name: not is_on for name, is_on in enabled.items() if is_on != (name in wanted)}


def hold_out(project: Project, folder: Path, progress: Progress) -> int:
    from patmt_engine import formats

    for name in _SPLITS:
        if (folder / name).exists():
            raise PatmtError(f"{folder / name} is in the way. Choose an empty folder.")
    progress("Splitting the examples", None)
    held, splits = _split(store_of(project).training_examples()[1])
    if not splits[-1]:
        raise PatmtError(
            f"The project has too few examples to split: one in {_BUCKETS} goes into the test set."
        )
    with folders.staged(folder, progress) as stage:
        (stage / FILE_NAME).unlink()
        project.backup(stage / FILE_NAME, part_of(progress, 0, 0.05))
        for name, pairs in zip(_SPLITS, splits, strict=True):
            formats.write(stage / name, "examples", pairs)
        with Project.open(stage) as copy:
            copy.examples.delete(held)
            copy.compact(part_of(progress, 0.05, 0.1))
            copy.train(part_of(progress, 0.1, 1))
    return len(splits[-1])


def _split(examples: list[tuple[int, str, str]]) -> tuple[list[int], list[list[SentencePair]]]:
    """The ids that training must not see, and the pairs of each of `_SPLITS`.

    A pair's bucket depends on its Japanese alone, so everyone with the same data has the same
    split. An example that shares either side with a held one is kept from training too.
    """
    buckets: list[list[SentencePair]] = [[] for _ in range(_HELD_BUCKETS)]
    for _, japanese, english in examples:
        if (bucket := zlib.crc32(japanese.encode()) % _BUCKETS) < _HELD_BUCKETS:
            buckets[bucket].append(SentencePair(japanese, english))
    sides = {_folded(side) for pairs in buckets for pair in pairs for side in pair[:2]}
    held = [id for id, *pair in examples if not sides.isdisjoint(map(_folded, pair))]
    return held, buckets[: len(_SPLITS)]


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()
