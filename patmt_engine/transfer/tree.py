"""The dependency tree, as the steps of translation fill it in."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from patmt_engine.grammar.rule_candidates import Provenance
from patmt_engine.results import Span
from patmt_engine.transfer.chunks import Chunk, Ending

SUBJECT, OBJECT = "subject", "object"
OWNER = "owner of the subject"
"""The A of AはBが: `the B of A`."""


class Sense(NamedTuple):
    """One translation of a word, in its dictionary form."""

    english: str
    probability: float
    provenance: Provenance
    frame: Mapping[str, tuple[str, ...]] = {}
    traits: frozenset[str] = frozenset()


@dataclass(eq=False)
class LexicalUnit:
    """A word of a chunk. A compound has several."""

    span: Span
    kind: str
    senses: list[Sense]
    chosen: Sense = field(init=False)

    def __post_init__(self) -> None:
        self.chosen = self.senses[0]

    @property
    def wraps(self) -> bool:
        """An affix such as 以上, whose English has a place X for the rest of the compound."""
        return "affix" in self.chosen.traits and "X" in self.chosen.english.split()


@dataclass(eq=False)
class Branch:
    chunk: Chunk
    parent: "Branch | None" = None
    children: list["Branch"] = field(default_factory=list)
    """In source order."""
    inner: "Branch | None" = None
    """The root of what is between the chunk's brackets."""
    case: str = ""
    """The chunk's particle, with は resolved."""
    units: list[LexicalUnit] = field(default_factory=list)
    facts: set[str] = field(default_factory=set)
    """The conditions of the relation tables that hold here."""
    transitive: bool = False
    traits: frozenset[str] = frozenset()
    """Of its row in the relation tables."""
    relations: dict[str, float] = field(default_factory=dict)
    """The English that may link it to its parent, with probabilities."""
    relation: str = ""

    @property
    def start(self) -> int:
        """The first token of the whole subtree."""
        return self.children[0].start if self.children else self.chunk.start

    @property
    def size(self) -> int:
        return self.chunk.end - self.start

    @property
    def ending(self) -> Ending:
        return self.chunk.ending or Ending()

    @property
    def head(self) -> LexicalUnit | None:
        """The word that inflects. A quotation has none."""
        words = [unit for unit in self.units if not unit.wraps and unit.chosen.english]
        words = [unit for unit in words if unit.kind != "count"] or words
        return words[-1] if words else None

    @property
    def english(self) -> str:
        return self.head.chosen.english if self.head else ""

    @property
    def word_traits(self) -> frozenset[str]:
        return self.head.chosen.traits if self.head else frozenset()

    @property
    def is_joined(self) -> bool:
        """Whether it is a clause that English says first, before a conjunction."""
        return self.chunk.host == "clause" and self.relation.startswith(("S ", "not only S"))

    @property
    def is_in_noun_phrase(self) -> bool:
        """A noun with a copula has both modifiers and arguments."""
        return self.chunk.is_adnominal or self.parent is None or not self.parent.chunk.ending

    @property
    def is_extraposed(self) -> bool:
        """Whether it is a subject clause that `it` stands in for."""
        if not (self.chunk.nominaliser and self.relation == SUBJECT and self.parent):
            return False
        parent = self.parent
        passive = self.case != "が" or "passive" in parent.ending
        is_bare = (
            parent.chunk.kind == "verb"
            and self is parent.children[-1]
            and not parent.with_role(OBJECT)
        )
        return parent.chunk.kind == "adjective" or passive or is_bare

    @property
    def top(self) -> "Branch":
        """The last of a row of coordinated clauses."""
        chunk = self.chunk
        joins = chunk.host == "clause" and chunk.may_be("joins") and not chunk.manner
        return self.parent.top if joins and self.parent else self

    @property
    def subject(self) -> "Branch | None":
        """Its own, or that of the first clause joined to it."""
        earlier = next((child for child in self.children if child.is_joined), None)
        return self.with_role(SUBJECT) or (earlier.subject if earlier else None)

    @property
    def question_word(self) -> "Branch | None":
        """The dependent that holds a word such as 何."""
        phrases = (child for child in self.children if not child.chunk.ending)
        return next(
            (c for c in phrases if any("question" in each.facts for each in c.walk())), None
        )

    def ancestors(self) -> list["Branch"]:
        return [self.parent, *self.parent.ancestors()] if self.parent else []

    def with_case(self, *cases: str) -> "Branch | None":
        nouns = (child for child in self.children if child.chunk.host == "noun")
        return next((child for child in nouns if child.case in cases), None)

    def with_role(self, role: str) -> "Branch | None":
        return next((child for child in self.children if child.relation == role), None)

    def walk(self) -> Iterator["Branch"]:
        """Children before their parents, and so in source order."""
        for child in self.children:
            yield from child.walk()
        if self.inner:
            yield from self.inner.walk()
        yield self
