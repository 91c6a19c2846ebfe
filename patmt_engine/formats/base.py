"""What a file format provides."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

from patmt_engine.formats.io.source import Source
from patmt_engine.records import ImportOptions, Kind, Pair

Item = tuple[int | str, Pair | str]
"""A line number or other place, and the pair found there or the reason why there is none."""


@dataclass(frozen=True)
class OpenedFile:
    """An opened file: what its start told, and its items as a stream."""

    items: Iterator[Item]
    options: ImportOptions
    """What was detected. `kind` is set unless there is a problem."""
    rows: tuple[tuple[str, ...], ...] = ()
    dictionary: str = ""
    credit: str = ""
    problem: str = ""


@dataclass
class Export:
    """A file being written. The writer adds a warning for whatever it could not keep."""

    path: Path
    stream: IO[bytes]
    kind: Kind
    pairs: Iterable[Pair]
    open_beside: Callable[[Path], IO[bytes]]
    """Opens a further file, for a format that consists of several."""
    warnings: list[str] = field(default_factory=list)

    def warn(self, japanese: str, change: str) -> None:
        shown = " ".join(japanese.split())
        warning = f"The pair for “{shown[:40]}{'…' * (len(shown) > 40)}” {change}."
        if warning not in self.warnings[-1:]:
            self.warnings.append(warning)


@dataclass(frozen=True)
class Format:
    name: str
    title: str
    extensions: tuple[str, ...]
    recognises: Callable[[Source], bool]
    """Judges by content, since files are often misnamed."""
    open: Callable[[Source], OpenedFile]
    write: Callable[[Export], None] | None = None


def holding(
    kind: Kind, items: Callable[[Source], Iterator[Item]], credit: str = ""
) -> Callable[[Source], OpenedFile]:
    """How to open a format whose files leave nothing to be detected."""
    return lambda source: OpenedFile(items(source), ImportOptions(kind=kind), credit=credit)


def mostly(test: Callable[[str], object], lines: list[str]) -> bool:
    """Whether more than half of the lines pass the test."""
    return 2 * sum(bool(test(line)) for line in lines) > len(lines)
