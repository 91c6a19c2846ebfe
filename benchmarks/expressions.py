"""How many expressions extraction finds, in what time and memory, and a sample to label.

    python -m benchmarks.expressions [--project DIR] [--broad] [--sample FILE]

Without a project, one is made of the train split and JMdict.
"""

import argparse
import statistics
import time
from functools import partial
from pathlib import Path

from benchmarks import corpus
from benchmarks.gauges import gauged
from patmt_engine import Expression, Project

SAMPLE_SIZE = 500
_SOURCES = 100


def extract(folder: Path, broad: bool) -> list[Expression]:
    with Project.open(folder) as project:
        return project.expressions.extract(broad=broad)


def at_equal_intervals(found: list[Expression]) -> list[Expression]:
    size = min(SAMPLE_SIZE, len(found))
    return [found[number * len(found) // size] for number in range(size)]


def time_completion(folder: Path, pairs: corpus.Pairs) -> None:
    """Gathering runs once for a source, in the background; completing runs at every key."""
    gathering, completing = [], []
    with Project.open(folder) as project:
        for japanese, english in pairs:
            translation = project.translate(japanese, n=9)
            started = time.perf_counter()
            completer = project.expressions.completer(translation)
            gathering.append(time.perf_counter() - started)
            for length in range(1, len(english)):
                started = time.perf_counter()
                completer.complete(english[:length])
                completing.append(time.perf_counter() - started)
    for name, seconds in (("gathering for a source", gathering), ("a key", completing)):
        cuts = statistics.quantiles(seconds, n=20)
        print(f"completion, {name}: p50 {1000 * cuts[9]:.2f} ms, p95 {1000 * cuts[18]:.2f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--project", type=Path, help="built if it does not exist")
    parser.add_argument("--broad", action="store_true")
    parser.add_argument("--sample", type=Path, help=f"write {SAMPLE_SIZE} expressions here")
    arguments = parser.parse_args()
    splits = corpus.splits()
    with corpus.project_folder(arguments.project) as folder:
        if not Project.exists(folder):
            corpus.build(folder, splits.train)
        found, seconds, megabytes = gauged(partial(extract, folder, arguments.broad))
        new = sum(each.dictionary is None for each in found)
        print(f"{len(found):,} expressions, {new:,} in no dictionary")
        print(f"{seconds:.0f} s, {megabytes:.0f} MB")
        if arguments.sample:
            lines = (f"{each.japanese}\t{each.english}\n" for each in at_equal_intervals(found))
            arguments.sample.write_text("".join(lines), encoding="utf-8")
        if not arguments.broad:
            time_completion(folder, splits.test[:_SOURCES])


if __name__ == "__main__":
    main()
