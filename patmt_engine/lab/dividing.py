"""Gives each sentence of the source, and each piece of a long one, its part of a translation."""

import re
from collections.abc import Sequence
from itertools import pairwise

from patmt_engine.errors import PatmtError
from patmt_engine.results import Alignment, Language
from patmt_engine.text.analysis import analyse
from patmt_engine.text.markers import LIST_MARKER, inside_frame
from patmt_engine.text.sentences import split_sentences
from patmt_engine.text.tokens import Pos
from patmt_engine.translate.segments import SourceSegment

_OPENERS = '(（「“"'
_MARKER = re.compile(f"^(?:{LIST_MARKER.pattern})")
_OPENER = re.compile(f"^[{_OPENERS}]")
_CLOSER = re.compile(r'[)）」”"](?=[.。]?$)')
_LEANING = (Pos.PARTICLE, Pos.AUXILIARY, Pos.AFFIX)
_MARK_BONUS = 0.5
"""A cut after a mark is better than one that as many links cross, but not than one with fewer."""


def sentence_starts(target: str, to: Language) -> list[int]:
    """Sentences count one by one inside quotes and brackets too, as the translator takes them."""
    starts = []
    for start, end in split_sentences(target, to):
        left, right = inside_frame(target[start:end], starts_line=True)
        inner = split_sentences(target[start + left : start + right], to)
        starts += [start, *(start + left + later for later, _ in inner[1:])]
    return starts


def cuts(target: str, to: Language, offsets: Sequence[int], alignment: Alignment) -> list[int]:
    """For each offset in the source, the start of the target word that fewest links cross."""
    starts = [(alignment.japanese[ja][0], alignment.english[en][0]) for ja, en in alignment.links]
    links = starts if to == "en" else [(english, japanese) for japanese, english in starts]
    places = _openings(target, to)[1:]
    if len(places) < len(offsets):
        raise PatmtError(
            "The translation is too short to divide: the source has more sentences or clauses "
            "than it has words. Take one at a time."
        )
    after_mark = {place for place in places if not target[:place].rstrip()[-1].isalnum()}
    found: list[int] = []
    for done, offset in enumerate(offsets):
        first = places.index(found[-1]) + 1 if found else 0
        crossing = {
            place: sum((own < offset) != (other < place) for own, other in links)
            - _MARK_BONUS * (place in after_mark)
            for place in places[first : len(places) - len(offsets) + done + 1]
        }
        found.append(min(crossing, key=crossing.__getitem__))
    return [_before_openers(target, place) for place in found]


def _openings(target: str, to: Language) -> list[int]:
    """Where a word starts that could open a sentence."""
    return [
        start
        for word, start, _ in analyse(target, to)
        if target[start].isalnum() and (to == "en" or word.pos not in _LEANING)
    ]


def _before_openers(target: str, place: int) -> int:
    """A quote that touches the word goes with it, unless it touches the word before too."""
    rest = target[:place].rstrip(_OPENERS)
    return place if target[place - 1] == '"' and not rest[-1:].isspace() else len(rest)


def cut_at(target: str, places: Sequence[int]) -> list[str]:
    return [target[start:end].strip() for start, end in pairwise([0, *places, len(target)])]


def unframed(target: str, segments: Sequence[SourceSegment]) -> str:
    """Without what answers to the list marker and brackets that the translator sets aside."""
    opening, inner = segments[0].opening, target
    if opening.rstrip(_OPENERS):
        inner = _MARKER.sub("", inner)
    if opening.endswith(tuple(_OPENERS)):
        inner = _OPENER.sub("", inner)
    if segments[-1].closing:
        inner = _CLOSER.sub("", inner)
    return inner.strip() or target
