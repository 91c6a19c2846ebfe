"""Counts the words and characters of documents, by how well the memories match them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from patmt_engine.documents.matches import Matcher
from patmt_engine.documents.model import Segment
from patmt_engine.documents.passages import with_stored_passages
from patmt_engine.documents.tags import Tag, pieces, plain_text
from patmt_engine.progress import Progress, part_of, silent
from patmt_engine.project.folders import PathLike
from patmt_engine.project.project import Project
from patmt_engine.results import Language
from patmt_engine.text.normalise import has_japanese

_LEAST_RATES = {"100": 100, "95-99": 95, "85-94": 85, "75-84": 75, "50-74": 50, "none": 0}
BANDS = ("repetition", *_LEAST_RATES)


class Count(NamedTuple):
    """Of source text, without its tags."""

    segments: int = 0
    words: int = 0
    characters: int = 0
    """Without spaces."""

    @classmethod
    def sum(cls, counts: Iterable["Count"]) -> "Count":
        return cls(*map(sum, zip(*counts, strict=True)))


@dataclass(frozen=True)
class Analysis:
    """The counts for a quote. Locked segments are left out."""

    name: str
    bands: Mapping[str, Count]
    files: tuple["Analysis", ...] = ()
    """Those of each file, if this is their sum."""

    @property
    def total(self) -> Count:
        return Count.sum(self.bands.values())

    def to_json(self) -> dict[str, Any]:
        bands = {band: count._asdict() for band, count in self.bands.items()}
        files = [{"name": each.name, **each.to_json()} for each in self.files]
        return {**self.total._asdict(), "bands": bands, **({"files": files} if files else {})}


def count_text(source: str) -> Count:
    """English words lie between spaces, as in a word processor. Japanese ones are tokens."""
    text = _without_tags(source)
    words = text.split()
    characters = sum(map(len, words))
    if has_japanese(text):
        from patmt_engine.text.analysis import analyse

        words = [text[start:end] for _, start, end in analyse(text, "ja")]
    return Count(1, sum(any(map(str.isalnum, word)) for word in words), characters)


def _without_tags(source: str) -> str:
    """Formatting may begin inside a word, but a tag that stands alone parts two."""
    return "".join(
        " " * (part.kind == "single") if isinstance(part, Tag) else part for part in pieces(source)
    )


def analyse_files(
    project: Project,
    paths: Iterable[PathLike],
    *,
    to: Language | None = None,
    progress: Progress = silent,
) -> Analysis:
    """A segment that an earlier file has is a repetition too."""
    from patmt_engine.documents.files import open_document

    paths, documents = list(paths), []
    for number, path in enumerate(paths):
        progress("Reading the documents", 0.1 * number / len(paths))
        read = with_stored_passages(
            project, open_document(path, to), lambda step, _: progress(step, None)
        )
        documents.append((read.name, read.to, read.segments))
    return analyse_segments(project, documents, part_of(progress, 0.1, 1))


def analyse_segments(
    project: Project,
    documents: Sequence[tuple[str, Language, Sequence[Segment]]],
    progress: Progress,
) -> Analysis:
    """Each document is a name, the language to translate into, and segments."""
    matchers = {
        to: Matcher(project, to, starter=False, progress=part_of(progress, 0, 0.2))
        for to in {to for _, to, _ in documents}
    }
    total, done = sum(len(segments) for *_, segments in documents), 0
    seen: set[tuple[Language, str]] = set()
    files = []
    for name, to, segments in documents:
        counts: dict[str, list[Count]] = {band: [] for band in BANDS}
        for segment in segments:
            progress("Matching the segments", 0.2 + 0.8 * done / total)
            done += 1
            if not segment.locked:
                text = plain_text(segment.source).strip()
                band = "repetition" if (to, text) in seen else _band(matchers[to], text)
                counts[band].append(count_text(segment.source))
                seen.add((to, text))
        files.append(Analysis(name, {band: Count.sum(counts[band]) for band in BANDS}))
    bands = {band: Count.sum(each.bands[band] for each in files) for band in BANDS}
    return Analysis("", bands, tuple(files))


def _band(matcher: Matcher, text: str) -> str:
    match = matcher.best(text, _LEAST_RATES["50-74"])
    rate = match.percent if match else 0
    return next(band for band, least in _LEAST_RATES.items() if rate >= least)
