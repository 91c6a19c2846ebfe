"""Learned rules as the store keeps them, and the keys that identify any rule."""

from collections.abc import Sequence
from itertools import groupby
from typing import Literal, NamedTuple

from patmt_engine.results import Language
from patmt_engine.text.normalise import lookup_key

RuleKind = Literal["word", "sentence", "partial", "first_extraction", "second_extraction"]
Side = tuple[str | int, ...]
"""Words as written, and numbered variables."""

VARIABLE = "X"
"""Stands for a variable in a key. Folded text has no capitals, so no word can."""
FIELD = {"ja": "japanese", "en": "english"}


class Counts(NamedTuple):
    """How often a rule's words were kept by the translator, and how often changed."""

    confirmed: int = 0
    corrected: int = 0


class RuleKey(NamedTuple):
    """The same for a rule in both directions, whatever its source, spacing, width and case."""

    japanese: str
    english: str
    turn: str
    """For each variable of the English, its place among those of the Japanese."""

    @classmethod
    def of(
        cls, source: Sequence[str | int], target: Sequence[str | int], language: Language = "ja"
    ) -> "RuleKey":
        japanese, english = (source, target) if language == "ja" else (target, source)
        order = variables_of(japanese)
        turn = "".join(str(order.index(number)) for number in variables_of(english))
        return cls(side_key(japanese), side_key(english), turn)


class Rule(NamedTuple):
    """Its variables are numbered from 0 in the order of the Japanese."""

    kind: RuleKind
    japanese: Side
    english: Side
    pos: str = ""
    """Only a corrected word has one."""

    @property
    def key(self) -> RuleKey:
        return RuleKey.of(self.japanese, self.english)

    def sides(self, language: Language) -> tuple[Side, Side]:
        """The source and the target, for one source language."""
        return (self.japanese, self.english) if language == "ja" else (self.english, self.japanese)


class LearnedRule(NamedTuple):
    """A rule that confirmations gave. `X1` and `X2` are variables."""

    id: int
    kind: RuleKind
    japanese: str
    english: str
    confirmed: int
    corrected: int
    examples: tuple[int, ...]
    """The ids of the examples that it came from, the newest first."""


def variables_of(side: Sequence[str | int]) -> list[int]:
    return [part for part in side if isinstance(part, int)]


def side_key(side: Sequence[str | int]) -> str:
    return "".join(VARIABLE if isinstance(part, int) else lookup_key(part, "ja") for part in side)


def filing_key(side: Side) -> str:
    runs = groupby(side, key=lambda part: isinstance(part, str))
    return max((filed_as(side_key(list(run))) for text, run in runs if text), key=len, default="")


def filed_as(text: str) -> str:
    """Without hyphens, since a word that training never saw is taken apart at them."""
    return lookup_key(text, "ja").replace("-", "")


def sentence_key(text: str) -> str:
    """Finds a confirmed sentence, with or without its full stop."""
    return lookup_key(text, "ja").rstrip(".。")
