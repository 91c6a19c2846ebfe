"""What may fill the variables of a sentence rule in the mode `inductive`."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from patmt_engine.decoder.hypotheses import Node
from patmt_engine.grammar import features
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.dictionary.entries import entry_offers, term_offers
from patmt_engine.grammar.feedback.feedback_features import RuleKeys, certainty
from patmt_engine.grammar.feedback.learned_words import says, spellings, word_offers
from patmt_engine.grammar.placeables import (
    keeps_placeables,
    placeable_offers,
    quantity_offers,
    verbatim_offers,
)
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate, target_forms
from patmt_engine.grammar.rules import gaps_of, span_mask
from patmt_engine.inductive.aligned_example import LONGEST_PART
from patmt_engine.inductive.word_forms import NOMINAL, is_katakana
from patmt_engine.results import Span
from patmt_engine.store.rule_rows import Counts
from patmt_engine.text.english import is_common_word
from patmt_engine.text.tokens import Pos

_FILLERS = 6
_USUAL_SHARE = 0.4
"""Stands in for the probability of a rule that has none."""
_ONE_OFF = -4.0
_NESTING = -3.0
_SLOT = -20.0
_OWN_WORD = 10.0


class Filled(NamedTuple):
    node: Node
    score: float


def forms_of(node: Node) -> list[int]:
    return [
        form
        for part in node.target
        for form in (forms_of(node.fillers[part]) if isinstance(part, int) else part.forms)
    ]


def slots_of(rule: RuleCandidate, start: int, end: int) -> list[Span]:
    """The spans of its variables, where it covers the tokens from `start` to `end`."""
    return gaps_of(rule.literals | span_mask(0, start), end)


def likelihood(rule: RuleCandidate) -> float:
    """A log probability, roughly."""
    provenance, value = rule.provenance, rule.values.get
    own = _OWN_WORD * bool(value(features.ENFORCED) or value(features.LEARNED))
    doubts = (features.ENTRIES, features.LATE_SENSE, features.LOOSE_MATCH, features.UNEXPECTED_FORM)
    usual = math.log(provenance.probability or _USUAL_SHARE)
    kept = certainty(Counts(provenance.confirmed, provenance.corrected))
    # One example may have been cut in the wrong place, and a dictionary entry cannot have been.
    usual += _ONE_OFF * (len(provenance.examples) == 1 and provenance.origin == "example")
    return own + usual + kept - 2 * sum(value(line, 0) for line in doubts)


class Fillers:
    """Partial rules, the user's words, dictionary entries, numbers, and slots for the rest."""

    def __init__(self, constraints: Constraints, partials: list[RuleCandidate]) -> None:
        context, sentence, hits, _, terms, _, words, self._bans = constraints
        self._context, self._sentence = context, sentence
        self._keys, taken = RuleKeys(context, sentence), constraints.term_mask
        self._required = [
            (span_mask(hit.start, hit.end), spellings(context, sentence, hit))
            for hit in constraints.required
        ]
        offers = [
            o for term in terms for o in term_offers(sentence, term, context.inflector, taken)
        ]
        offers += (offer for word in words for offer in word_offers(context, sentence, word))
        offers += partials
        for found in hits.values():
            if (
                sentence.words[found[0].start].pos != Pos.PRONOUN
            ):  # Its case is the examples' to say.
                offers += entry_offers(sentence, found, context.inflector)
        wordings = context.wordings
        for fixed in (
            *quantity_offers(sentence, wordings),
            *verbatim_offers(sentence, wordings, 0, hits),
        ):
            offers += fixed.offers
        offers += placeable_offers(sentence, wordings)
        self._phrases: dict[int, list[RuleCandidate]] = {}
        self._patterns: list[RuleCandidate] = []
        for offer in self.permitted(offers):
            if any(isinstance(part, int) for part in offer.target):
                self._patterns.append(offer)
            else:
                self._phrases.setdefault(offer.literals, []).append(offer)
        self._found: dict[Span, list[Filled]] = {}

    def permitted(self, offers: Iterable[RuleCandidate]) -> list[RuleCandidate]:
        """With their counts; less those banned, deleted, or at odds with the user's words."""
        usable = self._bans.permitted_offers(list(filter(self._keeps_meaning, offers)))
        keys = [self._keys.of_offer(offer) for offer in usable]
        counted = self._context.counts(keys)
        return [
            offer._replace(provenance=offer.provenance._replace(**counted[key]._asdict()))
            if key in counted
            else offer
            for offer, key in zip(usable, keys, strict=True)
            if offer.provenance.entry or key not in self._context.deleted
        ]

    def _keeps_meaning(self, offer: RuleCandidate) -> bool:
        forms = target_forms(offer.target)
        kept = keeps_placeables(self._sentence, offer, self._context.target)
        return (
            kept
            and bool(forms)
            and all(
                not offer.literals & mask
                or (offer.literals & mask == mask and says(self._context, forms, wanted))
                for mask, wanted in self._required
            )
        )

    def phrases(self, start: int, end: int) -> list[RuleCandidate]:
        """The rules without variables for a span, the likeliest first."""
        found = self._phrases.get(span_mask(start, end), [])
        return sorted(found, key=likelihood, reverse=True)[:_FILLERS]

    def fillable(self) -> list[Span]:
        length = len(self._sentence)
        ends = range(1, length + 1)
        spans = [(start, end) for end in ends for start in range(max(end - LONGEST_PART, 0), end)]
        return [span for span in spans if self.of(*span)]

    def of(self, start: int, end: int) -> list[Filled]:
        """The best first."""
        if (start, end) not in self._found:
            found = [
                Filled(Node(start, end, rule.target, rule.provenance), likelihood(rule))
                for rule in self.phrases(start, end)
            ]
            found = sorted([*found, *self._nested(start, end)], key=lambda each: -each.score)
            self._found[start, end] = found[:_FILLERS] or self._slot(start, end)
        return self._found[start, end]

    def _nested(self, start: int, end: int) -> Iterator[Filled]:
        span = span_mask(start, end)
        for rule in self._patterns:
            opens, closes = rule.literals >> start & 1, rule.literals >> end - 1 & 1
            if rule.literals & ~span or opens == rule.leading or closes == rule.trailing:
                continue
            options = [self.of(*slot) for slot in slots_of(rule, start, end)]
            if all(options):
                nodes = tuple(found[0].node for found in options)
                score = likelihood(rule) + _NESTING + sum(found[0].score for found in options)
                yield Filled(Node(start, end, rule.target, rule.provenance, nodes), score)

    def _slot(self, start: int, end: int) -> list[Filled]:
        """For a noun, or a run of them, that holds none of the user's words."""
        words, span = self._sentence.words[start:end], span_mask(start, end)
        # Without context, any English word that no lexicon has may be a noun.
        nouns = all(
            w.pos in (*NOMINAL, Pos.ADJECTIVE) or _is_new(w.key) or is_katakana(w) for w in words
        )
        if (
            not nouns
            or not any(w.content or is_katakana(w) for w in words)
            or any(m & span for m, _ in self._required)
        ):
            return []
        written = self._sentence.written(start, end)
        wording = self._context.wordings.of(written)._replace(text=f"[{written}]")
        provenance = Provenance("copied", note="a slot for a word that no rule has", unknown=True)
        return [Filled(Node(start, end, (wording,), provenance), _SLOT)] if wording.forms else []


def _is_new(key: str) -> bool:
    return key.isascii() and key.isalpha() and not is_common_word(key)
