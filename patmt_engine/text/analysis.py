"""Text to tokens, in either language."""

from patmt_engine.pauses import pause
from patmt_engine.results import Language
from patmt_engine.text import english, japanese
from patmt_engine.text.characters import restore_offsets, simplify
from patmt_engine.text.tokens import Token

ANALYSIS_VERSION = 1
"""Raise this when the same text would get other tokens, so that models are trained again."""


def analyse(text: str, language: Language) -> list[Token]:
    """The tokens of `text` in order. They never overlap, and cover all but white space."""
    pause()
    plain, offsets = simplify(text)
    tokens = japanese.tokenise(plain) if language == "ja" else english.tokenise(plain)
    return restore_offsets(tokens, offsets)
