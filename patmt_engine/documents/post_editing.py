"""Repairs the machine translations that a bilingual file came with."""

from difflib import SequenceMatcher
from typing import Literal

from patmt_engine.documents.model import Document, Segment
from patmt_engine.documents.tags import escape, find_tags, plain_text, strip_tags
from patmt_engine.errors import TooLongError
from patmt_engine.project.project import Project
from patmt_engine.results import Candidate, Language

PostEdit = Literal["machine", "unconfirmed", "nothing"]


def is_a_draft(document: Document, segment: Segment, which: PostEdit = "machine") -> bool:
    """XLIFF can say that a target is a machine's. PO can only call it fuzzy."""
    if which == "nothing" or segment.state != "draft" or segment.locked:
        return False
    return which == "unconfirmed" or segment.is_doubtful or document.format == "po"


def is_from_draft(candidate: Candidate) -> bool:
    return bool((words := candidate.features.get("draft_words")) and words.value)


def post_edited(
    project: Project, source: str, target: str, to: Language
) -> tuple[str, Candidate | None]:
    """The target as patmt would have it. Both texts have their tags."""
    try:
        found = project.translate(plain_text(source), to=to, draft=plain_text(target)).candidates
    except TooLongError:
        found = ()
    if not found:
        return target, None
    return with_tags(project, source, found[0], to, target), found[0]


def with_tags(project: Project, source: str, candidate: Candidate, to: Language, draft: str) -> str:
    """The draft's own tags stay where they are, unless a change runs across one."""
    from patmt_engine.documents.placing import place_tags  # Slow to import.
    from patmt_engine.learning.verdicts import walk

    stripped = strip_tags(draft)
    old = stripped.text.strip()
    if candidate.text == old:
        return draft
    restores_code = any(rule.origin == "copied" for rule in walk(candidate.derivation))
    if restores_code or not (old and is_from_draft(candidate)):
        return place_tags(project, source, candidate, to)
    shift, tags = stripped.text.index(old), [span for _, span in find_tags(draft)]
    for start, end, new in reversed(_changes(old, candidate.text)):
        left, right = stripped.tagged_span(start + shift, end + shift)
        if any(left < stop and begin < right for begin, stop in tags):
            return place_tags(project, source, candidate, to)
        draft = draft[:left] + escape(new) + draft[right:]
    return draft


def _changes(old: str, new: str) -> list[tuple[int, int, str]]:
    """Each replaces at least one character, so that it is plain on which side of a tag it lies."""
    changes: list[tuple[int, int, int, int]] = []
    for kind, a, b, c, d in SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
        if kind == "equal":
            continue
        if a == b:
            is_ending = a == len(old) or (
                a > 0 and old[a - 1].isalpha() and not new[d - 1].isspace()
            )
            a, b, c, d = (a - 1, b, c - 1, d) if is_ending else (a, b + 1, c, d + 1)
        if changes and a < changes[-1][1]:
            a, _, c, _ = changes.pop()
        changes.append((a, b, c, d))
    return [(a, b, new[c:d]) for a, b, c, d in changes]
