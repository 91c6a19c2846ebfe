"""Adds to the rules for one sentence what confirmations say of them."""

import math
from collections.abc import Container, Sequence
from functools import cache
from itertools import pairwise, takewhile

import numpy as np

from patmt_engine.grammar import features
from patmt_engine.grammar.dictionary.handmade_patterns import Placement, squeezed
from patmt_engine.grammar.feedback.learned_words import BEFORE_NOUN, LearnedWord, says, spellings
from patmt_engine.grammar.rule_candidates import RuleCandidate, target_forms
from patmt_engine.grammar.rules import Rules, gaps_of
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.kernels import Array
from patmt_engine.store.rule_rows import VARIABLE, Counts, RuleKey

_FROM_EXAMPLES = frozenset((features.NEAR_CONFIRMED, features.REPAIR))
_ARTICLES = ("a", "an", "the")


class RuleKeys:
    """Gives the rules placed in one sentence the keys under which they are counted."""

    def __init__(self, context: TranslationContext, sentence: Sentence) -> None:
        self._language = sentence.language
        self._keys = [squeezed(key) for key in sentence.keys]
        self._word = cache(lambda form: squeezed(context.target.form(form).written))

    def source(self, placement: Placement) -> str:
        literals, leading, trailing = placement
        if not literals:
            return 2 * VARIABLE
        key, place = VARIABLE * leading, (literals & -literals).bit_length() - 1
        for start, end in gaps_of(literals, literals.bit_length()):
            if start:
                key, place = key + "".join(self._keys[place:start]) + VARIABLE, end
        return key + "".join(self._keys[place : literals.bit_length()]) + VARIABLE * trailing

    def of(self, source: str, forms: Sequence[int]) -> RuleKey:
        target = "".join([VARIABLE if form < 0 else self._word(form) for form in forms])
        order = [-1 - form for form in forms if form < 0]
        if self._language == "ja":
            return RuleKey(source, target, "".join(map(str, order)))
        return RuleKey(target, source, "".join(str(order.index(n)) for n in range(len(order))))

    def of_offer(self, offer: RuleCandidate) -> RuleKey:
        """An entry is counted as its dictionary writes it, whatever its inflection."""
        forms, entry = target_forms(offer.target), offer.provenance.entry
        if entry and min(forms) >= 0:
            return RuleKey.of(entry[:1], entry[1:])
        return self.of(self.source(Placement(offer.literals, offer.leading, offer.trailing)), forms)


def certainty(counts: Counts) -> float:
    """The log of the share of uses that were kept, against the half that is assumed at first."""
    return math.log(2 * (counts.confirmed + 1) / (sum(counts) + 2))


def stray_articles(
    context: TranslationContext, forms: Sequence[int], unasked: Container[str] = ()
) -> int:
    """Those before another article, each `a` before a plural, and any before an `unasked` one.

    `I like towers` says nothing of their number, but `I like the towers` does.
    """
    words = [context.target.form(form).word for form in forms]
    stray = 0
    for place, (first, second) in enumerate(pairwise(words)):
        if first.key in _ARTICLES:
            goes_on = any(word.content for word in words[place + 2 : place + 3])
            is_plural = second.form == "NNS" and not goes_on
            stray += second.key in _ARTICLES or (is_plural and first.key != "the")
        if first.key in BEFORE_NOUN:
            phrase = takewhile(lambda word: word.content, words[place + 1 :])
            stray += any(word.key in unasked for word in phrase)
    return stray


def only(rules: Rules, kept: Array) -> Rules:
    return rules if kept.all() else Rules(rules.table.take(np.flatnonzero(kept)), rules.symbols)


def without_deleted(
    context: TranslationContext, sentence: Sentence, rules: Rules, offers: Sequence[RuleCandidate]
) -> Rules:
    """Of those from examples. A lone word stays, as the search may have no other way through it."""
    side = int(sentence.language == "en")
    sources = {key[side] for key in context.deleted}
    sources = {
        key for key in sources if all(run in sentence.squeezed for run in key.split(VARIABLE))
    }
    if not sources:
        return rules
    keys, forms = RuleKeys(context, sentence), rules.symbols["form"].tolist()
    source_of = cache(lambda *placement: keys.source(Placement(*placement)))
    rows = rules.table[["literals", "leading", "trailing", "offer", "start", "length"]].tolist()
    deleted = [
        source_of(*placement) in sources
        and (placement[0].bit_count() > 1 or any(placement[1:]))
        and keys.of(source_of(*placement), forms[start : start + length]) in context.deleted
        and (offer < 0 or not _FROM_EXAMPLES.isdisjoint(offers[offer].values))
        for *placement, offer, start, length in rows
    ]
    return only(rules, ~np.array(deleted, bool))


def with_words(
    context: TranslationContext, sentence: Sentence, words: Sequence[LearnedWord], rules: Rules
) -> Rules:
    """A longer rule that has a learned word in it is as good as that word; one that lacks it goes.

    Other translations of the word alone stay, so that the inspector can offer them.
    """
    table, forms = rules.table, rules.symbols["form"].tolist()
    values, kept = table["values"], np.ones(len(table), bool)
    others = ~values[:, [features.LEARNED, features.ENFORCED]].any(axis=1)
    for word in words:
        wanted = spellings(context, sentence, word.hit)
        rows = np.flatnonzero(others & (table["literals"] & word.mask != 0))
        found = table[["literals", "start", "length"]][rows].tolist()
        for row, (literals, start, length) in zip(rows, found, strict=True):
            whole = literals & word.mask == word.mask
            if whole and says(context, forms[start : start + length], wanted):
                values[row, features.LEARNED] += literals != word.mask
            elif literals & ~word.mask:
                kept[row] = False
            else:
                values[row, features.LEARNED] += features.OVERRULED
    return only(rules, kept)
