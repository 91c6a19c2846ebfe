"""Confirms segments at once, and learns from them when the engine has time."""

import threading
from dataclasses import dataclass

from patmt_engine.documents.ledger import Ledger
from patmt_engine.documents.segmenting import needs_translation
from patmt_engine.documents.tags import plain_text
from patmt_engine.errors import PatmtError
from patmt_engine.project.project import Project
from patmt_engine.results import Candidate
from patmt_engine.store.repositories import document_changes
from patmt_engine.store.repositories.document_changes import Change
from patmt_engine.store.repositories.documents import StoredSegment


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


class Confirmations:
    def __init__(self, project: Project, ledger: Ledger) -> None:
        self._project, self._ledger = project, ledger
        self._shown: dict[int, Candidate | None] = {}
        self._learning = threading.Lock()

    def confirm(self, segment: StoredSegment, target: str, shown: Candidate | None) -> int:
        if not plain_text(target).strip():
            raise PatmtError("An empty translation cannot be confirmed.")
        with self._ledger.writing() as sheet:
            index = sheet.index(segment)
            now = sheet.segments[index]
            # Undo leaves the text in the segment, safe from the next draft.
            is_as_stored = now.target == target and not now.is_untouched
            own = now if is_as_stored else now._replace(target=target, status="edited")
            repetitions = [each for each in sheet.segments if _takes_after(each, now, target)]
            filled = (each._replace(target=target, status="repeated") for each in repetitions)
            change = sheet.log(
                f"Confirm segment {index + 1} of {self._ledger.header.name}",
                [own, *repetitions],
                [own._replace(status="confirmed"), *filled],
            )
            self._shown[change] = shown
        return len(repetitions)

    def learn(self) -> list[Confirmation]:
        with self._learning:
            with self._ledger.database.connection() as connection:
                waiting = document_changes.unlearned(connection, self._ledger.id)
            return [self._learn(change) for change in waiting]

    def _learn(self, change: Change) -> Confirmation:
        """The lesson and the confirmation become one step of the history."""
        database, segment = self._ledger.database, change.new[0]
        source, target = plain_text(segment.source).strip(), plain_text(segment.target).strip()
        with database.connection() as connection:
            before = document_changes.last_step(connection)
        summary, doubt = self._teach(source, target, self._shown.pop(change.id, None))
        with database.write_aside() as connection:
            lesson = document_changes.last_other_step(connection, before) if summary else 0
            if is_step := bool(lesson) or change.old != change.new:
                document_changes.enter_in_history(connection, change.id, change.label, lesson)
            else:
                document_changes.forget(connection, change.id)
        return Confirmation(source, target, summary, doubt, is_step)

    def _teach(self, source: str, target: str, shown: Candidate | None) -> tuple[str, str]:
        to = self._ledger.header.to
        if source == target or not needs_translation(source, to):
            return "", ""
        japanese, english = (source, target) if to == "en" else (target, source)
        try:
            return self._project.learn(japanese, english, to=to, shown=shown).summary, ""
        except PatmtError as error:  # One pair that is refused must not hold up those after it.
            return "", str(error)


def _takes_after(other: StoredSegment, confirmed: StoredSegment, target: str) -> bool:
    if other.source != confirmed.source or other.place == confirmed.place:
        return False
    return other.is_untouched or (other.status == "repeated" and other.target != target)
