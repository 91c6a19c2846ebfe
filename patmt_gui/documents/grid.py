"""The grid of source and target, with the current row open for editing."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QEvent, QObject, QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QWidget

from patmt_engine import PatmtError, Search, Span, StoredSegment
from patmt_gui.documents.checking import Checker
from patmt_gui.documents.open_document import OpenDocument
from patmt_gui.documents.painting import PADDING, Row
from patmt_gui.documents.rows import SegmentRows
from patmt_gui.documents.segment_edit import SegmentEdit
from patmt_gui.documents.standing import describe_standing, is_done
from patmt_gui.documents.titles import Titles
from patmt_gui.documents.typing_history import TypingHistory
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.widgets.basics import GAP, column, shorten
from patmt_gui.widgets.editors import finish_composing
from patmt_gui.widgets.marks import Mark

_FOUND_COLOUR = 1
_DRAFTED_AHEAD = 20


def _spans(search: Search | None, text: str) -> list[Span]:
    try:
        return search.spans(text) if search else []
    except PatmtError:  # The find bar has said what is wrong with the expression.
        return []


class Grid(QWidget):
    unfiltered = Signal()
    """A segment that the filter hid has become the current one, so all are shown again."""

    def __init__(self, document: OpenDocument, checker: Checker, history: TypingHistory) -> None:
        super().__init__()
        self._document, self._checker, self._history = document, checker, history
        self._searches: tuple[Search | None, Search | None] = None, None
        self._source_marks: Sequence[Mark] = ()
        self._occurrences: Counter[str] = Counter()
        self._loaded: StoredSegment | None = None
        self.rows = SegmentRows(self._describe, lambda: self.target.font())
        self.source = SegmentEdit(tr("Source"), "", self.rows.viewport())
        self.target = SegmentEdit(tr("Translation"), "", self.rows.viewport())
        self.source.setTextInteractionFlags(
            Qt.TextInteractionFlag.TextSelectableByKeyboard
            | Qt.TextInteractionFlag.TextSelectableByMouse
        )
        self._is_reshaping = False
        self._titles = Titles(self.rows, document)
        self.setLayout(column(self._titles, self.rows, gap=0, grow=self.rows))
        self.setFocusProxy(self.target)
        self._connect()

    @property
    def current_row(self) -> int | None:
        return self.rows.row_of(self._document.index)

    def show_only(
        self, indices: Sequence[int], searches: tuple[Search | None, Search | None]
    ) -> None:
        """Filter the rows, and mark what was searched for in their sources and targets."""
        self._searches = searches
        self.rows.show_segments(indices)
        if indices and self.current_row is None:
            self.go_to(indices[0])
        self._mark()
        self.reveal()

    def go_to(self, index: int) -> None:
        finish_composing()
        self._document.go_to(index)

    def step(self, by: int) -> None:
        if (number := self.current_row) is not None:
            self.go_to(self.rows.shown[min(max(number + by, 0), len(self.rows.shown) - 1)])

    def next_open(self, is_closed: Callable[[StoredSegment], bool] = is_done) -> int | None:
        """Among the rows shown, and round from the top if none follows."""
        shown, segments, number = self.rows.shown, self._document.segments, self.current_row or 0
        others = (shown[(number + step) % len(shown)] for step in range(1, len(shown)))
        return next((n for n in others if not is_closed(segments[n])), None)

    def upcoming(self) -> list[int]:
        """The segments that one key would lead to, and the one after."""
        number, unconfirmed = self.current_row or 0, self.next_open()
        return [
            *([] if unconfirmed is None else [unconfirmed]),
            *self.rows.shown[number + 1 : number + 3],
        ]

    def near(self) -> list[int]:
        """The segments in view, and those just ahead."""
        number, shown, view = self.current_row or 0, self.rows.shown, self.rows.in_view()
        following = shown[number : number + _DRAFTED_AHEAD]
        return [*following[:4], *shown[view.start : view.stop], *following[4:]]

    def mark_source(self, marks: Sequence[Mark]) -> None:
        self._source_marks = marks
        self._mark()

    def part_at(self, point: QPoint) -> tuple[int, str, int]:
        """The segment under a point, which part of its row, and the offset in a text there."""
        rows, painter = self.rows, self.rows.painter
        if (number := rows.rowAt(point.y())) < 0:
            return 0, "", 0
        index, x, y = rows.shown[number], point.x(), point.y() - rows.rowViewportPosition(number)
        if not painter.source_x <= x < painter.status_x:
            return index, "number" if x < painter.source_x else "standing", 0
        segment = self._document.segments[index]
        if x < painter.target_x:
            part, offset = "source", painter.offset_at(segment.source, x - painter.source_x, y)
        else:
            part, offset = "target", painter.offset_at(segment.target, x - painter.target_x, y)
        return (index, "", 0) if offset is None else (index, part, offset)

    def drop_held_draft(self) -> None:
        if self._document.current.is_untouched:
            self.target.load(self._document.current.target)

    def reveal(self) -> None:
        """Keep the current row in view, with some of its neighbours."""
        rows, number = self.rows, self.current_row
        if number is not None:
            room, height = rows.viewport().height(), rows.painter.height(rows.row(number))
            context = min(2 * rows.painter.least_height, max(room - height, 0) // 2)
            y = rows.rowViewportPosition(number)
            is_far = not -room < y < 2 * room
            rows.hold(
                number, max(min(room // 3 if is_far else y, room - height - context), context)
            )
        rows.measure()
        rows.viewport().update()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if watched is self.target and event.type() == QEvent.Type.FontChange:
            QTimer.singleShot(0, self, self._follow_font)
        elif event.type() in (QEvent.Type.FocusIn, QEvent.Type.FocusOut):
            self.rows.viewport().update()
        is_press = event.type() == QEvent.Type.MouseButtonPress and watched is not self.target
        if is_press and isinstance(event, QMouseEvent):
            self._click(event.position().toPoint())
            return True
        return False

    def _connect(self) -> None:
        document, rows = self._document, self.rows
        document.opened.connect(self._show_document)
        document.rearranged.connect(self._rearrange)
        document.moved.connect(self._load)
        document.changed.connect(self._show_changes)
        document.reshaping.connect(self._note_reshaping)
        document.described.connect(self._refresh)
        self._checker.changed.connect(self._refresh)
        rows.restyled.connect(self._size_editors)
        rows.resized.connect(self.reveal)
        rows.measured.connect(self._place_editors)
        rows.viewport().installEventFilter(self)
        self.target.installEventFilter(self)
        self.target.rewritten.connect(
            lambda goes_on: self._history.type(self.target.text(), goes_on=goes_on)
        )
        self._history.restored.connect(self._show_restored)
        self.target.edited.connect(self._mark)
        # A word that an input method is composing may need another line.
        self.target.document().documentLayout().documentSizeChanged.connect(self._fit_composition)
        for editor in (self.source, self.target):
            editor.replay_wanted.connect(lambda undo: self._history.replay(undo=undo))
            editor.stepped.connect(self.step)
            editor.paged.connect(lambda by: self.step(by * max(len(rows.in_view()) - 1, 1)))
            editor.cursorPositionChanged.connect(partial(self._follow_cursor, editor))

    def _describe(self, index: int) -> Row:
        segments, is_current = self._document.segments, index == self._document.index
        segment, findings = segments[index], self._checker.findings_of(segments[index])
        marks: list[tuple[Mark, ...]] = []
        for side, text in enumerate((segment.source, segment.target)):
            search = self._searches[side]
            found = _spans(search, text)
            spans = ((each.source_span, each.target_span)[side] for each in findings)
            doubted = (Mark(span, style="unknown") for span in spans if span)
            marks.append((*(Mark(span, _FOUND_COLOUR) for span in found), *doubted))
        return Row(
            index + 1,
            segment,
            marks[0],
            marks[1],
            [from_engine(each.message) for each in findings],
            self._note(index) if is_current else "",
            self._document.setting_of(index).kind,
            index + 1 == len(segments) or segments[index + 1].unit != segment.unit,
            is_current and self.target.hasFocus(),
            (self.source.text_height, self.target.text_height) if is_current else None,
        )

    def _note(self, index: int) -> str:
        segment = self._document.segments[index]
        count = self._occurrences[segment.source]
        repeated = tr("Occurs {count:,} times", count=count) if count > 1 else ""
        file = self._document.file
        # In a Word or PowerPoint file the note names the part; in others it is the author's.
        is_part = file and file.name.lower().endswith((".docx", ".pptx"))
        note = from_engine(segment.note) if is_part else segment.note
        by_name: defaultdict[str, str] = defaultdict(str)
        for number, name in self._document.tag_names(index).items():
            by_name[shorten(name, 24)] += f"‹{number}›"
        tags = [f"{numbers} {name}" for name, numbers in by_name.items()]
        return " · ".join(filter(None, [*tags, note, repeated]))

    def _note_reshaping(self, is_reshaping: bool) -> None:
        self._is_reshaping = is_reshaping
        self._guard()

    def _guard(self) -> None:
        is_locked = bool(self._document.file) and self._document.current.locked
        self.target.setReadOnly(self._is_reshaping or is_locked)
        if is_locked:
            self.target.setTextInteractionFlags(self.source.textInteractionFlags())

    def _show_document(self) -> None:
        segments = self._document.segments
        self._searches, self._loaded = (None, None), None
        self._occurrences = Counter(each.source for each in segments)
        self.rows.show_segments(range(len(segments)))
        self._titles.update()

    def _rearrange(self, old: Sequence[StoredSegment]) -> None:
        """The rows that were hidden stay hidden, and the current one stays where it is."""
        rows, segments = self.rows, self._document.segments
        y = self.target.y() - PADDING
        hidden = {each.place for each in old} - {old[n].place for n in rows.shown}
        self._occurrences = Counter(each.source for each in segments)
        rows.show_segments([n for n, each in enumerate(segments) if each.place not in hidden])
        if (number := self.current_row) is not None:
            rows.hold(number, y)

    def _load(self) -> None:
        segment = self._loaded = self._document.current
        self._source_marks = ()
        self.source.load(segment.source, at_end=False)
        self.target.load(segment.target)
        if self.current_row is None:
            self._searches = None, None
            self.rows.show_segments(range(len(self._document.segments)))
            self.unfiltered.emit()
        self._guard()
        status, number = describe_standing(segment), self._document.index + 1
        name = tr("Translation of segment {number}, {status}", number=number, status=status)
        self.target.setAccessibleName(name)
        self.target.setAccessibleDescription(segment.source)
        self._mark()
        self.reveal()

    def _show_changes(self, indices: Sequence[int]) -> None:
        if self._document.index in indices:
            was, now = self._loaded, self._document.current
            self._loaded = now
            self._guard()
            # A new draft does not change the words under a cursor that has been put to them.
            is_held = self.target.is_touched and was and was.is_untouched and now.is_untouched
            if now.target != self.target.text() and not is_held and not self.target.composing:
                self.target.load(now.target)
            self._refresh()
        elif not set(indices).isdisjoint(self.rows.shown[n] for n in self.rows.in_view()):
            self._refresh()

    def _show_restored(self, former: str) -> None:
        self.target.load(self._document.current.target)
        self.target.show_change(former)
        self._refresh()
        self.target.setFocus()

    def _refresh(self) -> None:
        """Rows may grow or shrink, but the one being typed in does not move."""
        rows, number = self.rows, self.current_row
        self._mark()
        if number is not None and number in rows.in_view():
            rows.hold(number, rows.rowViewportPosition(number))
        rows.measure()
        rows.viewport().update()

    def _mark(self) -> None:
        if self._document.file:
            row = self._describe(self._document.index)
            self.source.mark(
                row.source_marks
                if any(self._searches)
                else [*self._source_marks, *row.source_marks]
            )
            self.target.mark(row.target_marks if row.segment.target == self.target.text() else ())

    def _fit_composition(self) -> None:
        if self.target.composing:
            self.rows.measure()

    def _size_editors(self) -> None:
        for editor in (self.source, self.target):
            editor.resize(self.rows.painter.cell_width, editor.height())
        self._titles.update()

    def _place_editors(self) -> None:
        """With no row to edit they go out of sight, as hiding them would move the focus."""
        rows, number = self.rows, self.current_row
        for editor, x in (
            (self.source, rows.painter.source_x),
            (self.target, rows.painter.target_x),
        ):
            height = round(editor.text_height)
            y = -height - GAP if number is None else rows.rowViewportPosition(number) + PADDING
            editor.setGeometry(x, y, rows.painter.cell_width, height)
        self.target.setEnabled(number is not None)

    def _follow_cursor(self, editor: SegmentEdit) -> None:
        if editor.hasFocus() and editor.is_touched:
            line = editor.cursorRect().translated(editor.pos())
            bar, room = self.rows.verticalScrollBar(), self.rows.viewport().height()
            bar.setValue(
                bar.value() + min(line.top() - GAP, 0) + max(line.bottom() + GAP - room, 0)
            )

    def _follow_font(self) -> None:
        if self._document.file and self.target.font() != self.rows.painter.font:
            self.rows.restyle()
            self._load()

    def _click(self, point: QPoint) -> None:
        if (number := self.rows.rowAt(point.y())) >= 0:
            within = point.y() - self.rows.rowViewportPosition(number) - PADDING
            self.go_to(self.rows.shown[number])
            is_in_source = self.source.x() <= point.x() < self.target.x()
            editor = self.source if is_in_source else self.target
            editor.setTextCursor(editor.cursorForPosition(QPoint(point.x() - editor.x(), within)))
            editor.setFocus()
