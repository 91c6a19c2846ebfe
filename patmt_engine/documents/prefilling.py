"""What an untouched segment is filled with: a match, or a draft."""

from rapidfuzz import fuzz

from patmt_engine.documents.matches import GOOD_MATCH, ExampleMatch, Matcher
from patmt_engine.documents.model import Filling
from patmt_engine.documents.placing import retag
from patmt_engine.documents.post_editing import is_from_draft
from patmt_engine.documents.segment_draft import Draft, draft_of
from patmt_engine.documents.segmenting import needs_translation
from patmt_engine.documents.tags import plain_text
from patmt_engine.project.project import Project
from patmt_engine.project.with_drafts import EngineDrafts
from patmt_engine.results import Language, Mode
from patmt_engine.store.repositories.documents import Prefill, SegmentOrigin

_LEEWAY = 15
"""In percent. Drafts that stray further need as many edits as the match, and are less certain."""


def fill(
    project: Project,
    source: str,
    to: Language,
    prefill: Prefill,
    least: int = GOOD_MATCH,
    mode: Mode = "best",
    drafts: EngineDrafts | None = None,
) -> Filling:
    """A match of the user's, of `least` percent, gives way only to a draft that improves on it."""
    if prefill == "nothing":
        return Filling()
    if not needs_translation(source, to):
        return Filling(source)
    if prefill == "drafts" and mode != "best":
        return _as_filling(draft_of(project, source, to, mode))
    drafts = drafts if prefill == "drafts" else None
    match = Matcher(project, to, starter=False).best(plain_text(source), least)
    if match is None:
        return (
            _as_filling(draft_of(project, source, to, mode, drafts))
            if prefill == "drafts"
            else Filling()
        )
    if match.percent < 100:
        draft = draft_of(project, source, to, drafts=drafts)
        if draft.candidate and _keeps_wording(draft, match):
            repair = draft.candidate.features.get("repaired_match")
            if repair and repair.value:
                return Filling(draft.target, "repaired", match.percent, match.example.memory)
            if prefill == "drafts" and draft.candidate.confidence != "low":
                return _as_filling(draft)
    target = retag(project, source, match.target, to)
    return Filling(target, "match", match.percent, match.example.memory)


def _as_filling(draft: Draft) -> Filling:
    if not (draft.target and (candidate := draft.candidate)):
        return Filling()
    origin: SegmentOrigin = "engine" if is_from_draft(candidate) else "machine"
    return Filling(draft.target, origin, confidence=candidate.confidence or "")


def _keeps_wording(draft: Draft, match: ExampleMatch) -> bool:
    """It must keep about as much of the match's translation as the source keeps of its source."""
    return fuzz.ratio(plain_text(draft.target), match.target) >= match.percent - _LEEWAY
