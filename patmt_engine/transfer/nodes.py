"""The dependency tree as programs and the window see it."""

from dataclasses import dataclass

from patmt_engine.results import Span


@dataclass(frozen=True)
class TreeWord:
    """A content word of a node. A compound has several."""

    source_span: Span
    english: str
    choices: tuple[tuple[str, float], ...]
    """Its translations, with how likely each is out of context."""


@dataclass(frozen=True)
class TreeNode:
    """Content words with their particles and auxiliaries. Its id is where it starts in the text."""

    id: int
    source_span: Span
    head: int | None
    """The id of the node that it depends on."""
    heads: tuple[int, ...]
    """The nodes that it could depend on."""
    words: tuple[TreeWord, ...]
    case: str
    """The Japanese relation, with は resolved."""
    grammar: tuple[str, ...]
    """Tense, negation, voice and modality, for a predicate."""
    relation: str
    """The English relation: `subject`, `object`, or words around the phrase, such as `to X`."""
    relations: tuple[tuple[str, float], ...]
    """The relations that it could have, with how likely each is."""
