"""Joins the sentences of a paragraph that a memory holds only together."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from patmt_engine.documents.matches import Matcher
from patmt_engine.documents.model import Document, Segment
from patmt_engine.documents.segmenting import segment_at
from patmt_engine.documents.tags import plain_text
from patmt_engine.progress import Progress, silent
from patmt_engine.project.project import Project

_LONGEST_RUN = 10
"""In sentences. A longer passage is found only if it is the whole paragraph."""


class _Run(NamedTuple):
    first: int
    last: int
    """Indices of the document's segments."""
    joined: Segment
    text: str


def with_stored_passages(
    project: Project, document: Document, progress: Progress = silent
) -> Document:
    """A translator may render two sentences as one, and then neither has a match of its own."""
    runs = list(_runs(document))
    if not runs:
        return document
    matcher = Matcher(project, document.to, starter=False, progress=progress)
    stored = matcher.exactly_stored({run.text for run in runs})
    longest = {run.first: run for run in runs if run.text in stored}
    segments, place = [], 0
    while place < len(document.segments):
        run = longest.get(place)
        segments.append(run.joined if run else document.segments[place])
        place = (run.last if run else place) + 1
    return replace(document, segments=tuple(segments))


def _runs(document: Document) -> Iterator[_Run]:
    """The shorter come first. A run may take in what has no words around it, such as `::`."""
    segments = document.segments
    for unit, group in groupby(range(len(segments)), lambda place: segments[place].unit):
        places, text = list(group), document.units[unit]
        if any(segments[place].target or segments[place].locked for place in places):
            continue
        for first, last in _ranges(places[0], places[-1]):
            start, end = segments[first].start, segments[last].end
            wider = (
                len(text) - len(text.lstrip()) if first == places[0] else start,
                len(text[: None if last == places[-1] else segments[last + 1].start].rstrip()),
            )
            for span in dict.fromkeys([wider, (start, wider[1]), (start, end)]):
                if first < last or span != (start, end):
                    source = segment_at(unit, text, span).source
                    joined = replace(segments[first], start=span[0], end=span[1], source=source)
                    yield _Run(first, last, joined, plain_text(source))


def _ranges(first: int, last: int) -> Iterator[tuple[int, int]]:
    for start in range(first, last + 1):
        for stop in range(start, min(start + _LONGEST_RUN, last + 1)):
            yield start, stop
    if last - first >= _LONGEST_RUN:
        yield first, last
