"""Puts what the engine says into the language of the interface.

The engine speaks English only, so its messages are matched against templates with `{fields}`.
A field is the user's text and stays as it is, unless its name makes it a number or a message.
"""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from patmt_gui.language import catalogue, current_language

FIELD = re.compile(r"\{(\w+)\}")
_NUMBERS = ("count", "total", "number", "other_number")
_MESSAGES = ("cause", "place")
_SENTENCE_BREAK = re.compile(r"(?<=[.?]) ")
_LONGEST = 2000
_MOST_SENTENCES = 6


class _Template(NamedTuple):
    words: list[str]
    pattern: str
    japanese: str


def from_engine(message: str) -> str:
    """A message that no template fits stays English."""
    if current_language() == "en" or not message or len(message) > _LONGEST:
        return message
    return _translated(message)


@lru_cache(2000)
def _translated(message: str) -> str:
    return _by_sentences(message) or _whole(message) or message


def _by_sentences(message: str) -> str:
    """The engine joins some of its messages. This counts only if every part is known."""
    breaks = [found.start() for found in _SENTENCE_BREAK.finditer(message)]
    for place in breaks[:_MOST_SENTENCES]:
        rest = message[place + 1 :]
        if (first := _whole(message[:place])) and (others := _translated(rest)) != rest:
            return first + others
    return ""


def _whole(message: str) -> str:
    for words, pattern, japanese in _templates():
        if all(each in message for each in words) and (found := re.fullmatch(pattern, message)):
            fields = {
                name: _translated(text) if name in _MESSAGES else text
                for name, text in found.groupdict().items()
            }
            if (text := japanese.format(**fields)) != message:
                return text
    return ""


@cache
def _templates() -> list[_Template]:
    """Those with the most fixed words come first."""
    templates = [_template(*entry) for entry in catalogue("engine").items()]
    return sorted(templates, key=lambda each: -sum(map(len, each.words)))


def _template(english: str, japanese: str) -> _Template:
    parts = FIELD.split(english)
    words, names = parts[::2], parts[1::2]
    # What stands before a message, such as a file's name, ends at the first chance.
    anything = "(?s:.+?)" if any(name in _MESSAGES for name in names) else "(?s:.+)"
    fields = [f"(?P<{name}>{'[0-9,]+' if name in _NUMBERS else anything})" for name in names]
    pattern = "".join(re.escape(w) + field for w, field in zip(words, [*fields, ""], strict=True))
    return _Template(words, pattern, japanese)
