"""How common a word is in general text, by the lists of the package wordfreq."""

from functools import cache

import msgpack

from patmt_engine.results import Language
from patmt_engine.text.lexicon import packaged_file
from patmt_engine.text.tokens import Word

UNLISTED = 2.5
"""The lists end at 3."""


def zipf(key: str) -> float:
    """The logarithm of its uses in a billion words: 7.7 for `the`, and 3.2 for `vermouth`."""
    return _zipfs("en" if key.isascii() else "ja").get(key, UNLISTED)


def commonness(word: Word) -> float:
    """A rare form of a common word is no rare word."""
    return max(zipf(word.key.lower()), zipf(word.lemma))


@cache
def _zipfs(language: Language) -> dict[str, float]:
    """Importing wordfreq takes ten times as long as reading its list."""
    packed = packaged_file("wordfreq", f"data/small_{language}.msgpack.gz")
    _header, *by_centibel = msgpack.unpackb(packed)
    found: dict[str, float] = {}
    for centibels, words in enumerate(by_centibel):
        found |= dict.fromkeys(words, 9 - centibels / 100)
    return found
