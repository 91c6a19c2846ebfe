"""The mode `structure`, and the mode `best` on long or formal Japanese sentences."""

from contextlib import suppress

from patmt_engine.decoder.chart_decoder import ChartDecoder
from patmt_engine.decoder.hypotheses import Hypothesis
from patmt_engine.decoder.precedence import confirmed_hypothesis
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.results import Feature, Flag
from patmt_engine.transfer import expectations
from patmt_engine.transfer.analysis.parser import PARSER, ParseError, Parser
from patmt_engine.transfer.by_patterns import ByPatterns
from patmt_engine.transfer.by_structure import ByStructure, source_of
from patmt_engine.transfer.formality import is_formal
from patmt_engine.transfer.lengths import LONG
from patmt_engine.transfer.lexical.usage import Usage
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.stages import for_parser

_VARIANTS_IN_BEST = 3
_LIKELY_TO_WIN = 0.4


class StructureSolver:
    """Falls back to the patterns, with a flag, where the tree cannot serve."""

    def __init__(self, context: TranslationContext, patterns: ChartDecoder, usage: Usage) -> None:
        self._context, self._patterns, self._usage = context, patterns, usage

    def solve(self, sentence: Sentence, count: int) -> list[Hypothesis]:
        confirmed = confirmed_hypothesis(self._context, sentence)
        first = [confirmed] if confirmed else []
        if first and count == 1:
            return first
        patterns = ByPatterns(self._context, self._patterns, sentence)
        source = source_of(self._context, sentence)
        try:
            found = self._structure(source, patterns, {}, PARSER).best(count)
        except ParseError as error:
            flag = Flag("structure", f"{error} This was translated by patterns.")
            found = [each._replace(flags=(*each.flags, flag)) for each in patterns.best(count)]
        return (first + found)[:count]

    def _structure(
        self,
        source: SourceSentence,
        patterns: ByPatterns,
        lines: dict[str, Feature],
        parser: Parser | None,
    ) -> ByStructure:
        structure = ByStructure(self._context, self._usage, source, patterns.pieces, lines, parser)
        if not structure.keeps_required or patterns.has_enforced_pattern:
            raise ParseError("One of your terms or patterns cuts across the sentence's structure.")
        return structure


class CombinedSolver(StructureSolver):
    """Ranks the tree's candidates among the patterns', by how good each kind is likely to be.

    The grammar alone makes the tree of a short sentence, so that it never loads the parser.
    """

    def solve(self, sentence: Sentence, count: int) -> list[Hypothesis]:
        context = self._context
        if not may_have_tree(context, sentence):
            return self._patterns.solve(sentence, count)
        patterns = ByPatterns(context, self._patterns, sentence)
        confirmed = confirmed_hypothesis(context, sentence)
        if confirmed and (count == 1 or len(patterns.pieces) > 1):
            return [confirmed._replace(confidence="high")]
        source, parser = source_of(context, sentence), PARSER if len(sentence) >= LONG else None
        expected = expectations.by_structure(context, source)
        if parser and parser.installed and (count > 1 or expected > _LIKELY_TO_WIN):
            parser.expect(for_parser(source, 0, len(sentence)))  # Beside the patterns' search.
        found, calibration = patterns.best(count), self._patterns.settings.calibration
        gain = expected - expectations.by_patterns(context, found[0], calibration)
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


def may_have_tree(context: TranslationContext, sentence: Sentence) -> bool:
    """In the mode `best`."""
    is_japanese = sentence.language == "ja"
    return is_japanese and (len(sentence) >= LONG or is_formal(context, sentence))
