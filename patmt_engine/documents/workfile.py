"""A stored document, and everything a translator does to it."""

import dataclasses
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from patmt_engine.documents.confirmations import Confirmation, Confirmations
from patmt_engine.documents.counting import Analysis, analyse_segments
from patmt_engine.documents.drafting import Drafts, Suggestions
from patmt_engine.documents.ledger import Ledger, as_segment, as_stored, index_of
from patmt_engine.documents.model import Finding, Segment, Setting
from patmt_engine.documents.searching import Search
from patmt_engine.documents.segmenting import own_numbers, split_segment
from patmt_engine.errors import PatmtError
from patmt_engine.progress import Progress, silent
from patmt_engine.project.access import store_of
from patmt_engine.project.folders import PathLike, absolute
from patmt_engine.project.project import Project
from patmt_engine.project.summaries import ExportSummary
from patmt_engine.results import Candidate, Language
from patmt_engine.store.repositories import document_changes, documents
from patmt_engine.store.repositories.documents import Place, Prefill, StoredSegment
from patmt_engine.text.normalise import encodable


class Workfile:
    """Get one from `Documents`. Any thread may call any method, and each saves before it returns.

    A method finds the segment it is given by its place, so an earlier copy of it will do.
    Every change but typing and drafting is a step of the project's history.
    """

    def __init__(self, project: Project, id: int, warnings: Sequence[str] = ()) -> None:
        self.id = id
        self.warnings = tuple(warnings)
        """What could not be read, if the file has only just been added."""
        self._project = project
        self._ledger = Ledger(store_of(project).database, id)
        self._drafts = Drafts(project, self._ledger)
        self._confirmations = Confirmations(project, self._ledger)
        self.refresh()
        if self._ledger.header.reading < documents.READING:
            from patmt_engine.documents.carrying_over import carry_over

            with suppress(PatmtError):  # A file that cannot be read says so on export.
                carry_over(self._ledger)

    @property
    def name(self) -> str:
        return self._ledger.header.name

    @property
    def path(self) -> Path | None:
        """Where the original was opened from. Pasted text has none."""
        return Path(path) if (path := self._ledger.header.path) else None

    @property
    def to(self) -> Language:
        return self._ledger.header.to

    @property
    def segments(self) -> tuple[StoredSegment, ...]:
        return self._ledger.segments

    @property
    def position(self) -> int:
        """The index of the segment at which work stopped."""
        return min(max(self._ledger.header.position, 0), len(self.segments) - 1)

    @property
    def is_next_to_undo(self) -> bool:
        """Whether the project's last change was made in this document."""
        with self._ledger.database.read() as connection:
            return document_changes.is_last_changed(connection, self.id)

    @property
    def last_change(self) -> int:
        """A number that grows with each step made in this document, and falls as it is undone."""
        with self._ledger.database.connection() as connection:
            return document_changes.last_applied(connection, self.id)

    @property
    def prefill(self) -> Prefill:
        """What untouched segments get: matches and drafts, matches alone, or nothing."""
        return self._ledger.header.prefill

    def set_prefill(self, prefill: Prefill) -> None:
        """It holds from the next `draft` on, and for the next document that is added."""
        documents.check_prefill(prefill)
        with self._ledger.writing() as sheet:
            documents.set_prefill(sheet.connection, self.id, prefill)
            self._ledger.header = self._ledger.header._replace(prefill=prefill)
            unwanted = (
                each
                for each in sheet.segments
                if prefill == "nothing" or (prefill == "memory" and not each.rate)
            )
            sheet.put([each.emptied() for each in unwanted if each.is_untouched])

    def go_to(self, segment: StoredSegment) -> None:
        with self._ledger.writing() as sheet:
            if (index := index_of(sheet.segments, segment.place)) is not None:
                documents.set_position(sheet.connection, self.id, index)
                self._ledger.header = self._ledger.header._replace(position=index)

    def refresh(self) -> StoredSegment | None:
        """Take in undo, redo and other programs' changes. Returns a segment undone or redone."""
        return self._ledger.refresh()

    def edit(self, segment: StoredSegment, target: str) -> None:
        """Set the target. No machine draft will replace it, even if it is empty."""
        with self._ledger.writing() as sheet:
            sheet.put([sheet.segments[sheet.unlocked(segment)].edited(encodable(target))])

    def revert(self, segment: StoredSegment) -> None:
        """Put back the target and the state of an earlier copy, as when typing is undone."""
        with self._ledger.writing() as sheet:
            now = sheet.segments[sheet.unlocked(segment)]
            sheet.put([segment._replace(target=encodable(segment.target)).marked_as(now)])

    def confirm(
        self,
        segment: StoredSegment,
        target: str,
        *,
        shown: Candidate | None = None,
        reviewed: bool = False,
        force: bool = False,
    ) -> int:
        """Confirm a target and fill in its repetitions, whose number is returned. Then `learn`.

        `shown` is the candidate that the translator started from. What the segment taught when it
        was confirmed before is forgotten. `force` is as for `Project.learn`.
        """
        return self._confirmations.confirm(segment, encodable(target), shown, reviewed, force)

    def learn(self) -> list[Confirmation]:
        """Learn from the confirmations made since the last call, even before a crash."""
        return self._confirmations.learn()

    def reset(self, segment: StoredSegment) -> None:
        """Give up the target, so that the segment gets a machine draft again."""
        with self._ledger.writing() as sheet:
            index = sheet.unlocked(segment)
            now = sheet.segments[index]
            if not now.is_untouched:
                sheet.step(f"Reset segment {index + 1} of {self.name}", [now], [now.emptied()])

    def comment(self, segment: StoredSegment, text: str) -> None:
        """Set the segment's comment, or remove it with an empty text."""
        with self._ledger.writing() as sheet:
            index = sheet.index(segment)
            now = sheet.segments[index]
            if (new := now._replace(comment=encodable(text).strip())) != now:
                sheet.step(f"Comment on segment {index + 1} of {self.name}", [now], [new])

    def lock(self, segments: Iterable[StoredSegment], locked: bool = True) -> int:
        """Lock or unlock segments, and count those that changed. Nothing alters a locked one."""
        with self._ledger.writing() as sheet:
            found = sorted(filter(None, set(map(sheet.find, segments))))
            if old := [each for each in found if each.locked != locked]:
                label = f"{'Lock' if locked else 'Unlock'} segments of {self.name}"
                sheet.step(label, old, [each._replace(locked=locked) for each in old])
        return len(old)

    def split(self, segment: StoredSegment, at: int) -> None:
        """Cut a segment at an offset in its source. The first half keeps what was typed."""
        parsed = self._ledger.parsed()
        with self._ledger.writing() as sheet:
            index = sheet.unlocked(segment)
            now = sheet.segments[index]
            kept = now._replace(target="") if now.is_untouched else now
            halves = [as_stored(h, "edited") for h in split_segment(parsed, as_segment(kept), at)]
            halves[0] = halves[0].marked_as(now)
            sheet.step(f"Split segment {index + 1} of {self.name}", [now], halves)

    def join(self, segment: StoredSegment) -> None:
        """Join a segment with the next one of its paragraph."""
        self._ledger.parsed()  # Not while holding the lock.
        with self._ledger.writing() as sheet:
            index = sheet.unlocked(segment)
            if len(halves := sheet.segments[index : index + 2]) < 2:
                raise PatmtError("The last segment has none after it to be joined with.")
            sheet.unlocked(halves[1])
            label = f"Join segments {index + 1} and {index + 2} of {self.name}"
            sheet.step(label, halves, [self._ledger.joined(*halves)])

    def replace(
        self, search: Search, replacement: str, within: Iterable[StoredSegment] | None = None
    ) -> int:
        """Replace text in the targets of some or all segments, and count those that changed."""
        replacement = encodable(replacement)
        with self._ledger.writing() as sheet:
            chosen = sheet.segments if within is None else set(map(sheet.find, within))
            old, new = [], []
            for each in sorted(filter(None, chosen)):
                target = search.replaced(each.target, replacement)
                if target != each.target and not each.locked:
                    old.append(each)
                    new.append(each.edited(target))
            if new:
                sheet.step(f"Replace {search.text} with {replacement} in {self.name}", old, new)
        return len(new)

    def suggest(self, segment: StoredSegment, *, wait: bool = True) -> Suggestions:
        """The candidates and the nearest examples. `wait` is as for `Project.translate`."""
        return self._drafts.suggest(segment, wait=wait)

    def tag(self, segment: StoredSegment, candidate: Candidate) -> str:
        """A candidate's text with the segment's tags, each at the words that it belongs to."""
        from patmt_engine.documents.placing import place_tags

        return place_tags(self._project, segment.source, candidate, self.to)

    def draft(
        self, segments: Sequence[StoredSegment] | None = None, progress: Progress = silent
    ) -> None:
        """Give these or all segments, if untouched, a draft from what the project knows now."""
        chosen = self.segments if segments is None else segments
        sources = dict.fromkeys(each.source for each in chosen)
        for number, source in enumerate(sources):
            progress("Drafting", number / len(sources))
            self._drafts.renew(source)

    def draft_next(self, first: Iterable[int] = ()) -> int:
        """Renew one draft: the first due among the indices `first`, or else the nearest of all.

        Returns how many were due before, so 0 when all is done.
        """
        return self._drafts.draft_next(first)

    def check(
        self, segments: Sequence[StoredSegment] | None = None, progress: Progress = silent
    ) -> list[Finding]:
        """Check all segments, or these as they are given. A finding has an index into them."""
        from patmt_engine.documents.proofreading import all_findings, key_of

        stored = self.segments
        chosen = stored if segments is None else segments
        given = {each.place for each in chosen}
        current = (*chosen, *(each for each in stored if each.place not in given))
        # A machine draft is nobody's second opinion.
        rivals = [(each.source, each.target) for each in current if not each.is_untouched]
        unlocked = [n for n, each in enumerate(chosen) if not each.locked]
        pairs = [(chosen[n].source, chosen[n].target) for n in unlocked]
        anywhere = {key for each in current for key in each.dismissed.split()}
        findings = []
        for finding in all_findings(self._project, pairs, rivals, self.to, progress):
            index = unlocked[finding.segment]
            dismissed = anywhere if finding.check == "spelling" else chosen[index].dismissed
            if key_of(finding, *pairs[finding.segment]) not in dismissed:
                findings.append(dataclasses.replace(finding, segment=index))
        return findings

    def dismiss(self, findings: Iterable[tuple[StoredSegment, Finding]]) -> None:
        """Stop reporting findings, each given with the segment as it was checked.

        A dismissed spelling is accepted throughout the document.
        """
        from patmt_engine.documents.proofreading import key_of

        with self._ledger.writing() as sheet:
            keys: dict[StoredSegment, set[str]] = {}
            for segment, finding in findings:
                now = sheet.segments[sheet.index(segment)]
                own = keys.setdefault(now, set(now.dismissed.split()))
                own.add(key_of(finding, segment.source, segment.target))
            new = [each._replace(dismissed="\n".join(sorted(own))) for each, own in keys.items()]
            if new != list(keys):
                sheet.step(f"Dismiss findings in {self.name}", list(keys), new)

    def restore_findings(self) -> None:
        """Report again all that were dismissed."""
        with self._ledger.writing() as sheet:
            if old := [each for each in sheet.segments if each.dismissed]:
                new = [each._replace(dismissed="") for each in old]
                sheet.step(f"Restore the findings in {self.name}", old, new)

    def analyse(self, progress: Progress = silent) -> Analysis:
        """The counts for a quote, against the memories as they are now."""
        segments = [as_segment(each) for each in self.segments]
        return analyse_segments(self._project, [(self.name, self.to, segments)], progress).files[0]

    def settings(self) -> dict[Place, Setting]:
        """For each segment that has any, what kind of text it is and what its tags stand for."""
        parsed, found = self._ledger.parsed(), {}
        for each in self.segments:
            if each.unit < len(parsed.units) and any(setting := parsed.settings[each.unit]):
                numbers = own_numbers(parsed.units[each.unit][each.start : each.end])
                names = {numbers[n]: name for n, name in setting.tag_names.items() if n in numbers}
                found[each.place] = Setting(setting.kind, names)
        return found

    def export(self, path: PathLike, *, confirmed_only: bool = False) -> ExportSummary:
        """Write the file with every target in place, or to `.tmx` the confirmed segments.

        With `confirmed_only`, the other segments are written as the file had them.
        """
        from patmt_engine.documents import files
        from patmt_engine.documents.filetypes.registry import check_export_name

        path, segments = absolute(path), [as_segment(each) for each in self.segments]
        check_export_name(self.name, data := self._ledger.data(), path.name)
        if path.suffix.lower() == ".tmx":
            segments = [each for each in segments if each.state == "confirmed"]
            if not segments:
                raise PatmtError("A TMX file takes the confirmed segments, and there are none yet.")
            exported = files.export_tmx(segments, self.to)
        else:
            segments = self._confirmed_only(segments) if confirmed_only else segments
            exported = files.export_document(self.name, data, segments, self.to)
        original = path if self._is_original(path) else self.path
        files.save_export(path, exported.data, original=original)
        return ExportSummary(sum(bool(each.target) for each in segments), exported.warnings)

    def to_bytes(self) -> bytes:
        """What `export` would write in the file's own format. For pasted text it is UTF-8."""
        from patmt_engine.documents.files import export_document

        segments = map(as_segment, self.segments)
        return export_document(self.name, self._ledger.data(), segments, self.to).data

    def _confirmed_only(self, segments: list[Segment]) -> list[Segment]:
        as_read = {(s.unit, s.start, s.end): s for s in self._ledger.parsed().segments}

        def unchanged(segment: Segment) -> Segment:
            blank = dataclasses.replace(segment, target="", state="new")
            own = as_read.get((segment.unit, segment.start, segment.end), blank)
            return dataclasses.replace(own, comment=segment.comment, locked=segment.locked)

        return [each if each.state == "confirmed" else unchanged(each) for each in segments]

    def _is_original(self, path: Path) -> bool:
        """It may have been moved since it was opened."""
        try:
            is_namesake = self.path and path.name == self.name and path.is_file()
            return bool(is_namesake) and path.read_bytes() == self._ledger.data()
        except OSError:
            return False
