"""Fits the weights and the confidence that ship in `resources/weights`, and rewrites those files.

    python -m benchmarks.default_weights CORPORA FOLDER PROFILE... [--rounds N] [--share 0.5]

FOLDER keeps the projects of `benchmarks.real_projects`, and the candidates that were found, from
which `benchmarks.features` works. Each profile is fitted across several kinds of text at once.
The starter profile has a second end, `general`, for text that is unlike its examples.
Such text counts by chrF as well as by BLEU.
"""

import json
from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import click
import numpy as np

from benchmarks.corpus import in_buckets, splits
from benchmarks.real_projects import HELD_BUCKETS, project_at
from benchmarks.real_sets import DIRECTIONS, read_set, spread
from patmt_engine import Language, Project, resource_path, silent
from patmt_engine.decoder.confidence import Calibration
from patmt_engine.decoder.weights import Weights, shipped_profile
from patmt_engine.evaluation.scoring import directed_pairs
from patmt_engine.grammar import features
from patmt_engine.kernels import Array
from patmt_engine.project.batches import runner, with_translator
from patmt_engine.project.ranker_fitting import NOTHING_HIDDEN
from patmt_engine.records import TextPair
from patmt_engine.translate.pipeline import Translator
from patmt_engine.translate.rankers import Profile, ranker_of
from patmt_engine.tuning.finalists import Duel, Finalists, duel_of, finalists_of
from patmt_engine.tuning.fitting import Lists, calibrated, merged, optimised
from patmt_engine.tuning.metrics import bleu_of, sentence_chrf
from patmt_engine.tuning.optimiser import Pool

_TREE = [
    feature
    for feature in range(features.TREE, features.STRUCTURE_CHOICE)
    if feature not in (features.TREE_NUMERALS, features.TREE_FLAGS)
]
"""Those two are set by hand: no set has a patent's reference numerals, and few trees a warning."""
_WITH_MEMORIES = ("manual", "kyoto", "lectures")
_DUELS, _CALIBRATED = 1_200, 1_500
_TREE_RIDGE = 5.0
_TREE_BONUS = 1.0
"""For each word of unfamiliar text, where BLEU underrates a tree. Chosen by chrF."""
_LEAST_SLOPE = 0.004
"""A point of score for each word is worth at least so much quality."""

SETS = {
    "starter": [
        ("held", "held", 12_000),
        ("held", "business", 1_000),
        ("held", "general-ja-en", 1_000),
        ("held", "general-en-ja", 1_000),
        ("held", "manual", 400),
        ("held", "lectures", 400),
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


def stacked(familiar: Weights, unfamiliar: Weights) -> Weights:
    """Both ends are fitted at once: each feature comes twice, shared out by unfamiliarity."""
    return Weights(*map(np.append, familiar, unfamiliar))


def at(weights: Weights, unfamiliarity: float) -> Weights:
    return Weights(*([1 - unfamiliarity, unfamiliarity] @ each.reshape(2, -1) for each in weights))


def twice(values: Array, unfamiliarity: float) -> Array:
    return np.concatenate(((1 - unfamiliarity) * values, unfamiliarity * values), axis=-1)


def stacked_finalists(weights: Weights, translator: Translator, pair: TextPair) -> Finalists | None:
    share = translator.focused(pair[0]).context.mixture.unfamiliarity
    found = finalists_of(at(weights, share), NOTHING_HIDDEN, translator, pair)
    return found and found._replace(values=twice(found.values, share))


def stacked_duel(weights: Weights, translator: Translator, pair: TextPair) -> Duel | None:
    share = translator.focused(pair[0]).context.mixture.unfamiliarity
    duel = duel_of(at(weights, share), NOTHING_HIDDEN, translator, pair)
    return duel and duel._replace(
        tree=twice(duel.tree, share), patterns=twice(duel.patterns, share)
    )


def with_chrf(found: Finalists, reference: str) -> Finalists:
    scores = [len(reference) * sentence_chrf(text, reference) for text in found.texts]
    return found._replace(statistics=np.insert(found.statistics.astype("f"), -1, scores, axis=1))


def trials(
    corpora: Path, root: Path, profile: str, to: Language, share: float, stack: ExitStack
) -> Iterator[Trial]:
    for project, name, count in SETS[profile]:
        if name == "held":
            pairs = in_buckets(splits().train, HELD_BUCKETS)
        elif to in DIRECTIONS[name]:
            pairs = read_set(corpora, name, "dev" if name in _WITH_MEMORIES else "first-half")
        else:
            continue
        opened = stack.enter_context(Project.open(project_at(corpora, root, project)))
        directed = directed_pairs(spread(pairs, round(share * count)), to)
        yield Trial(f"{project} on {name}".replace(":", ""), opened, directed, [])


def decode(trial: Trial, to: Language, weights: Weights) -> None:
    with runner(trial.project, trial.pairs, parallel=False) as run:
        found = run(partial(with_translator, to, partial(stacked_finalists, weights)), "", silent)
    if trial.name.startswith("held") and not trial.name.endswith("held"):
        found = [f and with_chrf(f, pair[1]) for f, pair in zip(found, trial.pairs, strict=True)]
    trial.rounds.append(found)
    totals = Pool.of(merged(trial.rounds[-1:])).chosen(weights.final)
    click.echo(f"  {trial.name}: BLEU {bleu_of(totals):.2f}, length {totals[4] / totals[-1]:.2f}")


def with_tree_weights(weights: Weights, found: list[Trial]) -> Weights:
    """Regresses what a tree gains on its features and on the score of the patterns."""
    duels: list[Duel] = []
    for trial in found:
        job = partial(with_translator, "en", partial(stacked_duel, weights))
        with runner(trial.project, spread(trial.pairs, _DUELS), parallel=False) as run:
            own = [each for each in run(job, "", silent) if each]
        click.echo(f"  {trial.name}: {len(own)} trees gain {np.mean([d.gain for d in own]):+.3f}")
        duels += own
    tokens = np.array([d.tokens for d in duels])
    rows = np.array([_tree_evidence(d, weights) for d in duels]) / tokens[:, None]
    normal = (rows.T * tokens) @ rows + _TREE_RIDGE * np.eye(rows.shape[1])
    *slopes, shift, patterns = np.linalg.solve(normal, (rows.T * tokens) @ [d.gain for d in duels])
    ends = weights.final.reshape(2, -1).copy()
    ends[:, _TREE] = np.array(slopes) / max(patterns, _LEAST_SLOPE)
    ends[1, features.TREE_WORDS] += shift / max(patterns, _LEAST_SLOPE) + _TREE_BONUS
    ends[:, features.TREE_FLUENCY] = ends[:, features.TREE_FLUENCY].clip(0.01)
    return weights._replace(final=ends.ravel())


def _tree_evidence(duel: Duel, weights: Weights) -> list[float]:
    """The two ends differ only in what a tree earns for each word."""
    ends = duel.tree.reshape(2, -1)
    return [
        *ends.sum(axis=0)[_TREE],
        ends[1, features.TREE_WORDS],
        -float(duel.patterns @ weights.final),
    ]


def with_thresholds(found: list[Trial], weights: Weights, prior: Calibration) -> Calibration:
    """One for all the kinds of text. High must mean something in the easiest too."""
    # Code that is merely copied would pass for a good translation by the starter data.
    found = [t for t in found if not (t.name.startswith("held") and t.name.endswith("manual"))]
    firsts = [[f and _first(f, weights) for f in t.rounds[-1][:_CALIBRATED]] for t in found]
    references = [[pair[1] for pair in trial.pairs[:_CALIBRATED]] for trial in found]
    plain = at(weights, 0)
    whole = calibrated([*chain(*firsts)], [*chain(*references)], plain, 0 * prior.coefficients)
    own = (
        calibrated(*each, plain, whole.coefficients)
        for each in zip(firsts, references, strict=True)
    )
    if found[0].name.startswith("held"):  # Other text is measured against everyday sentences.
        return whole._replace(thresholds=next(own).thresholds)
    return whole._replace(thresholds=(whole.thresholds[0], max(each.thresholds[1] for each in own)))


def _first(found: Finalists, weights: Weights) -> Finalists:
    row = (found.values @ weights.final).argmax()
    values = found.values[row].reshape(1, 2, -1).sum(axis=1)
    return found._replace(texts=[found.texts[row]], values=values)


def write(name: str, profile: Profile) -> None:
    resource_path(f"weights/{name}.json").write_text(json.dumps(profile, indent=1) + "\n")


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
        general = name.replace("starter", "general")
        weights = prior = stacked(prior, Weights.from_json(shipped_profile(general)))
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
        confidence = with_thresholds(found, weights, calibration).to_json()
        write(general, at(weights, 1).to_json())
        write(name, {**at(weights, 0).to_json(), "confidence": confidence})


if __name__ == "__main__":
    main()
