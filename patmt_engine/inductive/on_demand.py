"""Rules for the mode `inductive` from the examples nearest to an input, made when needed.

So an imported memory serves as well as confirmed pairs. The nearest examples are compared with
each other, as a confirmed pair is with its neighbours. Parts that the word alignment shows to
correspond are taken out too, since it has seen every example.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations, islice

import numpy as np

from patmt_engine.grammar.extraction import phrase_pairs
from patmt_engine.grammar.extraction.retrieval import SampleSize
from patmt_engine.grammar.extraction.sentence_patterns import Slot, WholeMatcher, with_variables
from patmt_engine.grammar.feedback.fuzzy_match import can_replace
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate, target_forms
from patmt_engine.grammar.rules import gaps_of, span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.inductive.aligned_example import LONGEST_PART, AlignedExample, are_alike, is_main
from patmt_engine.inductive.comparison import compare
from patmt_engine.results import Span
from patmt_engine.text.tokens import Pos, Word

_REACH = SampleSize(nearest=60, per_phrase=8)
_COMPARED = 6
_VARIABLES = 3
_MATCHES_PER_LEVEL = 100


class OnDemand:
    def __init__(self, context: TranslationContext, sentence: Sentence) -> None:
        self._context, self._sentence = context, sentence
        retrieved = context.retrieve(sentence, _REACH)
        self._examples = [
            phrase_pairs.ExamplePair(retrieved, row) for row in range(len(retrieved.rows))
        ]
        self._cuts: dict[phrase_pairs.ExamplePair, phrase_pairs.Variables] = {}
        self._variables_of: dict[phrase_pairs.ExamplePair, phrase_pairs.Variables] = {}
        nearest = {each: AlignedExample.of(context, each) for each in self._examples[:_COMPARED]}
        for both in combinations(nearest, 2):
            for example, cuts in zip(both, compare(*map(nearest.__getitem__, both)), strict=True):
                for cut in cuts:
                    source, target = cut if context.language == "ja" else cut[::-1]
                    self._cuts.setdefault(example, {})[source] = [target]

    def partial_rules(self) -> Iterator[RuleCandidate]:
        context, sentence = self._context, self._sentence
        for span, fillers in phrase_pairs.automatic_fillers(
            context, sentence, self._examples
        ).items():
            for target, provenance in fillers if span[1] - span[0] <= LONGEST_PART else ():
                words = [context.target.form(form).word for form in target_forms(target)]
                if _is_part(sentence.words[slice(*span)], words):
                    yield RuleCandidate(span_mask(*span), target, self._credited(provenance), {})
        yield from self._compared_parts()

    def _compared_parts(self) -> Iterator[RuleCandidate]:
        context, words = self._context, self._sentence.plain_words.tolist()
        for example, cuts in self._cuts.items():
            for (start, end), (part,) in cuts.items():
                run = example.source["word"][start:end].tolist()
                target = context.wordings.written(example.target["form"][slice(*part)].tolist())
                provenance = self._credited(phrase_pairs.cited([example.id]))
                for place in (n for n in range(len(words)) if words[n : n + len(run)] == run):
                    yield RuleCandidate(span_mask(place, place + len(run)), target, provenance, {})

    def sentence_rules(self, fillable: Collection[Span]) -> Iterator[list[RuleCandidate]]:
        """Those that match all the sentence's words, then all but one, and so on."""
        length, words = len(self._sentence), self._sentence.plain_words
        matcher = WholeMatcher(words, fillable, self._examples[: _REACH.nearest], self._variables)
        for literals in range(length, 0, -1):
            found: dict[tuple[int, tuple[int, ...]], list[int]] = {}
            for example, slots in islice(matcher.matches(literals), _MATCHES_PER_LEVEL):
                mask = span_mask(0, length) - sum(span_mask(*slot.in_input) for slot in slots)
                if len(gaps_of(mask, length)) == len(slots) <= _VARIABLES and self._fit(
                    example, slots
                ):
                    forms = with_variables(example.target["form"].tolist(), slots)
                    found.setdefault((mask, tuple(forms)), []).append(example.id)
            total = sum(map(len, found.values()))
            yield [
                RuleCandidate(
                    mask,
                    self._context.wordings.target(forms),
                    self._credited(phrase_pairs.cited(ids, len(ids) / total)),
                    {},
                    not mask & 1,
                    mask.bit_length() < length,
                )
                for (mask, forms), ids in found.items()
            ]

    def _variables(self, example: phrase_pairs.ExamplePair) -> phrase_pairs.Variables:
        tight = np.argwhere(example.spans["tight"]).tolist()
        aligned = {(a, b): [example.spans[a, b].item()[:2]] for a, b in tight}
        source, target = self._words(example)
        parts = {
            (a, b): found
            for (a, b), found in aligned.items()
            if b - a <= LONGEST_PART and _is_part(source[a:b], target[slice(*found[0])])
        }
        self._variables_of[example] = parts | self._cuts.get(example, {})
        return self._variables_of[example]

    def _words(self, example: phrase_pairs.ExamplePair) -> tuple[list[Word], list[Word]]:
        source, target = self._context.source.form, self._context.target.form
        return (
            [source(form).word for form in example.source["form"].tolist()],
            [target(form).word for form in example.target["form"].tolist()],
        )

    def _fit(self, example: phrase_pairs.ExamplePair, slots: Sequence[Slot]) -> bool:
        """Whether each variable gets words of the kind that it had, and the rest has content."""
        source, target = self._words(example)
        spans = {found[0]: span for span, found in self._variables_of[example].items()}
        holes = [(spans[slot.in_target], slot.in_target) for slot in slots]
        rest = (_outside(source, [h[0] for h in holes]), _outside(target, [h[1] for h in holes]))
        return bool(rest[0]) <= bool(rest[1]) and all(
            can_replace(self._sentence.words[slice(*slot.in_input)], source[slice(*old)])
            for slot, (old, _) in zip(slots, holes, strict=True)
        )

    def _credited(self, provenance: Provenance) -> Provenance:
        confirmed = self._context.standing(provenance.examples[:1])
        return provenance._replace(origin="learned") if confirmed else provenance


def _outside(words: list[Word], spans: list[Span]) -> list[Word]:
    """The content words that no span has."""
    return [w for n, w in enumerate(words) if w.content and not any(a <= n < b for a, b in spans)]


def _is_part(source: list[Word], target: list[Word]) -> bool:
    """A span that ends in a particle or an auxiliary has usually lost one to a stray link."""
    whole = all(is_main(side[-1]) or side[-1].pos == Pos.AFFIX for side in (source, target))
    return whole and are_alike(source, target)
