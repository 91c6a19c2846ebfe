"""The mode `best`: nested patterns from every source, found by chart search and ranked again."""

from typing import NamedTuple

import numpy as np

from patmt_engine.decoding.chart import Effort, search
from patmt_engine.decoding.confidence import Calibration
from patmt_engine.decoding.hypotheses import Hypothesis
from patmt_engine.decoding.items import Grammar
from patmt_engine.decoding.rule_scores import score_choice, score_wording, score_words
from patmt_engine.decoding.solution import Solution
from patmt_engine.decoding.weights import Weights
from patmt_engine.kernels import Array
from patmt_engine.patterns import features
from patmt_engine.patterns.collector import Collection, Collector
from patmt_engine.patterns.knowledge import Knowledge
from patmt_engine.patterns.offers import Offer
from patmt_engine.patterns.rules import Rules, places_of
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.pauses import pause
from patmt_engine.training.registry import new_registry
from patmt_engine.training.wholeness import span_values
from patmt_engine.training.word_network import network_scratch

EFFORT = Effort(per_span=30, per_sentence=120, beam=14.0, longest_span=14)
_BROKEN_COMPOUND = -10.0


class Settings(NamedTuple):
    weights: Weights
    calibration: Calibration


class BestSolver:
    def __init__(self, knowledge: Knowledge, settings: Settings) -> None:
        self.settings = settings
        self._knowledge = knowledge
        self._collector = Collector(knowledge)
        self._scratch = network_scratch()

    def solve(self, sentence: Sentence, count: int) -> list[Hypothesis]:
        confirmed = self._collector.confirmed(sentence) if count == 1 else None
        collection = confirmed or self._collector.collect(sentence)
        return self.searched(sentence, collection, self.settings.weights).best(count)

    def solution(self, sentence: Sentence, weights: Weights) -> Solution:
        return self.searched(sentence, self._collector.collect(sentence), weights)

    def collect(self, sentence: Sentence) -> Collection:
        return self._collector.collect(sentence)

    def searched(self, sentence: Sentence, collection: Collection, weights: Weights) -> Solution:
        pause()
        grammar = self._grammar(sentence, collection.rules, weights.search)
        chart = search(grammar, len(sentence), _open_starts(sentence, collection.offers), EFFORT)
        pause()
        calibration, scratch = self.settings.calibration, self._scratch
        return Solution(
            self._knowledge, sentence, collection, grammar, chart, weights, calibration, scratch
        )

    def _grammar(self, sentence: Sentence, rules: Rules, weights: Array) -> Grammar:
        knowledge = self._knowledge
        parts, table = knowledge.model.parts(sentence.to), knowledge.target.table
        lexicon = knowledge.model.lexicon(sentence.language)
        score_words(rules, sentence.forms, lexicon, table, sentence.persons)
        score_wording(rules, parts.language_model, table)
        score_choice(
            rules,
            sentence.forms,
            parts.network,
            table,
            self._scratch,
            new_registry(len(rules.symbols)),
        )
        values = rules.table["values"]
        scores = np.einsum("rf,f->r", values, weights.astype(np.float32))
        promises = scores + weights[features.LANGUAGE_MODEL] * values[:, features.FAMILIARITY]
        wholeness = span_values(knowledge.model.parts(sentence.language).wholeness, sentence.forms)
        _keep_compounds_together(sentence, wholeness)
        return Grammar(rules, scores, promises, wholeness, weights, parts.language_model, table)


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


def _open_starts(sentence: Sentence, offers: list[Offer]) -> set[int]:
    """Where a span of any length may begin: the start, a bracket, a long term or copied run."""
    long = (o.literals for o in offers if o.literals.bit_count() > EFFORT.longest_span // 2)
    brackets = (opening + inside for opening, _ in sentence.brackets for inside in (0, 1))
    return {0, *brackets, *(places_of(literals)[0] for literals in long)}
