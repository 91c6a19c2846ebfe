"""What the lab says of a wanted translation, and of two candidates side by side."""

from dataclasses import asdict, dataclass
from typing import Any, Literal

from patmt_engine.results import Candidate, Language

_NEGLIGIBLE = 0.005


@dataclass(frozen=True)
class Difference:
    """One line of the score, in two candidates."""

    name: str
    label: str
    first: float
    second: float
    """What the line contributes to each."""

    @property
    def gain(self) -> float:
        """Negative where the first candidate lost."""
        return self.first - self.second


def differences(first: Candidate, second: Candidate) -> tuple[Difference, ...]:
    """The lines that differ, the largest difference first. They add up to that of the scores."""
    found = []
    for name, line in {**second.features, **first.features}.items():
        own, other = (each.features.get(name) for each in (first, second))
        contributions = (each.contribution if each else 0.0 for each in (own, other))
        found.append(Difference(name, line.label, *contributions))
    telling = (each for each in found if abs(each.gain) >= _NEGLIGIBLE)
    return tuple(sorted(telling, key=lambda each: -abs(each.gain)))


@dataclass(frozen=True)
class MissingPair:
    japanese: str
    english: str
    note: str = ""
    """What keeps it out, if it is not simply unknown."""


@dataclass(frozen=True)
class Explanation:
    """How a wanted translation fares in the mode `best`."""

    source: str
    target: str
    to: Language
    outcome: Literal["first", "outranked", "pruned", "missing"]
    winner: Candidate
    candidate: Candidate | None = None
    """The target's best derivation, unless pairs are missing."""
    rank: int | None = None
    """From 1. If it was pruned, the rank that it would have; None if below all that were kept."""
    pruned: tuple[str, str] | None = None
    """The source and target of the smallest part that the search did not keep. An outranked
    candidate has one if a pruned derivation of its words would have won."""
    missing: tuple[MissingPair, ...] = ()
    variant_of: int | None = None
    """The rank of the listed candidate that stands for it, if it differs from that one only in
    an article or so. It is then not listed itself, and `rank` is where it would stand."""

    @property
    def differences(self) -> tuple[Difference, ...]:
        """Between the candidate and the winner."""
        return differences(self.candidate, self.winner) if self.candidate else ()

    def to_json(self) -> dict[str, Any]:
        return {
            "source": self.source,
            "target": self.target,
            "to": self.to,
            "outcome": self.outcome,
            "rank": self.rank,
            "variant_of": self.variant_of,
            "candidate": self.candidate and self.candidate.to_json(),
            "winner": self.winner.to_json(),
            "differences": {each.name: each.gain for each in self.differences},
            "pruned": self.pruned and {"source": self.pruned[0], "target": self.pruned[1]},
            "missing": [asdict(pair) for pair in self.missing],
        }
