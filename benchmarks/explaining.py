"""Whether "Why not this?" keeps its two promises, and how long it takes.

    python -m benchmarks.explaining [--project DIR] [--first N] [--to ja] [--texts KIND]

Each of the ten best candidates must get its own rank, and adding the pairs that a reference lacks
must let the rules build it. The project is left as it was, by undoing each addition.
"""

import statistics
import time
from collections import Counter
from pathlib import Path

import click

from benchmarks.corpus import Pairs, build, project_folder, splits
from patmt_engine import Explanation, Lab, Language, Project

_CANDIDATES = 10
_FRAMES = (("・{}", "• {}"), ("(1) {}", "(1) {}"), ("「{}」", '"{}"'), ("（{}）", "({})"))


def texts(kind: str) -> Pairs:
    dev = splits().dev
    if kind == "long":
        return sorted(dev, key=lambda pair: -len(pair[0]))[:50]
    if kind == "framed":
        frames = (_FRAMES[number % len(_FRAMES)] for number in range(len(dev)))
        return [(f[0].format(p[0]), f[1].format(p[1])) for f, p in zip(frames, dev, strict=True)]
    if kind == "double":
        return [(a[0] + b[0], f"{a[1]} {b[1]}") for a, b in zip(dev[::2], dev[1::2], strict=False)]
    return dev


def check_ranks(project: Project, source: str, to: Language, counts: Counter[str]) -> None:
    for rank, each in enumerate(project.translate(source, to=to, n=_CANDIDATES).candidates, 1):
        told = Lab(project).explain(source, each.text, to=to).rank
        counts["candidates"] += 1
        counts["with their own rank"] += told == rank
        if told != rank:
            click.echo(f"candidate {rank} is called {told}: {source} → {each.text}")


def check_missing(project: Project, found: Explanation, counts: Counter[str]) -> None:
    revision, pairs = project.revision, [(pair.japanese, pair.english) for pair in found.missing]
    project.phrases.add_many(pairs)
    try:
        after = Lab(project).explain(found.source, found.target, to=found.to)
    finally:
        if project.revision != revision:
            project.history.undo()
    counts["built once the pairs are added"] += after.candidate is not None
    counts["first once the pairs are added"] += after.rank == 1
    if after.candidate is None:
        click.echo(f"still missing after {pairs}: {found.source} → {found.target}")


@click.command()
@click.option("--project", "kept", type=click.Path(path_type=Path))
@click.option("--first", type=click.IntRange(min=2), default=100, show_default=True)
@click.option("--to", type=click.Choice(["en", "ja"]), default="en", show_default=True)
@click.option(
    "--texts", "kind", type=click.Choice(["dev", "framed", "double", "long"]), default="dev"
)
def main(kept: Path | None, first: int, to: Language, kind: str) -> None:
    counts, seconds = Counter[str](), []
    with project_folder(kept) as folder:
        if not Project.exists(folder):
            build(folder, splits().train)
        with Project.open(folder) as project:
            for pair in texts(kind)[:first]:
                source, target = pair if to == "en" else pair[::-1]
                check_ranks(project, source, to, counts)
                started = time.process_time()
                found = Lab(project).explain(source, target, to=to)
                seconds.append(time.process_time() - started)
                counts[f"references: {found.outcome}"] += 1
                if found.missing:
                    check_missing(project, found, counts)
    for name, count in counts.items():
        click.echo(f"{count:6,}  {name}")
    median, longest = statistics.median(seconds), max(seconds)
    click.echo(f"processor time for a reference: median {median:.2f} s, at most {longest:.1f} s")


if __name__ == "__main__":
    main()
