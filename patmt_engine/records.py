"""What is read from and written to dictionary and memory files."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

Kind = Literal["examples", "phrases"]


class PhrasePair(NamedTuple):
    """A dictionary entry: one Japanese phrase and one translation of it."""

    japanese: str
    english: str
    pos: str = ""
    """Free text. Readers turn the tags they know into one of `PARTS_OF_SPEECH`."""
    note: str = ""
    reading: str = ""
    variants: tuple[str, ...] = ()
    """Other spellings and readings for which the pair holds."""
    rank: int = 0
    """0 for a headword's first translation; the higher, the less likely."""
    common: bool = False
    is_pattern: bool = False


class SentencePair(NamedTuple):
    """A translated example."""

    japanese: str
    english: str
    note: str = ""
    credit: str = ""


WHOLE_FILE = "whole file"
"""The place of a `Skipped` that stands for all of a file."""


class Skipped(NamedTuple):
    """A part of a file that gave no pair, such as `Skipped("line 12", "no English")`."""

    place: str
    reason: str


Pair = PhrasePair | SentencePair
Record = PhrasePair | SentencePair | Skipped

NAME_RANK = 1_000_000
"""From this rank on, a pair is used only where the text has a name."""
PARTS_OF_SPEECH = (
    "noun",
    "name",
    "pronoun",
    "verb",
    "suru noun",
    "adjective",
    "adverb",
    "expression",
    "particle",
    "auxiliary",
    "prefix",
    "suffix",
    "counter",
    "number",
    "conjunction",
    "interjection",
)


@dataclass(frozen=True)
class ImportOptions:
    """How to read a file. Whatever is None is detected. Columns count from 1."""

    kind: Kind | None = None
    format: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    japanese_column: int | None = None
    english_column: int | None = None
    header: bool | None = None
    pos_column: int | None = None
    """0 if the file has no such column; the same goes for `note_column`."""
    note_column: int | None = None
    companions: tuple[Path, ...] = ()
    """The other files of a set: the second line-aligned file, or Tatoeba's other two."""


@dataclass(frozen=True)
class Preview:
    """The start of a file as an import would read it."""

    path: Path
    format: str
    options: ImportOptions
    """The options given, completed with what was detected."""
    rows: tuple[tuple[str, ...], ...] = ()
    """The first rows of a table, as they stand in the file. Empty for other formats."""
    pairs: tuple[Pair, ...] = ()
    skipped: tuple[Skipped, ...] = ()
    dictionary: str = ""
    """A name for the dictionary that would hold the phrase pairs."""
    credit: str = ""
    problem: str = ""
    """Why the file cannot be imported with these options, or empty if it can."""

    @property
    def is_passed_over(self) -> bool:
        """It has nothing to import, and the files beside it go on without it."""
        return any(each.place == WHOLE_FILE for each in self.skipped)


TextPair = tuple[str, str]
"""A source text and its reference translation."""
