"""What is found in a confirmed pair, before it is stored."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from patmt_engine.learning.induction import Induced
from patmt_engine.results import Alignment, Language
from patmt_engine.store.rule_rows import Counts, Rule, RuleKey
from patmt_engine.translate.pipeline import Translator


class Live(Protocol):
    """The model as of now."""

    def translator(self, to: Language) -> Translator: ...

    def align(self, pairs: Sequence[tuple[str, str]]) -> list[Alignment]: ...


class Taught(NamedTuple):
    rule: Rule
    to: Language | None
    """The language in which it was a correction; None if the pair only bears it out."""


@dataclass
class Findings:
    japanese: str
    english: str
    words: list[Taught] = field(default_factory=list)
    released: list[Rule] = field(default_factory=list)
    """Learned words that hold no longer."""
    rules: list[Induced] = field(default_factory=list)
    counts: dict[RuleKey, Counts] = field(default_factory=dict)
    conflicts: list[tuple[str, str]] = field(default_factory=list)
