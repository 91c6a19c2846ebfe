"""What the store returns."""

from typing import Literal, NamedTuple

Order = Literal["relevance", "added", "japanese", "english", "pos", "note", "dictionary"]


class Entry(NamedTuple):
    """A stored phrase pair or handmade pattern, with the settings of its dictionary."""

    id: int
    japanese: str
    english: str
    pos: str
    note: str
    reading: str
    rank: int
    common: bool
    is_pattern: bool
    dictionary: str
    enforced: bool
    priority: int


class Match(NamedTuple):
    """An entry found under a lookup key."""

    key: str
    entry: Entry
    by_variant: bool
    """The key is the entry's reading or another spelling, not its own Japanese."""


class Example(NamedTuple):
    """A stored sentence pair."""

    id: int
    japanese: str
    english: str
    note: str
    credit: str
    memory: str = ""
    """The name of the memory that holds it."""


ExampleText = tuple[int, str, str]
"""The id, Japanese and English of an example, or of one of its sentences."""


class Memory(NamedTuple):
    """A named set of examples. The higher the priority, the more its examples count."""

    id: int
    name: str
    priority: int
    enabled: bool
    credit: str
    size: int
    role: str
    """`own` for the user's first memory, `starter` or `sample` for supplied ones, else empty."""

    @property
    def is_starter(self) -> bool:
        """Whether it holds supplied examples, not the user's work."""
        return self.role in ("starter", "sample")


class Dictionary(NamedTuple):
    """A named set of entries. The higher the priority, the more its entries count."""

    name: str
    priority: int
    enabled: bool
    enforced: bool
    credit: str
    size: int
    own: bool
    """Pairs go here unless another dictionary is named."""


class PairCheck(NamedTuple):
    """What to tell someone who is typing a phrase pair."""

    problem: str
    """Why the pair cannot be stored, or empty if it can."""
    is_pattern: bool = False
    duplicates: tuple[Entry, ...] = ()
    """Entries that say the same, up to width and case."""
    conflicts: tuple[Entry, ...] = ()
    """Entries that translate the same Japanese differently."""
    banned: bool = False
