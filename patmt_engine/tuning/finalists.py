"""Translates one sentence for tuning, and scores what was found against its reference."""

from typing import NamedTuple

import numpy as np

from patmt_engine.decoder.chart_decoder import ChartDecoder, search_whole
from patmt_engine.decoder.generator import Task
from patmt_engine.decoder.ranker import Ranker
from patmt_engine.decoder.weights import Weights
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.kernels import Array
from patmt_engine.records import TextPair
from patmt_engine.transfer.analysis.parser import PARSER, ParseError
from patmt_engine.transfer.features import LONG
from patmt_engine.transfer.generator import TreeGenerator, may_have_tree
from patmt_engine.translate.pipeline import Translator
from patmt_engine.translate.rendering import alone
from patmt_engine.translate.segments import segments
from patmt_engine.tuning.metrics import Reference, bleu_of, sentence_chrf

_POOLED = 30


class Finalists(NamedTuple):
    """What the search found for one sentence, a row for each candidate."""

    texts: list[str]
    values: Array
    statistics: Array
    tokens: int
    was_stored: bool


class Duel(NamedTuple):
    """A sentence's tree against the best that the patterns found."""

    tree: Array
    patterns: Array
    """The feature values of each."""
    tokens: int
    gain: float
    """In the mean of BLEU and chrF, from -1 to 1."""


def finalists_of(
    weights: Weights, hidden: Array, translator: Translator, pair: TextPair
) -> Finalists | None:
    """None for a text that takes several searches. `hidden` are examples to do without."""
    unseen = _unseen(translator, pair[0], hidden)
    if unseen is None:
        return None
    context, sentence, was_stored = unseen
    solution = search_whole(context, sentence, weights)
    _, measured = solution.finalists(_POOLED)
    texts, reference = solution.rough_texts(measured), Reference(pair[1], context.to)
    statistics = np.array([reference.statistics(text) for text in texts], np.int16)
    return Finalists(
        texts, measured.values.astype(np.float32), statistics, len(sentence), was_stored
    )


def duel_of(weights: Weights, hidden: Array, translator: Translator, pair: TextPair) -> Duel | None:
    """None for a sentence that gets no tree."""
    unseen = _unseen(translator, pair[0], hidden)
    if unseen is None or not may_have_tree(*unseen[:2]):
        return None
    context, sentence, _ = unseen
    task, parsed = (
        Task(Constraints.resolve(context, sentence), Ranker(weights), 1),
        len(sentence) >= LONG,
    )
    if parsed and not PARSER.installed:
        return None
    (patterns,) = ChartDecoder().generate(task, ())
    try:
        (tree,) = TreeGenerator().trees(task, [patterns], parsed=parsed).best(1)
    except ParseError:
        return None
    first, second = (_quality(alone(each).text, pair[1]) for each in (tree, patterns))
    return Duel(tree.values, patterns.values, len(sentence), first - second)


def _quality(english: str, reference: str) -> float:
    statistics = np.array(Reference(reference, "en").statistics(english)) + 1.0
    return (float(bleu_of(statistics)) / 100 + sentence_chrf(english, reference)) / 2


def _unseen(
    translator: Translator, text: str, hidden: Array
) -> tuple[TranslationContext, Sentence, bool] | None:
    """A context that lacks the examples of this very sentence, and whether there were any."""
    parts = segments(text, translator.context)
    if len(parts) != 1:
        return None
    sentence = parts[0].sentence
    context = translator.context.focused([sentence])
    stored = [example.id for example in context.stored_examples(sentence)]
    if stored or len(hidden):
        context = context.without(np.append(hidden, stored).astype(np.int64))
    return context, sentence, bool(set(stored) - set(hidden.tolist()))
