"""Measures importing, searching and editing with a dictionary of Eijiro's size.

    python -m benchmarks.editing [--project DIR] [--pairs N]

Works on a copy of the given project, or else on a new one made from the starter data. The large
dictionary is made up from the project's own entries. Needs a system with the `resource` module.
"""

import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import get_args

import click

from patmt_engine import Order, Project, resource_path
from patmt_engine.cli.progress_bar import progress_bar

JAPANESE_QUERIES = ["犬", "の", "ー", "会議", "する", "ﾃﾞｰﾀ", "お願いします", "ありえない語句"]
ENGLISH_QUERIES = ["e", "a", "th", "dog", "the", "meeting", "take care of", "%", "no such phrase"]
QUERIES = JAPANESE_QUERIES + ENGLISH_QUERIES
LARGE = "large"

_RUN_AND_MEASURE = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""


def report(label: str, calls: Iterable[Callable[[], object]]) -> None:
    """Time each call, and print the median and the worst."""
    wall, processor = [], []
    for call in calls:
        started = time.perf_counter(), time.process_time()
        call()
        wall.append(1000 * (time.perf_counter() - started[0]))
        processor.append(1000 * (time.process_time() - started[1]))
    click.echo(
        f"{label:<44} median {statistics.median(wall):7.1f} ms, worst {max(wall):7.1f} ms"
        f"   (CPU {statistics.median(processor):.1f}, {max(processor):.1f})"
    )


def write_dictionary(project: Project, path: Path, size: int) -> None:
    """Mostly compounds of two real entries; one in five is a real word with a new translation."""
    chance = random.Random(1)
    real = project.phrases.get(range(1, project.phrases.count() + 1))
    with path.open("w", encoding="utf-8") as file:
        file.write("Japanese\tEnglish\tPart of speech\tNote\n")
        for number in range(size):
            first, second = chance.choices(real, k=2)
            japanese = first.japanese + (second.japanese if number % 5 else "")
            english = f"{first.english} {second.english.split()[-1]}"
            note = second.english if number % 10 == 0 else ""
            file.write(f"{japanese}\t{english}\t{first.pos}\t{note}\n")


def measure_import(folder: Path, path: Path) -> None:
    command = [sys.executable, "-m", "patmt_engine.cli", "import", "--as", "phrases"]
    started = time.perf_counter()
    # Through a small go-between, as a child's peak memory starts at that of its parent.
    output = subprocess.check_output(
        [sys.executable, "-c", _RUN_AND_MEASURE, *command, path, "-p", folder], encoding="utf-8"
    )
    summary, usage = output.splitlines()
    seconds, peak = map(float, usage.split())
    click.echo(
        f"{summary}\nimport: {time.perf_counter() - started:.1f} s (CPU {seconds:.1f} s), "
        f"{peak / (2**20 if sys.platform == 'darwin' else 2**10):.0f} MB in the larger process"
    )


def measure_translation(without: Project, with_large: Project) -> None:
    """The two take turns at going first, so that caches and other load favour neither."""
    lines = resource_path("sample/examples.tsv").read_text(encoding="utf-8").splitlines()
    seconds = {without: 0.0, with_large: 0.0}
    for project in seconds:
        project.prepare()
    for number, line in enumerate(lines[1:]):
        for project in list(seconds)[:: 1 if number % 2 else -1]:
            started = time.process_time()
            project.translate(line.split("\t")[0])
            seconds[project] += time.process_time() - started
    before, after = (1000 * total / len(lines[1:]) for total in seconds.values())
    click.echo(
        f"translation: {before:.1f} ms of CPU a sentence, {after:.1f} ms with the large "
        f"dictionary, {after / before:.2f} times as long"
    )


def measure_concordance(project: Project) -> None:
    project.prepare()
    concordance = project.examples.concordance
    report("first concordance, which loads the text", [partial(concordance, "猫")])
    report("concordance, 30 hits with highlights", (partial(concordance, q) for q in QUERIES))


def measure_editing(project: Project) -> None:
    phrases, chance = project.phrases, random.Random(2)

    def count_and_search(text: str) -> None:
        phrases.count(text)
        phrases.search(text)

    report("first search, which loads the text", [partial(count_and_search, "猫")])
    for name, queries in (("Japanese", JAPANESE_QUERIES), ("English", ENGLISH_QUERIES)):
        report(f"count and search, {name}", (partial(count_and_search, q) for q in queries))
    for order in get_args(Order):
        pages = [
            partial(
                phrases.search,
                order=order,
                dictionary=chance.choice([None, LARGE]),
                descending=chance.random() < 0.5,
                offset=chance.randrange(phrases.count(dictionary=LARGE)),
            )
            for _ in range(11)
        ]
        report(f"first page by {order}", pages[:1])
        report(f"any page by {order}", pages[1:])
    report("add a pair", (partial(phrases.add, f"試験語{n}", f"test word {n}") for n in range(20)))
    report("search after an edit", [partial(count_and_search, "試験語")])
    report("undo an added pair", [project.history.undo] * 20)
    report("undo the import", [project.history.undo])
    report("redo the import", [project.history.redo])


@click.command()
@click.option("--project", "source", type=click.Path(exists=True, path_type=Path))
@click.option("--pairs", default=1_400_000, show_default=True)
def main(source: Path | None, pairs: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder, dictionary = Path(scratch, "project"), Path(scratch, f"{LARGE}.tsv")
        if source:
            shutil.copytree(source, folder)
        else:
            with progress_bar() as progress:
                Project.create(folder, "starter", progress=progress).close()
        with Project.open(folder) as project:
            click.echo(f"{project.examples.count():,} examples, {project.phrases.count():,} pairs")
            measure_concordance(project)
            write_dictionary(project, dictionary, pairs)
        original = shutil.copytree(folder, Path(scratch, "original"))
        measure_import(folder, dictionary)
        with Project.open(folder) as project:
            with Project.open(original) as without:
                measure_translation(without, project)
            measure_editing(project)


if __name__ == "__main__":
    main()
