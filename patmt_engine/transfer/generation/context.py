"""What the writers of clauses and of phrases share. Each calls the other through `Context`."""

from typing import Literal, NamedTuple, Protocol

from patmt_engine.decoder.hypotheses import Node
from patmt_engine.transfer.chunks import Ending
from patmt_engine.transfer.generation.nouns import Nouns
from patmt_engine.transfer.generation.parts import Part
from patmt_engine.transfer.generation.verb_groups import Agreement, Form
from patmt_engine.transfer.generation.voices import Register
from patmt_engine.transfer.lexical.evidence import Evidence
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.tree import Branch


class Subject(NamedTuple):
    """One that another clause may share."""

    pronoun: str
    agreement: Agreement
    kind: Literal["topic", "named", "promoted", "implied", "imperative"]
    """A promoted one is the object of the Japanese."""


class Setting(NamedTuple):
    """What a clause takes from the clauses around it."""

    form: Form | None = None
    """For a clause that is not finite."""
    outside: Subject | None = None
    """The subject, where it is written elsewhere."""
    known: Subject | None = None
    """The likely subject, should the clause name none."""
    inherited: Ending | None = None
    """The clause's ending, with what it takes from the clause that it is joined to."""
    passive: bool = False
    has_object: bool = False
    """The object is written elsewhere."""
    link: str = ""
    """A word between the subject and the verb."""


class Said(NamedTuple):
    parts: list[Part]
    subject: Subject | None


class Context(Protocol):
    source: SourceSentence
    nouns: Nouns
    evidence: Evidence
    register: Register

    def sentence(self, root: Branch) -> Node: ...

    def clause(self, branch: Branch, setting: Setting) -> Said: ...

    def dependent(self, branch: Branch, known: Subject | None = None, article: bool = True) -> Node:
        """A subtree, with the English of its relation."""
