"""Text to tokens, in either language."""

import re

from patmt_engine.pauses import pause
from patmt_engine.results import Language
from patmt_engine.text import english, japanese
from patmt_engine.text.characters import MARK_MASK, NOUN_MASK, restore_offsets, simplify
from patmt_engine.text.gaps import tokenise_closed_up
from patmt_engine.text.placeables import Placeable, find_placeables
from patmt_engine.text.placeables.kinds import MARKS
from patmt_engine.text.tokens import Pos, Token, Word

ANALYSIS_VERSION = 3
"""Raise this when the same text would get other tokens, so that models are trained again."""

# What sets markup off without a visible space, and the plural that English hangs on it (`\s`).
_ESCAPED_SPACE = re.compile(r"\A\\(?: ?s(?![A-Za-z])|\s|\Z)|\\(?=\s\Z)|\A\u200b|\u200b\Z")


def analyse(text: str, language: Language) -> list[Token]:
    """The tokens of `text` in order. They never overlap, and cover all but spacing."""
    pause()
    placeables = find_placeables(text)
    plain, offsets = simplify(_masked(text, placeables) if placeables else text)
    tokenise = japanese.tokenise if language == "ja" else english.tokenise
    tokens = restore_offsets(tokenise_closed_up(plain, language, tokenise), offsets)
    if not placeables:
        return tokens
    by_mask = {placeable.end - 1: _token(text, placeable) for placeable in placeables}
    return [by_mask.get(token.start, token) for token in tokens]


def _masked(text: str, placeables: list[Placeable]) -> str:
    """Each placeable as spaces and one last character, so that every other keeps its offset."""
    parts = []
    done = 0
    for kind, start, end in placeables:
        parts.append(_without_escapes(text[done:start]))
        parts.append((MARK_MASK if kind in MARKS else NOUN_MASK).rjust(end - start))
        done = end
    return "".join(parts) + _without_escapes(text[done:])


def _without_escapes(between: str) -> str:
    return _ESCAPED_SPACE.sub(lambda escape: " " * len(escape[0]), between)


def _token(text: str, placeable: Placeable) -> Token:
    kind, start, end = placeable
    word = Word(
        kind.value, text[start:end], Pos.PLACEABLE, standard=kind.value, content=kind not in MARKS
    )
    return Token(word, start, end)
