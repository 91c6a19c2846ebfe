"""The weights of the mode `best`: those that ship with patmt, or a project's own."""

import json
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from patmt_engine.grammar.features import FEATURES
from patmt_engine.kernels import Array
from patmt_engine.resources import resource_path
from patmt_engine.results import Language


class Weights(NamedTuple):
    """Each is a vector over `FEATURES`."""

    search: Array
    """Guides the search, which cannot see the lines that need a whole sentence."""
    final: Array
    """Ranks what the search found. This is the score that the user sees."""

    def to_json(self) -> dict[str, dict[str, float]]:
        return {
            stage: {
                line.name: round(float(weight), 4)
                for line, weight in zip(FEATURES, vector, strict=True)
                if weight or line.tuned
            }
            for stage, vector in self._asdict().items()
        }

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Weights":
        return cls(*(vector_of(stored[stage]) for stage in cls._fields))

    def overridden(self, stored: Mapping[str, Any]) -> "Weights":
        """By a project's own weights. Features that are newer than those keep theirs."""
        return self.from_json({stage: own | stored[stage] for stage, own in self.to_json().items()})

    def towards(self, other: "Weights", share: float) -> "Weights":
        return Weights(*(a + share * (b - a) for a, b in zip(self, other, strict=True)))


def vector_of(named: Mapping[str, float]) -> Array:
    return np.array([float(named.get(line.name, 0)) for line in FEATURES])


def setting_name(to: Language) -> str:
    """Where a project keeps its own weights."""
    return f"weights.{to}"


@cache
def shipped_profile(name: str) -> dict[str, Any]:
    profile: dict[str, Any] = json.loads(resource_path(f"weights/{name}.json").read_bytes())
    return profile
