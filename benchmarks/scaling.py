"""Compares train with a corpus ten times its size: import and training, and time for a sentence.

    python -m benchmarks.scaling [--times 10]

Each further copy of train swaps one noun of every pair, on both sides, for another drawn from the
corpus; a pair with no such noun gets a word put in front.
"""

import random
import re
import statistics
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import click

from benchmarks.corpus import Pairs, build, project_folder, splits
from benchmarks.gauges import gauged
from benchmarks.quality import run_best
from patmt_engine import PhrasePair, Project
from patmt_engine.starter import snapshot

_WORD = re.compile("[一-鿿]{1,4}|[ァ-ー]{2,}")
_TIMED_SENTENCES = 400


def common_nouns() -> dict[str, str]:
    records = snapshot.snapshot_phrases(snapshot.fetch_snapshot())
    pairs = (each for each in records if isinstance(each, PhrasePair))
    return {p.japanese: p.english for p in pairs if p.common and p.pos == "noun" and p.rank == 0}


def varied(train: Pairs, nouns: dict[str, str], times: int) -> Iterator[tuple[str, str]]:
    chance, stock = random.Random(0), []
    swappable = []
    for japanese, english in train:
        found = [w for w in _WORD.findall(japanese) if w in nouns and f" {nouns[w]}" in english]
        swappable.append(found)
        stock += found
    kinds = sorted(set(stock))
    yield from train
    for _ in range(times - 1):
        for (japanese, english), found in zip(train, swappable, strict=True):
            new = chance.choice(kinds)
            if found:
                old = chance.choice(found)
                yield (
                    japanese.replace(old, new),
                    english.replace(f" {nouns[old]}", f" {nouns[new]}"),
                )
            else:
                yield f"{new}、{japanese}", f"{nouns[new].capitalize()}: {english}"


def build_varied(folder: Path, train: Pairs, nouns: dict[str, str], times: int) -> int:
    build(folder, varied(train, nouns, times))
    with Project.open(folder) as project:
        return project.examples.count()


@click.command()
@click.option("--times", default=10, show_default=True)
def main(times: int) -> None:
    (train, _, test), nouns = splits(), common_nouns()
    for size in (1, times):
        with project_folder(None) as folder:
            built = gauged(partial(build_varied, folder, train, nouns, size))
            (run,) = run_best(folder, test[:_TIMED_SENTENCES], 1, ("en",))
            click.echo(
                f"{built.result:,} examples: {built.seconds:.0f} s, {built.megabytes:.0f} MB; a "
                f"sentence: mean {statistics.mean(run.milliseconds):.1f} ms, {run.times()}"
            )


if __name__ == "__main__":
    main()
