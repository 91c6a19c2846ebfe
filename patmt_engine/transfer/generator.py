"""The generator that translates a Japanese sentence by its dependency tree."""

from collections.abc import Sequence
from contextlib import suppress

from patmt_engine.decoder.chart_decoder import ChartDecoder
from patmt_engine.decoder.generator import Generator, Task
from patmt_engine.decoder.hypotheses import Hypothesis
from patmt_engine.grammar import features
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.models.model import Component
from patmt_engine.results import Flag
from patmt_engine.transfer.analysis.parser import PARSER, ParseError
from patmt_engine.transfer.features import BEST_FLUENCY, LONG, source_features
from patmt_engine.transfer.formality import is_formal
from patmt_engine.transfer.lexical.usage import Usage
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.tree_hypotheses import TreeHypotheses, priorities

_VARIANTS_IN_BEST = 3
_UNFAMILIAR = 0.6


class TreeGenerator(Generator):
    """For the mode `structure`. Where the tree cannot serve, the patterns do, with a flag."""

    def __init__(self) -> None:
        self._usages: dict[Component, Usage] = {}

    def generate(self, task: Task, rivals: Sequence[Hypothesis]) -> list[Hypothesis]:
        task.lacked_parser = not PARSER.settled
        if task.lacked_parser:
            return ChartDecoder().generate(task, rivals)
        try:
            return self.trees(task, (), parsed=True).best(task.count)
        except ParseError as error:
            flag = Flag("structure", f"{error} This was translated by patterns.")
            found = ChartDecoder().generate(task, rivals)
            return [each._replace(flags=(*each.flags, flag)) for each in found]

    def trees(self, task: Task, rivals: Sequence[Hypothesis], *, parsed: bool) -> TreeHypotheses:
        """Without the parser, the grammar alone makes the tree."""
        context = task.constraints.context
        if context.mixture.largest not in self._usages:
            self._usages[context.mixture.largest] = Usage(context)
        return TreeHypotheses(
            task, self._usages[context.mixture.largest], PARSER if parsed else None, rivals
        )


class RivalTreeGenerator(TreeGenerator):
    """For the mode `best`: for a long, formal or unfamiliar sentence, if its rank matters."""

    def generate(self, task: Task, rivals: Sequence[Hypothesis]) -> list[Hypothesis]:
        context, sentence, *_ = task.constraints
        is_long = len(sentence) >= LONG
        if not may_have_tree(context, sentence) or (is_long and not PARSER.installed):
            return []
        if task.count > 1 or _hope(task) > task.ranker.score(rivals[0]):
            task.lacked_parser = is_long and not PARSER.settled
            with suppress(ParseError):
                if not task.lacked_parser:
                    return self.trees(task, rivals, parsed=is_long).best(
                        min(task.count, _VARIANTS_IN_BEST)
                    )
        return []


def _hope(task: Task) -> float:
    """The highest score that a tree could get."""
    context, sentence, *_ = task.constraints
    values = source_features(context, SourceSentence(task.constraints)) | priorities(
        task.constraints
    )
    values[features.TREE_FLUENCY] = BEST_FLUENCY * len(sentence)
    return float(features.vector(values) @ task.ranker.weights.final)


def may_have_tree(context: TranslationContext, sentence: Sentence) -> bool:
    """In the mode `best`."""
    is_hard = len(sentence) >= LONG or context.mixture.unfamiliarity >= _UNFAMILIAR
    return sentence.language == "ja" and (is_hard or is_formal(context, sentence))
