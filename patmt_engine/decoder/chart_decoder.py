"""The mode `best`: nested patterns from every source, found by chart search and ranked again."""

from typing import NamedTuple

import numpy as np

from patmt_engine.decoder.confidence import Calibration
from patmt_engine.decoder.features.rule_scores import score_choice, score_wording, score_words
from patmt_engine.decoder.hypotheses import Hypothesis
from patmt_engine.decoder.nbest import NBest
from patmt_engine.decoder.search.chart import Pruning, search
from patmt_engine.decoder.search.items import Grammar
from patmt_engine.decoder.weights import Weights
from patmt_engine.grammar import features
from patmt_engine.grammar.grammar_builder import GrammarBuilder, SentenceGrammar
from patmt_engine.grammar.rule_candidates import RuleCandidate
from patmt_engine.grammar.rules import Rules, places_of
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.kernels import Array
from patmt_engine.models.boundary_model import span_values
from patmt_engine.models.hash_index import new_hash_index
from patmt_engine.models.neural.word_network import network_scratch
from patmt_engine.pauses import pause

PRUNING = Pruning(per_span=30, per_sentence=120, beam=14.0, longest_span=14)
_BROKEN_COMPOUND = -10.0


class Settings(NamedTuple):
    weights: Weights
    calibration: Calibration


class ChartDecoder:
    def __init__(self, context: TranslationContext, settings: Settings) -> None:
        self.settings = settings
        self._context = context
        self._collector = GrammarBuilder(context)
        self._scratch = network_scratch()

    def solve(self, sentence: Sentence, count: int) -> list[Hypothesis]:
        confirmed = self._collector.confirmed(sentence) if count == 1 else None
        collection = confirmed or self._collector.collect(sentence)
        return self.searched(sentence, collection, self.settings.weights).best(count)

    def solution(self, sentence: Sentence, weights: Weights) -> NBest:
        return self.searched(sentence, self._collector.collect(sentence), weights)

    def collect(self, sentence: Sentence) -> SentenceGrammar:
        return self._collector.collect(sentence)

    def searched(self, sentence: Sentence, collection: SentenceGrammar, weights: Weights) -> NBest:
        pause()
        grammar = self._grammar(sentence, collection.rules, weights.search)
        chart = search(grammar, len(sentence), _open_starts(sentence, collection.offers), PRUNING)
        pause()
        calibration, scratch = self.settings.calibration, self._scratch
        return NBest(
            self._context, sentence, collection, grammar, chart, weights, calibration, scratch
        )

    def _grammar(self, sentence: Sentence, rules: Rules, weights: Array) -> Grammar:
        context = self._context
        parts, table = context.model.parts(sentence.to), context.target.table
        lexicon = context.model.lexicon(sentence.language)
        score_words(rules, sentence.forms, lexicon, table, sentence.persons)
        score_wording(rules, parts.language_model, table)
        score_choice(
            rules,
            sentence.forms,
            parts.network,
            table,
            self._scratch,
            new_hash_index(len(rules.symbols)),
        )
        values = rules.table["values"]
        scores = np.einsum("rf,f->r", values, weights.astype(np.float32))
        heuristics = scores + weights[features.LANGUAGE_MODEL] * values[:, features.FAMILIARITY]
        wholeness = span_values(context.model.parts(sentence.language).wholeness, sentence.forms)
        _keep_compounds_together(sentence, wholeness)
        return Grammar(rules, scores, heuristics, wholeness, weights, parts.language_model, table)


def _keep_compounds_together(sentence: Sentence, wholeness: Array) -> None:
    """A span should not have a part of a hyphenated word and something outside it."""
    for joint in sentence.joints:
        first, end = joint - 1, joint + 1
        while first in sentence.joints:
            first -= 1
        while end in sentence.joints:
            end += 1
        wholeness[:first, joint] += _BROKEN_COMPOUND
        wholeness[joint, end + 1 :] += _BROKEN_COMPOUND


def _open_starts(sentence: Sentence, offers: list[RuleCandidate]) -> set[int]:
    """Where a span of any length may begin: the start, a bracket, a long term or copied run."""
    long = (o.literals for o in offers if o.literals.bit_count() > PRUNING.longest_span // 2)
    brackets = (opening + inside for opening, _ in sentence.brackets for inside in (0, 1))
    return {0, *brackets, *(places_of(literals)[0] for literals in long)}
