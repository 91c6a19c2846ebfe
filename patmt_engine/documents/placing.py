"""Translations of a segment's plain text, with its tags on the words that they belong to."""

from patmt_engine.documents.links import aligned_links, derived_links
from patmt_engine.documents.tag_layout import Layout
from patmt_engine.documents.tags import escape, strip_tags
from patmt_engine.project.project import Project
from patmt_engine.results import Candidate, Language


def place_tags(project: Project, source: str, candidate: Candidate, to: Language) -> str:
    """A candidate for `plain_text(source)` as the segment's target."""
    stripped = strip_tags(source)
    if not stripped.tags:
        return escape(candidate.text)
    links = derived_links(
        candidate.derivation,
        {cut for _, span in stripped.tags for cut in span},
        lambda: aligned_links(project, stripped.text, candidate.text, to),
    )
    return Layout(stripped, candidate.text, to, links).text()


def retag(project: Project, source: str, plain_target: str, to: Language) -> str:
    """Any plain translation, such as an example's, as the segment's target."""
    stripped = strip_tags(source)
    if not stripped.tags:
        return escape(plain_target)
    links = aligned_links(project, stripped.text, plain_target, to)
    return Layout(stripped, plain_target, to, links).text()
