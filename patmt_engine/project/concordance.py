"""Examples, with the places where a search text and its translation stand."""

import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from patmt_engine.results import Alignment, Language, Span
from patmt_engine.store.db.database import Database
from patmt_engine.store.repositories.examples import ExampleRepository
from patmt_engine.store.rows import Example
from patmt_engine.text.normalise import fold, lookup_key

Align = Callable[[list[tuple[str, str]]], list[Alignment]]

_CACHED_CHARACTERS = 8192


@dataclass(frozen=True)
class ConcordanceHit:
    """An example that holds the search text."""

    example: Example
    language: Language
    """The side on which the text was found."""
    matched: tuple[Span, ...]
    aligned: tuple[Span, ...]
    """The words on the other side that translate what matched."""


class Examples(ExampleRepository):
    """The project's sentence pairs. Searches find any substring, whatever its width and case."""

    def __init__(self, database: Database, align: Align) -> None:
        super().__init__(database)
        self._align = align

    def concordance(
        self, text: str, *, offset: int = 0, limit: int = 30, memory: str | None = None
    ) -> list[ConcordanceHit]:
        """A page of `search`, with highlights. `count` tells how many hits there are in all."""
        if not lookup_key(text, "ja"):
            return []
        found = self.search(text, offset=offset, limit=limit, memory=memory)
        alignments = self._align([(each.japanese, each.english) for each in found]) if found else []
        return [_hit(*each, text) for each in zip(found, alignments, strict=True)]


def _hit(example: Example, alignment: Alignment, text: str) -> ConcordanceHit:
    links = [(alignment.japanese[ja], alignment.english[en]) for ja, en in alignment.links]
    if matched := find_spans(example.japanese, text, "ja"):
        return ConcordanceHit(example, "ja", matched, _linked(matched, links, example.english))
    matched, links = find_spans(example.english, text, "en"), [(en, ja) for ja, en in links]
    return ConcordanceHit(example, "en", matched, _linked(matched, links, example.japanese))


def find_spans(text: str, wanted: str, language: Language) -> tuple[Span, ...]:
    """Where `wanted` stands in `text`, when both are folded as for a search."""
    needle = lookup_key(wanted, language)
    if not needle or needle not in lookup_key(text, language):
        return ()
    folded, origins = fold_with_origins(text, language)
    spans = []
    start = folded.find(needle)
    while start >= 0:
        end = start + len(needle)
        spans.append((origins[start][0], origins[end - 1][1]))
        start = folded.find(needle, end)
    return _joined(spans, text)


def fold_with_origins(text: str, language: Language) -> tuple[str, list[Span]]:
    """The lookup key of `text`, and the span that each of its characters came from."""
    starts = [n for n, character in enumerate(text) if n == 0 or not _combines(character)]
    characters: list[str] = []
    origins: list[Span] = []
    for start, end in pairwise([*starts, len(text)]):
        for character in _fold_cluster(text[start:end]):
            if character.isspace() and (language == "ja" or characters[-1:] == [" "]):
                continue
            characters.append(" " if character.isspace() else character)
            origins.append((start, end))
    return "".join(characters), origins


_fold_cluster = lru_cache(_CACHED_CHARACTERS)(fold)


@lru_cache(_CACHED_CHARACTERS)
def _combines(character: str) -> bool:
    """Whether folding may merge this into the character before, as with ﾞ after ﾃ."""
    first = unicodedata.normalize("NFKD", character)[0]
    return unicodedata.combining(first) > 0 or "\u1160" <= first <= "\u11ff"  # Hangul jamo.


def _linked(
    matched: tuple[Span, ...], links: list[tuple[Span, Span]], other_side: str
) -> tuple[Span, ...]:
    touched = [
        other
        for (start, end), other in links
        if any(start < match_end and match_start < end for match_start, match_end in matched)
    ]
    return _joined(touched, other_side)


def _joined(spans: list[Span], text: str) -> tuple[Span, ...]:
    """Sorted spans, of which those with only spaces between them have become one."""
    joined: list[Span] = []
    for start, end in sorted(spans):
        if joined and not text[joined[-1][1] : start].strip():
            joined[-1] = joined[-1][0], max(end, joined[-1][1])
        else:
            joined.append((start, end))
    return tuple(joined)
