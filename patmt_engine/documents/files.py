"""Reads a file into segments, and writes it again with their translations."""

import io
import os
from bisect import insort
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from patmt_engine.documents.assembling import assemble
from patmt_engine.documents.filetypes.base import File, Target, TextUnit
from patmt_engine.documents.filetypes.registry import format_of
from patmt_engine.documents.model import Document, Exported, Segment, Setting, State
from patmt_engine.documents.segmenting import has_words, is_japanese, segment_at, sentence_spans
from patmt_engine.documents.tags import pieces, plain_text
from patmt_engine.errors import PatmtError
from patmt_engine.formats.base import Export
from patmt_engine.formats.io import archives, limits
from patmt_engine.formats.io.xml_writing import FORBIDDEN
from patmt_engine.formats.memories import tmx
from patmt_engine.formats.writing import replacing, writing_errors
from patmt_engine.project.folders import PathLike, absolute
from patmt_engine.records import SentencePair
from patmt_engine.results import Language
from patmt_engine.text.normalise import check_direction, encodable

_LETTERS_PER_JAPANESE_CHARACTER = 2


def open_document(path: PathLike, to: Language | None = None) -> Document:
    """Read a file from disk."""
    path = absolute(path)
    with archives.reading_errors(path.name):
        archives.require_file(path, path.name)
        size = path.stat().st_size
        limits.check_size(path.name, size, size, limits.WHOLE_BYTES)
        data = path.read_bytes()
    return read_document(path.name, data, to)


def read_document(name: str, data: bytes, to: Language | None = None) -> Document:
    """Split a file into segments. Without `to`, the file or else its text tells the direction."""
    if to is not None:
        check_direction(to)
    kind = format_of(name, data)
    file = kind.parse(name, data)
    segments = tuple(
        segment for number, unit in enumerate(file.units) for segment in _segments(number, unit)
    )
    if not segments:
        file.warn(f"{name} has no text to translate.")
    units = tuple(unit.text for unit in file.units)
    to = to or file.to or _direction(segments)
    settings = tuple(Setting(unit.kind, unit.tag_names) for unit in file.units)
    return Document(name, kind.name, to, segments, data, units, tuple(file.warnings), settings)


def export_document(name: str, data: bytes, segments: Iterable[Segment], to: Language) -> Exported:
    """The file that was read from `data`, with the targets of its segments in place."""
    file = format_of(name, data).parse(name, data)
    file.warnings.clear()
    targets = dict(_changed_units(file, list(segments), to))
    return Exported(file.write(targets, to) if targets else data, tuple(file.warnings))


def export_tmx(segments: Iterable[Segment], to: Language) -> Exported:
    """The segments that have a target, as a translation memory of plain text."""
    sides = dict.fromkeys(
        (plain_text(segment.source).strip(), plain_text(encodable(segment.target)).strip())
        for segment in segments
    )
    pairs = (SentencePair(*(pair if to == "en" else pair[::-1])) for pair in sides if all(pair))
    stream = io.BytesIO()
    export = Export(Path(), stream, "examples", pairs, lambda _: stream)
    tmx.write(export, "ja" if to == "en" else "en")
    return Exported(stream.getvalue(), tuple(export.warnings))


def save_export(path: PathLike, data: bytes, *, original: PathLike | None = None) -> None:
    """Write a file whole or not at all, and never over `original`."""
    path = absolute(path)
    check_destination(path, original)
    with writing_errors(path), replacing(path) as stream:
        stream.write(data)


def check_destination(path: Path, original: PathLike | None) -> None:
    """Refuse at once what would fail, or do harm, after a long translation."""
    with writing_errors(path):
        path.parent.stat()
        if path.exists():
            if original and absolute(original).exists() and path.samefile(absolute(original)):
                raise PatmtError(f"{path} is the document being translated. Choose another name.")
            if not path.is_file():
                raise PatmtError(f"{path} is a folder or a device. Name a file to write.")
        for place in (Path(os.path.realpath(path)).parent, path):
            if place.exists() and not os.access(place, os.W_OK):
                raise PatmtError(f"Cannot write {path}: {place.name} is read-only.")


def _segments(number: int, unit: TextUnit) -> list[Segment]:
    if unit.target:
        whole = segment_at(number, unit.text, (0, len(unit.text)), unit.note)
        state: State = "confirmed" if unit.confirmed else "draft"
        whole = replace(whole, target=unit.target, state=state)
        whole = replace(whole, reviewed=unit.reviewed, is_doubtful=unit.is_doubtful)
        segments = [whole] if has_words(unit.text) else []
    else:
        spans = sentence_spans(unit.text, as_one=unit.is_sentence or unit.locked)
        segments = [segment_at(number, unit.text, span, unit.note) for span in spans]
    if segments and (unit.comment or unit.locked):
        segments[0] = replace(segments[0], comment=unit.comment, locked=unit.locked)
    return segments


def _direction(segments: Sequence[Segment]) -> Language:
    """Out of the language that has most of the text."""
    balance = sum(
        len(each.source) * (_LETTERS_PER_JAPANESE_CHARACTER if is_japanese(each.source) else -1)
        for each in segments
    )
    return "en" if balance >= 0 else "ja"


def _changed_units(
    file: File, segments: list[Segment], to: Language
) -> Iterator[tuple[int, Target]]:
    def mended(segment: Segment) -> None:
        file.warn(
            f"Segment {numbers[segment.unit, segment.start]}: its tags were missing or out of "
            "order, so its formatting may be lost or misplaced."
        )

    numbers = {(each.unit, each.start): number for number, each in enumerate(segments, 1)}
    by_unit: defaultdict[int, list[Segment]] = defaultdict(list)
    for number, segment in enumerate(segments, 1):
        target = encodable(segment.target)
        if not file.holds_controls and FORBIDDEN.search(target):
            target = FORBIDDEN.sub(" ", target)
            file.warn(f"Segment {number}: a control character was written as a space.")
        insort(by_unit[segment.unit], replace(segment, target=target), key=lambda each: each.start)
    for number, own in by_unit.items():
        if not _belong(own, file.units):
            raise file.error(f"segment {numbers[number, own[0].start]} is not from this file.")
        unit, review = file.units[number], _review_of(own)
        if _is_changed(unit, own):
            written = assemble(unit, own, to, mended)
            is_doubtful = any(each.is_doubtful for each in own)
            yield number, Target(written.parts, written.confirmed, *review, is_doubtful)
        elif file.holds_review and review != (unit.comment, unit.locked, unit.reviewed):
            yield number, Target(pieces(unit.target), unit.confirmed, *review, unit.is_doubtful)


def _review_of(segments: list[Segment]) -> tuple[str, bool, bool]:
    """A file keeps one comment, lock and review for all the segments of a unit."""
    comment = FORBIDDEN.sub(" ", "\n".join(each.comment for each in segments if each.comment))
    return comment, all(each.locked for each in segments), all(each.reviewed for each in segments)


def _belong(segments: list[Segment], units: Sequence[TextUnit]) -> bool:
    number = segments[0].unit
    return 0 <= number < len(units) and all(
        segment_at(number, units[number].text, (each.start, each.end)).source == each.source
        for each in segments
    )


def _is_changed(unit: TextUnit, segments: list[Segment]) -> bool:
    if not unit.target:
        return any(segment.target.strip() for segment in segments)
    as_read = unit.target, unit.confirmed
    return [(each.target, each.state == "confirmed") for each in segments] != [as_read]
