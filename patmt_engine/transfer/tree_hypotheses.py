"""The hypotheses that a sentence's tree gives: the best reading, and its variants."""

from collections.abc import Mapping
from dataclasses import dataclass

from patmt_engine.decoder.flags import find_flags
from patmt_engine.decoder.generator import Task
from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.decoder.pieces import Piece
from patmt_engine.grammar import features
from patmt_engine.grammar.rule_candidates import Wording
from patmt_engine.text.analysis import analyse
from patmt_engine.transfer.analysis.parser import ParseError, Parser
from patmt_engine.transfer.lexical.choice import Overrides
from patmt_engine.transfer.lexical.evidence import Evidence
from patmt_engine.transfer.lexical.senses import Senses
from patmt_engine.transfer.lexical.usage import Usage
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.stages import Analysis, Realisation


class TreeHypotheses:
    """Raises `ParseError` if no tree can serve. `values` rank it among the patterns."""

    def __init__(
        self, task: Task, usage: Usage, values: Mapping[int, float], parser: Parser | None
    ) -> None:
        self._constraints, self._values = task.constraints, values
        context, source = task.constraints.context, SourceSentence(task.constraints)
        self._source, evidence = source, Evidence(context, source.sentence, task.pieces)
        senses = Senses(source, usage, evidence, context.bans)
        self._analysis = Analysis(source, parser, usage, evidence, senses)
        self._first = self._analysis.read(Overrides())
        if not self._keeps_required() or any(map(_has_enforced_pattern, task.pieces)):
            raise ParseError("One of your terms or patterns cuts across the sentence's structure.")

    def _keeps_required(self) -> bool:
        said = {(node.start, node.end) for node in self._first.root.walk()}
        said.update(
            filter(None, (branch.chunk.particle_span for branch in self._first.tree.walk()))
        )
        return self._source.required.keys() <= said

    def best(self, count: int) -> list[Hypothesis]:
        """The variants each differ from the first in the word that it was least sure of."""
        closest = sorted(self._first.margins, key=self._first.margins.__getitem__)[: count - 1]
        variants = [self.read(Overrides(words={span: english})) for span, english in closest]
        return [self._hypothesis(self._first), *variants]

    def read(self, overrides: Overrides) -> Hypothesis:
        return self._hypothesis(self._analysis.read(overrides))

    def _hypothesis(self, reading: Realisation) -> Hypothesis:
        sentence, text = self._source.sentence, " ".join(_texts(reading.root))
        words = [token.word for token in analyse(text, "en")]
        flags = find_flags(sentence, reading.root, words, ())
        if self._constraints.taught:
            flags += self._constraints.conflicts(self._constraints.context.wordings.of(text).forms)
        loss = sum(self._first.margins.get(each, 0.0) for each in reading.overrides.words.items())
        values = features.vector({**self._values, features.STRUCTURE_CHOICE: -loss})
        return Hypothesis(sentence, reading.root, values, flags, Rereading(self, reading))


def _has_enforced_pattern(piece: Piece) -> bool:
    return any(
        offer.values.get(features.ENFORCED) and any(isinstance(p, int) for p in offer.target)
        for offer in piece.grammar.offers
    )


@dataclass(frozen=True)
class Rereading:
    """A hypothesis' way back to its tree. Called, it gives the other words for a span."""

    owner: TreeHypotheses
    reading: Realisation

    def __call__(self, start: int, end: int) -> list[Hypothesis]:
        overrides = self.reading.overrides
        units = (unit for branch in self.reading.tree.walk() for unit in branch.units)
        return [
            self.owner.read(overrides._replace(words={**overrides.words, unit.span: sense.english}))
            for unit in units
            if unit.span == (start, end)
            for sense in unit.senses
        ]


def _texts(node: Node) -> list[str]:
    return [
        text
        for part in node.target
        for text in ([part.text] if isinstance(part, Wording) else _texts(node.fillers[part]))
    ]
