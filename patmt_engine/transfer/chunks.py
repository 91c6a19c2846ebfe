"""The nodes of the dependency tree: content words, and the function words that follow them."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from patmt_engine.results import Span
from patmt_engine.transfer.tables import Host, Relation, relations

Kind = Literal["noun", "verb", "adjective", "adverb", "determiner", "connective"]

BARE, CONTINUATIVE, ATTRIBUTIVE, FINAL = "-", "連用", "連体", "終止"
"""The relations that no word marks."""


class Layer(NamedTuple):
    """A modality around a predicate, such as `need to V`."""

    english: str
    negative: bool = False


@dataclass(frozen=True)
class Ending:
    """What the auxiliaries say of a predicate."""

    traits: frozenset[str] = frozenset()
    """Tense, aspect, voice, mood and person, as `endings.tsv` names them."""
    negative: bool = False
    layers: tuple[Layer, ...] = ()
    """The innermost first."""
    adverbs: tuple[str, ...] = ()

    def __contains__(self, trait: str) -> bool:
        return trait in self.traits

    @property
    def is_negated(self) -> bool:
        return self.negative or any(layer.negative for layer in self.layers)


@dataclass(eq=False)
class Chunk:
    """Spans count tokens."""

    start: int
    end: int
    kind: Kind
    core: Span
    """The content words."""
    text: str
    """Those words, folded; empty for a quotation."""
    numeral: Span | None = None
    brackets: Span | None = None
    """A quotation that is the core, or an aside that follows it, with its marks."""
    inner: list["Chunk"] = field(default_factory=list)
    """The chunks between the brackets."""
    ending: Ending | None = None
    """Only a predicate has one."""
    nominaliser: str = ""
    """The こと or か that lets a clause take the particles of a noun."""
    particle: str = BARE
    """A key of the relation tables."""
    particle_span: Span | None = None
    focus: frozenset[str] = frozenset()
    before_noun: bool = False
    """A の follows the particle."""
    manner: bool = False
    """An adjective that is used as an adverb."""
    comma: bool = False
    amount: str = ""
    """`times` for 3回, `amount` for any other quantity."""
    is_label: bool = False
    """A part of a heading that another follows, or what stands before a colon."""
    is_quoted: bool = False
    """A clause whose と leads to a verb of saying, and is no condition."""
    is_inner: bool = False
    """A subject or topic came before it, in the same main clause."""
    reports: bool = False
    """A verb of saying that has such a clause."""

    @property
    def host(self) -> Host:
        return "clause" if self.ending and not self.nominaliser else "noun"

    @property
    def is_everyone(self) -> bool:
        """誰もが, unlike 誰も, needs no negation."""
        return self.text in ("誰", "だれ") and "も" in self.focus and self.particle == "が"

    @property
    def is_nominal(self) -> bool:
        """Whether it takes the particles of a noun."""
        return bool(self.nominaliser) or (self.kind == "noun" and not self.ending)

    @property
    def rows(self) -> list[Relation]:
        return relations(self.host).get(self.particle, [])

    @property
    def is_quotation(self) -> bool:
        return self.brackets == self.core

    @property
    def is_adnominal(self) -> bool:
        return self.kind == "determiner" or self.before_noun or self.may_be("adnominal")

    @property
    def modifies_next(self) -> bool:
        return self.is_adnominal and not self.comma

    @property
    def asks(self) -> bool:
        return "question" in (self.ending or Ending()) or self.nominaliser.endswith("か")

    @property
    def is_topic(self) -> bool:
        return self.host == "noun" and self.particle == "は"

    def may_be(self, trait: str) -> bool:
        """Whether its relation has this trait in some context."""
        return any(trait in row.traits for row in self.rows)
