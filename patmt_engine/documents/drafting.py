"""Machine drafts and suggestions for the segments of a stored document."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from patmt_engine.documents.ledger import Ledger, Segments
from patmt_engine.documents.matches import ExampleMatch, Matcher
from patmt_engine.documents.model import Filling
from patmt_engine.documents.post_editing import is_a_draft, post_edited, with_tags
from patmt_engine.documents.segmenting import needs_translation
from patmt_engine.documents.tags import plain_text
from patmt_engine.documents.terms import Term, terms_in
from patmt_engine.errors import TooLongError
from patmt_engine.project.access import live_model
from patmt_engine.project.project import Project
from patmt_engine.project.with_drafts import EngineDrafts
from patmt_engine.results import Translation
from patmt_engine.store.repositories.documents import Place, SegmentStatus, StoredSegment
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
        self._in_file: dict[Place, str] | None = None

    def suggest(self, segment: StoredSegment, *, wait: bool) -> Suggestions:
        from patmt_engine.documents.placing import retag

        project, to = self._project, self._ledger.header.to
        source, given = segment.source, self._given(segment)
        text, draft = plain_text(source), plain_text(given)
        is_wanted = not segment.locked and needs_translation(source, to)
        engine = project.engines.in_use if is_wanted else None
        translation = project.translate(
            text, to=to, n=_CANDIDATES, wait=wait, draft=draft, engine=engine
        )
        matcher = Matcher(project, to, starter=True, wait=wait)
        matches = tuple(matcher.nearest(text))
        tagged = {each.target: retag(project, source, each.target, to) for each in matches}
        for candidate in translation.candidates:
            tagged[candidate.text] = with_tags(project, source, candidate, to, given)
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
        due = [n for n, each in enumerate(segments) if each.basis != basis and each.takes_drafts]
        nearby = [n for n in near if 0 <= n < len(segments)]
        urgent = [n for n in nearby if segments[n].basis != basis and segments[n].takes_drafts]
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
            basis = f"{live.manifest.mark}/{revision}/{self._ledger.header.prefill}"
        return f"{basis}/{engine}" if (engine := self._project.engines.in_use) else basis

    def _given(self, segment: StoredSegment) -> str:
        """The machine translation that the file has for it, if any."""
        if segment.origin != "engine":
            return ""
        if self._in_file is None:
            document = self._ledger.parsed()
            drafts = (each for each in document.segments if is_a_draft(document, each))
            self._in_file = {(each.unit, each.start, each.end): each.target for each in drafts}
        return self._in_file.get(segment.place, "")

    def _fill(self, source: str, basis: str) -> None:
        due = _outdated(self._ledger.segments, source, basis)
        new = {each.place: self._post_edited(each) for each in due if each.is_post_edited}
        if untouched := [each.place for each in due if each.is_untouched]:
            new |= dict.fromkeys(untouched, self._filling(source))
        # Chosen under the lock, so that what the user has touched meanwhile is left alone.
        with self._ledger.writing() as sheet:
            due = [each for each in _outdated(sheet.segments, source, basis) if each in due]
            sheet.put([_filled(each, new[each.place], basis) for each in due])

    def _filling(self, source: str) -> Filling:
        from patmt_engine.documents.prefilling import fill

        project, header = self._project, self._ledger.header
        drafts = EngineDrafts(project, project.engines.in_use, header.to)
        try:
            return fill(project, source, header.to, header.prefill, drafts=drafts)
        except TooLongError:
            return Filling()

    def _post_edited(self, segment: StoredSegment) -> Filling:
        header, given = self._ledger.header, self._given(segment)
        if not given or header.prefill != "drafts":
            return Filling(given or segment.target, "engine")
        target, candidate = post_edited(self._project, segment.source, given, header.to)
        return Filling(target, "engine", confidence=(candidate and candidate.confidence) or "")


def _filled(segment: StoredSegment, filling: Filling, basis: str) -> StoredSegment:
    status: SegmentStatus = "draft" if filling.target else "empty"
    status = segment.status if segment.is_post_edited else status
    return segment._replace(status=status, basis=basis, **filling._asdict())


def _outdated(segments: Segments, source: str, basis: str) -> list[StoredSegment]:
    own = (each for each in segments if each.source == source)
    return [each for each in own if each.takes_drafts and each.basis != basis]


def _nearest(segments: Segments, due: list[int], position: int) -> int:
    """Segments with no draft come before those with an old one, and those ahead before others."""
    never_drafted = [n for n in due if not segments[n].basis]
    choices = never_drafted or due
    return next((n for n in choices if n >= position), choices[-1])
