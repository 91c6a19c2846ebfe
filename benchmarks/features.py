"""Prints what each group of features is worth on dev, with a paired bootstrap test.

    python -m benchmarks.features PROJECT [--to ja]

PROJECT is one that `benchmarks.quality --project` built. A group's weights are set to zero, the
others are tuned again on the candidates already found, and dev is translated anew. The full set
of features is tuned again in the same way, so that it has no advantage or handicap.
"""

from functools import partial
from pathlib import Path

import click
import numpy as np

from benchmarks.corpus import splits
from patmt_engine import Language, Project, silent
from patmt_engine.decoder.weights import Weights
from patmt_engine.evaluation.batches import Runner, runner
from patmt_engine.evaluation.fitting import FINAL_LINES, SEARCH_LINES, finalists_of
from patmt_engine.evaluation.metrics import bleu_of
from patmt_engine.evaluation.optimiser import Pool, optimise
from patmt_engine.evaluation.scoring import directed_pairs
from patmt_engine.grammar.features import FEATURES
from patmt_engine.kernels import Array
from patmt_engine.project.access import live_model

_RESAMPLES = 1_000
GROUPS = {
    "language model": ("language_model", "familiarity"),
    "class model": ("class_model",),
    "word network": ("choice",),
    "similar sentences": ("similarity", "near_frequency"),
    "neighbouring words": ("context",),
    "filler fit": ("misfit",),
    "wholeness": ("wholeness", "reliability"),
    "word probabilities": ("words_forward", "words_backward"),
    "dropped, added, negated, pronouns": ("dropped", "added", "negation", "pronouns", "persons"),
}


def first_statistics(run: Runner, to: Language, weights: Weights) -> tuple[Array, Pool]:
    found = [each for each in run(partial(finalists_of, to, weights), "", silent) if each]
    firsts = [each.statistics[(each.values @ weights.final).argmax()] for each in found]
    return np.array(firsts, float), Pool.of([(each.values, each.statistics) for each in found])


def retuned(pool: Pool, weights: Weights, kept: Array) -> Weights:
    stages = zip(weights, (SEARCH_LINES, FINAL_LINES), strict=True)
    return Weights(*(optimise(pool, old * kept, old * kept, free & kept) for old, free in stages))


def report(name: str, full: Array, reduced: Array) -> None:
    samples = np.random.default_rng(0).integers(len(full), size=(_RESAMPLES, len(full)))
    gains = bleu_of(full[samples].sum(axis=1)) - bleu_of(reduced[samples].sum(axis=1))
    gain = bleu_of(full.sum(axis=0)) - bleu_of(reduced.sum(axis=0))
    click.echo(
        f"{name:<36} {gain:+.1f} BLEU, p = {(np.sum(gains <= 0) + 1) / (_RESAMPLES + 1):.3f}"
    )


@click.command()
@click.argument("folder", type=click.Path(exists=True, path_type=Path))
@click.option("--to", type=click.Choice(["en", "ja"]), default="en", show_default=True)
def main(folder: Path, to: Language) -> None:
    with Project.open(folder) as project, runner(project, directed_pairs(splits().dev, to)) as run:
        project.prepare()
        with live_model(project) as live:
            shipped = live.translator(to).ranker.weights
        as_shipped, pool = first_statistics(run, to, shipped)
        full, _ = first_statistics(run, to, retuned(pool, shipped, np.ones(len(FEATURES), bool)))
        click.echo(f"all features: BLEU {bleu_of(full.sum(axis=0)):.1f}")
        for name, parts in GROUPS.items():
            kept = np.array([not any(part in line.name for part in parts) for line in FEATURES])
            report(name, full, first_statistics(run, to, retuned(pool, shipped, kept))[0])
        project.dictionaries.change("JMdict", enabled=False)
        try:
            report("JMdict's entries", as_shipped, first_statistics(run, to, shipped)[0])
        finally:
            project.history.undo()


if __name__ == "__main__":
    main()
