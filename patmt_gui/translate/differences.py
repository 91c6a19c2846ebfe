"""Finds what a candidate shares with another, so that the eye can skip it."""

import re
from difflib import SequenceMatcher

from patmt_engine import Span

# A run of Latin letters, of kanji or of katakana is a word; any other character stands alone.
_WORD = re.compile(r"[A-Za-z0-9'’]+|[一-鿿々]+|[ァ-ー]+|\S")


def shared_spans(text: str, other: str) -> list[Span]:
    """The parts of `text` that `other` has too, in the same order."""
    words = list(_WORD.finditer(text))
    matcher = SequenceMatcher(None, [word[0] for word in words], _WORD.findall(other))
    return [
        (words[first].start(), words[first + size - 1].end())
        for first, _, size in matcher.get_matching_blocks()
        if size
    ]
