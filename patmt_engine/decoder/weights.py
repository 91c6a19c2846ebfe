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

_LARGE_PROJECT = 25_000
"""From so many examples on, the weights tuned on the starter data apply."""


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
                if weight
            }
            for stage, vector in self._asdict().items()
        }

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Weights":
        return cls(*(vector_of(stored[stage]) for stage in cls._fields))

    @classmethod
    def tuned(cls, stored: Mapping[str, Any], shipped: Mapping[str, Any]) -> "Weights":
        """A project's own weights. Lines that are newer than its tuning keep the shipped ones."""
        fixed = [line.name for line in FEATURES if not line.tuned]
        return cls.from_json(
            {
                stage: {**{name: shipped[stage].get(name, 0) for name in fixed}, **stored[stage]}
                for stage in cls._fields
            }
        )


def vector_of(named: Mapping[str, float]) -> Array:
    return np.array([float(named.get(line.name, 0)) for line in FEATURES])


def profile_name(to: Language, examples: int) -> str:
    return f"{to}-{'large' if examples >= _LARGE_PROJECT else 'small'}"


def setting_name(to: Language) -> str:
    """Where a project keeps its own weights."""
    return f"weights.{to}"


@cache
def shipped_profile(name: str) -> dict[str, Any]:
    profile: dict[str, Any] = json.loads(resource_path(f"weights/{name}.json").read_bytes())
    return profile
