"""Alternates between translating a set of pairs and optimising the weights on what was found."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from patmt_engine.decoder.confidence import Calibration, evidence
from patmt_engine.decoder.weights import Weights
from patmt_engine.errors import PatmtError
from patmt_engine.grammar import features
from patmt_engine.kernels import Array
from patmt_engine.progress import Progress, part_of
from patmt_engine.tuning.finalists import Duel, Finalists
from patmt_engine.tuning.metrics import bleu_of, sentence_chrf
from patmt_engine.tuning.optimiser import Pool, optimise

FINAL_FEATURES = np.array([each.tuned for each in features.FEATURES])
SEARCH_FEATURES = np.array([each.tuned and each.in_search for each in features.FEATURES])

Decode = Callable[[Weights, Progress], list[Finalists | None]]
"""Translates every pair."""
Lists = list[tuple[Array, Array]]
"""For each sentence, the values and statistics of its candidates."""

_RIDGE = 8.0
_HIGH_LEAD = 0.2
"""The mean chrF of high confidence is so much above that of medium."""
_LOW_SHARE, _FEWEST_HIGH = 0.25, 0.03
_WORTH_A_TREE = 0.005
"""A tree must gain so much for the time that it takes."""


class NothingToTuneError(PatmtError):
    """No pair is short enough for one search."""


class Fit(NamedTuple):
    weights: Weights
    bleu: float
    finalists: list[Finalists | None]


def fit(decode: Decode, prior: Weights, rounds: int, progress: Progress) -> list[Fit]:
    """How the prior does, then the weights of each round."""
    fits: list[Fit] = []
    weights = prior
    for done in range(rounds + 1):
        found = decode(weights, part_of(progress, done / (rounds + 1), (done + 1) / (rounds + 1)))
        best = [each.statistics[(each.values @ weights.final).argmax()] for each in found if each]
        if not best:
            raise NothingToTuneError("Tuning needs pairs whose source is a single sentence.")
        fits.append(Fit(weights, float(bleu_of(np.sum(best, axis=0))), found))
        if done < rounds:
            weights = optimised([merged([each.finalists for each in fits])], weights, prior)
    return fits


def merged(rounds: Sequence[Sequence[Finalists | None]]) -> Lists:
    lists = []
    for own in zip(*rounds, strict=True):
        rows = {t: (v, s) for each in own if each for t, v, s in zip(*each[:3], strict=True)}
        if rows:
            values, statistics = zip(*rows.values(), strict=True)
            lists.append((np.array(values), np.array(statistics)))
    return lists


def optimised(sets: Sequence[Lists], weights: Weights, prior: Weights) -> Weights:
    pools = [Pool.of(each) for each in sets]
    copies = len(weights.final) // features.FEATURE_COUNT  # See `benchmarks.default_weights`.
    search = optimise(pools, weights.search, prior.search, np.tile(SEARCH_FEATURES, copies))
    final = optimise(pools, weights.final, prior.final, np.tile(FINAL_FEATURES, copies))
    # New search weights reach candidates that the pool has not seen, so they go only half way.
    return Weights((weights.search + search) / 2, final)


def generalises(lists: Lists, prior: Weights) -> bool:
    """Whether weights fitted to either half of the sentences beat the prior on the other."""
    halves = Pool.of(lists[: len(lists) // 2]), Pool.of(lists[len(lists) // 2 :])
    fitted = [optimise([half], prior.final, prior.final, FINAL_FEATURES) for half in halves]
    before = halves[0].chosen(prior.final) + halves[1].chosen(prior.final)
    return bool(
        bleu_of(halves[0].chosen(fitted[1]) + halves[1].chosen(fitted[0])) > bleu_of(before)
    )


def calibrated(
    found: Sequence[Finalists | None], references: Sequence[str], weights: Weights, prior: Array
) -> Calibration:
    """Ridge regression of the first candidates' chrF, drawn towards the prior coefficients."""
    rows, scores = [], []
    for each, reference in zip(found, references, strict=True):
        if each and not each.was_stored:
            first = (each.values @ weights.final).argmax()
            rows.append(evidence(each.values[first], each.tokens))
            scores.append(sentence_chrf(each.texts[first], reference))
    matrix, chrf = np.array(rows), np.array(scores)
    normal = matrix.T @ matrix + _RIDGE * np.eye(len(prior))
    coefficients = prior + np.linalg.solve(normal, matrix.T @ (chrf - matrix @ prior))
    return Calibration(coefficients, _thresholds(matrix @ coefficients, chrf))


def _thresholds(expected: Array, chrf: Array) -> tuple[float, float]:
    """High begins where it first has its lead over medium."""
    medium = float(np.quantile(expected, _LOW_SHARE))
    for high in np.quantile(expected, np.linspace(0.65, 1 - _FEWEST_HIGH, 17)):
        between = chrf[(expected >= medium) & (expected < high)]
        if len(between) and chrf[expected >= high].mean() - between.mean() >= _HIGH_LEAD:
            break
    return round(medium, 3), round(float(high), 3)


def with_tree_bar(weights: Weights, duels: Sequence[Duel]) -> Weights:
    """Moves what a tree earns for each word, so that the trees that win gain the most."""
    if not duels:
        return weights
    leads = np.array([(d.tree - d.patterns) @ weights.final / d.tokens for d in duels])
    gains = np.array([(d.gain - _WORTH_A_TREE) * d.tokens for d in duels])
    shifts = sorted([0.0, *(-leads - 0.01), *(-leads + 0.01)], key=abs)
    final = weights.final.copy()
    final[features.TREE_WORDS] += max(shifts, key=lambda shift: gains[leads + shift > 0].sum())
    return weights._replace(final=final)
