"""Flags where one of the user's choices overrides another, and gives confirmed sentences."""

from collections.abc import Iterator, Sequence

from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.grammar import features
from patmt_engine.grammar.dictionary.enforced_terms import enforced_terms
from patmt_engine.grammar.dictionary.lookup import Hit, Hits
from patmt_engine.grammar.feedback.confirmed import confirmed_offer
from patmt_engine.grammar.feedback.learned_words import all_words, chosen_words, says, spellings
from patmt_engine.grammar.rule_candidates import target_forms
from patmt_engine.grammar.rules import span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.results import Feature, Flag

_FIRST = 1_000_000.0


def confirmed_hypothesis(context: TranslationContext, sentence: Sentence) -> Hypothesis | None:
    """For a mode that has no other way to put a confirmed sentence first."""
    offer = confirmed_offer(context, sentence)
    if offer is None:
        return None
    line = features.FEATURES[features.CONFIRMED]
    lines = {line.name: Feature(1.0, _FIRST, line.label, line.group)}
    flags = Conflicts(context, sentence).flags(target_forms(offer.target), confirmed=True)
    return Hypothesis(
        sentence, Node(0, len(sentence), offer.target, offer.provenance), lines, flags
    )


class Conflicts:
    """A confirmed sentence outranks an enforced term, which outranks a learned word."""

    def __init__(
        self, context: TranslationContext, sentence: Sentence, hits: Hits | None = None
    ) -> None:
        self._context, self._sentence = context, sentence
        self._overridden: list[Hit] = []
        if hits is None:
            hits = context.glossary.hits(sentence)
        self._terms = enforced_terms(sentence, hits)
        if taken := sum(span_mask(term.start, term.end) for term in self._terms):
            words = chosen_words(sentence, all_words(context, sentence), hits)
            self._overridden = [word.hit for word in words if word.mask & taken]

    def unused_terms(self, forms: Sequence[int]) -> list[Hit]:
        return list(self._unused(self._terms, forms))

    def flags(self, forms: Sequence[int], *, confirmed: bool) -> tuple[Flag, ...]:
        """For a translation with these words."""
        if confirmed:
            losers, message = self._terms, "The confirmed sentence overrides the enforced term"
        else:
            losers, message = self._overridden, "An enforced term overrides the learned word"
        return tuple(
            Flag(
                "conflict",
                f"{message} {hit.entry.japanese} = {hit.entry.english}.",
                self._sentence.span(hit.start, hit.end),
            )
            for hit in self._unused(losers, forms)
        )

    def _unused(self, hits: list[Hit], forms: Sequence[int]) -> Iterator[Hit]:
        for hit in hits:
            if not says(self._context, forms, spellings(self._context, self._sentence, hit)):
                yield hit
