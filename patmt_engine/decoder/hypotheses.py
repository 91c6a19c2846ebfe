"""What a mode finds for one segment, before it becomes text."""

import heapq
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, Protocol

from patmt_engine.grammar.rule_candidates import Provenance, Target
from patmt_engine.grammar.rules import span_mask
from patmt_engine.grammar.sentence import Sentence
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


class Generator(Protocol):
    """A mode."""

    def solve(self, sentence: Sentence, count: int) -> list[Hypothesis]:
        """Up to `count` hypotheses with different words, the best first."""


def combinations(options: Sequence[Sequence[Hypothesis]]) -> Iterator[tuple[Hypothesis, ...]]:
    """A hypothesis for each segment, by falling total score."""
    scores = [[hypothesis.score for hypothesis in hypotheses] for hypotheses in options]
    queue: list[tuple[float, tuple[int, ...]]] = [(0.0, ())]
    while queue:
        # `steps` lists, in order, each segment once for every rank that it has gone down.
        loss, steps = heapq.heappop(queue)
        yield tuple(hypotheses[steps.count(n)] for n, hypotheses in enumerate(options))
        for segment in range(steps[-1] if steps else 0, len(options)):
            rank = steps.count(segment)
            if rank + 1 < len(scores[segment]):
                extra = scores[segment][rank] - scores[segment][rank + 1]
                heapq.heappush(queue, (loss + extra, (*steps, segment)))


def summed_features(hypotheses: Sequence[Hypothesis]) -> dict[str, Feature]:
    if len(hypotheses) == 1:
        return dict(hypotheses[0].features)
    lines: dict[str, Feature] = {}
    for hypothesis in hypotheses:
        for name, line in hypothesis.features.items():
            # Confirmed sentences and trees have lines and weights of their own.
            total = lines.setdefault(name, replace(line, value=0.0))
            scale = 1 if line.weight == total.weight else line.weight / total.weight
            lines[name] = replace(total, value=total.value + scale * line.value)
    return lines
