"""What the workspace shows while no document is open."""

from collections.abc import Callable

from PySide6.QtCore import QDateTime, QRectF, Qt, Signal
from PySide6.QtGui import (
    QAction,
    QColor,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QShortcut,
)
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from patmt_engine import DocumentSummary
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.look.fonts import scaled
from patmt_gui.shell.welcome import Choice
from patmt_gui.translate.confirming import CONFIRM_KEYS
from patmt_gui.widgets.basics import (
    GAP,
    STRETCH,
    Card,
    action_button,
    button,
    column,
    header,
    label,
    panel,
    row,
)
from patmt_gui.widgets.dialogs import Dialog
from patmt_gui.widgets.marks import em, paint_line
from patmt_gui.widgets.rows import RowList

_WIDTH_IN_CHARACTERS = 104
_LONGEST_SHOWN = 50_000
"""Laying out more would freeze the window."""
_LAST_SECOND = 2**33


class RecentList(RowList[DocumentSummary]):
    removal_wanted = Signal()
    shows_hover = True
    shows_selection_unfocused = True

    def __init__(self) -> None:
        super().__init__(tr("Your documents. Press Enter to open one."))

    def describe(self, number: int) -> str:
        document = self.rows[number]
        return ", ".join([document.name, _details(document), _tally(document)])

    def row_height(self, number: int, width: float) -> float:
        return 4 * em(self.font())

    def paint_row(self, painter: QPainter, number: int, width: float) -> None:
        document, size, shades = self.rows[number], em(self.font()), colours()
        small, side = scaled(self.font(), 0.9), 14 * size
        upper = QRectF(0, 0.45 * size, width - side, 1.6 * size)
        paint_line(painter, upper, document.name, scaled(self.font(), 1.1), shades.text)
        paint_line(
            painter, upper.translated(0, 1.5 * size), _details(document), small, shades.muted
        )
        tally = QRectF(width - side, upper.y(), side, upper.height())
        paint_line(painter, tally, _tally(document), small, shades.muted, right=True)
        bar = QRectF(width - 10 * size, 2.5 * size, 10 * size, 5)
        painter.setPen(Qt.PenStyle.NoPen)
        for colour, share in (
            (shades.border, 1),
            (shades.good, document.confirmed / document.segments),
        ):
            painter.setBrush(QColor(colour))
            painter.drawRoundedRect(QRectF(bar.x(), bar.y(), bar.width() * share, 5), 2.5, 2.5)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Delete:
            self.removal_wanted.emit()
        else:
            super().keyPressEvent(event)


def _details(document: DocumentSummary) -> str:
    direction = tr("Japanese → English") if document.to == "en" else tr("English → Japanese")
    used = QDateTime.fromSecsSinceEpoch(int(min(max(document.used_at, 0), _LAST_SECOND)))
    return f"{direction} · {used.toString('yyyy-MM-dd HH:mm')}"


def _tally(document: DocumentSummary) -> str:
    return tr("{done:,} of {total:,} confirmed", done=document.confirmed, total=document.segments)


class Shelf(QWidget):
    def __init__(
        self, open_file: QAction, paste: QAction, count: QAction, remove: Callable[[], object]
    ) -> None:
        super().__init__()
        self.recent = RecentList()
        self.recent.removal_wanted.connect(remove)
        formats = tr("Office, HTML, text, Markdown, SRT, XLIFF or PO. You can also drop one here.")
        self._open = Choice("folder", tr("Open a file…"), formats, open_file.trigger)
        pasting = tr(
            "An e-mail, an article, or anything else on the clipboard, in either language."
        )
        choices = row(self._open, Choice("paste", tr("Paste a text…"), pasting, paste.trigger))
        heading = header(
            label(tr("Your documents"), "heading"),
            STRETCH,
            button(
                tr("Open"),
                lambda: self.recent.chosen.emit(self.recent.currentIndex().row()),
                "quiet",
            ),
            button(tr("Remove"), remove, "quiet"),
        )
        self._card = Card(heading, self.recent, grow=self.recent)
        self._card.hide()
        promise = tr(
            "Every sentence gets a draft, and each one you confirm improves the rest. "
            "Your work is saved as you type."
        )
        words = column(
            label(tr("Translate a document"), "display"), label(promise, "muted", wrap=True), gap=0
        )
        quote = row(action_button(tr("Count files for a quote…"), count), STRETCH)
        content = column(
            STRETCH, words, column(choices, quote, gap=GAP // 2), self._card, STRETCH, gap=2 * GAP
        )
        content.setStretchFactor(self._card, 12)
        middle = panel(content)
        middle.setMaximumWidth(_WIDTH_IN_CHARACTERS * self.fontMetrics().horizontalAdvance("0"))
        outer = row(STRETCH, middle, STRETCH)
        outer.setStretchFactor(middle, 100)
        self.setLayout(outer)
        self.setFocusProxy(self._open)

    def show_documents(self, documents: list[DocumentSummary]) -> None:
        had_focus = self.hasFocus()
        self.recent.show_rows(documents)
        self.recent.select(0)
        self._card.setVisible(bool(documents))
        self.setFocusProxy(self.recent if documents else self._open)
        if had_focus:
            self.setFocus()


class PasteDialog(Dialog):
    """Starts with what is on the clipboard. Of a very long text it shows only the start."""

    def __init__(self, parent: QWidget, on_text: Callable[[str], object]) -> None:
        super().__init__(parent, tr("Paste a text"), 84)
        pasted = QGuiApplication.clipboard().text()
        is_long = len(pasted) > _LONGEST_SHOWN
        self.text = QPlainTextEdit()
        self.text.setAccessibleName(tr("Text to translate"))
        self.text.setPlaceholderText(tr("Paste or type Japanese or English"))
        self.text.setTabChangesFocus(True)
        self.text.setReadOnly(is_long)
        self.text.setPlainText(pasted[: _LONGEST_SHOWN // 10] + "…" if is_long else pasted)
        self.text.selectAll()
        start = self.add_main_button(tr("&Translate"), self.accept)
        self.text.textChanged.connect(lambda: start.setEnabled(bool(self._typed().strip())))
        start.setEnabled(bool(pasted.strip()))
        QShortcut(QKeySequence(CONFIRM_KEYS[0]), self, start.click)
        self.accepted.connect(lambda: on_text(pasted if is_long else self._typed()))
        card = Card(self.text)
        self.lay_out(card, grow=card, lines=22)
        self.text.setFocus()

    def _typed(self) -> str:
        # toPlainText would turn no-break spaces into ordinary ones.
        return self.text.document().toRawText().replace("\u2029", "\n").replace("\u2028", "\n")
