"""Confirms segments at once, and learns from them when the engine has time."""

import threading
from dataclasses import dataclass

from patmt_engine.documents.ledger import Ledger
from patmt_engine.documents.segmenting import needs_translation
from patmt_engine.documents.tags import plain_text
from patmt_engine.errors import PatmtError
from patmt_engine.learning.lesson import Lesson
from patmt_engine.project.access import store_of
from patmt_engine.project.project import Project
from patmt_engine.project.revising import first_candidate, retract
from patmt_engine.results import Candidate
from patmt_engine.store.db import history
from patmt_engine.store.repositories import document_changes, retracting
from patmt_engine.store.repositories.document_changes import Change
from patmt_engine.store.repositories.documents import StoredSegment
from patmt_engine.text.tokens import other_language


@dataclass(frozen=True)
class Confirmation:
    """What came of a confirmed segment. Its texts have no tags."""

    source: str
    target: str
    summary: str = ""
    """What was learned. Empty if nothing was."""
    doubt: str = ""
    """Why the pair was not learned, as when it looks like a slip."""
    can_be_undone: bool = True
    replaced: bool = False
    """The segment's earlier pair, and what it taught, were forgotten."""


class Confirmations:
    def __init__(self, project: Project, ledger: Ledger) -> None:
        self._project, self._ledger = project, ledger
        self._asked: dict[int, tuple[Candidate | None, bool]] = {}
        """For each change, the candidate that it began from, and whether to learn it by force."""
        self._learning = threading.Lock()

    def confirm(
        self,
        segment: StoredSegment,
        target: str,
        shown: Candidate | None,
        reviewed: bool,
        force: bool,
    ) -> int:
        if not plain_text(target).strip():
            raise PatmtError("An empty translation cannot be confirmed.")
        with self._ledger.writing() as sheet:
            index = sheet.unlocked(segment)
            now = sheet.segments[index]
            # Undo leaves the text in the segment, safe from the next draft.
            own = now if now.target == target and not now.is_untouched else now.edited(target)
            repetitions = [each for each in sheet.segments if _takes_after(each, now, target)]
            filled = (
                each.emptied()._replace(target=target, status="repeated") for each in repetitions
            )
            verb = "Review" if reviewed else "Confirm"
            change = sheet.log(
                f"{verb} segment {index + 1} of {self._ledger.header.name}",
                [own, *repetitions],
                [own._replace(status="confirmed", reviewed=reviewed or own.reviewed), *filled],
            )
            self._asked[change] = shown, force
        return len(repetitions)

    def learn(self) -> list[Confirmation]:
        with self._learning:
            with self._ledger.database.connection() as connection:
                waiting = document_changes.unlearned(connection, self._ledger.id)
            return [self._learn(change) for change in waiting]

    def _learn(self, change: Change) -> Confirmation:
        """The confirmation, its lesson and the end of the earlier one are one step of history."""
        database, id, segment = self._ledger.database, self._ledger.id, change.new[0]
        source, target = plain_text(segment.source).strip(), plain_text(segment.target).strip()
        shown, force = self._asked.pop(change.id, (None, False))
        with database.connection() as connection:
            earlier = retracting.confirmations_at(connection, id, segment.place)
        retraction, lesson, doubt = 0, None, ""
        if not self._is_in_force(source, target, list(earlier.values())):
            retraction = retract(self._project, earlier) if earlier else 0
            try:
                lesson = self._teach(source, target, shown, force, is_revision=bool(retraction))
            except PatmtError as error:  # A pair that is refused must not hold up those after it.
                doubt = str(error)
        with database.write_aside() as connection:
            if is_step := bool(lesson or retraction) or change.old != change.new:
                step = document_changes.enter_in_history(connection, change.id, change.label)
                history.merge(connection, retraction, step)
                if lesson:
                    retracting.link(connection, lesson.confirmation, id, segment.place)
                    history.merge(
                        connection, history.step_of(connection, lesson.confirmation), step
                    )
            else:
                document_changes.forget(connection, change.id)
        summary = lesson.summary if lesson else ""
        return Confirmation(source, target, summary, doubt, is_step, bool(retraction))

    def _is_in_force(self, source: str, target: str, own_examples: list[int]) -> bool:
        """Whether this segment has taught this very pair, and no other has outranked it since."""
        feedback, to = store_of(self._project).feedback, self._ledger.header.to
        newest = feedback.confirmed(source, other_language(to))[:1] if own_examples else []
        pair = (source, target) if to == "en" else (target, source)
        wanted = own_examples, pair, self._project.memories.receiving
        return any(([each.id], each[1:3], each.memory) == wanted for each in newest)

    def _teach(
        self, source: str, target: str, shown: Candidate | None, force: bool, *, is_revision: bool
    ) -> Lesson | None:
        to = self._ledger.header.to
        if source == target or not needs_translation(source, to):
            return None
        if is_revision:
            shown = first_candidate(self._project, source, to)
        japanese, english = (source, target) if to == "en" else (target, source)
        return self._project.learn(japanese, english, to=to, shown=shown, force=force)


def _takes_after(other: StoredSegment, confirmed: StoredSegment, target: str) -> bool:
    if other.source != confirmed.source or other.place == confirmed.place or other.locked:
        return False
    return other.is_untouched or (other.status == "repeated" and other.target != target)
