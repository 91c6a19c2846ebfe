"""Checks of translated segments: numbers, terms, tags, untranslated text, negation, consistency."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from patmt_engine.documents.assembling import is_nested
from patmt_engine.documents.left_over import left_over_words
from patmt_engine.documents.model import Finding
from patmt_engine.documents.segmenting import needs_translation
from patmt_engine.documents.tags import Stripped, find_tags, pieces, plain_text, strip_tags
from patmt_engine.documents.term_check import missing_terms
from patmt_engine.progress import Progress, silent
from patmt_engine.project.access import live_model
from patmt_engine.project.project import Project
from patmt_engine.results import Language, Span
from patmt_engine.text.analysis import analyse
from patmt_engine.text.differences import find_differences
from patmt_engine.text.negation import is_negated, may_be_negated
from patmt_engine.text.tokens import Token, other_language


def check_segment(
    project: Project, source: str, target: str, to: Language, others: Iterable[str] = ()
) -> list[Finding]:
    """What is doubtful in a translation. `others` are the targets of the source's repetitions."""
    if not target.strip():
        empty = Finding("untranslated", "There is no translation yet.")
        return [empty] if needs_translation(source, to) else []
    findings = list(_tags(source, target))
    if needs_translation(source, to):
        findings += _wording(project, strip_tags(source), strip_tags(target), to)
    return findings + list(_consistency(target, others))


def check_document(
    project: Project,
    pairs: Sequence[tuple[str, str]],
    rivals: Iterable[tuple[str, str]],
    to: Language,
    progress: Progress = silent,
) -> list[Finding]:
    """The findings for each source and target, in order. They must agree with the `rivals`."""
    targets: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for source, target in rivals:
        targets[plain_text(source)][target] = None

    @cache
    def found_in(source: str, target: str) -> list[Finding]:
        return check_segment(project, source, target, to, targets[plain_text(source)])

    findings = []
    for index, pair in enumerate(pairs):
        progress("Checking", index / len(pairs))
        findings += [replace(finding, segment=index) for finding in found_in(*pair)]
    return findings


def _tags(source: str, target: str) -> Iterator[Finding]:
    wanted = {tag.key: (tag, span) for tag, span in find_tags(source) if not tag.is_literal}
    unused = dict(wanted)
    for tag, span in find_tags(target):
        is_free = tag.is_literal or (tag.is_break and tag.key not in wanted)
        if not is_free and unused.pop(tag.key, None) is None:
            fault = "is there twice" if tag.key in wanted else "is not in the source"
            yield Finding("tag", f"The tag {tag} {fault}.", target_span=span)
            return
    for tag, span in unused.values():
        yield Finding("tag", f"The tag {tag} is missing.", source_span=span)
    if not is_nested(pieces(target)):
        yield Finding(
            "tag", "The tags are out of order: each pair must close inside its outer one."
        )


def _wording(
    project: Project, source: Stripped, target: Stripped, to: Language
) -> Iterator[Finding]:
    original, written = _without_labels(source), _without_labels(target)
    found = [
        *(
            Finding("untranslated", f"“{written[slice(*span)]}” is not translated.", None, span)
            for span in left_over_words(original, written, to, partial(_is_in_japanese, project))
        ),
        *(
            Finding("number" if kind == "number" else "tag", message, here, there)
            for kind, message, here, there in find_differences(
                original, written, other_language(to)
            )
        ),
        *_negation(original, written, to),
        *(
            Finding("term", f"“{original[slice(*span)]}” should be “{term}”.", span)
            for span, term in missing_terms(project, original, written, to)
        ),
    ]
    for finding in found:
        yield replace(
            finding,
            source_span=finding.source_span and source.tagged_span(*finding.source_span),
            target_span=finding.target_span and target.tagged_span(*finding.target_span),
        )


def _without_labels(stripped: Stripped) -> str:
    text = stripped.text
    for tag, (start, end) in stripped.tags:
        if not tag.is_literal:
            text = text[:start] + " " * (end - start) + text[end:]
    return text


def _is_in_japanese(project: Project, word: str) -> bool:
    """Whether the Japanese of the examples has this Latin word more than by a slip."""
    with live_model(project) as live:
        return live.translator("ja").context.target.count(word) > 2


def _negation(source: str, target: str, to: Language) -> Iterator[Finding]:
    language = other_language(to)
    original, written = analyse(source, language), analyse(target, to)
    source_words, target_words = ([token.word for token in side] for side in (original, written))
    if is_negated(source_words, language) and not may_be_negated(target_words, to):
        yield Finding("negation", "The source is negative, but the target is not.", _not(original))
    elif is_negated(target_words, to) and not may_be_negated(source_words, language):
        message = "The target is negative, but the source is not."
        yield Finding("negation", message, target_span=_not(written))


def _not(tokens: list[Token]) -> Span | None:
    return next(((start, end) for word, start, end in tokens if word.negative), None)


def _consistency(target: str, others: Iterable[str]) -> Iterator[Finding]:
    own = plain_text(target).split()
    for other in map(plain_text, others):
        if other.strip() and other.split() != own:
            yield Finding("consistency", f"The same source is also translated as “{other}”.")
            return
