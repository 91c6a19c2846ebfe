"""Suggests how the words being typed may go on."""

from PySide6.QtCore import QEvent, QObject, QPoint, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QPainter, QTextCursor

from patmt_engine import Completer, Completion, Translation
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.messages import dictionary_title
from patmt_gui.session import Session
from patmt_gui.shell.status import announce
from patmt_gui.widgets.basics import GAP, Card, shorten
from patmt_gui.widgets.editors import SentenceEdit
from patmt_gui.widgets.marks import em, paint_line, qt_position
from patmt_gui.widgets.rows import RowList

_ORIGIN_EMS = 9
_WIDEST_EMS = 44
_STEPS = {Qt.Key.Key_Down: 1, Qt.Key.Key_Up: -1}
_KEYS = (Qt.Key.Key_Tab, Qt.Key.Key_Escape, *_STEPS)
_DISMISSING = (QEvent.Type.FocusOut, QEvent.Type.Hide, QEvent.Type.Resize, QEvent.Type.Move)


def _origin(completion: Completion) -> str:
    if completion.dictionary:
        return shorten(dictionary_title(completion.dictionary), 16)
    return tr("Expression") if completion.origin == "expression" else tr("Candidate")


class CompletionList(RowList[Completion]):
    shows_selection_unfocused = True
    shows_hover = True

    def __init__(self) -> None:
        super().__init__(tr("Completions"))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.doubleClicked.disconnect()

    def describe(self, number: int) -> str:
        return f"{self.rows[number].text}, {_origin(self.rows[number])}"

    def row_height(self, number: int, width: float) -> float:
        return round(2.1 * em(self.font()))

    def paint_row(self, painter: QPainter, number: int, width: float) -> None:
        row, font, shades = self.rows[number], self.font(), colours()
        line = QRectF(0, 0, width + GAP, self.row_height(number, width))
        words = line.adjusted(0, 0, -_ORIGIN_EMS * em(font), 0)
        paint_line(painter, words, row.text, font, shades.text)
        origin = _origin(row)
        if number == self.currentIndex().row():
            origin = tr("{origin} · Tab", origin=origin)
        side = line.adjusted(words.width(), 0, 0, 0)
        paint_line(painter, side, origin, scaled(font, 0.85), shades.muted, right=True)

    def fit(self) -> None:
        size = em(self.font())
        widest = max(self.fontMetrics().horizontalAdvance(row.text) for row in self.rows)
        width = min(widest + _ORIGIN_EMS * size + 4 * GAP, _WIDEST_EMS * size)
        self.setFixedSize(round(width), round(len(self.rows) * self.row_height(0, width)))


class Completions(QObject):
    """Attaches to an editor. Call `follow` with the translation of the source being worked on.

    The list is drawn inside the window and never takes the focus, so that it cannot disturb an
    input method. Tab, Esc, Up and Down are its keys only while it is shown.
    """

    def __init__(self, session: Session, editor: SentenceEdit) -> None:
        super().__init__(editor)
        self._session, self._editor = session, editor
        self._lane = session.lane(editor)
        self._source: str | None = None
        self._completer: Completer | None = None
        self._wanted: Translation | None = None
        self._is_typing = False
        self.list = CompletionList()
        self._card = Card(self.list)
        self._card.setProperty("focused", True)  # The outline sets it off from what it covers.
        if layout := self._card.layout():
            layout.setContentsMargins(3, 3, 3, 3)
        self._card.setParent(editor)
        self._card.hide()
        editor.destroyed.connect(self._card.deleteLater)
        self.list.clicked.connect(self._accept)
        editor.typed.connect(self._suggest)
        for signal in (editor.edited, editor.cursorPositionChanged):
            signal.connect(self.dismiss)
        editor.verticalScrollBar().actionTriggered.connect(self.dismiss)
        editor.installEventFilter(self)

    @property
    def is_shown(self) -> bool:
        return self._card.isVisible()

    def follow(self, translation: Translation | None) -> None:
        """Suggest what suits this source. Nothing is gathered until the editor has the focus."""
        self._lane.drop()
        if translation is None or translation.source != self._source:
            self._completer = None
            self._card.hide()
        self._source, self._wanted = translation.source if translation else None, translation
        if self._editor.hasFocus():
            self._gather()

    def dismiss(self) -> None:
        self._is_typing = False
        self._card.hide()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn:
            self._gather()
        elif event.type() in _DISMISSING:
            self.dismiss()
        elif isinstance(event, QKeyEvent) and self._claims(event):
            event.accept()
            if event.type() == QEvent.Type.KeyPress:
                self._press(Qt.Key(event.key()))
            return True
        return False

    def _claims(self, event: QKeyEvent) -> bool:
        modifiers = event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
        return self.is_shown and event.key() in _KEYS and not modifiers

    def _press(self, key: Qt.Key) -> None:
        if key == Qt.Key.Key_Tab:
            self._accept()
        elif key == Qt.Key.Key_Escape:
            self.dismiss()
        else:
            self._choose((self.list.currentIndex().row() + _STEPS[key]) % len(self.list.rows))

    def _gather(self) -> None:
        if translation := self._wanted:
            self._wanted = None
            expressions = self._session.project.expressions
            self._lane.replace(
                lambda report: expressions.completer(translation, report), self._take
            )

    def _take(self, completer: Completer) -> None:
        self._completer = completer
        if self._is_typing and not self.is_shown:
            self._suggest()

    def _suggest(self) -> None:
        editor = self._editor
        self._is_typing = True
        before = editor.text_before_cursor()
        following = editor.text()[len(before) : len(before) + 1]
        is_inside_word = following.isascii() and following.isalnum()
        if self._completer is None or editor.composing or is_inside_word:
            return
        if found := self._completer.complete(before):
            self.list.show_rows(found)
            self._choose(0)
            self._place(before[len(before) - found[0].typed :])

    def _choose(self, number: int) -> None:
        self.list.select(number)
        announce(self._editor, self.list.describe(number))

    def _place(self, typed: str) -> None:
        """Under the typed characters, or over them if the window ends too soon."""
        editor, card, window = self._editor, self._card, self._editor.window()
        if card.parentWidget() is not window:
            card.setParent(window)
        self.list.fit()
        card.adjustSize()
        caret = editor.cursorRect()
        corner = editor.viewport().mapTo(window, QPoint())
        x = corner.x() + max(caret.x() - editor.fontMetrics().horizontalAdvance(typed), 0) - GAP
        y = corner.y() + caret.bottom() + GAP // 2
        if y + card.height() > window.height():
            y = corner.y() + caret.top() - GAP // 2 - card.height()
        card.move(max(min(x, window.width() - card.width()), 0), y)
        card.show()
        card.raise_()

    def _accept(self) -> None:
        if completion := self.list.current:
            before, cursor = self._editor.text_before_cursor(), self._editor.textCursor()
            start = qt_position(before, len(before) - completion.typed)
            cursor.setPosition(start, QTextCursor.MoveMode.KeepAnchor)
            cursor.beginEditBlock()
            cursor.insertText(completion.text)
            cursor.endEditBlock()
            self._editor.setTextCursor(cursor)
        self.dismiss()
