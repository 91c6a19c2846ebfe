"""Adds to the rules for one sentence what confirmations say of them."""

import math
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from patmt_engine.kernels import Array, Record
from patmt_engine.patterns import features
from patmt_engine.patterns.handmade import Placement, squeezed
from patmt_engine.patterns.knowledge import Knowledge
from patmt_engine.patterns.learned_words import LearnedWord, says, spellings
from patmt_engine.patterns.offers import Offer
from patmt_engine.patterns.retrieval import Examples
from patmt_engine.patterns.rules import Rules, gaps_of
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.store.rule_rows import VARIABLE, Counts, RuleKey

_SIMILAR = 0.45
"""A confirmed example that is less like the input has no say beyond that of any example."""


class RuleKeys:
    """Gives the rules placed in one sentence the keys under which they are counted."""

    def __init__(self, knowledge: Knowledge, sentence: Sentence) -> None:
        self._language = sentence.language
        self._keys = [squeezed(key) for key in sentence.keys]
        self._word = cache(lambda form: squeezed(knowledge.target.form(form).written))

    def source(self, placement: Placement) -> str:
        literals, leading, trailing = placement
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


def certainty(counts: Counts) -> float:
    """The log of the share of uses that were kept, against the half that is assumed at first."""
    return math.log(2 * (counts.confirmed + 1) / (sum(counts) + 2))


def with_counts(
    knowledge: Knowledge, sentence: Sentence, rules: Rules, offers: Sequence[Offer]
) -> tuple[Rules, dict[int, Counts]]:
    """The rules with their certainty, less those deleted; and the counts, by `start`."""
    counts, kept = {}, np.ones(len(rules.table), bool)
    for row, key, found in _known_rules(knowledge, sentence, rules, offers):
        rule = rules.table[row]
        # A lone word stays, since the sentence may have no other way through it.
        is_own = rule["offer"] >= 0 or (int(rule["literals"]).bit_count() == 1 and not key.turn)
        kept[row] = is_own or key not in knowledge.deleted
        rule["values"][features.CERTAINTY] = certainty(found)
        counts[int(rule["start"])] = found
    table = rules.table if kept.all() else rules.table.take(np.flatnonzero(kept))
    return Rules(table, rules.symbols), counts


def _known_rules(
    knowledge: Knowledge, sentence: Sentence, rules: Rules, offers: Sequence[Offer]
) -> Iterator[tuple[int, RuleKey, Counts]]:
    """An entry is counted as it is written in its dictionary, whatever its inflection."""
    keys, side = RuleKeys(knowledge, sentence), int(sentence.language == "en")
    source_of = cache(lambda *placement: keys.source(Placement(*placement)))
    entry_key = cache(lambda entry: RuleKey.of(entry[:1], entry[1:]))
    rows = rules.table[["literals", "leading", "trailing", "offer", "start", "length"]].tolist()
    entries = {
        number: entry_key(offer.provenance.entry)
        for number, offer in enumerate(offers)
        if offer.provenance.entry and not any(isinstance(part, int) for part in offer.target)
    }
    sources = [entries[row[3]][side] if row[3] in entries else source_of(*row[:3]) for row in rows]
    counted = knowledge.counts(sources)
    known = {key[side] for key in (*counted, *knowledge.deleted)}
    forms = rules.symbols["form"].tolist()
    for row, source in enumerate(sources):
        if source in known:
            *_, offer, start, length = rows[row]
            key = entries.get(offer) or keys.of(source, forms[start : start + length])
            if key in counted or key in knowledge.deleted:
                yield row, key, counted.get(key, Counts())


def favour_confirmed(knowledge: Knowledge, examples: Examples, rules: Rules) -> None:
    """A rule from a confirmed sentence gains with its size and with that sentence's likeness."""
    ids, similarity = examples.rows["id"], examples.rows["similarity"]
    confirmed = np.isin(ids, list(knowledge.standing(ids.tolist()))) & (similarity > _SIMILAR)
    if confirmed.any():
        nearness = np.concatenate(([0], similarity * confirmed))[rules.table["examples"]].max(
            axis=1
        )
        words = np.bitwise_count(rules.table["literals"]).astype(np.float32)
        rules.table["values"][:, features.NEAR_CONFIRMED] = nearness * np.maximum(words - 2, 0)


def credit_words(
    knowledge: Knowledge, sentence: Sentence, words: Sequence[LearnedWord], rules: Rules
) -> None:
    """A longer rule that has a learned word in it is as good as that word."""
    table, forms = rules.table, rules.symbols["form"]
    for word in words:
        wanted = spellings(knowledge, sentence, word.hit)
        for row in _containing(table["literals"], word.mask).tolist():
            rule = table[row]
            target = forms[rule["start"] :][: rule["length"]].tolist()
            if not rule["values"][features.CONFIRMED] and not _is_own(rule, word.mask):
                rule["values"][features.LEARNED] += says(knowledge, target, wanted)


def _containing(literals: Array, mask: int) -> Array:
    return np.flatnonzero((literals & mask == mask) & (literals != mask))


def _is_own(rule: Record, mask: int) -> bool:
    """A learned noun is also offered as a verb, together with the する after it."""
    return bool(
        rule["offer"] >= 0
        and rule["literals"] == mask | mask << 1
        and rule["values"][features.LEARNED]
    )
