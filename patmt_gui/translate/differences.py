"""Finds what a candidate shares with another, and where they differ."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher

from patmt_engine import Span

# A run of Latin letters, of kanji or of katakana is a word; any other character stands alone.
_WORD = re.compile(r"[A-Za-z0-9'’]+|[一-鿿々]+|[ァ-ー]+|\S")
_LONGEST_COMPARED = 2000


def shared_spans(text: str, other: str) -> list[Span]:
    """The parts of `text` that `other` has too, less the word next to any that `text` lacks."""
    words = list(_WORD.finditer(text)) if len(text) < _LONGEST_COMPARED else []
    matcher = SequenceMatcher(None, [word[0] for word in words], _WORD.findall(other))
    changes = matcher.get_opcodes() if words else []
    gaps = {min(start, len(words) - 1) for kind, start, *_ in changes if kind == "insert"}
    runs = (
        (start + (start in gaps), end - (end - 1 in gaps))
        for kind, start, end, *_ in changes
        if kind == "equal"
    )
    return [(words[start].start(), words[end - 1].end()) for start, end in runs if start < end]


def wordings(text: str, other: str) -> list[tuple[str, str]]:
    """What each has at every place where they differ. Either may be empty."""
    if len(text) >= _LONGEST_COMPARED:
        return []
    own, others = list(_WORD.finditer(text)), list(_WORD.finditer(other))
    matcher = SequenceMatcher(None, _WORD.findall(text), _WORD.findall(other), autojunk=False)
    # With one word of context, so that changes which only a word parts are read as one.
    groups = (_changed(group) for group in matcher.get_grouped_opcodes(1))
    return [(_text(own[a:b]), _text(others[c:d])) for a, b, c, d in groups]


def _changed(group: Sequence[tuple[str, int, int, int, int]]) -> tuple[int, int, int, int]:
    changes = [each for each in group if each[0] != "equal"]
    return changes[0][1], changes[-1][2], changes[0][3], changes[-1][4]


def _text(words: Sequence[re.Match[str]]) -> str:
    return words[0].string[words[0].start() : words[-1].end()] if words else ""
