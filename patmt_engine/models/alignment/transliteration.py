"""Matches a katakana loanword with the English word that it spells."""

import re
from functools import lru_cache

import jaconv

from patmt_engine.text.tokens import Word

_RARE = 5
_KATAKANA = re.compile("[ァ-ヺ][ァ-ヺー]+")
_ENGLISH = [
    (r"r(?![aeiouy])|gh", ""),
    (r"ph", "f"),
    (r"th|c(?=[eiy])|ti(?=on)", "s"),
    (r"x", "ks"),
    (r"c(?!h)|q", "k"),
    (r"d?g(?=e)", "j"),
]
_SAME_SOUND = str.maketrans("lvmfjzc", "rbnhsst")
_SILENT = re.compile(r"(?<=[sc])h|(?<=t)s(?=u)|[^b-df-hj-np-tvz]")


def sound_of(word: Word, count: int) -> str:
    """Its consonants, as far as both languages keep them; empty if they are too few to tell.

    The more often training saw a katakana word, which `count` tells, the less its sound matters.
    """
    if word.key.isascii():
        return _consonants(word.lemma) if word.content else ""
    sound = _consonants(word.key) if word.content and count < _RARE else ""
    return sound if len(sound) > 2 or not count else ""


def sounds_alike(katakana: str, english: str) -> bool:
    sound = _consonants(katakana) if not katakana.isascii() else ""
    return bool(sound) and sound == _consonants(re.sub("[ -]", "", english.lower()))


@lru_cache(20_000)
def _consonants(text: str) -> str:
    if _KATAKANA.fullmatch(text):
        text = jaconv.kata2alphabet(text).replace("x", "")
    elif text.isascii() and text.isalpha():
        for spelling, sound in _ENGLISH:
            text = re.sub(spelling, sound, text)
    else:
        return ""
    consonants = re.sub(
        r"(.)\1+", r"\1", _SILENT.sub("", re.sub(r"(.)\1", r"\1", text)).translate(_SAME_SOUND)
    )
    return consonants if len(consonants) > 1 else ""
