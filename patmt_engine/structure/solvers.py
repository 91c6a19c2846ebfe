"""The mode `structure`, and the mode `best` on long or formal Japanese sentences."""

from contextlib import suppress

from patmt_engine.decoding.best import BestSolver
from patmt_engine.decoding.hypotheses import Hypothesis
from patmt_engine.decoding.precedence import confirmed_hypothesis
from patmt_engine.patterns.knowledge import Knowledge
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.results import Feature, Flag
from patmt_engine.structure import expectations
from patmt_engine.structure.analysis import for_parser
from patmt_engine.structure.by_patterns import ByPatterns
from patmt_engine.structure.by_structure import ByStructure, source_of
from patmt_engine.structure.choosing.usage import Usage
from patmt_engine.structure.formality import is_formal
from patmt_engine.structure.lengths import LONG
from patmt_engine.structure.reading.parser import PARSER, ParseError, Parser
from patmt_engine.structure.source import Source

_VARIANTS_IN_BEST = 3
_LIKELY_TO_WIN = 0.4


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
        source = source_of(self._knowledge, sentence)
        try:
            found = self._structure(source, patterns, {}, PARSER).best(count)
        except ParseError as error:
            flag = Flag("structure", f"{error} This was translated by patterns.")
            found = [each._replace(flags=(*each.flags, flag)) for each in patterns.best(count)]
        return (first + found)[:count]

    def _structure(
        self, source: Source, patterns: ByPatterns, lines: dict[str, Feature], parser: Parser | None
    ) -> ByStructure:
        structure = ByStructure(
            self._knowledge, self._usage, source, patterns.pieces, lines, parser
        )
        if not structure.keeps_required or patterns.has_enforced_pattern:
            raise ParseError("One of your terms or patterns cuts across the sentence's structure.")
        return structure


class CombinedSolver(StructureSolver):
    """Ranks the tree's candidates among the patterns', by how good each kind is likely to be.

    The grammar alone makes the tree of a short sentence, so that it never loads the parser.
    """

    def solve(self, sentence: Sentence, count: int) -> list[Hypothesis]:
        knowledge = self._knowledge
        if not may_have_tree(knowledge, sentence):
            return self._patterns.solve(sentence, count)
        patterns = ByPatterns(knowledge, self._patterns, sentence)
        confirmed = confirmed_hypothesis(knowledge, sentence)
        if confirmed and (count == 1 or len(patterns.pieces) > 1):
            return [confirmed._replace(confidence="high")]
        source, parser = source_of(knowledge, sentence), PARSER if len(sentence) >= LONG else None
        expected = expectations.by_structure(knowledge, source)
        if parser and parser.installed and (count > 1 or expected > _LIKELY_TO_WIN):
            parser.expect(for_parser(source, 0, len(sentence)))  # Beside the patterns' search.
        found, calibration = patterns.best(count), self._patterns.settings.calibration
        gain = expected - expectations.by_patterns(knowledge, found[0], calibration)
        if (parser and not parser.installed) or (count == 1 and gain <= 0):
            return found
        lines = {
            "pattern_score": Feature(found[0].score, 1.0, "The best score by patterns", "other"),
            "structure": Feature(100 * gain, 1.0, "Expected gain from the structure", "pattern"),
        }
        with suppress(ParseError):
            structure = self._structure(source, patterns, lines, parser)
            found += structure.best(min(count, _VARIANTS_IN_BEST))
        return sorted(found, key=lambda each: -each.score)[:count]


def may_have_tree(knowledge: Knowledge, sentence: Sentence) -> bool:
    """In the mode `best`."""
    is_japanese = sentence.language == "ja"
    return is_japanese and (len(sentence) >= LONG or is_formal(knowledge, sentence))
