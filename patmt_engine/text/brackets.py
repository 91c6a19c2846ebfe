"""Brackets, quotation marks and markup, which a translation must keep in pairs."""

from collections.abc import Sequence

from patmt_engine.text.placeables import CLOSER_OF
from patmt_engine.text.tokens import Word

_CLOSER_OF = dict(zip('「『([{【〈《〔"', '」』)]}】〉》〕"', strict=True)) | CLOSER_OF
_MARKS = {*_CLOSER_OF, *_CLOSER_OF.values(), "“", "”"}


def is_bracket(word: Word) -> bool:
    return word.key in _MARKS


def bracket_pairs(words: Sequence[Word]) -> list[tuple[int, int]]:
    """The places of each opening mark and of the mark that closes it."""
    pairs: list[tuple[int, int]] = []
    opened: list[tuple[int, str]] = []
    for place, word in enumerate(words):
        mark = '"' if word.key in ("“", "”") else word.key
        if mark in CLOSER_OF.values():
            # Markup always nests, so a stray bracket inside it must not hide its end.
            while opened and opened[-1][1] not in CLOSER_OF.values():
                opened.pop()
        if opened and opened[-1][1] == mark:
            pairs.append((opened.pop()[0], place))
        elif mark in _CLOSER_OF:
            opened.append((place, _CLOSER_OF[mark]))
    return pairs
