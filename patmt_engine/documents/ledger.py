"""Keeps a document's segments in memory, in step with the database."""

import threading
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from sqlite3 import Connection

from patmt_engine.documents.model import Document, Segment, State
from patmt_engine.documents.segmenting import join_segments
from patmt_engine.errors import PatmtError
from patmt_engine.store.db.database import Database
from patmt_engine.store.repositories import document_changes, documents
from patmt_engine.store.repositories.documents import Place, SegmentStatus, StoredSegment

Segments = Sequence[StoredSegment]


def as_segment(stored: StoredSegment) -> Segment:
    state: State = "confirmed" if stored.status == "confirmed" else "draft"
    written = stored.target if stored.target.strip() else ""
    return Segment(
        stored.unit,
        stored.start,
        stored.end,
        stored.source,
        written,
        state if written else "new",
        stored.note,
        stored.reviewed,
        stored.locked,
        stored.comment,
        is_doubtful=stored.status == "draft" or stored.is_post_edited,
    )


def as_stored(segment: Segment, status: SegmentStatus) -> StoredSegment:
    """`status` is for a segment that has an unconfirmed target."""
    status = "confirmed" if segment.state == "confirmed" else status if segment.target else "empty"
    place = segment.unit, segment.start, segment.end
    return StoredSegment(
        *place,
        segment.source,
        segment.target,
        status,
        segment.note,
        reviewed=segment.reviewed and status == "confirmed",
        locked=segment.locked,
        comment=segment.comment,
    )


def index_of(segments: Segments, place: Place) -> int | None:
    index = bisect_left(segments, place)
    return index if index < len(segments) and segments[index].place == place else None


class Sheet:
    """A document's segments during one transaction."""

    def __init__(self, connection: Connection, id: int, segments: Segments, stamp: int) -> None:
        self.connection, self.segments, self.stamp = connection, list(segments), stamp
        self._id = id

    def find(self, segment: StoredSegment) -> StoredSegment | None:
        index = index_of(self.segments, segment.place)
        # The history may name a place that was another segment's before it was carried over.
        found = None if index is None else self.segments[index]
        return found if found and found.source == segment.source else None

    def index(self, segment: StoredSegment) -> int:
        index = index_of(self.segments, segment.place)
        if index is None:
            raise PatmtError(
                "That segment has been split or joined meanwhile. Nothing was changed."
            )
        return index

    def unlocked(self, segment: StoredSegment) -> int:
        """The index of a segment that is about to be changed."""
        index = self.index(segment)
        if self.segments[index].locked:
            raise PatmtError(f"Segment {index + 1} is locked. Unlock it to change it.")
        return index

    def put(self, new: Segments, instead_of: Segments = ()) -> None:
        gone = {each.place for each in instead_of} - {each.place for each in new}
        self.stamp = documents.put(self.connection, self._id, new, gone)
        if gone:
            self.segments = sorted([*(s for s in self.segments if s.place not in gone), *new])
        else:
            for segment in new:
                self.segments[self.index(segment)] = segment

    def replace_all(self, new: Segments) -> None:
        self.stamp = documents.put(self.connection, self._id, new, [s.place for s in self.segments])
        self.segments = list(new)

    def log(self, label: str, old: Segments, new: Segments) -> int:
        self.put(new, old)
        return document_changes.log(self.connection, self._id, label, old, new)

    def step(self, label: str, old: Segments, new: Segments) -> None:
        """Make a change that the project's history can undo."""
        document_changes.enter_in_history(self.connection, self.log(label, old, new), label)


class Ledger:
    """`segments` is replaced whole, and only once the change is on disk."""

    def __init__(self, database: Database, id: int) -> None:
        self.database, self.id = database, id
        self._lock = threading.Lock()
        self._parsed: tuple[str, Document] | None = None
        with database.read() as connection:
            self.header = documents.header(connection, id)
            self.segments = tuple(documents.segments(connection, id))

    @contextmanager
    def writing(self) -> Iterator[Sheet]:
        with self._lock:
            with self.database.write_aside() as connection:
                self._catch_up(connection)
                sheet = Sheet(connection, self.id, self.segments, self.header.stamp)
                yield sheet
            self.segments = tuple(sheet.segments)
            self.header = self.header._replace(stamp=sheet.stamp)

    def data(self) -> bytes:
        with self.database.connection() as connection:
            return documents.file_data(connection, self.id)

    def parsed(self) -> Document:
        from patmt_engine.documents.files import read_document

        header = self.header
        if self._parsed is None or self._parsed[0] != header.digest:
            self._parsed = header.digest, read_document(header.name, self.data(), header.to)
        return self._parsed[1]

    def refresh(self) -> StoredSegment | None:
        """Take in others' changes, undo and redo. Returns a segment that the last two changed."""
        with self._lock, self.database.read() as connection:
            self._catch_up(connection)
            if not document_changes.to_replay(connection, self.id):
                return None
        changed = None
        with self.writing() as sheet:
            for change in document_changes.to_replay(sheet.connection, self.id):
                old, new = (change.new, change.old) if change.applied else (change.old, change.new)
                if len(old) == len(new):
                    _replay_targets(sheet, old, new)
                else:
                    self._replay_cut(sheet, old, new)
                document_changes.mark_replayed(sheet.connection, change)
                changed = sheet.find(new[0])
        return changed

    def _catch_up(self, connection: Connection) -> None:
        header = documents.header(connection, self.id)
        if header.stamp != self.header.stamp:
            self.segments = tuple(documents.segments(connection, self.id))
        self.header = header

    def _replay_cut(self, sheet: Sheet, old: Segments, new: Segments) -> None:
        """Split or join again. Whatever has been typed since goes into the first segment."""
        now = [found for each in old if (found := sheet.find(each))]
        if len(now) < len(old):
            return
        if not all(map(_is_as_left, now, old)):
            first = self.joined(*now) if len(now) == 2 else new[0]._replace(target=now[0].target)
            new = [first.edited(first.target), *(each.emptied() for each in new[1:])]
        sheet.put(new, now)

    def joined(self, first: StoredSegment, second: StoredSegment) -> StoredSegment:
        """Machine drafts are dropped, since the whole will get a better one."""
        halves = (
            each._replace(target="") if each.is_untouched else each for each in (first, second)
        )
        whole = as_stored(join_segments(self.parsed(), *map(as_segment, halves)), "edited")
        return whole._replace(comment="\n".join(filter(None, [first.comment, second.comment])))


def _replay_targets(sheet: Sheet, old: Segments, new: Segments) -> None:
    pairs = zip(old, new, strict=True)
    sheet.put([_replayed(now, was, to) for was, to in pairs if (now := sheet.find(was))])


def _replayed(now: StoredSegment, was: StoredSegment, to: StoredSegment) -> StoredSegment:
    """A change is either to the marks or to the text. Text typed since stays as it is."""
    if was.marked_as(to) != was:
        return now.marked_as(to)
    return to.marked_as(now) if _is_as_left(now, was) else now


def _is_as_left(now: StoredSegment, was: StoredSegment) -> bool:
    return (now.target, now.status) == (was.target, was.status) or now.is_untouched
