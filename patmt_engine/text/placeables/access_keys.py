"""The access keys of menus and buttons: `&Open`, `E_xit` and `開く(&O)`."""

import re

from patmt_engine.text.english_words import is_common_word
from patmt_engine.text.normalise import has_japanese
from patmt_engine.text.placeables.syntax import ACCESS_KEY

_MARKED = re.compile(r"(?:[^&_]*[ (-])?([A-Za-z]*)([&_])([A-Za-z]+)[^&_;]*")
_IN_BRACKETS = re.compile(f" ?{ACCESS_KEY}")
_AFTER_DOTS = re.compile(rf"(?<![.…・:：])([.…・:：]++)({ACCESS_KEY})")
_LONGEST_COMMAND = 60


def access_mark(message: str) -> int | None:
    """The place of the `&` or `_` before an English command's access key."""
    match = _MARKED.fullmatch(message) if len(message) <= _LONGEST_COMMAND else None
    if match is None or has_japanese(message):
        return None
    before, mark, after = match.groups()
    if before:  # Not R&D, nor file_name.
        is_one_word = after.islower() and is_common_word((before + after).lower())
        is_key = is_one_word and (mark == "&" or message[0].isupper())
    else:  # Not _private.
        is_key = (
            mark == "&" or after[0].isupper() or (is_common_word(after) and message[0].isupper())
        )
    return match.start(2) if is_key else None


def without_access_key(message: str) -> str:
    """`_Open` is `Open`, and `開く(_O)` is `開く`."""
    if (place := access_mark(message)) is not None:
        return message[:place] + message[place + 1 :]
    return _IN_BRACKETS.sub("", message)


def bracketed_access_key(message: str) -> str:
    """`(_A)` for `Save _As`, since Japanese has no letter to mark. Empty if there is no key."""
    place = access_mark(message)
    return "" if place is None else f"({message[place : place + 2].upper()})"


def with_access_key_last(message: str) -> str:
    """`Save _As` becomes `Save As(_A)`."""
    if not (key := bracketed_access_key(message)):
        return message
    words = without_access_key(message)
    return words.rstrip() + key + words[len(words.rstrip()) :]


def with_access_key_settled(translation: str) -> str:
    """The key goes before an ellipsis or a colon."""
    return _AFTER_DOTS.sub(r"\2\1", translation)
