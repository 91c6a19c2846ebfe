"""What extraction and completion return."""

from typing import Any, NamedTuple

from patmt_engine.results import Span
from patmt_engine.store.rows import Example


class Expression(NamedTuple):
    """A pair of phrases that translate each other in several examples, as written there."""

    japanese: str
    english: str
    frequency: int
    """How many examples hold both."""
    dice: float
    """1 if neither ever stands without the other."""
    examples: tuple[int, ...]
    """The ids of a few of those examples."""
    found_as: tuple[str, str]
    """Both sides as extraction folds them. It stays when `_replace` changes the text."""
    dictionary: str | None = None
    """A dictionary that has the pair already."""

    def to_json(self) -> dict[str, Any]:
        return {
            "japanese": self.japanese,
            "english": self.english,
            "frequency": self.frequency,
            "dice": round(self.dice, 3),
            "dictionary": self.dictionary,
            "examples": list(self.examples),
        }


class Occurrence(NamedTuple):
    """An example, and where each side of an expression stands in it."""

    example: Example
    japanese: tuple[Span, ...]
    english: tuple[Span, ...]


class Completion(NamedTuple):
    """Text to put in place of the last `typed` characters."""

    text: str
    typed: int
    origin: str
    """One of `expression`, `dictionary` and `candidate`."""
    dictionary: str | None = None
