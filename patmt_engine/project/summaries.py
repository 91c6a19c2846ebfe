"""What imports and exports report."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple


class SkippedRow(NamedTuple):
    """A part of a file that gave no pair."""

    file: Path
    place: str
    reason: str


@dataclass(frozen=True)
class ImportSummary:
    examples_added: int = 0
    phrases_added: int = 0
    already_there: int = 0
    skipped: tuple[SkippedRow, ...] = ()
    dictionaries: tuple[str, ...] = ()
    """The dictionaries that the phrase pairs went into."""
    withdrawn: int = 0
    """Pairs of the starter data that an update replaced or dropped."""
    memories: tuple[str, ...] = ()
    """The memories that the examples went into."""

    @property
    def added(self) -> int:
        return self.examples_added + self.phrases_added


@dataclass(frozen=True)
class ExportSummary:
    count: int
    warnings: tuple[str, ...] = ()
    """What the format could not hold as it was."""
