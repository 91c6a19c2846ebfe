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
_MOST_BREAKS = 20
"""Sentences and colons in a message. More come from the user's text, and would nest deeply."""


class _Template(NamedTuple):
    words: list[str]
    pattern: str
    japanese: str


def from_engine(message: str) -> str:
    """A message that no template fits stays English."""
    if current_language() == "en" or not message:
        return message
    breaks = message.count(": ") + len(_SENTENCE_BREAK.findall(message))
    return _translated(message) if len(message) <= _LONGEST and breaks <= _MOST_BREAKS else message


@lru_cache(2000)
def _translated(message: str) -> str:
    return _by_sentences(message) or _fill(message, _templates()) or message


@lru_cache(200)
def _by_sentences(message: str) -> str:
    """The engine joins some of its sentences. This counts only if every one is known."""
    for found in _SENTENCE_BREAK.finditer(message):
        first, rest = _fill(message[: found.start()], _sentences()), message[found.end() :]
        if first and (others := _by_sentences(rest) or _fill(rest, _sentences())):
            return first + others
    return ""


def _fill(message: str, templates: list[_Template]) -> str:
    for words, pattern, japanese in templates:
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


@cache
def _sentences() -> list[_Template]:
    return [each for each in _templates() if each.words[-1].endswith((".", "?"))]


def _template(english: str, japanese: str) -> _Template:
    parts = FIELD.split(english)
    words, names = parts[::2], parts[1::2]
    # What stands before a message, such as a file's name, ends at the first chance.
    anything = "(?s:.+?)" if any(name in _MESSAGES for name in names) else "(?s:.+)"
    fields = [f"(?P<{name}>{'[0-9,]+' if name in _NUMBERS else anything})" for name in names]
    pattern = "".join(re.escape(w) + field for w, field in zip(words, [*fields, ""], strict=True))
    return _Template(words, pattern, japanese)
