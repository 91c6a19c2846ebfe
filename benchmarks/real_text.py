"""Scores a project on sets of real text, beside the nearest example.

    python -m benchmarks.real_text CORPORA PROJECT [SET...] [--split test] [--sentences N]
        [--to ja] [--against CHECKOUT PROJECT] [--outputs FOLDER]

With `--against`, another version translates each sentence in turn, so both meet the same load.
"""

import statistics
import time
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple

import click

from benchmarks.command_line import THIS_CHECKOUT, session
from benchmarks.real_sets import DIRECTIONS, SPLITS, read_set, spread
from patmt_engine import Language, Project
from patmt_engine.decoder.confidence import LEVELS
from patmt_engine.documents.matches import nearest_examples
from patmt_engine.evaluation.scoring import directed_pairs
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import EXACT
from patmt_engine.project.access import live_model
from patmt_engine.text.analysis import analyse
from patmt_engine.tuning.metrics import corpus_scores, scored_tokens, sentence_chrf

_CLOSE_MATCH = 75
_WARMING = 20
"""So many sentences load the kernels and the parser before the clock starts."""


class Outputs(NamedTuple):
    texts: list[str]
    confidences: list[str | None]
    milliseconds: float
    """Mean processor time."""
    remark: str = ""


def translated(
    systems: Sequence[tuple[Path, Path]], sources: list[str], to: Language
) -> list[Outputs]:
    with ExitStack() as stack:
        sessions = [stack.enter_context(session(*system, to)) for system in systems]
        longest = sorted(sources, key=len)[-_WARMING:]
        for each in sessions:
            for source in longest:
                each.first_candidate(source[len(source) // 3 :])
        started = [each.seconds() for each in sessions]
        rows = [[each.first_candidate(source) for each in sessions] for source in sources]
        return [
            Outputs(
                [row[number]["text"] for row in rows],
                [row[number]["confidence"] for row in rows],
                1000 * (each.seconds() - started[number]) / len(sources),
                f"{each.megabytes():.0f} MB",
            )
            for number, each in enumerate(sessions)
        ]


def nearest_example(project: Project, to: Language, source: str) -> str:
    """What a translation memory gives."""
    with live_model(project) as live:
        context = live.translator(to).context
        tokens = analyse(source, context.language)[:60]
        sentence = Sentence.of(source, tokens, context.language, context.source)
        found = project.examples.get(context.retrieve(sentence, EXACT).rows["id"][:1].tolist())
    return (found[0].english if to == "en" else found[0].japanese) if found else ""


def baseline(project: Project, sources: list[str], to: Language) -> Outputs:
    nearest_example(project, to, sources[0])
    started = time.process_time()
    texts = [nearest_example(project, to, source) for source in sources]
    return Outputs(texts, [], 1000 * (time.process_time() - started) / len(sources))


def edits(output: str, reference: str, to: Language) -> int:
    """Levenshtein's distance in words."""
    wanted = scored_tokens(reference, to)
    row = list(range(len(wanted) + 1))
    for word in scored_tokens(output, to):
        above, row = row, [row[0] + 1]
        for place, other in enumerate(wanted):
            row.append(min(above[place] + (word != other), above[place + 1] + 1, row[-1] + 1))
    return row[-1]


def report(name: str, outputs: Outputs, references: list[str], to: Language) -> None:
    bleu, chrf = corpus_scores(outputs.texts, references, to)
    written, wanted = (sum(len(scored_tokens(t, to)) for t in s) for s in (outputs[0], references))
    click.echo(
        f"  {name:<16} BLEU {bleu:5.2f}  chrF {chrf:5.2f}  length {written / wanted:.2f}  "
        f"{outputs.milliseconds:5.1f} ms  {outputs.remark}"
    )
    rated = list(zip(outputs.texts, references, outputs.confidences, strict=False))
    for level in LEVELS:
        if scores := [100 * sentence_chrf(a, b) for a, b, own in rated if own == level]:
            share, mean = len(scores) / len(rated), statistics.mean(scores)
            click.echo(f"    {level} confidence: {share:.0%}, mean chrF {mean:.1f}")


def report_close_matches(
    project: Project, pairs: Sequence[tuple[str, str]], outputs: Outputs, to: Language
) -> None:
    """Of the sentences with a match that is close but not exact."""
    counts = []
    for (source, reference), output in zip(pairs, outputs.texts, strict=True):
        for match in nearest_examples(project, source, to)[:1]:
            if _CLOSE_MATCH <= match.percent < 100:
                counts.append((edits(match.target, reference, to), edits(output, reference, to)))
    if counts:
        before, after = map(sum, zip(*counts, strict=True))
        click.echo(f"  {len(counts)} close matches: {before} edits as stored, {after} from patmt")


@click.command()
@click.argument("corpora", type=click.Path(exists=True, path_type=Path))
@click.argument("folder", type=click.Path(exists=True, path_type=Path))
@click.argument("names", type=click.Choice(list(DIRECTIONS)), nargs=-1)
@click.option("--split", type=click.Choice(SPLITS), default="dev", show_default=True)
@click.option("--sentences", type=int, help="So many of each set, at equal intervals.")
@click.option("--to", "only", type=click.Choice(["en", "ja"]))
@click.option("--against", type=click.Path(exists=True, path_type=Path), nargs=2)
@click.option("--outputs", "kept", type=click.Path(path_type=Path), help="Write them here.")
def main(
    corpora: Path,
    folder: Path,
    names: tuple[str, ...],
    split: str,
    sentences: int | None,
    only: Language | None,
    against: tuple[Path, Path] | None,
    kept: Path | None,
) -> None:
    systems = [(THIS_CHECKOUT, folder), *filter(None, [against])]
    jobs = [(n, to) for n in names or DIRECTIONS for to in DIRECTIONS[n] if only in (None, to)]
    with Project.open(folder) as project:
        for name, to in jobs:
            pairs = directed_pairs(spread(read_set(corpora, name, split), sentences), to)
            sources, references = (list(side) for side in zip(*pairs, strict=True))
            click.echo(f"{name}, {split}, into {to}: {len(pairs):,} sentences")
            report("nearest example", baseline(project, sources, to), references, to)
            found = translated(systems, sources, to)
            for label, outputs in zip(("patmt", "the other"), found, strict=False):
                report(label, outputs, references, to)
            report_close_matches(project, pairs, found[0], to)
            if kept:
                kept.mkdir(parents=True, exist_ok=True)
                lines = "".join(f"{text}\n" for text in found[0].texts)
                (kept / f"{name}.{split}.{to}.txt").write_text(lines, encoding="utf-8")


if __name__ == "__main__":
    main()
