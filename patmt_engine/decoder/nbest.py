"""Reads the best derivations out of a finished chart, and gives them all their features."""

import math
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from patmt_engine.decoder.dropped_words import dropped_words
from patmt_engine.decoder.features.cache_lm import cache_gains
from patmt_engine.decoder.features.certainty import Certainty
from patmt_engine.decoder.features.precedents import Precedents, score_sentence_precedents
from patmt_engine.decoder.features.rescoring import (
    FeatureMatrix,
    add_collocations,
    add_network_scores,
    add_sentence_scores,
    search_features,
)
from patmt_engine.decoder.flags import find_flags
from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.decoder.search.chart import Chart
from patmt_engine.decoder.search.items import ITEM, Grammar
from patmt_engine.decoder.weights import Weights
from patmt_engine.grammar import features
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.feedback.feedback_features import stray_articles
from patmt_engine.grammar.feedback.learned_words import unasked_plurals
from patmt_engine.grammar.feedback.relatedness import resembles_confirmed
from patmt_engine.grammar.grammar_builder import SentenceGrammar
from patmt_engine.grammar.rule_candidates import Provenance
from patmt_engine.grammar.rules import span_mask
from patmt_engine.kernels import Array, concatenate
from patmt_engine.models.corpus.vocabulary import END_FORM
from patmt_engine.models.corpus.word_classes import classified
from patmt_engine.models.lm.interpolation import word_scores
from patmt_engine.models.neural.word_network import network_scratch
from patmt_engine.pauses import pause
from patmt_engine.results import Flag, Origin
from patmt_engine.text.detokenise import join
from patmt_engine.text.negation import count_negations, is_negated, may_be_negated

RANKED_AGAIN = 24
"""So many of the search's best are given the whole score."""
_STRAY_ARTICLE = 2
_FROM_FEEDBACK = [features.LEARNED, features.INDUCED, features.NEAR_CONFIRMED]
_ALTERNATIVES = 12


@dataclass
class NBest:
    constraints: Constraints
    collection: SentenceGrammar
    grammar: Grammar
    chart: Chart
    weights: Weights
    precedents: Precedents

    def __post_init__(self) -> None:
        self.context, self.sentence = self.constraints.context, self.constraints.sentence

    def finalists(self, count: int) -> tuple[Array, FeatureMatrix]:
        roots = self.chart.in_span(0, len(self.sentence))[:count]
        return roots, self._measure(self.chart.items, roots)

    def best(self, count: int) -> list[Hypothesis]:
        return self._ranked(self.chart.items, *self.finalists(RANKED_AGAIN), count)

    def rough_texts(self, measured: FeatureMatrix) -> list[str]:
        """The translations' words as text, without building their derivations."""
        forms, wordings = (
            self.grammar.rules.symbols["form"][measured.symbols],
            self.context.wordings,
        )
        rows = zip(forms.tolist(), measured.lengths, strict=True)
        words = ([each.text for each in wordings.written(row[:length])] for row, length in rows)
        return [join(each, self.sentence.to, sentence=False)[0] for each in words]

    def node(self, items: Array, number: int) -> Node:
        pause()
        item = items[number]
        rule = self.grammar.rules.table[item["rule"]]
        if rule["offer"] >= 0:
            _, target, provenance, *_ = self.collection.offers[rule["offer"]]
            if provenance.origin == "dictionary" and rule["values"][features.ENFORCED] <= 0:
                probability = math.exp(rule["values"][features.FORWARD] / rule["length"])
                provenance = provenance._replace(probability=probability)
        else:
            forms = self.grammar.rules.symbols["form"][rule["start"] :][: rule["length"]].tolist()
            target = self.context.wordings.target(forms)
            rows = rule["examples"][rule["examples"] > 0] - 1
            evidence = features.PATTERN_EVIDENCE if min(forms) < 0 else features.PHRASE_EVIDENCE
            probability = math.exp(rule["values"][evidence + features.FREQUENCY])
            examples = tuple(self.collection.examples.rows["id"][rows].tolist())
            origin: Origin = "learned" if self.context.standing(examples[:1]) else "example"
            provenance = Provenance(origin, probability, examples)
        if counts := self._certainty.counts.get(int(item["rule"])):
            provenance = provenance._replace(confirmed=counts.confirmed, corrected=counts.corrected)
        fillers = item["fillers"][: sum(isinstance(part, int) for part in target)]
        nodes = tuple(self.node(items, filler) for filler in fillers)
        return Node(int(item["start"]), int(item["end"]), target, provenance, nodes)

    def _measure(self, items: Array, roots: Array) -> FeatureMatrix:
        sentence, grammar, lead = self.sentence, self.grammar, self.context.mixture.lead
        if self._has_feedback:
            self._certainty.add(items, roots)
        measured = search_features(grammar, items, roots)
        self._add_fluency(measured)
        own, parts = lead.parts(sentence.language), lead.parts(sentence.to)
        symbols, table = grammar.rules.symbols, grammar.target_table
        source, networks = classified(sentence.forms, own.ranks), (parts.network, own.network)
        add_network_scores(
            measured, symbols, source, table, parts.ranks, networks, network_scratch()
        )
        add_sentence_scores(
            measured,
            symbols,
            table,
            parts.class_model,
            parts.ranks,
            sentence.persons,
            grammar.closer == END_FORM,
        )
        add_collocations(measured, symbols, table, parts.collocations)
        score_sentence_precedents(self.precedents, measured, symbols, table)
        if sentence.to == "en" and measured.values[:, _FROM_FEEDBACK].any():
            # A learned pattern and its filler may each bring one, and a small model cannot tell.
            rows = zip(symbols["form"][measured.symbols].tolist(), measured.lengths, strict=True)
            plurals = unasked_plurals(sentence, self.constraints.words)
            stray = [stray_articles(self.context, row[:length], plurals) for row, length in rows]
            measured.values[:, features.REPEATS] += np.array(stray) * _STRAY_ARTICLE
        negative = measured.values[:, features.NEGATION]
        if is_negated(sentence.words, sentence.language):
            owed = max(count_negations(sentence.words, sentence.language), 1)
            negative[:] = np.maximum(owed - negative, 0)
        else:
            negative[:] = (negative > 0) * (not may_be_negated(sentence.words, sentence.language))
        return measured

    def _add_fluency(self, measured: FeatureMatrix) -> None:
        grammar, shards, to = self.grammar, self.context.shards, self.sentence.to
        is_term = grammar.closer != END_FORM
        padded = np.pad(grammar.rules.symbols["form"][measured.symbols], ((0, 0), (0, 2)))
        rows, ends = np.arange(len(padded)), measured.lengths + is_term
        padded[rows, measured.lengths] = grammar.closer
        padded[rows, ends] = -1
        forms = padded[np.arange(padded.shape[1]) <= ends[:, None]]
        starts = np.cumsum(ends + 1) - ends - 1
        scores = word_scores(grammar.language_model, grammar.target_table, forms, whole=not is_term)
        measured.values[:, features.LANGUAGE_MODEL] = np.add.reduceat(scores, starts)
        if self._has_feedback and shards[-1].component is None:
            texts = self.context.mixture.lead.corpus.text(to), shards[-1].corpus.text(to)
            gains = cache_gains(*texts, grammar.target_table["word"][forms.clip(0)], scores)
            measured.values[:, features.RECENT_WORDING] = np.add.reduceat(gains, starts)

    def _ranked(
        self, items: Array, roots: Array, measured: FeatureMatrix, count: int
    ) -> list[Hypothesis]:
        scores = np.einsum("rf,f->r", measured.values, self.weights.final)
        hypotheses = []
        for row in np.argsort(-scores, kind="stable")[:count]:
            values, root = measured.values[row], self.node(items, roots[row])
            symbols = self.grammar.rules.symbols.take(
                measured.symbols[row, : measured.lengths[row]]
            )
            flags = self._flags(root, symbols)
            refill = partial(self._refill, items, int(roots[row]))
            hypotheses.append(Hypothesis(self.sentence, root, values, flags, refill))
        return hypotheses

    def _flags(self, root: Node, symbols: Array) -> tuple[Flag, ...]:
        forms = symbols["form"].tolist()
        flags = self.constraints.conflicts(forms)
        words = [self.context.target.form(form).word for form in forms]
        dropped = dropped_words(self.constraints, root, symbols)
        return flags + find_flags(self.sentence, root, words, dropped)

    @cached_property
    def _has_feedback(self) -> bool:
        context, examples = self.context, self.collection.examples
        return bool(context.feedback) and resembles_confirmed(context, self.sentence, examples)

    @cached_property
    def _certainty(self) -> Certainty:
        return Certainty(self.context, self.sentence, self.grammar.rules, self.collection.offers)

    def _refill(self, items: Array, root: int, start: int, end: int) -> list[Hypothesis]:
        fillers = self._fillers(start, end)
        path = self._path(items, root, start, end)
        copies, roots = [items, fillers], []
        size = len(items) + len(fillers)
        for number, filler in enumerate(fillers, len(items)):
            rebuilt = items.take([item for item, _ in path])
            for depth, (_, variable) in enumerate(path):
                below = size + depth + 1 if depth + 1 < len(path) else number
                rebuilt[depth]["fillers"][variable] = below
            rebuilt["length"] += filler["length"]
            copies.append(rebuilt)
            roots.append(size if path else number)
            size += len(path)
        all_items, numbers = concatenate(*copies), np.array(roots, np.int32)
        return self._ranked(all_items, numbers, self._measure(all_items, numbers), len(roots))

    def _fillers(self, start: int, end: int) -> Array:
        """The span's best items, then its phrase pairs, even those that the search passed over."""
        table = self.grammar.rules.table
        exact = (table["literals"] == span_mask(start, end)) & ~(
            table["leading"] | table["trailing"]
        )
        rules = np.flatnonzero(exact)
        rules = rules[
            np.argsort(-self.grammar.heuristics[rules], kind="stable")[: 3 * _ALTERNATIVES]
        ]
        phrases = np.zeros(len(rules), ITEM)
        phrases["rule"], phrases["length"] = rules, table["length"][rules]
        phrases["start"], phrases["end"] = start, end
        found = self.chart.items.take(self.chart.in_span(start, end)[:_ALTERNATIVES])
        return concatenate(found, phrases)

    def _path(self, items: Array, root: int, start: int, end: int) -> list[tuple[int, int]]:
        """Each item above the span's own, with the variable that leads down to it."""
        path, node, number = [], self.node(items, root), root
        while (node.start, node.end) != (start, end):
            variable = next(
                n for n, part in enumerate(node.fillers) if part.start <= start < part.end
            )
            path.append((number, variable))
            node, number = node.fillers[variable], int(items[number]["fillers"][variable])
        return path
