"""Builds a project from the train split with JMdict, and prints its quality and speed on test.

    python -m benchmarks.quality [--project DIR] [--split dev] [--best-only]

A project that is already in DIR is used as it is.
"""

import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from subprocess import PIPE
from typing import NamedTuple

import click
import numpy as np
import psutil

from benchmarks.corpus import PAPER_MODES, Pairs, build, project_folder, splits
from benchmarks.gauges import gauged
from benchmarks.real_text import nearest_example
from patmt_engine import Language, Project, evaluate
from patmt_engine.decoder.confidence import LEVELS
from patmt_engine.evaluation.scoring import directed_pairs
from patmt_engine.text.analysis import analyse
from patmt_engine.text.quantities import numbers_agree
from patmt_engine.text.tokens import other_language
from patmt_engine.tuning.metrics import corpus_scores, sentence_chrf

DIRECTIONS: tuple[Language, ...] = ("en", "ja")
_LONG_SENTENCE = 60


class Output(NamedTuple):
    text: str
    confidence: str | None = None
    flags: tuple[str, ...] = ()


class Run(NamedTuple):
    outputs: list[Output]
    milliseconds: list[float]

    def times(self) -> str:
        median, slow = np.percentile(self.milliseconds, [50, 95])
        return f"median {median:.1f} ms, 95th percentile {slow:.1f} ms"


def timed(translate: Callable[[str], Output], sources: list[str]) -> Run:
    run = Run([], [])
    for source in sources:
        started = time.perf_counter()
        run.outputs.append(translate(source))
        run.milliseconds.append(1000 * (time.perf_counter() - started))
    return run


def best(project: Project, to: Language, count: int, source: str) -> Output:
    first = project.translate(source, to=to, n=count).candidates[0]
    return Output(first.text, first.confidence, tuple(flag.kind for flag in first.flags))


def run_best(folder: Path, pairs: Pairs, count: int, directions: tuple[Language, ...]) -> list[Run]:
    with Project.open(folder) as project:
        project.prepare()
        return [
            timed(
                partial(best, project, to, count), [pair[0] for pair in directed_pairs(pairs, to)]
            )
            for to in directions
        ]


def long_sentences(pairs: Pairs) -> Pairs:
    """Neighbouring sentences strung together with commas, and cut to sixty tokens."""
    made = []
    for start in range(0, 200, 10):
        text = "、".join(
            re.sub("[。？！?!「」]", "", japanese) for japanese, _ in pairs[start : start + 10]
        )
        made.append((text[: analyse(text, "ja")[_LONG_SENTENCE - 2].end] + "。", ""))
    return made


def report_direction(project: Project, to: Language, pairs: Pairs, run: Run) -> None:
    sources, references = zip(*directed_pairs(pairs, to), strict=True)
    baseline = timed(lambda source: Output(nearest_example(project, to, source)), list(sources))
    click.echo(f"\n{other_language(to)} to {to}, {len(pairs):,} sentences")
    for name, each in (("nearest example", baseline), ("best", run)):
        bleu, chrf = corpus_scores([output.text for output in each.outputs], references, to)
        click.echo(f"  {name:<16} BLEU {bleu:.1f}  chrF {chrf:.1f}  {each.times()}")
    ratio = statistics.mean(run.milliseconds) / statistics.mean(baseline.milliseconds)
    click.echo(
        f"  mean {statistics.mean(run.milliseconds):.1f} ms, {ratio:.1f} times the baseline's"
    )
    click.echo(f"  with an output: {sum(bool(output.text) for output in run.outputs):,}")
    kept = [
        numbers_agree(source, output.text, other_language(to))
        for source, output in zip(sources, run.outputs, strict=True)
        if re.search(r"\d", source + output.text)
    ]
    click.echo(f"  digits keep their value: {sum(kept)} of {len(kept)}")
    for kind in ("negation", "dropped_word", "unknown_word"):
        click.echo(f"  flagged, {kind}: {sum(kind in output.flags for output in run.outputs)}")
    for level in LEVELS:
        scores = [
            100 * sentence_chrf(output.text, reference)
            for output, reference in zip(run.outputs, references, strict=True)
            if output.confidence == level
        ]
        mean = statistics.mean(scores or [0])
        click.echo(f"  confidence {level}: {len(scores) / len(pairs):.0%}, mean chrF {mean:.0f}")


def report_memory(folder: Path, pairs: Pairs) -> None:
    """Of the command line, with the pages of the model and of UniDic that it has touched."""
    japanese, english = (list(side) for side in zip(*pairs, strict=True))
    for name, lines in (
        ("ja to en", japanese),
        ("en to ja", english),
        ("both", japanese + english),
    ):
        command = [sys.executable, "-m", "patmt_engine.cli", "translate", "-p", str(folder)]
        with subprocess.Popen(command, stdin=PIPE, stdout=PIPE, encoding="utf-8") as process:
            assert process.stdin
            assert process.stdout
            for line in lines:
                print(line, file=process.stdin, flush=True)
                process.stdout.readline()
            megabytes = psutil.Process(process.pid).memory_info().rss / 2**20
        click.echo(f"memory after translating, {name}: {megabytes:.0f} MB")


def report_paper_modes(project: Project, pairs: Pairs) -> None:
    click.echo("\nthe paper's modes, ja to en")
    for mode in PAPER_MODES:
        result = evaluate(project, pairs, mode=mode)
        click.echo(
            f"  {mode:<10} coverage {result.coverage:.0%}  BLEU {result.bleu:.1f}  "
            f"chrF {result.chrf:.1f}  median {result.ms_p50:.0f} ms"
        )


@click.command()
@click.option("--project", "kept", type=click.Path(path_type=Path))
@click.option("--split", type=click.Choice(["dev", "test"]), default="test", show_default=True)
@click.option("--best-only", is_flag=True, help="Leave out the paper's modes.")
def main(kept: Path | None, split: str, best_only: bool) -> None:
    data = splits()
    pairs = data.dev if split == "dev" else data.test
    with project_folder(None) as small, Project.create(small, "sample") as sample:
        sample.prepare()  # So that no figure below includes compiling the kernels.
    with project_folder(kept) as folder:
        if not Project.exists(folder):
            built = gauged(partial(build, folder, data.train))
            click.echo(f"import and training: {built.seconds:.0f} s, {built.megabytes:.0f} MB")
        report_memory(folder, pairs)
        runs = run_best(folder, pairs, 1, DIRECTIONS)
        with Project.open(folder) as project:
            for to, run in zip(DIRECTIONS, runs, strict=True):
                report_direction(project, to, pairs, run)
            click.echo(f"\n10 candidates: {run_best(folder, pairs, 10, ('en',))[0].times()}")
            long = run_best(folder, long_sentences(pairs), 1, ("en",))[0].milliseconds
            click.echo(
                f"60 tokens: median {statistics.median(long):.0f} ms, worst {max(long):.0f} ms"
            )
            if not best_only:
                report_paper_modes(project, pairs)


if __name__ == "__main__":
    main()
