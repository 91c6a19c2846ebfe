"""What a format of document provides."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import NamedTuple

from patmt_engine.documents.tags import Piece
from patmt_engine.errors import PatmtError
from patmt_engine.results import Language


class Unit(NamedTuple):
    """A paragraph, cell, cue or message. Its tags are well nested and numbered in order."""

    text: str
    note: str = ""
    target: str = ""
    """The translation that a bilingual file has for it."""
    confirmed: bool = False
    is_sentence: bool = False
    """The file has split its text already."""


class Target(NamedTuple):
    """A unit's translation, with all of its tags. Empty if the file's own was deleted."""

    parts: list[Piece]
    confirmed: bool


class File(ABC):
    """A parsed file, good for one `write`."""

    def __init__(self, name: str, data: bytes) -> None:
        self.name, self.data = name, data
        self.units: list[Unit] = []
        self.to: Language | None = None
        """The language to translate into, if the file says."""
        self.warnings: list[str] = []

    @abstractmethod
    def write(self, targets: Mapping[int, Target], to: Language) -> bytes:
        """The file with these units translated, and all else as it was."""

    def warn(self, warning: str) -> None:
        if warning not in self.warnings:
            self.warnings.append(warning)

    def error(self, cause: str, place: str = "") -> PatmtError:
        return PatmtError(f"{self.name}, {place}: {cause}" if place else f"{self.name}: {cause}")
