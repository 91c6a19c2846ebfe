"""Runs the checks, keeps what they found, and lists it."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QObject, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QPainter

from patmt_engine import Finding, Progress, StoredSegment, Workfile
from patmt_gui.background import Job
from patmt_gui.documents.open_document import OpenDocument, Place
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.session import Session
from patmt_gui.widgets.basics import GAP, action, tooltip
from patmt_gui.widgets.marks import em, paint_line
from patmt_gui.widgets.rows import RowList

_RECHECK_MS = 400
_Checked = dict[Place, tuple[str, list[Finding]]]
"""The target that was checked at each place, and what was found in it."""


class Listed(NamedTuple):
    segment: int
    finding: Finding


class Checker(QObject):
    """A finding is shown only while the text that it was found in stays the same."""

    changed = Signal()
    flagged = Signal(str)
    """What was found in a segment that has just been confirmed or changed."""
    finished = Signal()
    """The whole document has been checked."""

    def __init__(self, session: Session, document: OpenDocument) -> None:
        super().__init__(document)
        self._session, self._document = session, document
        self._lane, self._whole_lane = session.lane(self), session.lane(self)
        self._checked: _Checked = {}
        self._waivers: dict[Place, tuple[bool, str]] = {}
        self._job: Job | None = None
        self.has_checked_all = False
        self._pause = QTimer(self, singleShot=True, interval=_RECHECK_MS)
        self._pause.timeout.connect(self._check_again)
        self._recall_soon = QTimer(self, singleShot=True, interval=_RECHECK_MS)
        self._recall_soon.timeout.connect(self._recall)
        document.opened.connect(self._forget)
        document.confirmed.connect(self._check_with_repetitions)
        document.changed.connect(self._note_changes)

    @property
    def is_busy(self) -> bool:
        return self._pause.isActive() or self._recall_soon.isActive()

    def findings_of(self, segment: StoredSegment) -> Sequence[Finding]:
        target, findings = self._checked.get(segment.place, ("", []))
        return findings if target == segment.target else ()

    def listed(self) -> list[Listed]:
        return [
            Listed(index, finding)
            for index in self._indices()
            for finding in self.findings_of(self._document.segments[index])
        ]

    def check_all(self) -> None:
        if not (file := self._document.file):
            return
        segments = self._document.segments

        def finish(checked: _Checked) -> None:
            self._end_job()
            self._checked, self.has_checked_all = checked, True
            self._pause.start()
            self.changed.emit()
            self.finished.emit()

        def fail(error: Exception) -> None:
            self._end_job()
            self._session.report(error)

        self._end_job()
        self._job = self._whole_lane.submit(
            partial(_run_checks, file, segments), finish, fail, tr("Checking")
        )
        self._session.chores.insert(0, self._job)

    def dismiss(self, listed: Sequence[Listed]) -> None:
        segments = self._document.segments
        chosen = [(segments[index], finding) for index, finding in listed]
        notice = tr("Findings dismissed: {count:,}.", count=len(chosen))

        def tell(_: None) -> None:
            self._session.noticed.emit(notice, True)

        if chosen:
            self._document.change(lambda file: file.dismiss(chosen), tell)

    def restore(self) -> None:
        self._document.change(lambda file: file.restore_findings(), lambda _: self.check_all())

    def _indices(self) -> list[int]:
        segments = self._document.segments if self._checked else ()
        return [index for index, each in enumerate(segments) if each.place in self._checked]

    def _end_job(self) -> None:
        self._whole_lane.drop()
        if self._job:
            self._session.chores.remove(self._job)
            self._job = None

    def _forget(self) -> None:
        self._end_job()
        self._lane.drop()
        self._checked, self.has_checked_all = {}, False
        self._waivers = {s.place: (s.locked, s.dismissed) for s in self._document.segments}
        self._recall_soon.start()

    def _note_changes(self, indices: Sequence[int]) -> None:
        segments = self._document.segments
        if any(segments[n].place in self._checked for n in indices):
            self._pause.start()
        waived = [n for n in indices if self._note_waivers(segments[n])]
        if waived:  # A dismissed spelling counts for the other segments too.
            others = (n for n in self._indices() if _has_spelling(self.findings_of(segments[n])))
            self._check([segments[n] for n in dict.fromkeys([*waived, *others])])

    def _note_waivers(self, segment: StoredSegment) -> bool:
        """Whether it has just been locked or unlocked, or its findings dismissed or restored."""
        was, now = (
            self._waivers.get(segment.place, (False, "")),
            (segment.locked, segment.dismissed),
        )
        self._waivers[segment.place] = now
        return was != now

    def _check_again(self) -> None:
        """A segment with findings is checked as it is mended, so that they go one by one."""
        flagged = (self._document.segments[n] for n in self._indices())
        self._check([each for each in flagged if self._checked[each.place][0] != each.target])

    def _check_with_repetitions(self, confirmed: StoredSegment) -> None:
        flagged = (self._document.segments[n] for n in self._indices())
        same = (each for each in flagged if each.source == confirmed.source)
        self._check([confirmed, *(each for each in same if each.place != confirmed.place)])

    def _check(self, segments: Sequence[StoredSegment]) -> None:
        def finish(checked: _Checked) -> None:
            places = {each.place for each in segments}
            kept = {place: each for place, each in self._checked.items() if place not in places}
            if kept | checked != self._checked:
                self._checked = kept | checked
                self.changed.emit()
            if first := checked.get(segments[0].place):
                self.flagged.emit(" ".join(from_engine(each.message) for each in first[1]))

        if segments and (file := self._document.file):
            self._lane.submit(partial(_run_checks, file, segments), finish)

    def _recall(self) -> None:
        """Findings are not stored, so those of the confirmed segments are found again."""

        def finish(checked: _Checked) -> None:
            self._checked = checked | self._checked
            self._pause.start()
            self.changed.emit()

        confirmed = [each for each in self._document.segments if each.status == "confirmed"]
        if confirmed and (file := self._document.file):
            self._whole_lane.submit(partial(_run_checks, file, confirmed), finish)


def _has_spelling(findings: Sequence[Finding]) -> bool:
    return any(each.check == "spelling" for each in findings)


def _run_checks(file: Workfile, segments: Sequence[StoredSegment], progress: Progress) -> _Checked:
    checked: _Checked = {}
    for finding in file.check(segments, progress):
        segment = segments[finding.segment]
        checked.setdefault(segment.place, (segment.target, []))[1].append(finding)
    return checked


class FindingList(RowList[Listed]):
    """Its rows are of one height, so that thousands cost no more than a few."""

    dismissed = Signal(object)
    shows_hover = True

    def __init__(self) -> None:
        super().__init__(tr("Findings of the checks. Enter goes to one, and Delete dismisses it."))
        self.setUniformItemSizes(True)
        self.setToolTip(tooltip(self.accessibleName()))
        self.doubleClicked.disconnect()
        self.clicked.connect(lambda index: self.chosen.emit(index.row()))
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.addAction(action(self, tr("&Dismiss"), partial(self._dismiss, alike=False)))
        self.addAction(action(self, tr("Dismiss &all like it"), partial(self._dismiss, alike=True)))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Delete:
            self._dismiss(alike=bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        else:
            super().keyPressEvent(event)

    def _dismiss(self, *, alike: bool) -> None:
        if current := self.current:
            message = current.finding.message
            same = [each for each in self.rows if each.finding.message == message]
            self.dismissed.emit(same if alike else [current])

    def describe(self, number: int) -> str:
        index, finding = self.rows[number]
        return tr(
            "Segment {number}: {message}", number=index + 1, message=from_engine(finding.message)
        )

    def row_height(self, number: int, width: float) -> float:
        return 2.15 * em(self.font())

    def paint_row(self, painter: QPainter, number: int, width: float) -> None:
        (index, finding), small = self.rows[number], scaled(self.font(), 0.9)
        line, indent = QRectF(0, 0, width, self.row_height(number, width)), 2.6 * em(small)
        gutter = QRectF(0, 0, indent, line.height())
        paint_line(painter, gutter, str(index + 1), small, colours().muted, right=True)
        words = line.adjusted(indent + GAP, 0, 0, 0)
        paint_line(painter, words, from_engine(finding.message), self.font(), colours().text)
