"""What the user has decided for a sentence. It is resolved once, and binds every generator.

A confirmed sentence outranks an enforced term, which outranks a learned word. Bans hold for all.
"""

from collections.abc import Sequence
from typing import NamedTuple

from patmt_engine.grammar.dictionary.bans import Bans
from patmt_engine.grammar.dictionary.enforced_terms import enforced_terms
from patmt_engine.grammar.dictionary.lookup import Hit, Hits
from patmt_engine.grammar.feedback.confirmed import confirmed_offer
from patmt_engine.grammar.feedback.learned_words import (
    LearnedWord,
    all_words,
    chosen_words,
    says,
    spellings,
)
from patmt_engine.grammar.rule_candidates import RuleCandidate
from patmt_engine.grammar.rules import span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.results import Flag


class Constraints(NamedTuple):
    context: TranslationContext
    sentence: Sentence
    hits: Hits
    """All dictionary entries that the sentence has."""
    confirmed: RuleCandidate | None
    terms: list[Hit]
    taught: list[LearnedWord]
    """Every wording that was ever taught."""
    words: list[LearnedWord]
    """Those of them that must be used."""
    bans: Bans

    @classmethod
    def resolve(cls, context: TranslationContext, sentence: Sentence) -> "Constraints":
        hits = context.glossary.hits(sentence)
        terms, taught = enforced_terms(sentence, hits), all_words(context, sentence)
        words = chosen_words(sentence, taught, hits, _mask(terms))
        confirmed = confirmed_offer(context, sentence)
        bans = Bans(sentence, context.bans, context.target)
        return cls(context, sentence, hits, confirmed, terms, taught, words, bans)

    @property
    def required(self) -> list[Hit]:
        """The terms and the learned words."""
        return [*self.terms, *(word.hit for word in self.words)]

    @property
    def term_mask(self) -> int:
        return _mask(self.terms)

    def within(self, piece: Sentence, start: int) -> "Constraints":
        """For a piece of the sentence that begins at this token."""

        def inside(hit: Hit) -> bool:
            return start <= hit.start and hit.end <= start + len(piece)

        def moved(hit: Hit) -> Hit:
            return hit._replace(start=hit.start - start, end=hit.end - start)

        hits = (list(map(moved, found)) for found in self.hits.values() if inside(found[0]))
        taught, words = (
            [word._replace(hit=moved(word.hit)) for word in own if inside(word.hit)]
            for own in (self.taught, self.words)
        )
        return Constraints(
            self.context,
            piece,
            {(found[0].start, found[0].end): found for found in hits},
            None,
            [moved(term) for term in self.terms if inside(term)],
            taught,
            words,
            Bans(piece, self.context.bans, self.context.target),
        )

    def unused(self, hits: Sequence[Hit], forms: Sequence[int]) -> list[Hit]:
        """Those whose translation is not among these words, in any inflection."""
        context = self.context
        return [h for h in hits if not says(context, forms, spellings(context, self.sentence, h))]

    def conflicts(self, forms: Sequence[int], *, confirmed: bool = False) -> tuple[Flag, ...]:
        """Flags each choice that a stronger one has kept out of a translation with these words."""
        if confirmed:
            losers, message = self.terms, "The confirmed sentence overrides the enforced term"
        else:
            unopposed = chosen_words(self.sentence, self.taught, self.hits)
            losers = [word.hit for word in unopposed if word.mask & self.term_mask]
            message = "An enforced term overrides the learned word"
        return tuple(
            Flag(
                "conflict",
                f"{message} {hit.entry.japanese} = {hit.entry.english}.",
                self.sentence.span(hit.start, hit.end),
            )
            for hit in self.unused(losers, forms)
        )


def _mask(hits: Sequence[Hit]) -> int:
    return sum(span_mask(hit.start, hit.end) for hit in hits)
