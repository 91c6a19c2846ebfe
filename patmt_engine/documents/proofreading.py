"""Adds spelling and typography to the checks, and tells findings apart so they can be dismissed."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from patmt_engine.documents.checks import check_document
from patmt_engine.documents.model import Finding
from patmt_engine.documents.segmenting import needs_translation
from patmt_engine.documents.spelling import Speller
from patmt_engine.documents.tags import Stripped, strip_tags
from patmt_engine.documents.typography import typography
from patmt_engine.progress import Progress, part_of
from patmt_engine.project.project import Project
from patmt_engine.results import Language
from patmt_engine.text.placeables import find_placeables
from patmt_engine.text.placeables.kinds import MARKS

_MASK = "\ufffc"


def all_findings(
    project: Project,
    pairs: Sequence[tuple[str, str]],
    rivals: Iterable[tuple[str, str]],
    to: Language,
    progress: Progress,
) -> list[Finding]:
    """As `check_document`, with the slips of each segment after its other findings."""
    findings = check_document(project, pairs, rivals, to, part_of(progress, 0, 0.8))
    speller = Speller(project)
    for index, (source, target) in enumerate(pairs):
        progress("Checking", 0.8 + 0.2 * index / len(pairs))
        if target != source and needs_translation(source, to):
            findings += [replace(f, segment=index) for f in _slips(speller, source, target, to)]
    return sorted(findings, key=lambda finding: finding.segment)


def key_of(finding: Finding, source: str, target: str) -> str:
    """The same for as long as the same words have the same fault, wherever they move."""
    quoted = [
        text[slice(*span)] if span else ""
        for text, span in ((source, finding.source_span), (target, finding.target_span))
    ]
    words = "\n".join([finding.message, *quoted])
    words = words.lower() if finding.check == "spelling" else words
    return hashlib.sha256(words.encode(errors="replace")).hexdigest()[:12]


def _slips(speller: Speller, source: str, target: str, to: Language) -> Iterator[Finding]:
    stripped = strip_tags(target)
    original, written = _prose(strip_tags(source)), _prose(stripped)
    misspelled = speller.findings(original, written) if to == "en" else ()
    for finding in (*misspelled, *typography(original, written, to)):
        span = finding.target_span
        yield replace(finding, target_span=span and stripped.tagged_span(*span))


def _prose(stripped: Stripped) -> str:
    """Code and placeholders follow no rules of spelling, so they are masked."""
    characters = list(stripped.text)
    codes = (each[1:] for each in find_placeables(stripped.text) if each.kind not in MARKS)
    for start, end in (*(span for _, span in stripped.tags), *codes):
        characters[start:end] = _MASK * (end - start)
    return "".join(characters)
