"""The generator that translates a Japanese sentence by its dependency tree."""

from collections.abc import Sequence
from contextlib import suppress

from patmt_engine.decoder.chart_decoder import ChartDecoder
from patmt_engine.decoder.generator import Generator, Task
from patmt_engine.decoder.hypotheses import Hypothesis
from patmt_engine.grammar import features
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.results import Flag
from patmt_engine.transfer import expectations
from patmt_engine.transfer.analysis.parser import PARSER, ParseError
from patmt_engine.transfer.formality import is_formal
from patmt_engine.transfer.lengths import LONG
from patmt_engine.transfer.lexical.usage import Usage
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.stages import for_parser
from patmt_engine.transfer.tree_hypotheses import TreeHypotheses

_VARIANTS_IN_BEST = 3
_LIKELY_TO_WIN = 0.4


class TreeGenerator(Generator):
    """For the mode `structure`. Where the tree cannot serve, the patterns do, with a flag."""

    def __init__(self, usage: Usage) -> None:
        self._usage = usage

    def generate(self, task: Task, rivals: Sequence[Hypothesis]) -> list[Hypothesis]:
        try:
            return TreeHypotheses(task, self._usage, {}, PARSER).best(task.count)
        except ParseError as error:
            flag = Flag("structure", f"{error} This was translated by patterns.")
            found = ChartDecoder().generate(task, rivals)
            return [each._replace(flags=(*each.flags, flag)) for each in found]


class RivalTreeGenerator(TreeGenerator):
    """For the mode `best`, where it makes a tree only of a long or formal sentence.

    The grammar alone makes the tree of a short sentence, so that it never loads the parser.
    """

    def start(self, task: Task) -> None:
        context, sentence, *_ = task.constraints
        if len(sentence) >= LONG and PARSER.installed and not task.constraints.confirmed:
            source = SourceSentence(task.constraints)
            if task.count > 1 or expectations.by_structure(context, source) > _LIKELY_TO_WIN:
                PARSER.expect(for_parser(source, 0, len(sentence)))

    def generate(self, task: Task, rivals: Sequence[Hypothesis]) -> list[Hypothesis]:
        context, sentence, *_ = task.constraints
        parser, calibration = PARSER if len(sentence) >= LONG else None, task.ranker.calibration
        if not (calibration and may_have_tree(context, sentence)):
            return []
        gain = expectations.by_structure(context, SourceSentence(task.constraints))
        gain -= expectations.by_patterns(context, rivals[0], calibration)
        values = {
            features.PATTERN_SCORE: task.ranker.score(rivals[0]),
            features.STRUCTURE: 100 * gain,
        }
        if (not parser or parser.installed) and (task.count > 1 or gain > 0):
            with suppress(ParseError):
                trees = TreeHypotheses(task, self._usage, values, parser)
                return trees.best(min(task.count, _VARIANTS_IN_BEST))
        return []


def may_have_tree(context: TranslationContext, sentence: Sentence) -> bool:
    """In the mode `best`."""
    return sentence.language == "ja" and (len(sentence) >= LONG or is_formal(context, sentence))
