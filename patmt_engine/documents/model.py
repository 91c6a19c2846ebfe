"""A document as plain records. Spans count code points in text that holds its tags."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from patmt_engine.results import Language, Span
from patmt_engine.store.repositories.documents import SegmentOrigin

State = Literal["new", "draft", "confirmed"]
Check = Literal[
    "number", "term", "tag", "untranslated", "negation", "consistency", "spelling", "typography"
]


@dataclass(frozen=True)
class Segment:
    """A sentence to translate. Its tags are numbered from 1, so that repetitions are equal."""

    unit: int
    """The paragraph, cell, cue or message that it belongs to."""
    start: int
    end: int
    """Its place in that unit's text."""
    source: str
    target: str = ""
    state: State = "new"
    note: str = ""
    """What the file tells its translator: a context, a comment, a cue's times."""
    reviewed: bool = False
    """It is confirmed, and a reviser has approved it."""
    locked: bool = False
    comment: str = ""
    is_doubtful: bool = False
    """Its target was rejected, or is a draft or a match that nobody has touched."""


@dataclass(frozen=True)
class Document:
    """A file as it was read. The same name and bytes always give the same units."""

    name: str
    format: str
    to: Language
    segments: tuple[Segment, ...] = field(repr=False)
    data: bytes = field(repr=False)
    units: tuple[str, ...] = field(repr=False)
    warnings: tuple[str, ...] = ()
    settings: tuple["Setting", ...] = field(default=(), repr=False)
    """Of each unit."""


class Setting(NamedTuple):
    """How a text stands in its file."""

    kind: str = ""
    """Such as heading, cell or footnote. Empty for ordinary text."""
    tag_names: Mapping[int, str] = {}
    """What each tag stands for, such as bold or link, by its number."""


class Filling(NamedTuple):
    """What an untouched segment is filled with. These are fields of `StoredSegment`."""

    target: str = ""
    origin: SegmentOrigin = ""
    rate: int = 0
    memory: str = ""
    confidence: str = ""


class Exported(NamedTuple):
    data: bytes
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Finding:
    """Something that a check found in a translation."""

    check: Check
    message: str
    source_span: Span | None = None
    target_span: Span | None = None
    segment: int = 0
    """An index into the segments that were checked."""
