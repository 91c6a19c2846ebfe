"""Translates a file from start to finish, with nothing stored."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from patmt_engine.documents.model import Document, Finding, Segment
from patmt_engine.documents.segmenting import needs_translation
from patmt_engine.errors import TooLongError
from patmt_engine.progress import Progress, part_of, silent
from patmt_engine.project.folders import PathLike, absolute
from patmt_engine.project.project import Project
from patmt_engine.results import Language, Mode


@dataclass(frozen=True)
class DocumentReport:
    """What `translate_document` did."""

    to: Language
    segments: tuple[Segment, ...]
    translated: int
    kept: int
    """Segments that the file had a translation for, or that needed none."""
    findings: tuple[Finding, ...]
    warnings: tuple[str, ...]


def translate_document(
    project: Project,
    source: PathLike,
    destination: PathLike,
    *,
    to: Language | None = None,
    mode: Mode = "best",
    progress: Progress = silent,
) -> DocumentReport:
    """Write a translation of `source` in its own format, or as TMX if `destination` is named so."""
    from patmt_engine.documents import checks, files  # Slow to import.
    from patmt_engine.documents.filetypes.registry import check_export_name

    document, path = files.open_document(source, to), absolute(destination)
    files.check_destination(path, source)
    check_export_name(document.name, document.data, path.name)
    warnings = list(document.warnings)
    segments = tuple(_drafted(project, document, mode, warnings, part_of(progress, 0, 0.9)))
    pairs = [(segment.source, segment.target) for segment in segments]
    findings = checks.check_document(project, pairs, pairs, document.to, part_of(progress, 0.9, 1))
    if path.suffix.lower() == ".tmx":
        exported = files.export_tmx(segments, document.to)
    else:
        exported = files.export_document(document.name, document.data, segments, document.to)
    files.save_export(path, exported.data, original=source)
    return DocumentReport(
        document.to,
        segments,
        translated=sum(new != old for new, old in zip(segments, document.segments, strict=True)),
        kept=sum(not _is_wanted(segment, document.to) for segment in document.segments),
        findings=tuple(findings),
        warnings=(*warnings, *exported.warnings),
    )


def _is_wanted(segment: Segment, to: Language) -> bool:
    return not segment.target and needs_translation(segment.source, to)


def _drafted(
    project: Project, document: Document, mode: Mode, warnings: list[str], progress: Progress
) -> Iterator[Segment]:
    """A repetition takes the file's own confirmed translation, where there is one."""
    from patmt_engine.documents.segment_draft import draft_target

    known = {each.source: each.target for each in document.segments if each.state == "confirmed"}
    is_prepared = False
    for index, segment in enumerate(document.segments):
        if not _is_wanted(segment, document.to):
            yield segment
            continue
        if not is_prepared:
            project.prepare(lambda step, _: progress(step, None))
            is_prepared = True
        if segment.source not in known:
            progress(f"Translating {document.name}", index / len(document.segments))
            try:
                known[segment.source] = draft_target(project, segment.source, document.to, mode)
            except TooLongError as error:
                known[segment.source] = ""
                warnings.append(f"Segment {index + 1}: {error}")
        target = known[segment.source]
        yield replace(segment, target=target, state="draft") if target else segment
