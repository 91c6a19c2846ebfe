"""Matches the words of a Japanese phrase with those of an English one, through dictionaries."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from patmt_engine.store import Store
from patmt_engine.terms.edges import ARTICLES, OPENS
from patmt_engine.terms.function_words import COUNTERPARTS, is_grammatical, is_silent_in_japanese
from patmt_engine.text.english_words import listed_bases
from patmt_engine.text.grammar import word_list
from patmt_engine.text.memo import Memo
from patmt_engine.text.normalise import fold
from patmt_engine.text.tokens import Pos, Word

_GLOSS_WORD = re.compile(r"[^\W_]+(?:[-'][^\W_]+)*")
_STAND_INS = frozenset(("one's", "oneself", "someone", "someone's", "something", "be", *ARTICLES))
_LONGEST_GLOSS = 7
_POINTING = frozenset(("this", "that", "these", "those")).union(
    *(word_list("en", f"{case}_pronouns") for case in ("subject", "object", "possessive"))
)


class Gloss(NamedTuple):
    needed: frozenset[str]
    """The words that the English must have."""
    words: frozenset[str]


class HeadwordSenses(NamedTuple):
    """All translations of one headword."""

    glosses: Sequence[Gloss]
    words: frozenset[str]


Headword = tuple[range, str, bool]
"""Some words' places, their spelling, and whether that is a dictionary form in place of theirs."""


class ListedWords(NamedTuple):
    """Japanese words that a dictionary has as one headword."""

    places: range
    senses: HeadwordSenses
    is_inflected: bool


class English(NamedTuple):
    words: Sequence[Word]
    stems: Sequence[frozenset[str]]
    """For each word, the spellings under which a gloss may have it."""
    all_stems: frozenset[str]
    spoken: Sequence[int]
    """The places of the words that need a counterpart."""


class Matching(NamedTuple):
    """Places of words, by what the dictionaries say of them."""

    japanese: dict[int, int]
    """Each matched word, with the first English word of its translation."""
    english: set[int]
    literal: set[int]
    """English words that a gloss has in this very form."""
    in_entry: set[int]
    """Japanese words that were matched, as written, as part of a longer headword."""


def english_phrase(words: Sequence[Word]) -> English:
    stems = [_STEMS[word] for word in words]
    spoken = [place for place, word in enumerate(words) if not is_silent_in_japanese(word)]
    return English(words, stems, frozenset().union(*stems), spoken)


def main_stems(words: Sequence[Word]) -> Sequence[frozenset[str]]:
    """The stems of the content words, or of all if there are none."""
    return [_STEMS[word] for word in [each for each in words if each.content] or words]


def headwords(words: Sequence[Word], edges: Sequence[int]) -> Iterator[Headword]:
    """What to look up: each independent word, and each run that may open an expression."""
    for first, opening in enumerate(words):
        written = ""
        for last in range(first, len(words) if edges[first] & OPENS else first + 1):
            word, places = words[last], range(first, last + 1)
            if written or not is_grammatical(opening):
                is_stem = word.pos is Pos.VERB and word.lemma != word.key
                if not is_stem:  # As written, it would be taken for a noun.
                    yield places, written + word.key, False
                if word.lemma != word.key:
                    yield places, written + word.lemma, True
            written += word.key


class HeadwordGlossary:
    """The translations of Japanese headwords, read from the project in batches."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._senses: dict[str, HeadwordSenses | None] = {}

    def load(self, keys: set[str]) -> None:
        new = {key for key in keys if key not in self._senses}
        texts: dict[str, list[str]] = {}
        for key, entry, _ in self._store.lookup(new, "ja"):
            if not entry.is_pattern:
                texts.setdefault(key, []).append(entry.english)
        self._senses |= dict.fromkeys(new)
        self._senses |= {key: _senses(own) for key, own in texts.items()}

    def units(self, words: Sequence[Word], loaded: Sequence[Headword]) -> list[ListedWords]:
        found = [
            ListedWords(places, senses, is_inflected)
            for places, key, is_inflected in loaded
            if (senses := self._senses[key])
        ]
        for place, word in enumerate(words):
            if senses := _BUILT_IN[word]:
                found.append(ListedWords(range(place, place + 1), senses, False))
        return found


def match(units: Sequence[ListedWords], english: English) -> Matching:
    """A run of words that matches takes all of its words out of the unmatched ones."""
    found = Matching({}, set(), set(), set())
    for places, senses, is_inflected in units:
        if senses.words.isdisjoint(english.all_stems):
            continue
        fits = [_fit(g, english) for g in senses.glosses if g.needed <= english.all_stems]
        if fits:  # A word has one sense at a time.
            met, literal = max(fits, key=lambda fit: (len(fit[0]), len(fit[1]), -fit[0][0]))
            found.japanese.update(dict.fromkeys(places, met[0]))
            found.english.update(met)
            found.literal.update(literal)
            if len(places) > 1:
                found.in_entry.update(places[:-1] if is_inflected else places)
    return found


def _fit(gloss: Gloss, english: English) -> tuple[list[int], list[int]]:
    """The English words that the gloss has in any form, and those that it has in this one."""
    met = [place for place, stems in enumerate(english.stems) if not stems.isdisjoint(gloss.words)]
    return met, [place for place in met if english.words[place].key in gloss.words]


def _senses(texts: Sequence[str], *, pointing: bool = False) -> HeadwordSenses:
    """Pronouns are left to the built-in table, since dictionaries list them for many a noun."""
    glosses = []
    for text in dict.fromkeys(texts):
        words = frozenset(_GLOSS_WORD.findall(fold(text)))
        if 0 < len(words) <= _LONGEST_GLOSS and (pointing or not words <= _POINTING):
            glosses.append(Gloss(words - _STAND_INS or words, words))
    return HeadwordSenses(glosses, frozenset().union(*(gloss.words for gloss in glosses)))


def _built_in(word: Word) -> HeadwordSenses | None:
    """Numbers and codes translate themselves, and words of grammar need no dictionary."""
    if word.pos is Pos.VERBATIM or (word.pos is Pos.NUMBER and word.value is not None):
        same = frozenset([word.key if word.value is None else _number(word.value)])
        return HeadwordSenses([Gloss(same, same)], same)
    texts = COUNTERPARTS.get(word.standard)
    return _senses(texts.split(", "), pointing=True) if texts else None


def _stems(word: Word) -> frozenset[str]:
    if word.pos is Pos.PRONOUN:
        return frozenset([word.key, "one's"] if word.form == "PRP$" else [word.key])
    stems = {word.key, word.lemma}
    if word.pos is not Pos.NAME:
        stems.update(lemma for lemma, _ in listed_bases(word.key))
    if word.key.endswith("ly"):
        stems.update((word.key[:-2], word.key[:-3] + "y", word.key[:-1] + "e"))
    if word.value is not None and (word.pos is Pos.NUMBER or word.form == "JJ"):
        stems.add(_number(word.value))
    return frozenset(stems)


def _number(value: float) -> str:
    return f"#{value}"


_STEMS = Memo(_stems)
_BUILT_IN = Memo(_built_in)
