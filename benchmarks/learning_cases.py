"""Generates cases in which a translator replaces a noun by a made-up word.

The rest of the confirmed sentence is the corpus's translation, which usually differs from what
patmt offers in other places too. `as_edit` makes it patmt's own translation.
"""

import random
import re
from collections.abc import Iterator
from typing import NamedTuple

import jaconv

from benchmarks.corpus import Pairs
from patmt_engine import Language, Project
from patmt_engine.project.access import store_of
from patmt_engine.text.analysis import analyse
from patmt_engine.text.tokens import Pos

_CASES = 200
_SYLLABLES = [first + vowel for first in "bgkmnpr" for vowel in "aeiou"]
_JOINED = (Pos.NOUN, Pos.NAME, Pos.AFFIX, Pos.NUMBER)


class Correction(NamedTuple):
    pair: tuple[str, str]
    word: str
    replaced: str
    other: str
    """A different sentence with the same noun."""


class Case(NamedTuple):
    into_english: Correction
    into_japanese: Correction


def noun_cases(project: Project, held: Pairs, others: Pairs) -> list[Case]:
    """Each has another noun."""
    chance, cases = random.Random(0), dict[str, Case]()
    for japanese, english in held:
        for noun, gloss in _nouns(project, japanese, english):
            if noun in cases or not (other := _another(noun, gloss, others)):
                continue
            word = "".join(chance.choices(_SYLLABLES, k=4))
            kana = jaconv.hira2kata(jaconv.alphabet2kana(word))
            cases[noun] = Case(
                Correction(
                    (japanese, re.sub(rf"\b{gloss}\b", word, english)), word, gloss, other[0]
                ),
                Correction((japanese.replace(noun, kana), english), kana, noun, other[1]),
            )
            break
        if len(cases) == _CASES:
            break
    return list(cases.values())


def as_edit(project: Project, correction: Correction, to: Language) -> Correction | None:
    """The same correction, made in patmt's own translation if that has the noun once."""
    japanese, english = correction.pair
    offered = project.translate(japanese if to == "en" else english, to=to).text
    noun = rf"\b{correction.replaced}\b" if to == "en" else correction.replaced
    edited, count = re.subn(noun, correction.word, offered)
    pair = (japanese, edited) if to == "en" else (edited, english)
    return correction._replace(pair=pair) if count == 1 else None


def _nouns(project: Project, japanese: str, english: str) -> Iterator[tuple[str, str]]:
    """Lone nouns, each aligned with an English noun that a dictionary gives for it."""
    words, found = _lone_nouns(english, "en"), project.align(japanese, english)
    linked = {
        (japanese[slice(*found.japanese[ja])], english[slice(*found.english[en])])
        for ja, en in found.links
    }
    for noun in _lone_nouns(japanese, "ja"):
        glosses = (match.entry.english for match in store_of(project).lookup([noun], "ja"))
        gloss = next(
            (gloss for gloss in glosses if gloss in words and (noun, gloss) in linked), None
        )
        if gloss and japanese.count(noun) == english.count(gloss) == 1:
            yield noun, gloss


def _lone_nouns(text: str, language: Language) -> list[str]:
    words = [token.word for token in analyse(text, language)]
    return [
        word.key
        for place, word in enumerate(words)
        if word.pos == Pos.NOUN
        and word.content
        and all(each.pos not in _JOINED for each in words[max(place - 1, 0) : place])
        and all(each.pos not in _JOINED for each in words[place + 1 : place + 2])
    ]


def _another(noun: str, gloss: str, pairs: Pairs) -> tuple[str, str] | None:
    for japanese, english in pairs:
        mentioned = noun in japanese and gloss in english
        if (
            mentioned
            and noun in _lone_nouns(japanese, "ja")
            and gloss in _lone_nouns(english, "en")
        ):
            return japanese, english
    return None
