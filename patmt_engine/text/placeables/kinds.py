"""The types of placeable. A type is the key of its token, and all that the models see of it."""

from enum import StrEnum
from typing import NamedTuple


class Kind(StrEnum):
    CODE = "⟨code⟩"
    """A literal, an option, or a role that is none of the next three."""
    FUNCTION = "⟨func⟩"
    TYPE = "⟨type⟩"
    """A class, an exception or a module."""
    REFERENCE = "⟨ref⟩"
    NAME = "⟨name⟩"
    """A bare identifier, or a parameter between asterisks."""
    ARGUMENT = "⟨arg⟩"
    """What a program fills in: `%s`, `{name}`, `$USER`, `%Y-%m-%d`."""
    ADDRESS = "⟨url⟩"
    PATH = "⟨path⟩"
    FORMULA = "⟨formula⟩"
    MEASURE = "⟨measure⟩"
    """Digits with a unit's symbol, whose case and power matter: `20 mA`, `9.8 m/s²`."""
    KEYS = "⟨keys⟩"
    SIGN = "⟨sign⟩"
    """An entity, an escaped character or an arrow."""
    TAG = "⟨tag⟩"
    """A tag without a partner, or an image."""
    NOTE = "⟨note⟩"
    """What hangs on the word before it: a note's number, an access key."""
    BLOCK = "⟨block⟩"
    """The `::` that announces a literal block."""
    BREAK = "⟨break⟩"
    """A line break in code, or the syntax round an ICU message's branches. No word crosses it."""
    EMPHASIS = "⟨em⟩"
    EMPHASIS_END = "⟨/em⟩"
    LINK = "⟨link⟩"
    LINK_END = "⟨/link⟩"
    ELEMENT = "⟨element⟩"
    ELEMENT_END = "⟨/element⟩"


CLOSER_OF: dict[str, Kind] = {
    Kind.EMPHASIS: Kind.EMPHASIS_END,
    Kind.LINK: Kind.LINK_END,
    Kind.ELEMENT: Kind.ELEMENT_END,
}
"""Markup round words that are translated."""
CLOSERS = frozenset(CLOSER_OF.values())
MARKS = frozenset({*CLOSER_OF, *CLOSERS, Kind.NOTE, Kind.BLOCK, Kind.BREAK})
"""These stand between words as punctuation does. The others stand for a noun."""


class Placeable(NamedTuple):
    kind: Kind
    start: int
    end: int
