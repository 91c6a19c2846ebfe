"""The two text fields that lie over the current row."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import (
    QContextMenuEvent,
    QInputMethodEvent,
    QKeyEvent,
    QKeySequence,
    QTextBlockFormat,
    QTextCursor,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from patmt_engine import Span, TaggedText
from patmt_gui.widgets.editors import ENTER_KEYS, SentenceEdit, finish_composing
from patmt_gui.widgets.marks import Mark, em, qt_position

PITCH = 1.5
"""The distance between lines, in ems."""
MARGIN = 4
_Key = Qt.Key
_UNDO = QKeySequence.StandardKey.Undo
_LINES = {_Key.Key_Up: -1, _Key.Key_Down: 1}
_PAGES = {_Key.Key_PageUp: -1, _Key.Key_PageDown: 1}


def _shared_start(one: str, other: str) -> int:
    differing = (n for n, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))


def _is_redo(event: QKeyEvent) -> bool:
    is_control_y = QKeySequence(event.keyCombination()) == QKeySequence("Ctrl+Y")
    return is_control_y or event.matches(QKeySequence.StandardKey.Redo)


def with_tags(text: str, marks: Sequence[Mark]) -> list[Mark]:
    return [*marks, *(Mark(span, style="tag") for span in TaggedText(text).tags)]


class SegmentEdit(SentenceEdit):
    """As tall as its text. The cursor steps over a tag, and deleting takes all of it."""

    rewritten = Signal(bool)
    """The user has changed the text. True if that only goes on with a word, or with deleting."""
    stepped = Signal(int)
    paged = Signal(int)
    entered = Signal()
    """Enter was pressed, which types nothing here."""
    balked = Signal()
    """A character was typed, but the text is read-only."""
    menu_wanted = Signal(QPoint)
    replay_wanted = Signal(bool)
    """True for undo and false for redo, which reach beyond this segment."""

    def __init__(self, name: str, hint: str, parent: QWidget) -> None:
        super().__init__(name, hint)
        self.is_touched = False
        """Whether the user has moved the cursor, selected or begun to type since `load`."""
        self._is_loading = False
        self._known_text = ""
        self._last_position = 0
        self._stroke = self._last_stroke = ""
        """What kind of key is changing the text now, and what kind did so last."""
        self.setUndoRedoEnabled(False)
        self.setParent(parent)
        self.setProperty("role", "segment")
        self.document().setDocumentMargin(MARGIN)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.edited.connect(self._note_edit)
        for signal in (self.cursorPositionChanged, self.selectionChanged):
            signal.connect(self._note_touch)
        self.cursorPositionChanged.connect(self._step_over_tag)

    @property
    def text_height(self) -> float:
        return self.document().size().height()

    def load(self, text: str, *, at_end: bool = True) -> None:
        self._is_loading, self.composition.preedit, self._last_stroke = True, "", ""
        self.setPlainText(text.replace("\n", "\u2028"))
        self._known_text = self.text()
        spacing, cursor = QTextBlockFormat(), self.textCursor()
        fixed = QTextBlockFormat.LineHeightTypes.FixedHeight.value
        spacing.setLineHeight(PITCH * em(self.font()), fixed)
        cursor.mergeBlockFormat(spacing)
        if at_end:
            self.moveCursor(QTextCursor.MoveOperation.End)
        self._is_loading = self.is_touched = False

    def mark(self, others: Sequence[Mark]) -> None:
        self.set_marks(with_tags(self.text(), others))

    def select_span(self, span: Span) -> None:
        cursor, text = self.textCursor(), self.text()
        cursor.setPosition(qt_position(text, span[0]))
        cursor.setPosition(qt_position(text, span[1]), QTextCursor.MoveMode.KeepAnchor)
        self.setTextCursor(cursor)

    def insert(self, text: str) -> None:
        """Put text in place of the selection, as one step of undo."""
        if self.isReadOnly():
            return
        finish_composing()
        cursor = self.textCursor()
        cursor.beginEditBlock()
        cursor.insertText(text)
        cursor.endEditBlock()
        self.setTextCursor(cursor)
        self.setFocus()

    def show_change(self, former: str) -> None:
        """Put the cursor after the place where the text differs from its former self."""
        text = self.text()
        start = _shared_start(former, text)
        end = len(text) - _shared_start(former[start:][::-1], text[start:][::-1])
        self.select_span((end, end))

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        if event.preeditString() and not self.composing:
            self._last_stroke = ""
        self._stroke = "composing"
        super().inputMethodEvent(event)
        if event.commitString():
            self._last_stroke = ""
        self._stroke = ""

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() == QContextMenuEvent.Reason.Mouse and not self.selected_text():
            self.setTextCursor(self.cursorForPosition(event.pos()))
        self.setFocus()
        self.menu_wanted.emit(event.globalPos())

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # It is the grid that scrolls.

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, is_plain = event.key(), not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        if self.composing:
            super().keyPressEvent(event)
        elif event.matches(_UNDO) or _is_redo(event):
            if not event.isAutoRepeat():  # Held down, it would undo a day's work.
                self.replay_wanted.emit(event.matches(_UNDO))
        elif is_plain and key in _LINES and self._is_on_outer_line(_LINES[_Key(key)]):
            self.stepped.emit(_LINES[_Key(key)])
        elif is_plain and key in _PAGES:
            self.paged.emit(_PAGES[_Key(key)])
        elif key == _Key.Key_Escape:
            event.ignore()  # It is the desk's.
            return
        elif is_plain and key in ENTER_KEYS:
            self.entered.emit()
        else:
            self._type(event)
        event.accept()

    def _type(self, event: QKeyEvent) -> None:
        is_deleting = event.key() in (_Key.Key_Backspace, _Key.Key_Delete)
        if self.textCursor().hasSelection():
            self._last_stroke = ""
        if is_deleting and not self.isReadOnly():
            self._select_tag(before=event.key() == _Key.Key_Backspace)
        is_letter = bool(event.text()) and event.text().isprintable()
        if self.isReadOnly() and (is_letter or is_deleting):
            self.balked.emit()
        self._stroke = "deleting" if is_deleting else "typing" if is_letter else ""
        super().keyPressEvent(event)
        self._stroke = ""
        if event.text() == " ":
            self._last_stroke = ""

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            if self.composing and _Key.Key_F1 <= event.key() <= _Key.Key_F12:
                event.accept()  # Input methods convert with these.
                return True
            if event.matches(_UNDO) or _is_redo(event):
                event.accept()
                return True
        return super().event(event)

    def _is_on_outer_line(self, direction: int) -> bool:
        moves = QTextCursor.MoveOperation
        return not self.textCursor().movePosition(moves.Down if direction > 0 else moves.Up)

    def _select_tag(self, *, before: bool) -> None:
        if not self.textCursor().hasSelection():
            at = len(self.text_before_cursor())
            for span in TaggedText(self.text()).tags:
                if span[before] == at:
                    self.select_span(span)

    def _step_over_tag(self) -> None:
        cursor, text = self.textCursor(), self.text()
        was, at = self._last_position, cursor.position()
        self._last_position = at
        for span in () if self.composing else TaggedText(text).tags:
            start, end = (qt_position(text, offset) for offset in span)
            if start < at < end:
                modes = QTextCursor.MoveMode
                mode = modes.KeepAnchor if cursor.hasSelection() else modes.MoveAnchor
                cursor.setPosition(end if at > was else start, mode)
                self.setTextCursor(cursor)

    def _note_touch(self) -> None:
        self.is_touched |= not self._is_loading
        if not self._stroke:
            self._last_stroke = ""

    def _note_edit(self) -> None:
        if not self._is_loading:
            self.is_touched = True
            if (text := self.text()) != self._known_text:
                self._known_text = text
                goes_on = bool(self._stroke) and self._stroke == self._last_stroke
                self._last_stroke = self._stroke
                self.rewritten.emit(goes_on)
