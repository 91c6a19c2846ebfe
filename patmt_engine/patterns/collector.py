"""Gathers the rules for one sentence from every source."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from patmt_engine.patterns import features
from patmt_engine.patterns.bans import Bans
from patmt_engine.patterns.confirmed import confirmed_offer, sides_of, translation_of
from patmt_engine.patterns.entries import entry_offers, term_offers
from patmt_engine.patterns.experience import only, with_words, without_deleted
from patmt_engine.patterns.fallbacks import GLUE, Fallbacks
from patmt_engine.patterns.fixed import Fixed, quantity_offers, verbatim_offers
from patmt_engine.patterns.generalise import Query, generalise
from patmt_engine.patterns.glossary import Hit, Hits
from patmt_engine.patterns.handmade import pattern_offers
from patmt_engine.patterns.knowledge import Knowledge
from patmt_engine.patterns.learned_rules import placed_rules
from patmt_engine.patterns.learned_words import (
    LearnedWord,
    all_words,
    chosen_words,
    says,
    spellings,
    word_offers,
)
from patmt_engine.patterns.offers import Offer, Provenance, offered_rules
from patmt_engine.patterns.retrieval import EXAMPLE, Examples, Reach
from patmt_engine.patterns.rules import Rules, join_rules, places_of, span_mask
from patmt_engine.patterns.selection import select_rules
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.patterns.similar import favour_agreement, favour_confirmed, similar_offers
from patmt_engine.patterns.tally import new_tally
from patmt_engine.patterns.terms import enforced_terms
from patmt_engine.pauses import pause
from patmt_engine.store.rule_rows import RuleKind
from patmt_engine.text.tokens import Pos
from patmt_engine.training.corpus import TOKEN

REACH = Reach(nearest=200, per_phrase=16)
_SAMPLE = 40
"""The same literals are counted in so many examples."""
_TARGETS = 8
"""So many translations of one source side are kept."""
_STORED_TRANSLATIONS = 5
_KINDS: tuple[RuleKind, ...] = ("sentence", "partial", "first_extraction")
"""The words of an extraction rule of the second kind seldom translate each other."""
_NO_EXAMPLES = Examples(np.zeros(0, EXAMPLE), np.zeros(0, TOKEN), np.zeros(0, TOKEN))


class Collection(NamedTuple):
    rules: Rules
    offers: list[Offer]
    examples: Examples
    hits: Hits


class _Locks:
    """Spans that only their own offers, or something that wholly contains them, may translate."""

    def __init__(self) -> None:
        self.mask = 0
        self.spans: set[int] = set()
        self.offers: list[Offer] = []

    def add(self, fixed: Fixed) -> None:
        if fixed.offers and not fixed.offers[0].literals & self.mask:
            self.offers += fixed.offers
            if fixed.locked:
                self.mask |= fixed.offers[0].literals
                self.spans.add(fixed.offers[0].literals)

    def usable_offers(self) -> list[Offer]:
        """Without those that a later lock has cut into."""
        return [o for o in self.offers if not o.literals & self.mask or o.literals in self.spans]

    def allow(self, pattern: Offer) -> bool:
        """An enforced pattern may take over the locked spans that its literals wholly contain."""
        whole = all(span & pattern.literals in (0, span) for span in self.spans)
        return not pattern.literals & self.mask or (whole and pattern.values[features.ENFORCED] > 0)


class Collector:
    def __init__(self, knowledge: Knowledge) -> None:
        self._knowledge = knowledge
        self._fallbacks = Fallbacks(
            knowledge.model, knowledge.language, knowledge.wordings, knowledge.inflector
        )

    def collect(self, sentence: Sentence) -> Collection:
        knowledge = self._knowledge
        hits = knowledge.glossary.hits(sentence)
        bans = Bans(sentence, knowledge.bans, knowledge.target)
        terms = enforced_terms(sentence, hits)
        locks = self._locks(sentence, terms, hits)
        pause()
        examples = knowledge.retrieve(sentence, REACH)
        taught = all_words(knowledge, sentence)
        words = chosen_words(sentence, taught, hits, locks.mask)
        made = bans.permitted_rules(self._around_words(sentence, examples, locks.mask, words))
        pause()
        offers = [*self._stored(sentence, examples, terms, words)]
        offers += (o for o in self._taught(sentence, taught, words) if not o.literals & locks.mask)
        if knowledge.recall:
            offers += similar_offers(knowledge, sentence, examples, locks.mask)
        for (start, end), found in hits.items():
            if not span_mask(start, end) & locks.mask:
                offers += entry_offers(sentence, found, knowledge.inflector)
        offers += filter(locks.allow, pattern_offers(sentence, hits.values(), knowledge.wordings))
        for place in places_of(span_mask(0, len(sentence)) & ~locks.mask):
            offers += self._fallbacks.other_forms(sentence, place)
        pause()
        offers = bans.permitted_offers(offers)
        offers += locks.usable_offers()
        offers += self._remaining(sentence, made, offers, locks.mask, bans)
        offers += [*self._fallbacks.brackets(sentence, locks.mask), *GLUE]
        offers += filter(None, [confirmed_offer(knowledge, sentence)])
        rules = join_rules(made, offered_rules(offers))
        if knowledge.recall:
            favour_confirmed(knowledge, examples, rules)
            favour_agreement(knowledge, sentence, offers, rules)
            rules = with_words(knowledge, sentence, words, rules)
            rules = without_deleted(knowledge, sentence, rules, offers)
        return Collection(rules, offers, examples, hits)

    def confirmed(self, sentence: Sentence) -> Collection | None:
        """Only the rule that is sure to win, if the sentence was confirmed."""
        offer = confirmed_offer(self._knowledge, sentence)
        if offer is None:
            return None
        hits = self._knowledge.glossary.hits(sentence)
        return Collection(offered_rules([offer]), [offer], _NO_EXAMPLES, hits)

    def _taught(
        self, sentence: Sentence, taught: Sequence[LearnedWord], chosen: Sequence[LearnedWord]
    ) -> Iterator[Offer]:
        for word in taught:
            binding = word._replace(binding=word in chosen)
            yield from word_offers(self._knowledge, sentence, binding)
        yield from (placed.offer for placed in placed_rules(self._knowledge, sentence, _KINDS))

    def _locks(
        self, sentence: Sentence, terms: Sequence[Hit], hits: dict[tuple[int, int], list[Hit]]
    ) -> _Locks:
        knowledge, locks = self._knowledge, _Locks()
        taken = sum(span_mask(term.start, term.end) for term in terms)
        for term in terms:
            offers = term_offers(sentence, term, knowledge.inflector, taken)
            if not offers:
                continue
            others = [hit for hit in hits[term.start, term.end] if hit.entry.id != term.entry.id]
            # The other entries can never win, but the inspector lets the user pick them.
            offers += entry_offers(sentence, others, knowledge.inflector) if others else ()
            locks.add(Fixed([o for o in offers if o.literals == offers[0].literals], True))
        for fixed in quantity_offers(sentence, knowledge.wordings):
            locks.add(fixed)
        for fixed in verbatim_offers(sentence, knowledge.wordings, locks.mask, hits):
            locks.add(fixed)
        return locks

    def _around_words(
        self, sentence: Sentence, examples: Examples, locked: int, words: Sequence[LearnedWord]
    ) -> Rules:
        """A close example would spend its matches on rules that a learned word then rules out."""
        rules = self._from_examples(sentence, examples, locked)
        if taken := sum(word.mask for word in words):
            through = only(rules, rules.table["literals"] & taken != 0)
            return join_rules(self._from_examples(sentence, examples, locked | taken), through)
        return rules

    def _from_examples(self, sentence: Sentence, examples: Examples, locked: int) -> Rules:
        words = sentence.forms["word"].copy()
        words[places_of(locked)] = -1
        tally, partners = new_tally(len(sentence)), np.zeros(len(sentence), np.int64)
        for opening, closing in sentence.brackets:
            partners[opening], partners[closing] = 1 << closing, 1 << opening
        query = Query(words, sentence.forms, partners, *_loose_words(sentence), _SAMPLE)
        generalise(examples, query, tally)
        return select_rules(tally, examples, query, self._knowledge.target.table, _TARGETS)

    def _stored(
        self,
        sentence: Sentence,
        examples: Examples,
        terms: Sequence[Hit],
        words: Sequence[LearnedWord],
    ) -> Iterator[Offer]:
        """An example of this very sentence is offered as written, if it uses the user's words."""
        knowledge = self._knowledge
        stored = knowledge.stored_examples(sentence, examples)[:_STORED_TRANSLATIONS]
        own = next((example for example in stored if not example.credit), None)
        for example in stored:
            source, _ = sides_of(example, sentence.language)
            wording = knowledge.wordings.of(translation_of(example, sentence))
            # The very spelling counts most, then being the newest that the user stored.
            closeness = 2 * (source.strip() == sentence.text) + (example is own)
            wanted = (*terms, *(word.hit for word in words))
            if all(
                says(knowledge, wording.forms, spellings(knowledge, sentence, h)) for h in wanted
            ):
                values = {
                    features.STORED: len(sentence) + closeness,
                    features.ENFORCED: sum(term.end - term.start for term in terms),
                }
                provenance = Provenance("example", examples=(example.id,))
                yield Offer(span_mask(0, len(sentence)), (wording,), provenance, values)

    def _remaining(
        self, sentence: Sentence, made: Rules, offers: list[Offer], locked: int, bans: Bans
    ) -> Iterator[Offer]:
        table = made.table
        phrases = set(table["literals"][~(table["leading"] | table["trailing"])].tolist())
        phrases.update(offer.literals for offer in offers if not (offer.leading or offer.trailing))
        for place in places_of(span_mask(0, len(sentence)) & ~locked):
            known = 1 << place in phrases
            names = bans.permitted_offers([*self._fallbacks.names(sentence, place, known)])
            yield from names if known or names else self._fallbacks.last_resort(sentence, place)


def _loose_words(sentence: Sentence) -> tuple[int, int]:
    """How many unlinked words a target may take in before and after: articles, or particles."""
    if sentence.is_term:
        return 0, 0
    if sentence.to == "ja":
        return 1, 4
    # With no full stop to carry it, the `you` of `thank you` must come with its verb.
    return 1, int(sentence.words[-1].pos != Pos.PUNCTUATION)
