"""The machine's draft of one segment."""

import re
from dataclasses import replace
from typing import NamedTuple

from patmt_engine.documents.assembling import mend_tags
from patmt_engine.documents.frames import framed_phrases, numbered_caption, reframed
from patmt_engine.documents.placing import place_tags
from patmt_engine.documents.post_editing import is_from_draft
from patmt_engine.documents.segmenting import needs_translation
from patmt_engine.documents.stand_ins import with_own_labels, with_stand_ins
from patmt_engine.documents.tag_layout import copied_labels
from patmt_engine.documents.tags import (
    Stripped,
    escape,
    plain_text,
    strip_tags,
)
from patmt_engine.documents.term_check import missing_terms
from patmt_engine.project.access import store_of
from patmt_engine.project.project import Project
from patmt_engine.project.with_drafts import EngineDrafts
from patmt_engine.results import Candidate, Language, Mode, search_state
from patmt_engine.text.normalise import lookup_key
from patmt_engine.text.placeables.icu import with_whole_branches

_PLAIN_WORD = re.compile(r"[a-z]+(?:[ ,'-]|$)")


class Draft(NamedTuple):
    target: str
    """With its tags. Empty if the mode finds no translation."""
    candidate: Candidate | None


def draft_target(project: Project, source: str, to: Language, mode: Mode = "best") -> str:
    return draft_of(project, source, to, mode).target


def draft_of(
    project: Project,
    source: str,
    to: Language,
    mode: Mode = "best",
    drafts: EngineDrafts | None = None,
) -> Draft:
    stripped = strip_tags(source)
    given = drafts.of(stripped.text) if drafts else ""
    best, translated = _best(project, stripped.text, to, mode, given), source
    if not (best and (is_from_draft(best) or _knows_whole(project, best, stripped))):
        if best and mode == "best" and (by_parts := _by_parts(project, source, best, to)):
            return Draft(by_parts, best)
        translated = with_stand_ins(source, best.derivation if best else None)
        whole = with_whole_branches(stripped.text)
        if whole != stripped.text and all(tag.is_literal for tag, _ in stripped.tags):
            translated = escape(whole)
        if translated != source:
            best = _best(project, plain_text(translated), to, mode)
    if best is None:
        return Draft("", None)
    best = _as_heading(project, best) if to == "en" and not is_from_draft(best) else best
    placed = with_own_labels(place_tags(project, translated, best, to), source)
    return Draft(mend_tags(source, placed)[0], best)


def _best(
    project: Project, text: str, to: Language, mode: Mode, draft: str = ""
) -> Candidate | None:
    return next(iter(project.translate(text, to=to, mode=mode, draft=draft).candidates), None)


def _knows_whole(project: Project, candidate: Candidate, source: Stripped) -> bool:
    """Whether the very sentence is stored, with all of its code and placeholders."""
    labelled = {tag for tag, _ in source.tags if tag.is_word and not tag.is_literal}
    is_whole = not candidate.derivation.variables
    if is_whole and len({tag.label for tag in labelled}) < len(labelled):
        # An example with other placeholders may have swapped these, which look alike.
        examples = store_of(project).examples(list(candidate.derivation.examples))
        is_whole = any(source.text in (each.japanese, each.english) for each in examples)
    return is_whole and labelled <= copied_labels(source, candidate.text).keys()


def _by_parts(project: Project, source: str, whole: Candidate, to: Language) -> str:
    """Empty if there is no frame, or the project has a pattern or a term for it."""
    if spans := framed_phrases(source):
        label = lookup_key(plain_text(source[: spans[-1][0]]), "ja")
        if len(spans) > 1 and label in lookup_key(whole.derivation.source, "ja"):
            return ""
        phrases = {span: source[slice(*span)] for span in spans}
        drafts = {
            span: draft_target(project, phrase, to) if needs_translation(phrase, to) else phrase
            for span, phrase in phrases.items()
        }
        target = reframed(source, drafts, to, search_state(whole).style)
    else:
        target = numbered_caption(source, to)
    lacks_terms = target and missing_terms(project, plain_text(source), plain_text(target), to)
    return "" if lacks_terms else target


def _as_heading(project: Project, candidate: Candidate) -> Candidate:
    """The engine gives a bare term no capital, but a heading or a cell starts with one."""
    text, rule = candidate.text, candidate.derivation
    if not _PLAIN_WORD.match(text) or (rule.origin in ("copied", "learned") and not rule.variables):
        return candidate
    if any(example.english == text for example in store_of(project).examples(list(rule.examples))):
        return candidate
    return replace(candidate, text=text[0].upper() + text[1:])
