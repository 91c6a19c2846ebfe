"""What speaks for each word of a source and each word of its draft translating each other."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from functools import lru_cache

import numpy as np
from rapidfuzz import fuzz

from patmt_engine.grammar.dictionary.lookup import Glossary, probes
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.inductive.word_forms import is_katakana
from patmt_engine.kernels import Array
from patmt_engine.models.alignment.transliteration import sound_of
from patmt_engine.models.alignment.word_dictionary import probability_grid
from patmt_engine.results import Span
from patmt_engine.store import Entry
from patmt_engine.text.english_words import describe
from patmt_engine.text.inflection import english_bases
from patmt_engine.text.romanise import romanise
from patmt_engine.text.tokens import Pos, Word

# Each is on the scale of a word probability.
_SAME = 1.0
_WHOLE_GLOSS = 0.4
_SAME_SOUND = 0.3
_PART_OF_GLOSS = 0.06
_LIKE_SOUND = 0.03
_SHARED_KANJI = 0.014
"""With each Japanese word for an English one. One such word may be chance."""
_FLOOR_COUNT = 0.021
"""The word dictionary gives a little less to a pair that it never saw."""
_LONGEST_ENTRY = 4
_ROOT = 5
_SOUNDS_ALIKE = 80
_KANJI = re.compile("[\u3400-\u9fff]")
_REMARK = re.compile(r"\([^)]*\)")
_LETTERS = re.compile(r"[a-z][a-z']*")


def evidence(context: TranslationContext, source: Sentence, draft: Sentence) -> Array:
    """From 0 to 1, with a row for each word of the source."""
    glossaries = {source.language: context.glossary, draft.language: context.glossary.reverse}
    japanese, english = (source, draft) if source.language == "ja" else (draft, source)
    found = np.zeros((len(japanese), len(english)))
    for rows, columns, strength in (
        *_by_glosses(glossaries["ja"], japanese, english),
        *_by_headwords(glossaries["en"], japanese, english),
        *_by_spelling(japanese, english),
        *_by_sound(japanese, english),
    ):
        cells = found[slice(*rows), slice(*columns)]
        np.maximum(cells, strength, out=cells)
    listed = found if source.language == "ja" else found.T
    return np.asarray(np.minimum(listed + _by_examples(context, source, draft), 1))


_Clue = tuple[Span, Span, float]
"""Japanese tokens, English tokens, and how strongly they belong together."""


def _by_examples(context: TranslationContext, source: Sentence, draft: Sentence) -> Array:
    lexicon = context.mixture.lexicon(context.language)
    forward, backward = probability_grid(lexicon, source.forms, draft.forms)
    is_seen = (forward > _FLOOR_COUNT / (1 + source.forms["count"])[:, None]) & (
        backward > _FLOOR_COUNT / (1 + draft.forms["count"])
    )
    # All placeables of a kind are one word to the examples.
    is_plain = ~source.forms["placeable"][:, None] & ~draft.forms["placeable"]
    return np.asarray(np.sqrt(forward * backward) * is_seen * is_plain)


def _entries(glossary: Glossary, sentence: Sentence) -> Iterator[tuple[Span, Entry]]:
    """All senses, which `Glossary.hits` leaves out for well-known words."""
    is_main = [word.content or word.pos in (Pos.ADVERB, Pos.AFFIX) for word in sentence.words]
    wanted = {
        (key, start, end)
        for key, start, end, *_ in probes(sentence)
        if end - start <= _LONGEST_ENTRY and any(is_main[start:end])
    }
    matches = glossary.matches({key for key, *_ in wanted})
    for key, start, end in wanted:
        for match in matches[key]:
            if not match.entry.is_pattern:
                yield (start, end), match.entry


def _by_glosses(glossary: Glossary, japanese: Sentence, english: Sentence) -> Iterator[_Clue]:
    places, roots = defaultdict[str, set[int]](set), defaultdict[str, set[int]](set)
    for place, word in enumerate(english.words):
        for part in _LETTERS.findall(word.key) if word.pos != Pos.PLACEABLE else ():
            for base in _bases(part):
                places[base].add(place)
            roots[part[:_ROOT]].add(place)
    for span, entry in _entries(glossary, japanese):
        words = _main_words(entry.english)
        for main in words:
            for place in places.get(main, ()):
                near = range(place - len(words) - 1, place + len(words) + 2)
                is_whole = all(places.get(other, set()).intersection(near) for other in words)
                yield span, (place, place + 1), _WHOLE_GLOSS if is_whole else _PART_OF_GLOSS
            if len(main) >= _ROOT and len(words) == 1:
                yield from ((span, (n, n + 1), _PART_OF_GLOSS) for n in roots.get(main[:_ROOT], ()))


@lru_cache(50_000)
def _bases(key: str) -> frozenset[str]:
    return frozenset({key, *(base for base, _ in english_bases(key))})


@lru_cache(50_000)
def _main_words(gloss: str) -> tuple[str, ...]:
    words = _LETTERS.findall(_REMARK.sub(" ", gloss.lower()))
    return tuple(words if len(words) == 1 else (w for w in words if describe(w).content))


def _by_headwords(glossary: Glossary, japanese: Sentence, english: Sentence) -> Iterator[_Clue]:
    places = defaultdict[str, list[int]](list)
    for place, word in enumerate(japanese.words):
        for kanji in _KANJI.findall(word.key) if word.content else ():
            places[kanji].append(place)
    shared = Counter(
        (place, span)
        for span, headword in {(span, e.japanese) for span, e in _entries(glossary, english)}
        for kanji in _KANJI.findall(headword)
        for place in places.get(kanji, ())
    )
    for (place, span), count in shared.items():
        yield (place, place + 1), span, min(count * _SHARED_KANJI, _PART_OF_GLOSS)


def _by_spelling(japanese: Sentence, english: Sentence) -> Iterator[_Clue]:
    places = defaultdict[Hashable, list[int]](list)
    for place, word in enumerate(english.words):
        for identity in _identities(word):
            places[identity].append(place)
    for place, word in enumerate(japanese.words):
        for identity in _identities(word):
            yield from (((place, place + 1), (n, n + 1), _SAME) for n in places.get(identity, ()))


def _identities(word: Word) -> Iterator[Hashable]:
    if word.pos == Pos.PLACEABLE:
        yield word.lemma
    elif word.pos != Pos.PUNCTUATION:
        yield word.key.lower()
        yield from [] if word.value is None else [word.value]
        yield from word.key.split("-") if "-" in word.key else []


def _by_sound(japanese: Sentence, english: Sentence) -> Iterator[_Clue]:
    """Loanwords and names, which either tokenizer may have taken apart."""
    heard = [
        (span, "".join(sounds), "".join(word.key for word in english.words[slice(*span)]))
        for span in _short_runs([word.content for word in english.words], 2)
        if all(sounds := [_sound(word) for word in english.words[slice(*span)]]) or len(sounds) == 1
    ]
    for span in _short_runs([is_katakana(word) for word in japanese.words], 3):
        word = japanese.words[span[0]]._replace(key=japanese.key(*span), content=True)
        sound = sound_of(word, 0)
        for there, other, _ in heard if sound else ():
            if sound == other:
                yield span, there, _SAME_SOUND if len(sound) > 2 else _PART_OF_GLOSS
            elif len(sound) > 2 and fuzz.ratio(sound, other, score_cutoff=_SOUNDS_ALIKE):
                yield span, there, _PART_OF_GLOSS if len(sound) > 3 else _LIKE_SOUND
    names = [(there, key) for there, _, key in heard if english.words[there[0]].pos == Pos.NAME]
    for span in _short_runs([word.content for word in japanese.words], 2) if names else ():
        reading = romanise(japanese.text, japanese.tokens[slice(*span)]).lower().replace(" ", "")
        for there, key in names:
            if fuzz.ratio(reading, key, score_cutoff=_SOUNDS_ALIKE):
                yield span, there, _SAME_SOUND


def _sound(word: Word) -> str:
    """As it is written: katakana keeps the ending of `shipping`."""
    return sound_of(word._replace(lemma=word.key.replace("-", "")), 0)


def _short_runs(wanted: list[bool], longest: int) -> Iterator[Span]:
    for start in range(len(wanted)):
        for end in range(start + 1, min(start + longest, len(wanted)) + 1):
            if not wanted[end - 1]:
                break
            yield start, end
