"""Text fields that leave an input method's unfinished word alone."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QMimeData, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import (
    QFocusEvent,
    QInputMethodEvent,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QTextBlockFormat,
    QTextCursor,
)
from PySide6.QtWidgets import QApplication, QLineEdit, QTextEdit, QWidget

from patmt_engine import PatmtError
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.look.theme import icon
from patmt_gui.widgets.composition import Composition
from patmt_gui.widgets.marks import Mark, MarkedText, em, paint_mark, qt_position, span_boxes

ENTER_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
LONGEST_TEXT = 20_000
_SEARCH_DELAY_MS = 120
_EDITING_KEYS = (
    QKeySequence.StandardKey.Copy,
    QKeySequence.StandardKey.Paste,
    QKeySequence.StandardKey.Undo,
    QKeySequence.StandardKey.Redo,
)


def finish_composing() -> None:
    """Put an input method's unfinished word into the text that it was typed in."""
    if isinstance(field := QApplication.focusWidget(), LineEdit | SentenceEdit):
        field.composition.finish()


def _is_for_the_window(event: QEvent) -> bool:
    """On Linux, text fields would claim Ctrl+E, Ctrl+K and Ctrl+D as Emacs keys."""
    return (
        event.type() == QEvent.Type.ShortcutOverride
        and isinstance(event, QKeyEvent)
        and bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
        and not any(event.matches(key) for key in _EDITING_KEYS)
    )


class LineEdit(QLineEdit):
    def __init__(self, name: str, placeholder: str = "", parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.composition = Composition(self)
        self.setAccessibleName(name)
        self.setPlaceholderText(placeholder)
        self.setAcceptDrops(False)  # A dragged file is for the window to import.
        self.setMaxLength(2**30)  # The default would silently cut a long text.

    def event(self, event: QEvent) -> bool:
        return not _is_for_the_window(event) and super().event(event)

    @property
    def composing(self) -> bool:
        return bool(self.composition.preedit)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        if self.composition.admits(event):
            super().inputMethodEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.composition.finish()
        super().focusOutEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.composition.finish()
        super().mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.composing and event.key() in (*ENTER_KEYS, Qt.Key.Key_Escape):
            event.accept()
        else:
            super().keyPressEvent(event)


class SearchBox(LineEdit):
    """Reports its text after a pause in typing. Down or Enter moves on to the results."""

    searched = Signal(str)

    def __init__(self, name: str, results: QWidget) -> None:
        super().__init__(name, name)
        self._results = results
        self._clear = self.addAction(icon("close"), QLineEdit.ActionPosition.TrailingPosition)
        self._clear.setText(tr("Clear the search"))
        self._clear.setVisible(False)
        self._clear.triggered.connect(self.clear)
        self.addAction(icon("search"), QLineEdit.ActionPosition.LeadingPosition)
        self._pause = QTimer(self, singleShot=True, interval=_SEARCH_DELAY_MS)
        self._pause.timeout.connect(self.search_now)
        self.textChanged.connect(self._note_typing)

    def _note_typing(self, text: str) -> None:
        self._clear.setVisible(bool(text))
        self._pause.start()

    def search_now(self) -> None:
        self._pause.stop()
        self.searched.emit(self.text().strip())

    def start(self, text: str = "") -> None:
        if text:
            self.setText(text)
            self.search_now()
        self.setFocus()
        self.selectAll()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not self.composing and event.key() in (*ENTER_KEYS, Qt.Key.Key_Down):
            self._results.setFocus(Qt.FocusReason.TabFocusReason)
        elif not self.composing and event.key() == Qt.Key.Key_Escape:
            self.clear()
        else:
            super().keyPressEvent(event)


class SentenceEdit(QTextEdit):
    """A plain-text editor that can mark spans without touching the text or its undo history."""

    edited = Signal()
    """The text changed, or a composition began or ended."""
    typed = Signal()
    """The user has typed characters, or an input method has committed them."""
    refused = Signal(object)

    def __init__(self, name: str, hint: str, *, room_for_labels: bool = False) -> None:
        super().__init__()
        self.composition = Composition(self)
        self.marks: Sequence[Mark] = ()
        self._hint = hint
        self._last_text = ""
        self.setAccessibleName(name)
        self.setAccessibleDescription(hint)
        self.setProperty("role", "sentence")
        self.setAcceptRichText(False)
        self.setTabChangesFocus(True)
        self.document().setDocumentMargin(8)
        if room_for_labels:
            self._space_lines()
        self.textChanged.connect(self._notice_edit)

    @property
    def composing(self) -> bool:
        return bool(self.composition.preedit)

    def text(self) -> str:
        # toPlainText would turn no-break spaces into ordinary ones.
        return self.document().toRawText().replace("\u2029", "\n").replace("\u2028", "\n")

    def selected_text(self) -> str:
        return self.textCursor().selectedText().replace("\u2029", "\n").strip()

    def text_before_cursor(self) -> str:
        units = self._last_text.encode("utf-16-le", "surrogatepass")
        return units[: 2 * self.textCursor().selectionStart()].decode("utf-16-le", "surrogatepass")

    def set_text(self, text: str) -> None:
        """Replace everything, as one step that can be undone."""
        cursor = self.textCursor()
        cursor.select(QTextCursor.SelectionType.Document)
        cursor.insertText(text)
        self.setTextCursor(cursor)

    def set_marks(self, marks: Sequence[Mark]) -> None:
        self.marks = marks
        self.viewport().update()

    def event(self, event: QEvent) -> bool:
        return not _is_for_the_window(event) and super().event(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.composition.finish()
        super().focusOutEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.composition.finish()
        super().mousePressEvent(event)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        was_composing = self.composing
        if not self.composition.admits(event):
            return
        super().inputMethodEvent(event)
        if was_composing != self.composing:
            self.viewport().update()
            self.edited.emit()
        if event.commitString() and not self.composing:
            self.typed.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.composing and event.key() in ENTER_KEYS:
            event.accept()
            return
        before = self._last_text
        super().keyPressEvent(event)
        is_character = event.text().isprintable() and not any(map(event.matches, _EDITING_KEYS))
        if event.text() and is_character and self._last_text != before:
            self.typed.emit()

    def canInsertFromMimeData(self, source: QMimeData) -> bool:
        """A dragged file is left for the window to import."""
        return source.hasText() and not any(url.isLocalFile() for url in source.urls())

    def insertFromMimeData(self, source: QMimeData) -> None:
        kept = len(self._last_text) - len(self.textCursor().selectedText())
        if (length := kept + len(source.text())) > LONGEST_TEXT:  # Laying it out would freeze Qt.
            refusal = tr(
                "Nothing was pasted. This box holds up to {limit:,} characters, not {length:,}. "
                "Paste a part at a time.",
                limit=LONGEST_TEXT,
                length=length,
            )
            self.refused.emit(PatmtError(refusal))
        else:
            super().insertFromMimeData(source)

    def createMimeDataFromSelection(self) -> QMimeData:
        data = QMimeData()
        data.setText(self.textCursor().selectedText().replace("\u2029", "\n"))
        return data

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.composing:
            with QPainter(self.viewport()) as painter:
                self._paint_marks(painter)
                if self.document().isEmpty():
                    hint = MarkedText(self._hint, scaled(self.font(), 0.85), self.width() - 16)
                    hint.paint(painter, 10, self.cursorRect().top() + 2, colours().muted)
        super().paintEvent(event)

    def _paint_marks(self, painter: QPainter) -> None:
        scrolled = QPointF(0, self.verticalScrollBar().value())
        for mark in self.marks:
            start, end = (qt_position(self._last_text, offset) for offset in mark.span)
            block, boxes = self.document().findBlock(start), []
            while block.isValid() and (first := block.position()) < end:
                layout = block.layout()
                found = span_boxes(layout, start - first, end - first, em(self.font()))
                boxes += [box.translated(layout.position() - scrolled) for box in found]
                block = block.next()
            paint_mark(painter, mark, boxes, self.font())

    def _space_lines(self) -> None:
        frame = self.document().rootFrame()
        margins = frame.frameFormat()
        margins.setTopMargin(13)
        frame.setFrameFormat(margins)
        spacing = QTextBlockFormat()
        spacing.setLineHeight(150, QTextBlockFormat.LineHeightTypes.ProportionalHeight.value)
        self.textCursor().mergeBlockFormat(spacing)
        self.document().clearUndoRedoStacks()

    def _notice_edit(self) -> None:
        if (text := self.text()) != self._last_text:
            self._last_text = text
            self.set_marks(())
            self.edited.emit()
