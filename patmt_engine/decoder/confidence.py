"""Estimates how close a translation is to what a translator would write, in three levels."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from patmt_engine.decoder.hypotheses import Hypothesis
from patmt_engine.decoder.weights import vector_of
from patmt_engine.grammar import features
from patmt_engine.kernels import Array
from patmt_engine.results import Confidence

LEVELS: tuple[Confidence, ...] = ("low", "medium", "high")
_RUNNER_UP, _FAR_BEHIND = 4.0, 15.0
_SELF_CONTAINED = 6
"""In tokens. What はい or `I see` should become depends on what was said before."""
_LOSSES = ("negation", "dropped_word")
_PRIORITIES = (
    features.CLOSE_MATCH,
    features.STORED,
    features.ENFORCED,
    features.PRIORITY,
    features.UNTRANSLATED,
)
_TELLING = ~np.isin(np.arange(features.FEATURE_COUNT), _PRIORITIES)


class Calibration(NamedTuple):
    """A linear estimate of chrF from `evidence`."""

    coefficients: Array
    thresholds: tuple[float, float]
    """The expected chrF at which medium and high begin."""

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Calibration":
        return cls(
            np.concatenate((vector_of(stored["per_word"]), stored["length"])),
            tuple(stored["thresholds"]),
        )

    def to_json(self) -> dict[str, Any]:
        rounded = np.round(self.coefficients, 5).tolist()
        named = zip(features.FEATURES, rounded, strict=False)
        per_word = {line.name: value for line, value in named if value}
        return {
            "per_word": per_word,
            "length": rounded[features.FEATURE_COUNT :],
            "thresholds": self.thresholds,
        }

    def level(self, hypothesis: Hypothesis) -> Confidence:
        sentence, _, values, flags, _, behind, is_borrowed = hypothesis
        if values[features.TREE] or values[features.DRAFT_WORDS]:
            return "low" if flags else "medium"
        if values[features.STORED]:
            return "medium" if is_borrowed and len(sentence) < _SELF_CONTAINED else "high"
        if values[features.UNTRANSLATED] or any(flag.kind in _LOSSES for flag in flags):
            return "low"
        if behind > _FAR_BEHIND and not values[features.CLOSE_MATCH]:
            return "low"
        expected = evidence(values, len(sentence)) @ self.coefficients
        medium, high = self.thresholds
        if expected >= high and not flags and behind < _RUNNER_UP:
            return "high"
        return "medium" if expected >= medium or values[features.CLOSE_MATCH] else "low"


def evidence(values: Array, tokens: int) -> Array:
    """The score's lines for each source token, then terms for the length alone."""
    return np.concatenate((values * _TELLING / (tokens + 1), [1, 1 / (tokens + 1), np.log(tokens)]))
