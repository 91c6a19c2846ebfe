"""What phrase pairs would do if they were added."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Reach:
    """What one pair would do to a sample of the examples that have its source."""

    examples: int
    contrary: int
    """So many of them translate it in another way."""
    sample: tuple[str, str] | None = None
    """The source of the shortest of those, and how it would then be translated."""


@dataclass(frozen=True)
class Trial:
    first: str
    """The first candidate with all the pairs."""
    reaches: tuple[Reach, ...]
    """One for each pair."""
