"""The generator of nested patterns: weighs a sentence's rules, and searches their chart."""

from collections.abc import Sequence
from itertools import islice

import numpy as np

from patmt_engine.decoder.features.precedents import precedents_in, score_rule_precedents
from patmt_engine.decoder.features.rule_scores import score_choice, score_wording, score_words
from patmt_engine.decoder.features.usage import score_usage
from patmt_engine.decoder.generator import Generator, Task
from patmt_engine.decoder.hypotheses import Hypothesis
from patmt_engine.decoder.implied_stop import with_stop, without_stop
from patmt_engine.decoder.nbest import NBest
from patmt_engine.decoder.pieces import Piece, joined, pieces_of
from patmt_engine.decoder.search.chart import Pruning, search
from patmt_engine.decoder.search.items import Grammar
from patmt_engine.decoder.weights import Weights
from patmt_engine.grammar import features
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.constructions.guidance import (
    discount_choice,
    guide_spans,
    mark_unasked_plurals,
    stress_negation,
)
from patmt_engine.grammar.grammar_builder import SentenceGrammar
from patmt_engine.grammar.rule_candidates import RuleCandidate
from patmt_engine.grammar.rules import gaps_of, places_of
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.kernels import Array
from patmt_engine.models.boundary_model import SWAPPED, span_values
from patmt_engine.models.corpus.vocabulary import END_FORM
from patmt_engine.models.corpus.word_classes import classified
from patmt_engine.models.hash_index import new_hash_index
from patmt_engine.models.neural.word_network import network_scratch
from patmt_engine.pauses import pause

_LONGEST_SPAN = 14
_NARROW, _WIDE, _ITEMS = 30, 200, 24_000
_BROKEN_COMPOUND = -10.0


class ChartDecoder(Generator):
    def generate(self, task: Task, rivals: Sequence[Hypothesis]) -> list[Hypothesis]:
        if closed := with_stop(task.constraints):
            found = decode(pieces_of(closed)[0], task.ranker.weights).best(task.count)
            if kept := [
                h for each in found if (h := without_stop(task.constraints.sentence, each))
            ]:
                return kept
        options = [decode(piece, task.ranker.weights).best(task.count) for piece in task.pieces]
        if len(options) == 1:
            return options[0]
        sentence, offsets = task.constraints.sentence, [piece.offset for piece in task.pieces]
        choices = islice(task.ranker.combinations(options), task.count)
        return [joined(sentence, offsets, chosen) for chosen in choices]


def search_whole(context: TranslationContext, sentence: Sentence, weights: Weights) -> NBest:
    """For a sentence that fits one search."""
    (piece,) = pieces_of(Constraints.resolve(context, sentence))
    return decode(piece, weights)


def decode(piece: Piece, weights: Weights) -> NBest:
    sentence = piece.constraints.sentence
    pause()
    context, examples = piece.constraints.context, piece.grammar.examples
    if _closer(context, sentence) != END_FORM:  # Sentences are no precedent for a term.
        examples = examples._replace(rows=examples.rows[:0])
    precedents = precedents_in(examples)
    score_rule_precedents(precedents, piece.grammar.rules, context.target.table)
    grammar = _weighted(context, sentence, piece.grammar, weights.search)
    chart = search(
        grammar, len(sentence), _open_starts(sentence, piece.grammar.offers), pruning(len(sentence))
    )
    pause()
    return NBest(piece.constraints, piece.grammar, grammar, chart, weights, precedents)


def pruning(tokens: int) -> Pruning:
    """A short sentence has few spans, so it can afford many translations of each."""
    per_span = min(max(_ITEMS // tokens**2, _NARROW), _WIDE)
    return Pruning(per_span, 30 + 3 * per_span, 12 + per_span / 16, _LONGEST_SPAN)


def _weighted(
    context: TranslationContext, sentence: Sentence, found: SentenceGrammar, weights: Array
) -> Grammar:
    rules, fit = found.rules, found.formality
    mixture, table = context.mixture, context.target.table
    own, parts = mixture.lead.parts(sentence.language), mixture.lead.parts(sentence.to)
    model, source = mixture.language_model(sentence.to), classified(sentence.forms, own.ranks)
    score_words(rules, source, mixture.lexicon(sentence.language), table, sentence.persons)
    score_usage(
        rules, source, table, parts.counts, len(mixture.lead.corpus.text(sentence.to).tokens)
    )
    score_wording(rules, model, table)
    seen = new_hash_index(len(rules.symbols))
    score_choice(rules, source, parts.network, parts.ranks, table, network_scratch(), seen)
    values = rules.table["values"]
    discount_choice(values, fit)
    stress_negation(sentence, rules)
    mark_unasked_plurals(sentence, rules, context.target)
    scores = np.einsum("rf,f->r", values, weights[: features.RULE_FEATURES].astype(np.float32))
    heuristics = scores + weights[features.LANGUAGE_MODEL] * values[:, features.FAMILIARITY]
    wholeness, orders = span_values(own.boundaries, source)
    _keep_compounds_together(sentence, wholeness, orders)
    guide_spans(sentence, fit, wholeness, orders)
    closer = _closer(context, sentence)
    return Grammar(rules, scores, heuristics, wholeness, orders, weights, model, table, closer)


def _closer(context: TranslationContext, sentence: Sentence) -> int:
    """The starter examples are all sentences, so a term is judged by what may follow a noun."""
    if sentence.is_term and context.is_led_by_starter:
        return context.wordings.of("." if sentence.to == "en" else "と").forms[0]
    return END_FORM


def _keep_compounds_together(sentence: Sentence, wholeness: Array, orders: Array) -> None:
    """A hyphenated word is not turned round, nor a part of it joined to something outside."""
    for joint in sentence.joints:
        first, end = joint - 1, joint + 1
        while first in sentence.joints:
            first -= 1
        while end in sentence.joints:
            end += 1
        orders[:, joint, 1, SWAPPED] += 10 * _BROKEN_COMPOUND
        wholeness[:first, joint] += _BROKEN_COMPOUND
        wholeness[joint, end + 1 :] += _BROKEN_COMPOUND


def _open_starts(sentence: Sentence, offers: list[RuleCandidate]) -> set[int]:
    """Where a span of any length may begin: the start, a bracket, a long term or copied run."""
    long = (o.literals for o in offers if o.literals.bit_count() > _LONGEST_SPAN // 2)
    brackets = (opening + inside for opening, _ in sentence.brackets for inside in (0, 1))
    repairs = (o.literals for o in offers if features.REPAIR in o.values)
    gaps = (
        start
        for each in repairs
        for start, end in gaps_of(each, len(sentence))
        if end - start > _LONGEST_SPAN
    )
    clauses = (a for a, b in sentence.outline.constituents if b - a > _LONGEST_SPAN)
    return {0, *gaps, *clauses, *brackets, *(places_of(literals)[0] for literals in long)}
