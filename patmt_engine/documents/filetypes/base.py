"""What a format of document provides."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from patmt_engine.documents.segmenting import needs_translation
from patmt_engine.documents.tags import Piece, escape
from patmt_engine.errors import PatmtError
from patmt_engine.formats.io.xml_reading import language_of
from patmt_engine.results import Language
from patmt_engine.text.tokens import other_language


class TextUnit(NamedTuple):
    """A paragraph, cell, cue or message. Its tags are well nested and numbered in order."""

    text: str
    note: str = ""
    target: str = ""
    """The translation that a bilingual file has for it."""
    confirmed: bool = False
    is_sentence: bool = False
    """The file has split its text already."""
    comment: str = ""
    """The translator's or the reviser's, where `note` is the author's."""
    locked: bool = False
    reviewed: bool = False
    kind: str = ""
    """Such as "heading", "cell" or "list item". Empty for ordinary text."""
    tag_names: Mapping[int, str] = {}
    """What each tag stands for, such as "bold" or "link", by its number."""
    is_doubtful: bool = False
    """Its target was rejected, or is a fuzzy match or a machine's that nobody has touched."""


class Target(NamedTuple):
    """A unit's translation, with all of its tags. Empty if the file's own was deleted."""

    parts: list[Piece]
    confirmed: bool
    comment: str = ""
    locked: bool = False
    reviewed: bool = False
    is_doubtful: bool = False
    """It is a draft or a match that nobody has touched."""


class File(ABC):
    """A parsed file, good for one `write`."""

    holds_controls = True
    """XML has no way to write most control characters."""
    holds_review = False
    """It keeps comments, locks and reviews, so `write` also gets units that changed only so."""

    def __init__(self, name: str, data: bytes) -> None:
        self.name, self.data = name, data
        self.units: list[TextUnit] = []
        self.to: Language | None = None
        """The language to translate into, if the file says."""
        self.warnings: list[str] = []

    @abstractmethod
    def write(self, targets: Mapping[int, Target], to: Language) -> bytes:
        """The file with these units translated, and all else as it was."""

    def declare_languages(self, source: str, target: str) -> None:
        """Take the direction from the codes that a bilingual file gives, if it gives any."""
        self.to = language_of(target)
        if self.to is None and (language := language_of(source)):
            self.to = other_language(language)
        if others := [code for code in (source, target) if code and not language_of(code)]:
            self.warn(f"The file is marked as {' and '.join(others)}, not Japanese and English.")

    def report_left(self, what: str, texts: Iterable[str], to: Language) -> None:
        """Warn if any of these texts, which have no segment, is in the source language."""
        if text := next((each for each in texts if needs_translation(escape(each), to)), ""):
            self.warn(f"Left in the source language: {what}, such as “{text.strip()[:30]}”.")

    def warn(self, warning: str) -> None:
        if warning not in self.warnings:
            self.warnings.append(warning)

    def error(self, cause: str, place: str = "") -> PatmtError:
        return PatmtError(f"{self.name}, {place}: {cause}" if place else f"{self.name}: {cause}")
