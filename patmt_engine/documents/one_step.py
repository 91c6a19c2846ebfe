"""Translates a file from start to finish, with nothing stored."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from patmt_engine.documents.matches import GOOD_MATCH
from patmt_engine.documents.model import Document, Filling, Finding, Segment
from patmt_engine.documents.passages import with_stored_passages
from patmt_engine.documents.post_editing import PostEdit, is_a_draft, post_edited
from patmt_engine.documents.segmenting import needs_translation
from patmt_engine.errors import TooLongError
from patmt_engine.progress import Progress, part_of, silent
from patmt_engine.project.folders import PathLike, absolute
from patmt_engine.project.project import Project
from patmt_engine.project.with_drafts import EngineDrafts
from patmt_engine.results import Language, Mode
from patmt_engine.store.repositories.documents import Prefill, check_prefill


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
    prefill: Prefill = "drafts",
    least_match: int | None = None,
    engine: str | None = None,
    post_edit: PostEdit = "machine",
) -> DocumentReport:
    """Write a translation of `source` in its own format, or as TMX if `destination` is named so.

    Matches of `least_match` percent and more are filled in. Since nobody is there to mend them,
    that is 100 unless `prefill` is "memory", when it is 75. `engine` drafts the other segments.
    `post_edit` says which of the file's own targets are repaired as drafts.
    """
    from patmt_engine.documents import files, proofreading  # Slow to import.
    from patmt_engine.documents.filetypes.registry import check_export_name
    from patmt_engine.documents.prefilling import fill

    check_prefill(prefill)
    least = least_match or (GOOD_MATCH if prefill == "memory" else 100)
    document, path = files.open_document(source, to), absolute(destination)
    files.check_destination(path, source)
    check_export_name(document.name, document.data, path.name)
    if mode == "best":
        document = with_stored_passages(project, document, lambda step, _: progress(step, None))
    warnings, drafts = list(document.warnings), EngineDrafts(project, engine, document.to, mode)
    if prefill == "drafts" and any(_is_wanted(each, document.to) for each in document.segments):
        project.prepare(lambda step, _: progress(step, None))
    filler = partial(
        fill, project, to=document.to, prefill=prefill, least=least, mode=mode, drafts=drafts
    )
    segments = tuple(_filled(document, filler, warnings, part_of(progress, 0, 0.8)))
    if prefill == "drafts" and mode == "best":
        mended = _post_edited(project, document, post_edit, warnings, part_of(progress, 0.8, 0.9))
        segments = tuple(mended.get(n, each) for n, each in enumerate(segments))
    checked = [
        n
        for n, each in enumerate(segments)
        if not each.locked and (each.target or prefill == "drafts")
    ]
    pairs = [(segments[n].source, segments[n].target) for n in checked]
    found = proofreading.all_findings(project, pairs, pairs, document.to, part_of(progress, 0.9, 1))
    findings = [replace(each, segment=checked[each.segment]) for each in found]
    if path.suffix.lower() == ".tmx":
        pairs_read = zip(segments, document.segments, strict=True)
        sound = (each for each, as_read in pairs_read if not as_read.is_doubtful)
        exported = files.export_tmx(sound, document.to)
    else:
        exported = files.export_document(document.name, document.data, segments, document.to)
    files.save_export(path, exported.data, original=source)
    return DocumentReport(
        document.to,
        segments,
        translated=sum(new != old for new, old in zip(segments, document.segments, strict=True)),
        kept=sum(
            new == old and not _is_wanted(old, document.to)
            for new, old in zip(segments, document.segments, strict=True)
        ),
        findings=tuple(findings),
        warnings=(*warnings, *drafts.warnings, *exported.warnings),
    )


def _post_edited(
    project: Project, document: Document, which: PostEdit, warnings: list[str], progress: Progress
) -> dict[int, Segment]:
    """They stay unconfirmed. The file's own checks do not look for what is left out or made up."""
    mended = {}
    for index, segment in enumerate(document.segments):
        if is_a_draft(document, segment, which):
            progress(f"Translating {document.name}", index / len(document.segments))
            target, candidate = post_edited(project, segment.source, segment.target, document.to)
            mended[index] = replace(segment, target=target)
            warnings += [
                f"Segment {index + 1}: {flag.message}"
                for flag in (candidate.flags if candidate else ())
                if flag.kind in ("dropped_word", "added_words")
            ]
    return mended


def _is_wanted(segment: Segment, to: Language) -> bool:
    return not (segment.target or segment.locked) and needs_translation(segment.source, to)


def _filled(
    document: Document, fill: Callable[[str], Filling], warnings: list[str], progress: Progress
) -> Iterator[Segment]:
    """A repetition takes the file's own confirmed translation, where there is one."""
    confirmed = (each for each in document.segments if each.state == "confirmed")
    known = {each.source: Filling(each.target) for each in confirmed}
    for index, segment in enumerate(document.segments):
        if not _is_wanted(segment, document.to):
            yield segment
            continue
        if segment.source not in known:
            progress(f"Translating {document.name}", index / len(document.segments))
            try:
                known[segment.source] = fill(segment.source)
            except TooLongError as error:
                known[segment.source] = Filling()
                warnings.append(f"Segment {index + 1}: {error}")
        filling = known[segment.source]
        if filling.origin == "match" and filling.rate < 100:
            warnings.append(
                f"Segment {index + 1}: this is a {filling.rate}% match from {filling.memory}, "
                "and needs editing."
            )
        filled = replace(segment, target=filling.target, state="draft", is_doubtful=True)
        yield filled if filling.target else segment
