"""The paper's three systems: one whole-sentence pattern, each variable filled by one phrase pair.

The most matching literals win; then the sum of pattern, phrase and trigram log probabilities.
"""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from patmt_engine.decoder.flags import find_flags
from patmt_engine.decoder.generator import Generator, Task
from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.decoder.paper.filling import Choice, Trigrams
from patmt_engine.grammar import features
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.dictionary.handmade_patterns import Placement, pattern_offers
from patmt_engine.grammar.extraction import phrase_pairs
from patmt_engine.grammar.extraction.retrieval import SampleSize
from patmt_engine.grammar.extraction.sentence_patterns import WholeMatcher, with_variables
from patmt_engine.grammar.rule_candidates import Provenance, Target, Wording, target_forms
from patmt_engine.grammar.rules import gaps_of, places_of, span_mask
from patmt_engine.models.alignment.word_dictionary import paper_score, probability_grid
from patmt_engine.results import Mode, Span

REACH = SampleSize(nearest=500, per_phrase=20)
_FILLERS = 12
_MATCHES_FOUND = 1_000
_MATCHES_FILLED = 60
"""Limits for each number of literals. Only a large project reaches them."""
_LITERAL_WEIGHT = 1000.0
PAPER_WEIGHTS = {
    features.LITERALS: _LITERAL_WEIGHT,
    **dict.fromkeys((features.PATTERN, features.PHRASES, features.LANGUAGE_MODEL), 1.0),
}


class PaperGenerator(Generator):
    def __init__(self, mode: Mode) -> None:
        self._mode = mode

    def generate(self, task: Task, rivals: Sequence[Hypothesis]) -> list[Hypothesis]:
        return _Search(task.constraints, self._mode).best(task.count)


class _Pattern(NamedTuple):
    literals: int
    slots: tuple[Span, ...]
    target: Target
    provenance: Provenance
    score: float


class _Filler(NamedTuple):
    node: Node
    choice: Choice


class _Search:
    def __init__(self, constraints: Constraints, mode: Mode) -> None:
        context, sentence, self._hits, *_, self._bans = constraints
        self._context, self._sentence = context, sentence
        self._trigrams = Trigrams(context.mixture.largest.parts(sentence.to).trigrams)
        retrieved = context.retrieve(sentence, REACH)
        examples = [phrase_pairs.ExamplePair(retrieved, row) for row in range(len(retrieved.rows))]
        if mode == "automatic":
            fillers = phrase_pairs.automatic_fillers(context, sentence, examples)
        else:
            fillers = phrase_pairs.dictionary_fillers(context, sentence)
        fillers |= phrase_pairs.copied_fillers(context, sentence)
        scored = {span: self._scored(span, found) for span, found in fillers.items()}
        self._fillers = {span: found for span, found in scored.items() if found}
        by_dictionary = partial(phrase_pairs.dictionary_variables, context)
        variables_of = by_dictionary if mode == "handmade" else phrase_pairs.automatic_variables
        words = sentence.plain_words
        self._matcher = WholeMatcher(words, self._fillers, examples, variables_of)
        self._handmade = list(self._handmade_patterns()) if mode != "automatic" else []

    def best(self, count: int) -> list[Hypothesis]:
        found: dict[tuple[int, ...], tuple[float, _Pattern, list[_Filler]]] = {}
        for literals in range(len(self._sentence), 0, -1):
            for pattern in self._patterns(literals):
                for total, words, fillers in self._fillings(pattern, count):
                    score = literals * _LITERAL_WEIGHT + pattern.score + total
                    if words not in found or score > found[words][0]:
                        found[words] = score, pattern, fillers
            if len(found) >= count:
                break
        ranked = sorted(found.values(), key=lambda scored: -scored[0])[:count]
        return [self._hypothesis(pattern, fillers) for _, pattern, fillers in ranked]

    def _score(self, literals: int, target: Target) -> float:
        source = self._sentence.forms.take(places_of(literals))
        forms = self._context.target.table.take([n for n in target_forms(target) if n >= 0])
        lexicon = self._context.mixture.lexicon(self._sentence.language)
        return paper_score(probability_grid(lexicon, source, forms))

    def _words(self, wordings: tuple[Wording, ...]) -> tuple[int, ...]:
        return tuple(self._context.target.table["word"][target_forms(wordings)].tolist())

    def _scored(self, span: Span, fillers: list[phrase_pairs.Filler]) -> list[_Filler]:
        scored: dict[tuple[int, ...], _Filler] = {}
        placement = Placement(span_mask(*span), False, False)
        for target, provenance in fillers:
            words = self._words(target)
            if words not in scored and not self._bans.forbid(placement, target_forms(target)):
                score = self._score(placement.literals, target)
                node = Node(*span, target, provenance._replace(probability=math.exp(score)))
                scored[words] = _Filler(node, Choice(words, score))
        return sorted(scored.values(), key=lambda filler: -filler.choice.score)[:_FILLERS]

    def _handmade_patterns(self) -> Iterator[_Pattern]:
        sentence = self._sentence
        for offer in pattern_offers(sentence, self._hits.values(), self._context.wordings):
            slots = tuple(gaps_of(offer.literals, len(sentence)))
            variables = sum(isinstance(part, int) for part in offer.target)
            if len(slots) == variables and all(slot in self._fillers for slot in slots):
                score = self._score(offer.literals, offer.target)
                yield _Pattern(offer.literals, slots, offer.target, offer.provenance, score)

    def _patterns(self, literals: int) -> list[_Pattern]:
        """Those with so many literals, the most promising first."""
        found: dict[tuple[tuple[Span, ...], tuple[int, ...]], tuple[list[int], list[int]]] = {}
        for example, slots in islice(self._matcher.matches(literals), _MATCHES_FOUND):
            words, forms = (
                with_variables(example.target[f].tolist(), slots) for f in ("word", "form")
            )
            key = tuple(slot.in_input for slot in slots), tuple(words)
            found.setdefault(key, (forms, []))[1].append(example.id)
        patterns = [each for each in self._handmade if each.literals.bit_count() == literals]
        for (spans, _), (forms, ids) in found.items():
            mask = span_mask(0, len(self._sentence)) - sum(span_mask(*span) for span in spans)
            placement = Placement(mask, not mask & 1, mask.bit_length() < len(self._sentence))
            if not self._bans.forbid(placement, forms):
                target = self._context.wordings.target(forms)
                score = self._score(mask, target)
                patterns.append(
                    _Pattern(mask, spans, target, phrase_pairs.cited(ids, math.exp(score)), score)
                )
        patterns.sort(
            key=lambda p: -p.score - sum(self._fillers[s][0].choice.score for s in p.slots)
        )
        return patterns[:_MATCHES_FILLED]

    def _fillings(
        self, pattern: _Pattern, count: int
    ) -> Iterator[tuple[float, tuple[int, ...], list[_Filler]]]:
        places = [
            [filler.choice for filler in self._fillers[pattern.slots[part]]]
            if isinstance(part, int)
            else [Choice(self._words((part,)), 0.0)]
            for part in pattern.target
        ]
        for total, chosen in self._trigrams.best_fillings(places, count):
            words = tuple(
                w for place, n in zip(places, chosen, strict=True) for w in place[n].words
            )
            picks = dict(zip(pattern.target, chosen, strict=True))
            yield total, words, [self._fillers[s][picks[n]] for n, s in enumerate(pattern.slots)]

    def _hypothesis(self, pattern: _Pattern, fillers: list[_Filler]) -> Hypothesis:
        nodes = tuple(filler.node for filler in fillers)
        root = Node(0, len(self._sentence), pattern.target, pattern.provenance, nodes)
        forms = [
            form
            for part in pattern.target
            for form in target_forms(nodes[part].target if isinstance(part, int) else (part,))
        ]
        vocabulary = self._context.target
        fluency = self._trigrams.sentence(vocabulary.table["word"][forms].tolist())
        values = {
            features.LITERALS: pattern.literals.bit_count(),
            features.PATTERN: pattern.score,
            features.PHRASES: sum(filler.choice.score for filler in fillers),
            features.LANGUAGE_MODEL: fluency,
        }
        flags = find_flags(self._sentence, root, [vocabulary.form(n).word for n in forms], ())
        refill = partial(self._refill, pattern, fillers)
        return Hypothesis(self._sentence, root, features.vector(values), flags, refill)

    def _refill(
        self, pattern: _Pattern, fillers: list[_Filler], start: int, end: int
    ) -> list[Hypothesis]:
        if (start, end) not in pattern.slots:
            return []
        place = pattern.slots.index((start, end))
        others = [
            [*fillers[:place], each, *fillers[place + 1 :]] for each in self._fillers[start, end]
        ]
        return [self._hypothesis(pattern, chosen) for chosen in others]
