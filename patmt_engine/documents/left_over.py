"""Finds the words that a translation has left in the source's language."""

import re
from collections.abc import Callable, Iterator

from patmt_engine.results import Language, Span
from patmt_engine.text.characters import LETTER
from patmt_engine.text.english import is_common_word
from patmt_engine.text.grammar import word_list
from patmt_engine.text.normalise import fold, has_japanese
from patmt_engine.text.placeables import masked

_OTHER_SCRIPT = re.compile(r"[^\W\d_A-Za-z]+")
_WORD = rf"[{LETTER}]++(?![0-9_]|\.[a-z])"
_ENGLISH_RUN = re.compile(rf"(?<![{LETTER}0-9_./-]){_WORD}(?:[ '’-]{_WORD})*")
# Meant to be English: 例外 (exception), iterable (反復可能), and a notation such as key: value.
_MEANT = re.compile(
    rf"(?<=[ぁ-鿿])[ \"'」]*+[(（][{LETTER} \"'’:,-]++(?=[)）、])"
    r"|(?<![A-Za-z])[a-z]++(?: ?[(（](?=[ァ-鿿]{3,20}[)）])|: ?[a-z]++)"
)
_QUOTES = ("'", '"', "“", "‘")


def left_over_words(
    source: str, target: str, to: Language, is_usual: Callable[[str], bool]
) -> Iterator[Span]:
    """Their places in the target. `is_usual` tells whether the user's Japanese keeps a word."""
    words = masked(target)
    if to == "en":
        yield from (m.span() for m in _OTHER_SCRIPT.finditer(words) if has_japanese(m[0]))
        return
    words = _MEANT.sub(lambda meant: " " * len(meant[0]), words)
    yield from (
        m.span() for m in _ENGLISH_RUN.finditer(words) if _is_left(m[0], source, target, is_usual)
    )


def _is_left(words: str, source: str, target: str, is_usual: Callable[[str], bool]) -> bool:
    """Names, units and abbreviations are at home in Japanese; ordinary English words are not."""
    if words.lower() not in masked(source).lower():
        return False
    if fold(source).split() == fold(target).split():
        return any(is_common_word(word.lower()) and not word.isupper() for word in words.split())
    if " " not in words and (words in word_list("en", "keywords") or is_usual(words)):
        return False
    if any(quote + words in source for quote in _QUOTES):
        return False  # The text speaks of the words themselves.
    return any(len(word) > 3 and word.islower() for word in words.split())
