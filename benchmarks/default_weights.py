"""Fits the weights and the confidence that ship in `resources/weights`, and rewrites those files.

    python -m benchmarks.default_weights CORPORA FOLDER PROFILE... [--rounds N] [--share 0.5]

FOLDER keeps the projects of `benchmarks.real_projects`, and the candidates that were found, from
which `benchmarks.features` works. Each profile is fitted across several kinds of text at once.
"""

import json
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import NamedTuple

import click
import numpy as np

from benchmarks.corpus import in_buckets, splits
from benchmarks.real_projects import HELD_BUCKETS, project_at
from benchmarks.real_sets import DIRECTIONS, read_set, spread
from patmt_engine import Language, Project, resource_path, silent
from patmt_engine.decoder.weights import Weights, shipped_profile
from patmt_engine.evaluation.scoring import directed_pairs
from patmt_engine.grammar import features
from patmt_engine.project.batches import runner, with_translator
from patmt_engine.project.ranker_fitting import NOTHING_HIDDEN, decoder
from patmt_engine.records import TextPair
from patmt_engine.translate.rankers import ranker_of
from patmt_engine.tuning.finalists import Duel, Finalists, duel_of
from patmt_engine.tuning.fitting import Lists, calibrated, merged, optimised, with_tree_bar
from patmt_engine.tuning.metrics import bleu_of
from patmt_engine.tuning.optimiser import Pool

_TREE = [
    feature
    for feature in range(features.TREE, features.STRUCTURE_CHOICE)
    if feature not in (features.TREE_NUMERALS, features.TREE_FLAGS)
]
"""Those two are set by hand: no set has a patent's reference numerals, and few trees a warning."""
_DUELS = 250
_TREE_RIDGE = 0.5
_LEAST_SLOPE = 0.004
"""A point of score for each word is worth at least so much quality."""

SETS = {
    "starter": [
        ("held", "held", 12_000),
        ("held", "business", 1_000),
        ("held", "general-ja-en", 1_000),
        ("held", "general-en-ja", 1_000),
    ],
    "memory": [
        ("manual", "manual", 800),
        ("kyoto100k", "kyoto", 800),
        ("lectures", "lectures", 500),
        ("manual:5000", "manual", 400),
    ],
}
"""For each profile: a project, a set, and how many of its sentences."""


class Trial(NamedTuple):
    name: str
    project: Project
    pairs: list[TextPair]
    rounds: list[list[Finalists | None]]


def trials(
    corpora: Path, root: Path, profile: str, to: Language, share: float, stack: ExitStack
) -> Iterator[Trial]:
    for project, name, count in SETS[profile]:
        if name == "held":
            pairs = in_buckets(splits().train, HELD_BUCKETS)
        elif to in DIRECTIONS[name]:
            pairs = read_set(corpora, name, "dev" if profile == "memory" else "first-half")
        else:
            continue
        opened = stack.enter_context(Project.open(project_at(corpora, root, project)))
        directed = directed_pairs(spread(pairs, round(share * count)), to)
        yield Trial(f"{project} on {name}".replace(":", ""), opened, directed, [])


def decode(trial: Trial, to: Language, weights: Weights) -> None:
    with runner(trial.project, trial.pairs, parallel=False) as run:
        trial.rounds.append(decoder(run, to, "")(weights, silent))
    totals = Pool.of(merged(trial.rounds[-1:])).chosen(weights.final)
    click.echo(f"  {trial.name}: BLEU {bleu_of(totals):.2f}, length {totals[4] / totals[-1]:.2f}")


def with_tree_weights(weights: Weights, found: list[Trial]) -> Weights:
    """Regresses what a tree gains on its features and on the score of the patterns."""
    duels: list[Duel] = []
    for trial in found:
        long = sorted(trial.pairs, key=lambda pair: -len(pair[0]))[: 8 * _DUELS]
        job = partial(with_translator, "en", partial(duel_of, weights, NOTHING_HIDDEN))
        with runner(trial.project, spread(long, _DUELS), parallel=False) as run:
            own = [each for each in run(job, "", silent) if each]
        click.echo(f"  {trial.name}: {len(own)} trees gain {np.mean([d.gain for d in own]):+.3f}")
        duels += own
    rows = np.array([[*d.tree[_TREE], -d.patterns @ weights.final] for d in duels])
    rows /= np.array([d.tokens for d in duels])[:, None]
    normal = rows.T @ rows + _TREE_RIDGE * np.eye(rows.shape[1])
    slopes = np.linalg.solve(normal, rows.T @ [d.gain for d in duels])
    final = weights.final.copy()
    final[_TREE] = slopes[:-1] / max(slopes[-1], _LEAST_SLOPE)
    final[features.TREE_FLUENCY] = max(final[features.TREE_FLUENCY], 0.01)
    return with_tree_bar(weights._replace(final=final), duels)


def keep(path: Path, lists: Lists) -> None:
    values, statistics, starts = Pool.of(lists)
    np.savez(path, values=values, statistics=statistics, starts=starts)


@click.command()
@click.argument("corpora", type=click.Path(exists=True, path_type=Path))
@click.argument("root", type=click.Path(path_type=Path))
@click.argument(
    "names", nargs=-1, type=click.Choice([f"{t}-{p}" for p in SETS for t in ("en", "ja")])
)
@click.option("--rounds", default=3, show_default=True)
@click.option("--share", default=1.0, help="Of the sentences, for a quicker run.")
@click.option("--trees/--no-trees", default=True, help="Fit the tree's weights too.")
def main(
    corpora: Path, root: Path, names: tuple[str, ...], rounds: int, share: float, trees: bool
) -> None:
    for name in names:
        to: Language = "en" if name.startswith("en") else "ja"
        prior, calibration = ranker_of(shipped_profile(name))
        weights = prior
        with ExitStack() as stack:
            found = list(trials(corpora, root, name.partition("-")[2], to, share, stack))
            for number in range(rounds):
                click.echo(f"{name}, round {number + 1}")
                for trial in found:
                    decode(trial, to, weights)
                weights = optimised([merged(trial.rounds) for trial in found], weights, prior)
            if trees and to == "en":
                weights = with_tree_weights(weights, found)
        for trial in found:
            keep(root / f"{to} {trial.name}.npz", merged(trial.rounds))
        assert calibration
        sample = [
            (f, p[1]) for t in found for f, p in zip(t.rounds[-1][:1500], t.pairs, strict=False)
        ]
        finalists, references = zip(*sample, strict=True)
        calibration = calibrated(finalists, references, weights, 0 * calibration.coefficients)
        # High must mean something in the easiest kind of text too.
        own = (
            calibrated(t.rounds[-1], [p[1] for p in t.pairs], weights, calibration.coefficients)
            for t in found
        )
        high = max(each.thresholds[1] for each in own)
        calibration = calibration._replace(thresholds=(calibration.thresholds[0], high))
        profile = {**weights.to_json(), "confidence": calibration.to_json()}
        resource_path(f"weights/{name}.json").write_text(json.dumps(profile, indent=1) + "\n")


if __name__ == "__main__":
    main()
