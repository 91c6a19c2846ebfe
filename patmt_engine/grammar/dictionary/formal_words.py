"""Offers the formal vocabulary like a dictionary, the more readily the more formal the text."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from patmt_engine.grammar import features
from patmt_engine.grammar.dictionary.entries import hit_offers
from patmt_engine.grammar.dictionary.inflection import Inflector
from patmt_engine.grammar.dictionary.lookup import Hit, Hits, can_inflect, probes
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate
from patmt_engine.grammar.rules import span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.results import Language
from patmt_engine.store import Entry
from patmt_engine.text.formal_vocabulary import KINDS, equivalents, vocabulary
from patmt_engine.text.inflection import japanese_forms
from patmt_engine.text.tokens import Pos

LISTED = Provenance("rule", note="from patmt's formal vocabulary")
_PER_SPAN = 4
_UNCOMMON = 1 / 1_000
"""Of the examples. Few words of everyday talk are in a smaller share."""
_LONG = 24
_HEADING = 0.6
_FAR, _CLOSE = 0.35, 0.7
FORMAL = 0.2
"""Below this formality, the examples do better alone."""


def formality(sentence: Sentence, examples: int, nearest: float) -> float:
    """From 0 to 1: long sentences of rare words are formal, unless the nearest example is close."""
    uncommon = sum(
        word.content and word.pos not in (Pos.NAME, Pos.NUMBER) and count <= _UNCOMMON * examples
        for word, count in zip(sentence.words, sentence.counts, strict=True)
    )
    own = min(0.6 * min(uncommon / 2.5, 1) + 0.4 * len(sentence) / _LONG, 1)
    own = max(own, _HEADING * sentence.is_term)
    return own * min(max((_CLOSE - nearest) / (_CLOSE - _FAR), 0), 1)


class Topic(NamedTuple):
    """What kind of text a sentence is."""

    formality: float
    fields: Mapping[str, float]
    """The share of each field among the senses of its English words."""

    @classmethod
    def of(cls, sentence: Sentence, formality: float) -> "Topic":
        votes: dict[str, float] = defaultdict(float)
        for unit in sentence.outline.units:
            kind = sentence.word_class(unit.start)
            words = [each for each in equivalents().get(unit.lemma, ()) if each.kind == kind]
            for word in (words := [each for each in words if not each.dependent]):
                votes[word.listed.field] += 1 / len(words)
        votes["manuals"] += len(sentence.outline.labels) + len(sentence.placeables)
        total = sum(votes.values()) - votes.pop("general", 0) + 1
        return cls(formality, {k: v / total for k, v in votes.items()})

    def fit(self, japanese: str, field: str) -> float:
        """A loanword means what the English does, whichever sense that has here."""
        is_loan = "ァ" <= japanese[0] <= "ヺ" and not japanese.endswith("する")
        own = 1.0 if field == "general" else 0.5 + 3 * self.fields.get(field, 0)
        return own * (1 + 2 * is_loan * (self.formality - 0.5 + self.fields.get("manuals", 0) > 0))


def formal_offers(
    sentence: Sentence, hits: Hits, inflector: Inflector, topic: Topic, locked: int
) -> Iterator[RuleCandidate]:
    """None where a dictionary of the user's has an entry."""
    if (fit := topic.formality) < FORMAL:
        return
    for (start, end), found in _listed(sentence).items():
        if span_mask(start, end) & locked or any(
            hit.entry.priority > 0 for hit in hits.get((start, end), ())
        ):
            continue
        doubts = {hit: _doubt(hit.entry, topic, sentence) for hit in found.values()}
        for hit in sorted(doubts, key=doubts.__getitem__)[:_PER_SPAN]:
            values = {
                features.VOCABULARY: 1,
                features.FORMAL_FIT: fit,
                features.LATE_SENSE: doubts[hit] - min(doubts.values()),
                features.WELL_ATTESTED: math.log1p(min(sentence.counts[start:end])) * (1 - fit),
                features.ENTRY_WORDS: min(end - start - 1, 3),
            }
            yield from hit_offers(sentence, hit, inflector, values, LISTED)


def _doubt(entry: Entry, topic: Topic, sentence: Sentence) -> float:
    fit = topic.fit(entry.japanese, entry.note) if sentence.language == "en" else 1
    return math.log((1 + entry.rank) / fit)


def _listed(sentence: Sentence) -> dict[tuple[int, int], dict[tuple[str, str], Hit]]:
    found: dict[tuple[int, int], dict[tuple[str, str], Hit]] = {}
    entries = _from_japanese if sentence.language == "ja" else _from_english
    known = _japanese_keys() if sentence.language == "ja" else equivalents()
    for key, start, end, loose, inflection in probes(sentence, _beginnings(sentence.language)):
        if key in known and not loose:
            for entry in entries(key, sentence, start, end):
                if can_inflect(entry, inflection):
                    hit = Hit(start, end, entry, inflection=inflection)
                    found.setdefault((start, end), {}).setdefault((entry[1], entry[2]), hit)
    return found


@cache
def _beginnings(language: Language) -> frozenset[str]:
    keys = _japanese_keys() if language == "ja" else equivalents()
    return frozenset(key[:size] for key in keys for size in range(3, len(key)))


@cache
def _japanese_keys() -> frozenset[str]:
    return frozenset(key for kind in KINDS for key in vocabulary()[kind])


def _from_japanese(key: str, sentence: Sentence, start: int, end: int) -> Iterator[Entry]:
    last, following = sentence.words[end - 1], sentence.words[end : end + 1]
    if end - start == 1 and not last.content and last.pos not in (Pos.ADVERB, Pos.OTHER):
        return
    is_verb = last.pos == Pos.VERB or any(
        w.standard in ("為る", "出来る", "致す") for w in following
    )
    for kind in ["verb"] if is_verb and key in vocabulary()["verb"] else KINDS:
        if (listed := vocabulary()[kind].get(key)) and "denied" not in listed.traits:
            for rank, english in enumerate(listed.english, 2 * (kind == "verb" and not is_verb)):
                yield _entry(key, english, kind, rank)


def _from_english(key: str, sentence: Sentence, start: int, end: int) -> Iterator[Entry]:
    kind = sentence.word_class(end - 1) if end - start == 1 else ""
    if end - start == 1 and not kind:
        return
    for word in equivalents()[key]:
        if not word.dependent and (kind in ("", word.kind) or word.kind == "connective"):
            is_verbal = word.kind == "verb" and not is_conjugated(word.japanese)
            entry = _entry(word.japanese, key, "suru noun" if is_verbal else word.kind, word.rank)
            yield entry._replace(note=word.listed.field)


def is_conjugated(japanese: str) -> bool:
    """False for a noun that needs する or だ."""
    return bool(japanese_forms(japanese, "")[0][1])


def _entry(japanese: str, english: str, kind: str, rank: int) -> Entry:
    pos = "adverb" if kind in ("connective", "determiner") else kind
    return Entry(0, japanese, english, pos, "", "", rank, True, False, "", False, 0)
