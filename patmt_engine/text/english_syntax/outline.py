"""What the analysis of an English sentence finds."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from patmt_engine.results import Span
from patmt_engine.text.english_syntax.tagging import Unit
from patmt_engine.text.english_syntax.verb_groups import VerbGroup

Role = Literal[
    "main", "conjunction", "complement", "relative", "infinitive", "gerund", "participle", "noun"
]
"""The kinds of `english_relations.tsv`, and those of clauses that need no word of their own."""
Complement = Literal["", "object", "quotation", "clause", "other"]


@dataclass
class Clause:
    role: Role
    group: VerbGroup
    opener: Unit | None = None
    """Its conjunction or relative pronoun."""
    follows: bool = False
    """What it modifies stands before it."""
    after_noun: bool = False
    governor: str = ""
    """The verb that stands straight before it."""
    subject: list[Unit] = field(default_factory=list)
    complement: Complement = ""
    """What comes first after the verb."""
    rest: list[Unit] = field(default_factory=list)
    """All that it has after the verb."""
    link: list[Unit] = field(default_factory=list)
    """The comma and conjunction that join it to the next clause."""
    continues: "Clause | None" = None
    """The clause whose subject and auxiliaries it shares."""


class Phrase(NamedTuple):
    """A preposition with its noun."""

    preposition: Unit
    follows: bool
    after_noun: bool
    verb: VerbGroup | None
    """The verb that it may modify."""
    is_duration: bool
    is_amount: bool


@dataclass
class Outline:
    units: list[Unit] = field(default_factory=list)
    clauses: list[Clause] = field(default_factory=list)
    phrases: list[Phrase] = field(default_factory=list)
    constituents: list[Span] = field(default_factory=list)
    groups: list[Span] = field(default_factory=list)
    """Words that are best translated as one."""
    swaps: set[int] = field(default_factory=set)
    """Japanese puts what begins at such a place before what ends there."""
    sequences: set[int] = field(default_factory=set)
    """At these it keeps the order."""
    labels: list[Span] = field(default_factory=list)
    """Common words that are written as names: `Click Save`."""
