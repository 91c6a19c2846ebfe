"""`patmt evaluate` and `patmt tune`."""

from contextlib import nullcontext
from pathlib import Path
from typing import get_args

import click

from patmt_engine.cli.options import LANGUAGE, PATH, engine_option, json_option, mode_option
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_project, project_option
from patmt_engine.cli.streams import print_json, remark
from patmt_engine.evaluation import scoring, tuning
from patmt_engine.lab import evaluating
from patmt_engine.lab.copies import trial
from patmt_engine.lab.evaluating import Seen
from patmt_engine.lab.lab import Lab
from patmt_engine.results import Language, Mode

_pairs_argument = click.argument("pairs", type=PATH)
_to_option = click.option(
    "--to",
    type=LANGUAGE,
    default="en",
    show_default=True,
    help="The language to translate into.",
)


@click.command()
@_pairs_argument
@_to_option
@mode_option
@click.option(
    "--learn", is_flag=True, help="Learn each pair after scoring it. The project stays as it is."
)
@click.option(
    "--seen",
    type=click.Choice(get_args(Seen)),
    help="For pairs that the project has: hide its examples, skip the pairs, or keep both.",
)
@engine_option
@json_option
@project_option
def evaluate(
    pairs: Path,
    to: Language,
    mode: Mode,
    learn: bool,
    seen: Seen | None,
    engine: str | None,
    as_json: bool,
    folder: Path | None,
) -> None:
    """Translate the sentence pairs in PAIRS and score the results."""
    references = _read_pairs(pairs)
    with open_project(folder) as project, progress_bar() as progress:
        known = {} if seen == "keep" else evaluating.among_examples(project, references, progress)
        references, hidden = evaluating.left_out(references, known, seen or "keep")
        with trial(project, None, hidden, progress) if hidden else nullcontext(project) as used:
            result = scoring.evaluate(
                used, references, to=to, mode=mode, learn=learn, progress=progress, engine=engine
            )
    for warning in result.warnings:
        remark(warning)
    if known and not seen:
        remark(
            f"The examples hold a side of {len(known):,} of the {len(references):,} pairs, so the "
            "scores are too high. Leave them out with --seen hide or --seen skip."
        )
    figures = {
        "bleu": round(result.bleu, 2),
        "chrf": round(result.chrf, 2),
        "coverage": round(result.coverage, 4),
        "ms_p50": round(result.ms_p50, 1),
        "ms_p95": round(result.ms_p95, 1),
        "sentences": len(references),
    }
    if as_json:
        print_json(figures)
    else:
        click.echo("\n".join(f"{name}\t{figure}" for name, figure in figures.items()))


@click.command()
@_pairs_argument
@_to_option
@project_option
def tune(pairs: Path, to: Language, folder: Path | None) -> None:
    """Fit the project's weights to the sentence pairs in PAIRS."""
    references = _read_pairs(pairs)
    with open_project(folder) as project, progress_bar() as progress:
        result = tuning.tune(project, references, to=to, progress=progress)
    if result.pairs_among_examples:
        remark(
            f"{result.pairs_among_examples:,} of the sentences are among the examples. "
            "Tuning works better on sentences that the project has not seen."
        )
    on = f"BLEU on {result.pairs_used:,} pairs"
    if result.bleu_after > result.bleu_before:
        click.echo(f"{on} rose from {result.bleu_before:.1f} to {result.bleu_after:.1f}.")
        remark("`patmt undo` brings the former weights back.")
    else:
        click.echo(f"{on} stays at {result.bleu_before:.1f}, so the weights are unchanged.")


def _read_pairs(path: Path) -> list[tuple[str, str]]:
    pairs, skipped = Lab.read_pairs(path)
    for each in skipped:
        remark(f"Skipped {path}, {each.place}: {each.reason}")
    return pairs
