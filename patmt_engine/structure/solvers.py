"""The mode `structure`, and the mode `best` on long Japanese sentences."""

from patmt_engine.decoding.best import BestSolver
from patmt_engine.decoding.hypotheses import Hypothesis
from patmt_engine.decoding.precedence import confirmed_hypothesis
from patmt_engine.patterns import features
from patmt_engine.patterns.knowledge import Knowledge
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.results import Feature, Flag
from patmt_engine.structure.by_patterns import ByPatterns
from patmt_engine.structure.by_structure import ByStructure
from patmt_engine.structure.choosing.usage import Usage
from patmt_engine.structure.lengths import LONG
from patmt_engine.structure.reading.parser import PARSER, ParseError

_VARIANTS_IN_BEST = 3
_LEVEL_AT_LONG = 0.38
_GAIN_PER_TOKEN = 0.012
_HIGHEST_LEVEL = 0.55
"""The tree is expected to beat patterns that promise less chrF: 0.38 at 20 tokens, up to 0.55."""
_OWN_EXAMPLE_SHARE = 0.6
"""A rule that covers so much of the sentence comes from a near copy, which no tree beats."""


class StructureSolver:
    """Falls back to the patterns, with a flag, where the tree cannot serve."""

    def __init__(self, knowledge: Knowledge, patterns: BestSolver, usage: Usage) -> None:
        self._knowledge, self._patterns, self._usage = knowledge, patterns, usage

    def solve(self, sentence: Sentence, count: int) -> list[Hypothesis]:
        confirmed = confirmed_hypothesis(self._knowledge, sentence)
        first = [confirmed] if confirmed else []
        if first and count == 1:
            return first
        patterns = ByPatterns(self._knowledge, self._patterns, sentence)
        try:
            found = self._structure(sentence, patterns).best(count)
        except ParseError as error:
            flag = Flag("structure", f"{error} This was translated by patterns.")
            found = [each._replace(flags=(*each.flags, flag)) for each in patterns.best(count)]
        return (first + found)[:count]

    def _structure(self, sentence: Sentence, patterns: ByPatterns) -> ByStructure:
        structure = ByStructure(self._knowledge, self._usage, sentence, patterns.pieces)
        if not structure.keeps_required or _has_enforced_pattern(patterns):
            raise ParseError("One of your terms or patterns cuts across the sentence's structure.")
        return structure


class LongSolver(StructureSolver):
    """Ranks the tree's candidates among the patterns', by how good each kind is likely to be."""

    def solve(self, sentence: Sentence, count: int) -> list[Hypothesis]:
        if len(sentence) < LONG:
            return self._patterns.solve(sentence, count)
        patterns = ByPatterns(self._knowledge, self._patterns, sentence)
        confirmed = confirmed_hypothesis(self._knowledge, sentence)
        if confirmed and (count == 1 or len(patterns.pieces) > 1):
            return [confirmed._replace(confidence="high")]
        found = patterns.best(count)
        rival = 1.0 if _has_near_copy(found[0]) else patterns.expected_quality(found[0])
        if not PARSER.installed or (count == 1 and rival >= _HIGHEST_LEVEL + 0.1):
            return found
        try:
            structure = self._structure(sentence, patterns)
        except ParseError:
            return found
        gain = 100 * (_expected_quality(structure) - rival)
        structure.is_calibrated = True
        structure.lines = {
            "pattern_score": Feature(found[0].score, 1.0, "The best score by patterns", "other"),
            "structure": Feature(gain, 1.0, "Expected gain of following the structure", "pattern"),
        }
        found += structure.best(min(count, _VARIANTS_IN_BEST))
        return sorted(found, key=lambda each: -each.score)[:count]


def _expected_quality(structure: ByStructure) -> float:
    if structure.has_numerals:
        return _HIGHEST_LEVEL + 0.1  # Patterns scatter reference numerals.
    return min(_LEVEL_AT_LONG + _GAIN_PER_TOKEN * (len(structure.sentence) - LONG), _HIGHEST_LEVEL)


def _has_near_copy(hypothesis: Hypothesis) -> bool:
    shares = (
        node.literals.bit_count() / len(hypothesis.sentence) for node in hypothesis.root.walk()
    )
    return max(shares) >= _OWN_EXAMPLE_SHARE


def _has_enforced_pattern(patterns: ByPatterns) -> bool:
    return any(
        offer.values.get(features.ENFORCED) and any(isinstance(p, int) for p in offer.target)
        for piece in patterns.pieces
        for offer in piece.collection.offers
    )
