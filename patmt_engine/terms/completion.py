"""Matches the end of what has been typed against the phrases that a source calls for."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from patmt_engine.results import Language
from patmt_engine.terms.records import Completion

_LONGEST_TYPED = 120
_MOST_COMPLETIONS = 5
_MOST_FROM_CANDIDATES = 3
"""Candidates are much alike, and would crowd out the terms."""
_WORD_START = re.compile(r"(?<![\w'’-])\w")
_TELLING_CHARACTER = re.compile("[^\x00-ゟ]")
"""Beyond Latin letters and hiragana, one character is enough to go on."""


class Phrase(NamedTuple):
    text: str
    origin: str
    dictionary: str | None = None
    opens: bool = False
    """It opens a candidate, so its capital says nothing of its first word."""


class Completer:
    """Completions for the translation of one source. It reads nothing from the project."""

    def __init__(self, to: Language, phrases: Sequence[Phrase]) -> None:
        self._to = to
        self._by_initial: dict[str, list[tuple[str, Phrase]]] = {}
        for phrase in phrases:
            key = _fold(phrase.text)
            self._by_initial.setdefault(key[:1], []).append((key, phrase))

    def complete(self, typed: str) -> list[Completion]:
        """Ways to go on from the text before the cursor. The longest match comes first."""
        found: dict[str, Completion] = {}
        for each in self._matches(typed):
            alike = sum(other.origin == each.origin for other in found.values())
            if each.origin != "candidate" or alike < _MOST_FROM_CANDIDATES:
                found.setdefault(_fold(each.text[each.typed :]), each)
            if len(found) == _MOST_COMPLETIONS:
                break
        return list(found.values())

    def _matches(self, typed: str) -> Iterator[Completion]:
        for ending in self._endings(typed):
            start = _fold(ending)
            for key, phrase in self._by_initial.get(start[0], ()):
                if len(key) > len(start) and key.startswith(start):
                    text = _as_typed(ending, phrase) + phrase.text[len(ending) :]
                    yield Completion(text, len(ending), phrase.origin, phrase.dictionary)

    def _endings(self, typed: str) -> Iterator[str]:
        first = max(len(typed) - _LONGEST_TYPED, typed.rfind("\n") + 1)
        if self._to == "en":
            starts = [match.start() for match in _WORD_START.finditer(typed, first)]
        else:
            starts = list(range(first, len(typed)))
        for start in starts:
            ending = typed[start:]
            if len(ending) > 1 or start == 0 or _TELLING_CHARACTER.match(ending):
                yield ending


def _fold(text: str) -> str:
    """Without case, and exactly as long as before."""
    return text.replace("İ", "I").replace("’", "'").lower()


def _as_typed(typed: str, phrase: Phrase) -> str:
    """The typed characters, with the capitals that the phrase has of its own."""
    letters = [
        theirs if theirs.isupper() else mine
        for mine, theirs in zip(typed, phrase.text, strict=False)
    ]
    return "".join([typed[0], *letters[1:]] if phrase.opens else letters)
