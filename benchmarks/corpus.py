"""The splits of the pinned snapshot, and the projects that benchmarks build from them.

A pair's bucket is the CRC-32 of its Japanese, modulo 200. Bucket 0 is dev and bucket 1 is test.
Buckets 2 to 9 are kept for acceptance: they are left out of train, and never returned.
"""

import tempfile
import unicodedata
import zlib
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from patmt_engine import Mode, Project, SentencePair
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.project import starter_data
from patmt_engine.project.access import store_of
from patmt_engine.starter import data_sets, snapshot

Pairs = list[tuple[str, str]]
PAPER_MODES: tuple[Mode, ...] = ("handmade", "automatic", "hybrid")


class Splits(NamedTuple):
    train: Pairs
    dev: Pairs
    test: Pairs


def splits() -> Splits:
    with progress_bar() as progress:
        records = snapshot.snapshot_examples(snapshot.fetch_snapshot(progress))
    pairs = [(each.japanese, each.english) for each in records if isinstance(each, SentencePair)]
    return Splits(
        without(pairs, in_buckets(pairs, range(10))), *(in_buckets(pairs, [n]) for n in (0, 1))
    )


def in_buckets(pairs: Pairs, buckets: Collection[int]) -> Pairs:
    return [pair for pair in pairs if zlib.crc32(pair[0].encode()) % 200 in buckets]


def without(pairs: Pairs, held: Pairs) -> Pairs:
    """The pairs that share neither side with a held pair."""
    sides = {_folded(side) for pair in held for side in pair}
    return [pair for pair in pairs if not any(_folded(side) in sides for side in pair)]


def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", text).casefold()


def build(folder: Path, examples: Iterable[tuple[str, str]], *, jmdict: bool = True) -> None:
    """Import and train as `patmt init --starter` does, but with these examples."""
    data = data_sets.fetch_starter("snapshot")
    own = replace(data, examples=lambda _: (SentencePair(*pair) for pair in examples))
    with Project.create(folder) as project, progress_bar() as progress:
        starter_data.install(store_of(project).database, own, progress)
        if not jmdict:
            project.dictionaries.change(data.dictionary, enabled=False)
        project.train(progress)


@contextmanager
def project_folder(kept: Path | None) -> Iterator[Path]:
    """The given folder, or a temporary one."""
    if kept:
        yield kept
    else:
        with tempfile.TemporaryDirectory() as scratch:
            yield Path(scratch, "project")
