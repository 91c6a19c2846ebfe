"""What a mode finds for one segment, before it becomes text."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, Protocol

from patmt_engine.patterns.offers import Provenance, Target
from patmt_engine.patterns.rules import span_mask
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.results import Confidence, Feature, Flag


class Node(NamedTuple):
    """A rule over the tokens `start` to `end`, with its fillers in source order."""

    start: int
    end: int
    target: Target
    provenance: Provenance
    fillers: tuple["Node", ...] = ()

    @property
    def literals(self) -> int:
        """The mask of the tokens that the rule itself covers."""
        return span_mask(self.start, self.end) - sum(
            span_mask(f.start, f.end) for f in self.fillers
        )

    def walk(self) -> list["Node"]:
        return [self, *(node for filler in self.fillers for node in filler.walk())]


class Hypothesis(NamedTuple):
    sentence: Sentence
    root: Node
    features: Mapping[str, Feature]
    flags: tuple[Flag, ...] = ()
    confidence: Confidence | None = None
    refill: "Callable[[int, int], list[Hypothesis]] | None" = None
    """Gives this hypothesis with each other filler of the tokens from a start to an end."""

    @property
    def score(self) -> float:
        return sum(feature.contribution for feature in self.features.values())


class Solver(Protocol):
    """A mode."""

    def solve(self, sentence: Sentence, count: int) -> list[Hypothesis]:
        """Up to `count` hypotheses with different words, the best first."""
