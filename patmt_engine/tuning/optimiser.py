"""Finds the weights under which a pool of candidates has the highest expected BLEU.

Expected BLEU is smooth, so plain gradient ascent finds the same weights on every run; and it sees
the length of the whole set, so outputs do not drift long or short.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from patmt_engine.grammar.features import FEATURE_COUNT, PROBABILITIES
from patmt_engine.kernels import Array
from patmt_engine.tuning.metrics import ORDERS

_STEPS = 150
_STEP_SIZE, _LEAST = 0.04, 0.05
_CAUTION = 8.0
"""The pull towards the prior weights, which counts for less the more sentences there are."""
_BREVITY_SOFTNESS = 0.01
_SHARPNESS = 0.6
_OTHER_SCORE = 2.0
"""A hundredth more of chrF is worth so many hundredths of BLEU, which is noisy where it is low."""
_IS_PROBABILITY = np.isin(np.arange(FEATURE_COUNT), PROBABILITIES)


class Pool(NamedTuple):
    """Candidates of many sentences, a row each."""

    values: Array
    statistics: Array
    """Those of BLEU. Before the last column there may be one of another score to raise."""
    starts: Array

    @classmethod
    def of(cls, sentences: Sequence[tuple[Array, Array]]) -> "Pool":
        values = np.concatenate([rows - rows[0] for rows, _ in sentences]).astype(np.float32)
        statistics = np.concatenate([rows for _, rows in sentences]).astype(np.float32)
        return cls(values, statistics, np.cumsum([0, *(len(rows) for rows, _ in sentences)]))

    def chosen(self, weights: Array) -> Array:
        """The summed statistics of each sentence's best candidate."""
        scores = np.split(self.values @ weights, self.starts[1:-1])
        best = self.starts[:-1] + [part.argmax() for part in scores]
        return np.asarray(self.statistics[best].sum(axis=0))


def optimise(pools: Sequence[Pool], start: Array, prior: Array, free: Array) -> Array:
    """Adam, from `start`, drawn towards `prior`. Only the weights that `free` marks move.

    Each pool is a kind of text, with a BLEU of its own, and counts by the root of its size.
    """
    weights, sizes = start.copy(), np.array([len(pool.starts) - 1 for pool in pools])
    shares = np.sqrt(sizes) / np.sqrt(sizes).sum()
    spread = np.maximum(shares @ [pool.values.std(axis=0) for pool in pools], 0.5)
    mean, square = np.zeros_like(weights), np.zeros_like(weights)
    pull = _CAUTION / sizes.sum()
    for step in range(1, _STEPS + 1):
        gradient = free * (
            shares @ [_gradient(pool, weights) for pool in pools] - pull * (weights - prior)
        )
        mean, square = 0.9 * mean + 0.1 * gradient, 0.99 * square + 0.01 * gradient**2
        direction = mean / (1 - 0.9**step) / (np.sqrt(square / (1 - 0.99**step)) + 1e-9)
        weights += _STEP_SIZE * min(1, 2 * (1 - step / _STEPS)) * direction / spread
        weights[free & np.resize(_IS_PROBABILITY, len(weights)) & (weights < _LEAST)] = _LEAST
    # Expected BLEU rises with the mere size of the weights, which would drown the fixed ones:
    # those that guard meaning and carry the user's edits.
    size, wanted = (np.linalg.norm((each * spread)[free]) for each in (weights, prior))
    if size > wanted > 0:
        weights[free] *= wanted / size
    return weights


def _gradient(pool: Pool, weights: Array) -> Array:
    """Of the logarithm of the expected scores."""
    starts, sizes = pool.starts[:-1], np.diff(pool.starts)
    scores = pool.values @ (_SHARPNESS * weights).astype(np.float32)
    shares = np.exp(np.maximum(scores - np.repeat(np.maximum.reduceat(scores, starts), sizes), -40))
    shares /= np.repeat(np.add.reduceat(shares, starts), sizes)
    totals = shares @ pool.statistics + 0.1
    slopes = np.append(1 / totals[:-1], 0)
    slopes[: 2 * ORDERS] *= np.repeat([1, -1], ORDERS) / ORDERS
    slopes[2 * ORDERS :] *= _OTHER_SCORE
    ratio = totals[-1] / totals[ORDERS]
    too_short = (1 + np.tanh((ratio - 1) / _BREVITY_SOFTNESS)) / 2
    slopes[ORDERS] += too_short * ratio / totals[ORDERS]
    gains = pool.statistics @ slopes.astype(np.float32)
    gains -= np.repeat(np.add.reduceat(shares * gains, starts), sizes)
    gradient: Array = _SHARPNESS * (shares * gains) @ pool.values
    return gradient
