"""The interface of generators, which make derivations and leave the ranking to the ranker."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.decoder.pieces import Piece, pieces_of
from patmt_engine.decoder.ranker import Ranker
from patmt_engine.grammar import features
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.rule_candidates import target_forms


@dataclass
class Task:
    """One segment to translate."""

    constraints: Constraints
    ranker: Ranker
    """Guides a generator's pruning."""
    count: int
    """So many hypotheses with different words are wanted."""

    @cached_property
    def pieces(self) -> list[Piece]:
        """The segment's rules, which the chart and the tree share."""
        return pieces_of(self.constraints)


class Generator(ABC):
    def start(self, task: Task) -> None:  # noqa: B027
        """May begin work that runs beside that of the generators before it."""

    @abstractmethod
    def generate(self, task: Task, rivals: Sequence[Hypothesis]) -> list[Hypothesis]:
        """`rivals` are what the generators before it found, the best first."""


class ConfirmedGenerator(Generator):
    """The translation that the user confirmed for this very sentence."""

    def generate(self, task: Task, rivals: Sequence[Hypothesis]) -> list[Hypothesis]:
        sentence, rule = task.constraints.sentence, task.constraints.confirmed
        if rule is None:
            return []
        root = Node(0, len(sentence), rule.target, rule.provenance)
        flags = task.constraints.conflicts(target_forms(rule.target), confirmed=True)
        return [Hypothesis(sentence, root, features.vector(rule.values), flags)]
