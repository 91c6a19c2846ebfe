"""The interface of generators, which make derivations and leave the ranking to the ranker."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from patmt_engine.decoder.hypotheses import Hypothesis
from patmt_engine.decoder.pieces import Piece, pieces_of
from patmt_engine.decoder.ranker import Ranker
from patmt_engine.grammar.constraints import Constraints


@dataclass
class Task:
    """One segment to translate."""

    constraints: Constraints
    ranker: Ranker
    """Guides a generator's pruning."""
    count: int
    """So many hypotheses with different words are wanted."""
    draft: str = ""
    """Another system's translation of the segment."""
    lacked_parser: bool = False
    """Set by a generator that would have used the parser, had that been loaded."""

    @cached_property
    def pieces(self) -> list[Piece]:
        """The segment's rules, which the chart and the tree share."""
        return pieces_of(self.constraints)


class Generator(ABC):
    @abstractmethod
    def generate(self, task: Task, rivals: Sequence[Hypothesis]) -> list[Hypothesis]:
        """`rivals` are what the generators before it found, the best first."""
