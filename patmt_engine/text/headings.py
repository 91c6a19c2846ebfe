"""Tells where an English capital belongs to a heading, and not to its word."""

from collections.abc import Sequence

from patmt_engine.text.tokens import Token

_LONGEST = 12


def is_heading(text: str, tokens: Sequence[Token]) -> bool:
    """Whether every main word has a capital, as in `Terms of Use` and `WARRANTY`."""
    if not 0 < len(tokens) <= _LONGEST or tokens[-1].word.key in ".?!":
        return False
    initials = [text[start] for word, start, _ in tokens if word.content]
    return any(map(str.isupper, initials)) and not any(map(str.islower, initials))
