"""What a generator finds for one segment: a derivation and its feature values."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from patmt_engine.grammar.rule_candidates import Provenance, Target, Wording
from patmt_engine.grammar.rules import span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.kernels import Array
from patmt_engine.results import Flag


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

    def wordings(self) -> Iterator[Wording]:
        """Its own and its fillers', in target order."""
        for part in self.target:
            yield from self.fillers[part].wordings() if isinstance(part, int) else (part,)

    def walk(self) -> list["Node"]:
        return [self, *(node for filler in self.fillers for node in filler.walk())]


class Hypothesis(NamedTuple):
    sentence: Sentence
    root: Node
    values: Array
    """One for each of `FEATURES`."""
    flags: tuple[Flag, ...] = ()
    refill: "Callable[[int, int], list[Hypothesis]] | None" = None
    """Gives this hypothesis with each other filler of the tokens from a start to an end."""
    behind: float = 0.0
    """How far the ranker put it below the best one that is no stored example."""
    is_borrowed: bool = False
    """It is the stored translation of a starter example, made for some other occasion."""
