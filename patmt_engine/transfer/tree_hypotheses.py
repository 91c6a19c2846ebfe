"""The hypotheses that a sentence's tree gives: the best reading, and its variants."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from patmt_engine.decoder.flags import find_flags
from patmt_engine.decoder.generator import Task
from patmt_engine.decoder.hypotheses import Hypothesis
from patmt_engine.decoder.pieces import Piece
from patmt_engine.grammar import features
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.models.lm.interpolation import word_scores
from patmt_engine.text.analysis import analyse
from patmt_engine.transfer.analysis.parser import ParseError, Parser
from patmt_engine.transfer.features import BEST_FLUENCY, source_features
from patmt_engine.transfer.lexical.choice import Overrides
from patmt_engine.transfer.lexical.evidence import Evidence
from patmt_engine.transfer.lexical.senses import Senses
from patmt_engine.transfer.lexical.usage import Usage
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.stages import Analysis, Realisation


class TreeHypotheses:
    """Raises `ParseError` if no tree can serve."""

    def __init__(
        self, task: Task, usage: Usage, parser: Parser | None, rivals: Sequence[Hypothesis]
    ) -> None:
        self._constraints = task.constraints
        context, source = task.constraints.context, SourceSentence(task.constraints)
        self._source, evidence = source, Evidence(context, source.sentence, task.pieces)
        self._values = source_features(context, source) | priorities(task.constraints)
        senses = Senses(source, usage, evidence, context.bans, _lemmas(rivals[:1]))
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
        first = self._hypothesis(self._first)
        variants = [self.read(Overrides(words={span: english})) for span, english in closest]
        return [first, *variants]

    def read(self, overrides: Overrides) -> Hypothesis:
        return self._hypothesis(self._analysis.read(overrides))

    def _hypothesis(self, reading: Realisation) -> Hypothesis:
        sentence, text = (
            self._source.sentence,
            " ".join(each.text for each in reading.root.wordings()),
        )
        words = [token.word for token in analyse(text, "en")]
        flags = find_flags(sentence, reading.root, words, ())
        context = self._constraints.context
        forms, model = context.wordings.of(text).forms, context.mixture.language_model("en")
        scores = word_scores(model, context.target.table, np.array([*forms, -1]), whole=True)
        loss = sum(self._first.margins.get(each, 0.0) for each in reading.overrides.words.items())
        # The first reading stands for its variants, which so keep their order.
        self._values.setdefault(
            features.TREE_FLUENCY, min(scores.sum(), BEST_FLUENCY * len(sentence))
        )
        self._values.setdefault(features.TREE_FLAGS, len(flags))
        values, flags = (
            features.vector(self._values | {features.STRUCTURE_CHOICE: -loss}),
            flags + self._constraints.conflicts(forms),
        )
        return Hypothesis(sentence, reading.root, values, flags, Rereading(self, reading))


def _lemmas(hypotheses: Sequence[Hypothesis]) -> set[str]:
    text = " ".join(each.text for found in hypotheses for each in found.root.wordings())
    words = [token.word for token in analyse(text, "en") if token.word.content]
    return {*(word.key for word in words), *(word.lemma for word in words)}


def priorities(constraints: Constraints) -> dict[int, float]:
    """A tree has all the user's terms and words, and earns for them what the patterns do."""
    return {
        features.ENFORCED: constraints.term_mask.bit_count(),
        features.LEARNED: len(constraints.words),
    }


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
