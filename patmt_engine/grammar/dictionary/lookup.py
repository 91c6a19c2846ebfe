"""Finds the dictionary entries for the spans of a sentence, on whole tokens only."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import jaconv

from patmt_engine.grammar.sentence import Sentence
from patmt_engine.records import NAME_RANK
from patmt_engine.results import Language
from patmt_engine.store import Entry, Match, Store
from patmt_engine.text.inflection import english_bases
from patmt_engine.text.tokens import Pos, Word, other_language

_LONGEST_ENTRY = 20
"""In tokens; an entry for the whole sentence may be longer."""
_SHORT, _FEW = 3, 8
_SENSES = 16
"""Only so many of a word's entries are considered, besides patterns and enforced terms."""
_GLOSSES = ((5, 6), (25, 3), (100, 1))
"""For a word with fewer examples than the first number, as many entries as the second."""
_GLOSSES_OF_COMPOUNDS = 3
_CACHED_KEYS = 30_000
_CONJUGATING = (Pos.VERB, Pos.ADJECTIVE, Pos.AUXILIARY)
_KINDS_OF_TAG = {
    "NN": ("noun", "suru noun", "counter", "name"),
    "VB": ("verb", "suru noun", "expression"),
}
KINDS_OF_CLASS = {
    "verb": ("verb", "suru noun"),
    "noun": ("noun", "suru noun", "name"),
    "adjective": ("adjective",),
    "adverb": ("adverb", "conjunction"),
}
_SECOND_SENSE = 10
_TAGGED_KINDS = {"adjective", "adverb", "particle", "pronoun", "noun", "verb", "name"}


class Hit(NamedTuple):
    start: int
    end: int
    entry: Entry
    loose: bool = False
    """Found by a reading or another spelling."""
    inflection: str = ""
    """If it was found by its dictionary form, how the sentence inflects it."""


Hits = Mapping[tuple[int, int], Sequence[Hit]]
"""By span."""


class _Probe(NamedTuple):
    key: str
    start: int
    end: int
    loose: bool = False
    inflection: str = ""


class Glossary:
    """The dictionaries as they were at one revision."""

    def __init__(self, store: Store, language: Language) -> None:
        self._store = store
        self._language = language
        self._matches: dict[str, list[Match]] = {}
        self._names: dict[str, list[Entry]] = {}

    @cached_property
    def reverse(self) -> "Glossary":
        """The same dictionaries, for the other language."""
        return Glossary(self._store, other_language(self._language))

    def matches(self, keys: Iterable[str]) -> dict[str, list[Match]]:
        """A mapping that has at least these keys, each with its best entries first."""
        if len(self._matches) > _CACHED_KEYS:
            self._matches, self._names = {}, {}
        missing: dict[str, list[Match]] = {key: [] for key in keys if key not in self._matches}
        for match in self._store.lookup(missing, self._language) if missing else ():
            if match.entry.rank >= NAME_RANK and not match.entry.enforced:
                self._names.setdefault(match.key, []).append(match.entry)
            else:
                missing[match.key].append(match)
        for found in missing.values():
            if len(found) > 1:
                found.sort(key=_preference)
                found[_SENSES:] = [
                    m for m in found[_SENSES:] if m.entry.enforced or m.entry.is_pattern
                ]
        self._matches.update(missing)
        return self._matches

    def names(self, key: str) -> list[Entry]:
        """From a dictionary of names, for a key that was looked up. Most are common words too."""
        return sorted(self._names.get(key, ()), key=lambda entry: entry.rank)

    def hits(self, sentence: Sentence) -> dict[tuple[int, int], list[Hit]]:
        """By span, the best first. Well-known words have few, from a general dictionary."""
        starts = (sentence.key(n, n + _SHORT) for n in range(len(sentence) - _SHORT))
        extended = self._store.extended(starts, self._language) if len(sentence) > _FEW else None
        wanted_keys = list(probes(sentence, extended))
        matches = self.matches(probe.key for probe in wanted_keys)
        hits: dict[tuple[int, int], dict[int, Hit]] = {}
        for key, start, end, loose, inflection in wanted_keys:
            is_sound_only = loose and key == sentence.words[start].reading and (start, end) in hits
            if matches[key] and not is_sound_only:
                found = hits.setdefault((start, end), {})
                room = _room(sentence, start, end)
                words = sentence.words[start:end]
                for match in _by_class(matches[key], sentence, start, end):
                    _, entry, by_variant = match
                    if len(words) == 1 and entry.priority <= 0 and is_homophone(match, words[0]):
                        continue
                    wanted = len(found) < room or entry.priority > 0 or entry.enforced
                    if (
                        (wanted or entry.is_pattern)
                        and entry.id not in found
                        and can_inflect(entry, inflection)
                        and (entry.english.isupper() or not _is_acronym(sentence, start, end))
                    ):
                        found[entry.id] = Hit(start, end, entry, loose or by_variant, inflection)
        return {span: list(found.values()) for span, found in hits.items() if found}


def _is_acronym(sentence: Sentence, start: int, end: int) -> bool:
    """Such as `US`, which only its capitals tell from a word."""
    word = sentence.words[start]
    is_name = sentence.language == "en" and end == start + 1 and word.pos == Pos.NAME
    return is_name and word.key != word.lemma


def _room(sentence: Sentence, start: int, end: int) -> int:
    """The better the examples know a word, the less a general dictionary can add."""
    count = min(sentence.counts[start:end])
    if count and not any(word.content for word in sentence.words[start:end]):
        return 0
    if end - start > 1:
        return _GLOSSES_OF_COMPOUNDS
    return next((glosses for below, glosses in _GLOSSES if count < below), 0)


def _by_class(matches: list[Match], sentence: Sentence, start: int, end: int) -> list[Match]:
    """Those that fit an English word's part of speech, or a Japanese word's reading, come first."""
    if sentence.language == "ja":
        return sorted(matches, key=lambda m: is_misread(m.entry, sentence.words[start:end]))
    kinds = KINDS_OF_CLASS.get(sentence.word_class(start)) if end - start == 1 else None
    if not kinds:
        return matches
    return sorted(matches, key=lambda m: (-m.entry.priority, m.entry.pos not in kinds))


def _preference(match: Match) -> tuple[int, int]:
    entry = match.entry
    return -entry.priority, entry.rank + 12 * (not entry.common) + 6 * match.by_variant


def is_side_meaning(entry: Entry) -> bool:
    """The English is not of the Japanese word's first sense."""
    return entry.priority <= 0 and entry.rank >= _SECOND_SENSE


def is_misread(entry: Entry, words: Sequence[Word]) -> bool:
    """The 米 that the tokenizer reads べい is not rice."""
    readings = jaconv.kata2hira(entry.reading), words[0].reading if len(words) == 1 else ""
    return all(readings) and readings[0] != readings[1] and entry.priority <= 0


def is_homophone(match: Match, word: Word) -> bool:
    """Whether a word in hiragana that the tokenizer knows only sounds like the entry."""
    is_known = word.standard != word.key or not word.content
    is_other = match.entry.japanese not in (word.standard, word.key, word.lemma)
    in_hiragana = all("ぁ" <= letter <= "ん" for letter in word.key)
    return match.by_variant and in_hiragana and is_known and is_other and len(word.key) < _SHORT + 1


def can_inflect(entry: Entry, inflection: str) -> bool:
    kinds = _KINDS_OF_TAG.get(inflection[:2])
    return not (kinds and entry.pos in _TAGGED_KINDS and entry.pos not in kinds)


def probes(sentence: Sentence, extended: Container[str] | None = None) -> Iterator[_Probe]:
    """With `extended`, a long span is probed only if that has the key of its first tokens."""
    keys = sentence.keys
    for start in range(len(keys)):
        key = ""
        for end in range(start + 1, min(start + _LONGEST_ENTRY, len(keys)) + 1):
            key = (key + keys[end - 1]).lstrip()
            yield _Probe(key, start, end)
            if end - start == _SHORT and extended is not None and key not in extended:
                break
    if len(keys) > _LONGEST_ENTRY:
        yield _Probe(sentence.key(0, len(keys)), 0, len(keys))
    yield from (_japanese_lemmas if sentence.language == "ja" else _english_lemmas)(sentence)


def _japanese_lemmas(sentence: Sentence) -> Iterator[_Probe]:
    for place, word in enumerate(sentence.words):
        end = place + 1
        inflection = word.form if word.pos in _CONJUGATING else ""
        if word.lemma != word.key:
            for start in range(max(end - 8, 0), end):
                yield _Probe(sentence.key(start, place) + word.lemma, start, end, False, inflection)
        if word.content and word.standard not in ("", word.lemma):
            yield _Probe(word.standard, place, end, True, inflection)
        if word.content and word.reading and not sentence.counts[place] and word.pos != Pos.NAME:
            yield _Probe(word.reading, place, end, True, inflection)


def _english_lemmas(sentence: Sentence) -> Iterator[_Probe]:
    """A noun phrase inflects its last word, a verb phrase its first."""
    for place, word in enumerate(sentence.words):
        space = " " if sentence.keys[place].startswith(" ") else ""
        for base, tag in english_bases(word.key):
            if base == word.key:
                continue
            if tag.startswith("VB"):
                for end in range(place + 1, min(place + 5, len(sentence)) + 1):
                    key = base + "".join(sentence.keys[place + 1 : end])
                    yield _Probe(key, place, end, False, tag)
            else:
                for start in range(max(place - 5, 0), place + 1):
                    key = (sentence.key(start, place) + space + base).lstrip()
                    yield _Probe(key, start, place + 1, False, tag)
