"""The lab's tables, and how they are written to a file."""

import csv
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from patmt_engine.errors import PatmtError
from patmt_engine.project.folders import PathLike, absolute
from patmt_engine.store.db.database import FILE_NAME


class WordPair(NamedTuple):
    japanese: str
    english: str
    links: int
    to_english: float
    to_japanese: float
    product: float


class PatternPair(NamedTuple):
    japanese: str
    english: str
    variables: int
    score: float
    """The paper's log probability."""
    examples: int


class ExtractedPair(NamedTuple):
    japanese: str
    english: str
    score: float
    examples: int
    pattern: str
    """The pattern with the fewest variables that extracts it."""


Row = TypeVar("Row", WordPair, PatternPair, ExtractedPair)


@dataclass(frozen=True)
class Listing(Generic[Row]):
    columns: tuple[str, ...]
    rows: tuple[Row, ...]
    cut: str = ""
    """What was left out, or empty if the list is whole."""

    def export(self, path: PathLike) -> None:
        """As TSV, with a header."""
        write_table(path, [self.columns, *self.rows])


@dataclass(frozen=True)
class Steps:
    """The paper's steps, worked for one example."""

    word_pairs: Listing[WordPair]
    word_patterns: Listing[PatternPair]
    phrase_pairs: Listing[ExtractedPair]
    """What the word-based patterns extract from other examples."""
    phrase_patterns: Listing[PatternPair]
    dictionary_patterns: Listing[PatternPair]
    """Phrase-based too, but with the dictionaries' pairs as variables."""


def write_table(path: PathLike, rows: Iterable[Sequence[object]]) -> None:
    """Tab-separated, for a spreadsheet: text stays text, and numbers are numbers."""
    from patmt_engine.formats.writing import replacing, writing_errors

    target = absolute(path)
    if target.name.startswith(FILE_NAME):
        raise PatmtError(f"{target} is the name of a project's database. Choose another.")
    with writing_errors(target), replacing(target) as stream:
        # Without the byte order mark, Excel reads the file in the system's code page.
        text = io.TextIOWrapper(stream, "utf-8-sig", "replace", newline="")
        try:
            csv.writer(text, "excel-tab").writerows(map(_cell, row) for row in rows)
        finally:
            text.detach()


def _cell(value: object) -> object:
    from patmt_engine.formats.tables.delimited import as_text_cell

    if isinstance(value, float):
        return f"{value:.6g}"
    return as_text_cell(value) if isinstance(value, str) else value
