"""Offers the dictionaries' phrase pairs, inflected to fit."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from patmt_engine.grammar import features
from patmt_engine.grammar.dictionary.inflection import Inflector
from patmt_engine.grammar.dictionary.lookup import Hit, is_side_meaning
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate
from patmt_engine.grammar.rules import span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.store import Entry
from patmt_engine.text.inflection import english_bases
from patmt_engine.text.quantities import numbers_agree
from patmt_engine.text.tokens import Pos

_ENTRIES_PER_SPAN = 10
PRIORITY_UNIT = 50
_DIGIT = re.compile(r"\d")


def entry_offers(
    sentence: Sentence, hits: Sequence[Hit], inflector: Inflector
) -> Iterator[RuleCandidate]:
    """For the hits of one span."""
    is_particle = sentence.words[hits[0].start].pos in (Pos.PARTICLE, Pos.AUXILIARY)
    for hit in islice((hit for hit in hits if not hit.entry.is_pattern), _ENTRIES_PER_SPAN):
        if not (hit.loose and is_particle) and keeps_numbers(sentence, hit):
            yield from hit_offers(sentence, hit, inflector, entry_values(sentence, hit))


def entry_provenance(entry: Entry) -> Provenance:
    pair = entry.japanese, entry.english
    return Provenance("dictionary", dictionary=entry.dictionary, entry=pair)


def entry_values(sentence: Sentence, hit: Hit) -> dict[int, float]:
    entry = hit.entry
    return {
        features.ENTRIES: 1,
        features.LATE_SENSE: math.log1p(max(entry.rank, 0)),
        features.LOOSE_MATCH: hit.loose + (not entry.common and entry.priority <= 0),
        features.WELL_ATTESTED: math.log1p(min(sentence.counts[hit.start : hit.end])),
        features.ENTRY_WORDS: min(hit.end - hit.start - 1, 3),
        features.SIDE_MEANING: sentence.language == "en" and is_side_meaning(entry),
        features.PRIORITY: entry.priority / PRIORITY_UNIT,
    }


def hit_offers(
    sentence: Sentence,
    hit: Hit,
    inflector: Inflector,
    values: dict[int, float],
    provenance: Provenance | None = None,
) -> Iterator[RuleCandidate]:
    provenance = provenance or entry_provenance(hit.entry)
    unexpected = {**values, features.UNEXPECTED_FORM: 1}
    readings = [hit]
    if verb := _as_verb(sentence, hit):
        readings += [verb._replace(end=hit.end), verb]
    for reading in readings:
        literals = span_mask(reading.start, reading.end)
        for target, expected in inflector.fillings(sentence, reading):
            yield RuleCandidate(literals, target, provenance, values if expected else unexpected)


def term_offers(
    sentence: Sentence, term: Hit, inflector: Inflector, taken: int
) -> list[RuleCandidate]:
    """Only the forms that the source asks for: the models may know nothing of a user's term.

    `taken` masks the tokens of all enforced terms.
    """
    values = {**entry_values(sentence, term), features.ENFORCED: term.end - term.start}
    verb = _as_verb(sentence, term)
    reading = verb if verb and not taken >> term.end & 1 else term
    fillings = list(inflector.fillings(sentence, reading))
    expected = [filling for filling in fillings if filling.expected] or fillings
    literals, provenance = span_mask(reading.start, reading.end), entry_provenance(term.entry)
    return [RuleCandidate(literals, filling.target, provenance, values) for filling in expected]


def _as_verb(sentence: Sentence, hit: Hit) -> Hit | None:
    """A noun before する is a verb, if its gloss is or comes from one: `studying`, `copy`."""
    following = sentence.words[hit.end : hit.end + 1]
    if sentence.language != "ja" or not following or following[0].standard != "為る":
        return None
    if sentence.words[hit.end - 1].pos not in (Pos.NOUN, Pos.NAME):
        return None
    first, space, rest = hit.entry.english.partition(" ")
    verbs = [base for base, tag in english_bases(first.lower()) if tag in ("VB", "VBP", "VBG")]
    if not verbs and hit.entry.pos != "verb":
        return None
    english = verbs[0] + space + rest if verbs and first.endswith("ing") else hit.entry.english
    return hit._replace(end=hit.end + 1, entry=hit.entry._replace(english=english, pos="verb"))


def keeps_numbers(sentence: Sentence, hit: Hit) -> bool:
    source = sentence.written(hit.start, hit.end)
    target = hit.entry.english if sentence.to == "en" else hit.entry.japanese
    return not _DIGIT.search(source + target) or numbers_agree(source, target, sentence.language)
