"""Machine drafts and suggestions for the segments of a stored document."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from patmt_engine.documents.ledger import Ledger, Segments
from patmt_engine.documents.matches import ExampleMatch, Matcher
from patmt_engine.documents.model import Filling
from patmt_engine.documents.tags import plain_text
from patmt_engine.documents.terms import Term, terms_in
from patmt_engine.errors import TooLongError
from patmt_engine.project.access import live_model
from patmt_engine.project.project import Project
from patmt_engine.results import Translation
from patmt_engine.store.repositories.documents import SegmentStatus, StoredSegment
from patmt_engine.text.tokens import other_language

_CANDIDATES = 9


@dataclass(frozen=True)
class Suggestions:
    """What the project offers for one segment. Its spans count in the text without tags."""

    translation: Translation
    matches: tuple[ExampleMatch, ...]
    tagged: Mapping[str, str]
    """For the text of each candidate and the target of each match, that text with tags."""
    terms: tuple[Term, ...] = ()
    provisional: bool = False
    """The parser or a large memory was still loading, so asking again will give more."""


class Drafts:
    def __init__(self, project: Project, ledger: Ledger) -> None:
        self._project, self._ledger = project, ledger

    def suggest(self, source: str, *, wait: bool) -> Suggestions:
        from patmt_engine.documents.placing import place_tags, retag

        project, to = self._project, self._ledger.header.to
        text = plain_text(source)
        translation = project.translate(text, to=to, n=_CANDIDATES, wait=wait)
        matcher = Matcher(project, to, starter=True, wait=wait)
        matches = tuple(matcher.nearest(text))
        tagged = {each.target: retag(project, source, each.target, to) for each in matches}
        for candidate in translation.candidates:
            tagged[candidate.text] = place_tags(project, source, candidate, to)
        provisional = translation.provisional or not matcher.is_complete
        terms = tuple(terms_in(project, text, other_language(to)))
        return Suggestions(translation, matches, tagged, terms, provisional)

    def renew(self, source: str) -> None:
        """Draft the untouched segments that have this source, unless they are up to date."""
        basis = self._basis()
        if _outdated(self._ledger.segments, source, basis):
            self._fill(source, basis)

    def draft_next(self, near: Iterable[int]) -> int:
        """Renew the most urgent draft. Returns how many were due, counting that one."""
        segments, basis = self._ledger.segments, self._basis()
        due = [n for n, each in enumerate(segments) if each.basis != basis and each.is_untouched]
        nearby = [n for n in near if 0 <= n < len(segments)]
        urgent = [n for n in nearby if segments[n].basis != basis and segments[n].is_untouched]
        if not due:
            return 0
        chosen = urgent[0] if urgent else _nearest(segments, due, self._ledger.header.position)
        source = segments[chosen].source
        self._fill(source, basis)
        return len(due)

    def _basis(self) -> str:
        """Taken before translating, so that a change made meanwhile outdates the draft."""
        if self._ledger.header.prefill == "nothing":
            return "nothing"
        revision = self._project.revision
        with live_model(self._project) as live:
            return f"{live.manifest.mark}/{revision}/{self._ledger.header.prefill}"

    def _fill(self, source: str, basis: str) -> None:
        from patmt_engine.documents.prefilling import fill

        header = self._ledger.header
        try:
            filling = fill(self._project, source, header.to, header.prefill)
        except TooLongError:
            filling = Filling()
        status: SegmentStatus = "draft" if filling.target else "empty"
        # Chosen under the lock, so that what the user has touched meanwhile is left alone.
        with self._ledger.writing() as sheet:
            due = _outdated(sheet.segments, source, basis)
            sheet.put(
                [each._replace(status=status, basis=basis, **filling._asdict()) for each in due]
            )


def _outdated(segments: Segments, source: str, basis: str) -> list[StoredSegment]:
    own = (each for each in segments if each.source == source)
    return [each for each in own if each.is_untouched and each.basis != basis]


def _nearest(segments: Segments, due: list[int], position: int) -> int:
    """Segments with no draft come before those with an old one, and those ahead before others."""
    never_drafted = [n for n in due if not segments[n].basis]
    choices = never_drafted or due
    return next((n for n in choices if n >= position), choices[-1])
