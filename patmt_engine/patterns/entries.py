"""Offers the dictionaries' phrase pairs, inflected to fit."""

import math
import re
from collections.abc import Iterator, Sequence

from patmt_engine.patterns import features
from patmt_engine.patterns.glossary import Hit
from patmt_engine.patterns.inflected import Inflector
from patmt_engine.patterns.offers import Offer, Provenance
from patmt_engine.patterns.rules import span_mask
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.store import Entry
from patmt_engine.text.inflection import english_bases
from patmt_engine.text.quantities import numbers_agree
from patmt_engine.text.tokens import Pos

_GLOSSES = 7
_GLOSSES_OF_KNOWN_WORDS = 2
_KNOWN = 25
"""A word with so many examples has little to gain from a general dictionary."""
_PRIORITY_UNIT = 50
_DIGIT = re.compile(r"\d")


def entry_offers(sentence: Sentence, hits: Sequence[Hit], inflector: Inflector) -> Iterator[Offer]:
    """For the hits of one span."""
    start, end = hits[0].start, hits[0].end
    is_known = end - start == 1 and sentence.counts[start] >= _KNOWN
    room = _GLOSSES_OF_KNOWN_WORDS if is_known else _GLOSSES
    grammatical = min(sentence.counts[start:end]) > 0 and not any(
        word.content for word in sentence.words[start:end]
    )
    opens_badly = sentence.language == "ja" and sentence.words[start].pos in (
        Pos.PARTICLE,
        Pos.AUXILIARY,
    )
    for hit in hits:
        entry = hit.entry
        if entry.is_pattern or (hit.loose and opens_badly):
            continue
        if (entry.priority > 0 and room > -_GLOSSES) or (room > 0 and not grammatical):
            room -= 1
            if _keeps_numbers(sentence, hit):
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
        features.PRIORITY: entry.priority / _PRIORITY_UNIT,
    }


def hit_offers(
    sentence: Sentence,
    hit: Hit,
    inflector: Inflector,
    values: dict[int, float],
    provenance: Provenance | None = None,
) -> Iterator[Offer]:
    provenance = provenance or entry_provenance(hit.entry)
    unexpected = {**values, features.UNEXPECTED_FORM: 1}
    readings = [(hit, "")]
    if verb := _as_verb(sentence, hit):
        readings += [(verb, "verb"), (verb._replace(end=hit.end + 1), "verb")]
    for reading, kind in readings:
        literals = span_mask(reading.start, reading.end)
        for target, expected in inflector.fillings(sentence, reading, kind):
            yield Offer(literals, target, provenance, values if expected else unexpected)


def _as_verb(sentence: Sentence, hit: Hit) -> Hit | None:
    """A noun before する is a verb, if its gloss is or comes from one: `studying`, `copy`."""
    following = sentence.words[hit.end : hit.end + 1]
    if sentence.language != "ja" or not following or following[0].standard != "為る":
        return None
    if sentence.words[hit.end - 1].pos not in (Pos.NOUN, Pos.NAME):
        return None
    first, space, rest = hit.entry.english.partition(" ")
    verbs = [base for base, tag in english_bases(first.lower()) if tag in ("VB", "VBP", "VBG")]
    if not verbs and not hit.entry.enforced:
        return None
    english = verbs[0] + space + rest if verbs and first.endswith("ing") else hit.entry.english
    return hit._replace(entry=hit.entry._replace(english=english))


def _keeps_numbers(sentence: Sentence, hit: Hit) -> bool:
    source = sentence.written(hit.start, hit.end)
    target = hit.entry.english if sentence.to == "en" else hit.entry.japanese
    return not _DIGIT.search(source + target) or numbers_agree(source, target, sentence.language)
