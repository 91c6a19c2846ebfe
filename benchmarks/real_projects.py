"""Builds the projects that are measured on real text: train and JMdict, and memories on top.

python -m benchmarks.real_projects CORPORA FOLDER [NAME...]

A name is `starter`, or memories joined by `+`, as `manual+kyoto100k`. `manual:5000` takes 5,000
pairs of a memory, and `held` is the starter project without the pairs that weights are fitted to.
"""

import shutil
import time
from pathlib import Path

import click

from benchmarks.corpus import Pairs, build, in_buckets, splits, without
from benchmarks.real_sets import read_set
from patmt_engine import ImportOptions, Project

HELD_BUCKETS = range(10, 22)
_RUN = 100


def project_at(corpora: Path, root: Path, name: str) -> Path:
    """One that is there already is used as it is."""
    folder = root / name.replace(":", "")
    if Project.exists(folder):
        return folder
    if name in ("starter", "held"):
        train = splits().train
        build(folder, without(train, in_buckets(train, HELD_BUCKETS)) if name == "held" else train)
        return folder
    before, _, memory = name.rpartition("+")
    shutil.copytree(project_at(corpora, root, before or "starter"), folder)
    path = memory_file(corpora, root, memory)
    started = time.perf_counter()
    with Project.open(folder) as project:
        project.import_files(path, ImportOptions(kind="examples"))
        project.train()
    click.echo(
        f"{name}: importing, training and fitting took {time.perf_counter() - started:.0f} s"
    )
    return folder


def memory_file(corpora: Path, root: Path, memory: str) -> Path:
    path = root / f"{memory.replace(':', '')}.tsv"
    path.write_text("".join(f"{ja}\t{en}\n" for ja, en in _pairs(corpora, memory)), "utf-8")
    return path


def _pairs(corpora: Path, memory: str) -> Pairs:
    """A part of it comes in runs from all over, as whole documents would."""
    name, _, size = memory.partition(":")
    pairs = read_set(corpora, name, "train")
    if not size:
        return pairs
    runs = int(size) // _RUN
    return [pair for run in range(runs) for pair in pairs[run * len(pairs) // runs :][:_RUN]]


@click.command()
@click.argument("corpora", type=click.Path(exists=True, path_type=Path))
@click.argument("root", type=click.Path(path_type=Path))
@click.argument("names", nargs=-1)
def main(corpora: Path, root: Path, names: tuple[str, ...]) -> None:
    root.mkdir(parents=True, exist_ok=True)
    for name in names:
        project_at(corpora, root, name)


if __name__ == "__main__":
    main()
