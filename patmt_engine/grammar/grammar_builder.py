"""Gathers the rules for one sentence from every source."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from patmt_engine.grammar import features
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.constructions.counts import mark_lost_counts
from patmt_engine.grammar.constructions.guidance import mark_wrong_classes
from patmt_engine.grammar.constructions.offers import built_in_offers
from patmt_engine.grammar.constructions.sense_fit import mark_side_meanings
from patmt_engine.grammar.dictionary.entries import entry_offers, term_offers
from patmt_engine.grammar.dictionary.formal_words import FORMAL, Topic, formality
from patmt_engine.grammar.dictionary.handmade_patterns import pattern_offers
from patmt_engine.grammar.extraction.match_repair import repair_offers
from patmt_engine.grammar.extraction.retrieval import RetrievedExamples, SampleSize
from patmt_engine.grammar.extraction.rule_counts import new_rule_counts
from patmt_engine.grammar.extraction.rule_extraction import ExtractionQuery, Limits, extract_rules
from patmt_engine.grammar.extraction.rule_selection import select_rules
from patmt_engine.grammar.feedback.feedback_features import only, with_words, without_deleted
from patmt_engine.grammar.feedback.fuzzy_match import (
    favour_agreement,
    favour_confirmed,
    similar_offers,
)
from patmt_engine.grammar.feedback.learned_rules import placed_rules
from patmt_engine.grammar.feedback.learned_words import (
    LearnedWord,
    word_offers,
)
from patmt_engine.grammar.feedback.relatedness import without_unrelated
from patmt_engine.grammar.loanwords import GUESSED, guess_loanword
from patmt_engine.grammar.names import mark_misnamed, name_offers, spelled_names
from patmt_engine.grammar.placeables import (
    Fixed,
    keeps_placeables,
    placeable_offers,
    quantity_offers,
    verbatim_offers,
)
from patmt_engine.grammar.rule_candidates import RuleCandidate, offered_rules
from patmt_engine.grammar.rules import Rules, join_rules, places_of, span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.grammar.unknown_words import GLUE
from patmt_engine.pauses import pause
from patmt_engine.store.rule_rows import RuleKind
from patmt_engine.text.tokens import Pos

LIMITS = Limits()
_AS_GOOD_AS_GRAMMAR = 4_000
_KINDS: tuple[RuleKind, ...] = ("sentence", "partial", "first_extraction")
"""The words of an extraction rule of the second kind seldom translate each other."""


class SentenceGrammar(NamedTuple):
    rules: Rules
    offers: list[RuleCandidate]
    examples: RetrievedExamples
    formality: float = 0.0


class _Locks:
    """Spans that only their own offers, or something that wholly contains them, may translate."""

    def __init__(self) -> None:
        self.mask = 0
        self.barred = 0
        """Terms and quantities. A rule from an example may have Latin text, if it keeps that."""
        self.spans: set[int] = set()
        self.offers: list[RuleCandidate] = []

    def add(self, fixed: Fixed) -> None:
        if fixed.offers and not fixed.offers[0].literals & self.mask:
            self.offers += fixed.offers
            if fixed.locked:
                self.mask |= fixed.offers[0].literals
                self.spans.add(fixed.offers[0].literals)

    def usable_offers(self) -> list[RuleCandidate]:
        """Without those that a later lock has cut into."""
        return [o for o in self.offers if not o.literals & self.mask or o.literals in self.spans]

    def allow(self, pattern: RuleCandidate) -> bool:
        """An enforced pattern may take over the locked spans that its literals wholly contain."""
        whole = all(span & pattern.literals in (0, span) for span in self.spans)
        return not pattern.literals & self.mask or (whole and pattern.values[features.ENFORCED] > 0)


def build_grammar(constraints: Constraints) -> SentenceGrammar:
    context, sentence, hits, *_, bans = constraints
    locks = _locks(constraints)
    pause()
    examples = context.retrieve(sentence, reach(len(sentence)))
    if context.feedback:
        examples = without_unrelated(context, sentence, examples)
    words = [word for word in constraints.words if not word.mask & locks.mask]
    made = bans.permitted_rules(_around_words(constraints, examples, locks, words))
    pause()
    offers = [offer for offer in _taught(constraints) if not offer.literals & locks.mask]
    offers += repair_offers(context, sentence, examples, [*locks.spans], constraints.term_mask)
    if context.feedback:
        offers += similar_offers(context, sentence, examples, locks.mask)
    for (start, end), found in hits.items():
        if not span_mask(start, end) & locks.mask:
            offers += entry_offers(sentence, found, context.inflector)
    offers += filter(locks.allow, pattern_offers(sentence, hits.values(), context.wordings))
    for place in places_of(span_mask(0, len(sentence)) & ~locks.mask):
        offers += context.fallbacks.other_forms(sentence, place)
    fit = _need_of_grammar(context, sentence, examples)
    topic = Topic.of(sentence, fit)
    built_in = built_in_offers(constraints, locks.mask, topic)
    offers += (offer for offer in built_in if not offer.literals & locks.mask)
    names = spelled_names(constraints)
    offers += (o for o in name_offers(constraints, names) if not o.literals & locks.mask)
    pause()
    offers = bans.permitted_offers(offers) + locks.usable_offers()
    if sentence.placeables or context.feedback:
        offers = [each for each in offers if keeps_placeables(sentence, each, context.target)]
    copies = placeable_offers(sentence, context.wordings)
    offers += (each for each in copies if not each.literals & locks.mask)
    offers += _remaining(constraints, made, offers, locks.mask)
    offers += [*context.fallbacks.brackets(sentence, locks.mask), *GLUE]
    rules = join_rules(made, offered_rules(offers))
    if sentence.language == "en" and fit >= FORMAL:
        mark_wrong_classes(sentence, rules, context.target)
        mark_side_meanings(context, sentence, rules, topic)
    mark_lost_counts(sentence, rules)
    mark_misnamed(constraints, names, rules, examples)
    if context.feedback:
        favour_confirmed(context, examples, rules)
        favour_agreement(context, sentence, offers, rules)
        rules = with_words(context, sentence, words, rules)
        rules = without_deleted(context, sentence, rules, offers)
    return SentenceGrammar(rules, offers, examples, fit)


def reach(tokens: int) -> SampleSize:
    """A short sentence can afford more examples, and more of them are like it."""
    nearest = min(max(4_000 // tokens, 100), 400)
    return SampleSize(nearest, per_phrase=max(nearest // 10, 16))


def _need_of_grammar(
    context: TranslationContext, sentence: Sentence, examples: RetrievedExamples
) -> float:
    """A large memory of the user's knows its own formal text better than built-in rules do."""
    own = 0 if context.is_led_by_starter else len(context.mixture.lead)
    nearest = float(examples.rows["similarity"].max(initial=0))
    return formality(sentence, context.model.size, nearest) / (1 + own / _AS_GOOD_AS_GRAMMAR)


def _taught(constraints: Constraints) -> Iterator[RuleCandidate]:
    context, sentence, *_ = constraints
    for word in constraints.taught:
        yield from word_offers(context, sentence, word._replace(binding=word in constraints.words))
    yield from (placed.offer for placed in placed_rules(context, sentence, _KINDS))


def _locks(constraints: Constraints) -> _Locks:
    (context, sentence, hits, *_), locks = constraints, _Locks()
    for term in constraints.terms:
        offers = term_offers(sentence, term, context.inflector, constraints.term_mask)
        if not offers:
            continue
        others = [hit for hit in hits[term.start, term.end] if hit.entry.id != term.entry.id]
        # The other entries must never win, but the inspector lets the user pick them.
        for other in entry_offers(sentence, others, context.inflector) if others else ():
            values = {**other.values, features.ENFORCED: features.OVERRULED}
            offers.append(other._replace(values=values))
        locks.add(Fixed([o for o in offers if o.literals == offers[0].literals], True))
    for fixed in quantity_offers(sentence, context.wordings):
        locks.add(fixed)
    locks.barred = locks.mask
    for fixed in verbatim_offers(sentence, context.wordings, locks.mask, hits):
        locks.add(fixed)
    return locks


def _around_words(
    constraints: Constraints, examples: RetrievedExamples, locks: _Locks, words: list[LearnedWord]
) -> Rules:
    """A close example would spend its matches on rules that a learned word then rules out."""
    rules = _from_examples(constraints, examples, locks, locks.barred)
    if taken := sum(word.mask for word in words):
        through = only(rules, rules.table["literals"] & taken != 0)
        return join_rules(
            _from_examples(constraints, examples, locks, locks.barred | taken), through
        )
    return rules


def _from_examples(
    constraints: Constraints, examples: RetrievedExamples, locks: _Locks, barred: int
) -> Rules:
    context, sentence, *_ = constraints
    words = sentence.forms["word"].copy()
    words[places_of(barred)] = -1
    counts, partners = new_rule_counts(len(sentence)), np.zeros(len(sentence), np.int64)
    for opening, closing in sentence.brackets:
        partners[opening], partners[closing] = 1 << closing, 1 << opening
    for span in locks.spans:
        partners[places_of(span)] |= span
    copies = np.zeros(len(sentence), np.int32)
    for place, word in sentence.placeables.items():
        copies[place] = context.wordings.copied(word).forms[0]
    latin = sum(1 << n for n in places_of(locks.mask) if sentence.words[n].pos == Pos.VERBATIM)
    loose = _loose_words(sentence)
    query = ExtractionQuery(words, sentence.forms, partners, *loose, latin, copies, LIMITS)
    extract_rules(examples, query, counts)
    rules = select_rules(counts, examples, query, context.target.table)
    if (gains := context.priority_gains(examples)).any():
        cited = np.append(0, gains)[rules.table["examples"]].max(axis=1)
        rules.table["values"][:, features.PRIORITY] += cited * np.bitwise_count(
            rules.table["literals"]
        )
    if rare := sum(context.source.is_novel(word) << n for n, word in sentence.placeables.items()):
        # A few examples cannot tell which words go with any placeable, whatever the sentence.
        literals = rules.table["literals"]
        content = sum(word.content << place for place, word in enumerate(sentence.words)) & ~rare
        return only(rules, (literals & rare == 0) | (literals & content != 0))
    return rules


def _remaining(
    constraints: Constraints, made: Rules, offers: list[RuleCandidate], locked: int
) -> Iterator[RuleCandidate]:
    sentence, fallbacks, table = constraints.sentence, constraints.context.fallbacks, made.table
    spelling = constraints.context.mixture.lead.spelling
    if constraints.context.is_led_by_starter:
        spelling = spelling._replace(wide=False)  # Its full-width letters are a thing of the past.
    phrases = set(table["literals"][~(table["leading"] | table["trailing"])].tolist())
    phrases.update(offer.literals for offer in offers if not (offer.leading or offer.trailing))
    for place in places_of(span_mask(0, len(sentence)) & ~locked):
        if place in sentence.placeables:
            continue
        known = 1 << place in phrases
        names = constraints.bans.permitted_offers(
            [*fallbacks.names(sentence, place, known, spelling)]
        )
        if not (known or sentence.counts[place]):
            names += constraints.bans.permitted_offers(_loanwords(constraints, place))
        yield from names if known or names else fallbacks.last_resort(sentence, place)


def _loanwords(constraints: Constraints, place: int) -> list[RuleCandidate]:
    context, sentence, *_ = constraints
    guess = guess_loanword(sentence.words[place].key, context.glossary)
    values = {features.NAMES: 1.0}
    return [RuleCandidate(1 << place, (context.wordings.of(guess),), GUESSED, values)] * bool(guess)


def _loose_words(sentence: Sentence) -> tuple[int, int]:
    """How many unlinked words a target may take in before and after: articles, or particles."""
    if sentence.is_term:
        return 0, 0
    if sentence.to == "ja":
        return 1, 4
    return 2, 1
