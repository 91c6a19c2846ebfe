"""Matches a katakana loanword with the English word that it spells."""

import re
from functools import lru_cache

import jaconv

from patmt_engine.text.tokens import Word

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


def sound_of(word: Word) -> str:
    """Its consonants, as far as both languages keep them; empty if they are too few to tell."""
    return _consonants(word.lemma if word.key.isascii() else word.key) if word.content else ""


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
