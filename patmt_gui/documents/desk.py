"""An open document, with everything around it."""

from collections.abc import Iterator
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction, QHideEvent, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QProgressBar, QWidget

from patmt_engine import TaggedText
from patmt_gui.documents.advice import Advice
from patmt_gui.documents.assistant import Assistant
from patmt_gui.documents.checking import Checker, FindingList, Listed
from patmt_gui.documents.find_bar import FindBar
from patmt_gui.documents.grid import Grid
from patmt_gui.documents.open_document import OpenDocument
from patmt_gui.documents.typing_history import TypingHistory
from patmt_gui.language import tr, tr_count
from patmt_gui.session import Session
from patmt_gui.shell.status import announce
from patmt_gui.widgets.basics import (
    GAP,
    STRETCH,
    Card,
    action_button,
    column,
    label,
    row,
    shorten,
    splitter,
    tooltip,
)

_TALLY_MS = 100


class Desk(QWidget):
    def __init__(self, session: Session, document: OpenDocument) -> None:
        super().__init__()
        self._session, self.document = session, document
        self.checker = Checker(session, document)
        self.grid = Grid(document, self.checker, TypingHistory(session, document))
        self.assistant = Assistant(session, document, self.grid.upcoming, self.grid.near)
        self.advice = Advice(session, document, self.assistant, self.grid)
        self.find_bar = FindBar(session, document, self.grid, self.checker)
        self.findings = FindingList()
        self.advice.tabs.addTab(self.findings, tr("Checks"))
        self.name, self.tally = label(role="heading"), label(role="muted")
        self._bar = QProgressBar()
        self._bar.setTextVisible(False)
        self._bar.setAccessibleName(tr("Confirmed segments"))
        self._bar.setFixedWidth(12 * GAP)
        self._count_soon = QTimer(self, singleShot=True, interval=_TALLY_MS)
        self._count_soon.timeout.connect(self._count)
        self.setFocusProxy(self.grid)
        self._connect()

    @property
    def is_busy(self) -> bool:
        parts = self.assistant, self.advice, self.checker
        return self._count_soon.isActive() or any(part.is_busy for part in parts)

    def lay_out(self, close: QAction, buttons: list[tuple[str, QAction, str]]) -> Iterator[bool]:
        """In steps, since Qt styles a widget again each time that it gets a new parent."""
        below, beside = self.advice.lay_out()
        yield True
        top = row(
            action_button(tr("‹ Documents"), close),
            self.name,
            row(self._bar, self.tally, margin=0),
            STRETCH,
            self.find_bar.filter,
            *(action_button(*each) for each in buttons),
        )
        sheet = Card(self.find_bar, self.grid, grow=self.grid)
        left = splitter("document", Qt.Orientation.Vertical, (sheet, 69), (below, 31))
        body = splitter("desk", Qt.Orientation.Horizontal, (left, 66), (beside, 34))
        yield True
        self.setLayout(column(top, body, gap=GAP // 2, grow=body))

    def selected_texts(self) -> list[str]:
        editors = sorted([self.grid.source, self.grid.target], key=lambda each: not each.hasFocus())
        return [
            text for editor in editors if (text := TaggedText(editor.selected_text()).plain.strip())
        ]

    def selected_text(self) -> str:
        return next(iter(self.selected_texts()), "")

    def go_to_next_finding(self) -> None:
        rows, index = self.findings.rows, self.document.index
        if rows:
            number = next((n for n, each in enumerate(rows) if each.segment > index), 0)
            self.findings.select(number)
            self._go_to_finding(number)
        else:
            self.checker.check_all()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.assistant.set_watched(True)

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self.assistant.set_watched(False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Esc leads back to the translation from anywhere, and from there closes the search."""
        if event.key() != Qt.Key.Key_Escape:
            super().keyPressEvent(event)
        elif self.grid.target.hasFocus():
            self.find_bar.dismiss()
        else:
            self.grid.setFocus()

    def _connect(self) -> None:
        document, grid = self.document, self.grid
        document.opened.connect(self._show_name)
        document.changed.connect(self._count_in_a_moment)
        document.rearranged.connect(self._count)
        for signal in (document.opened, document.rearranged, self.checker.changed):
            signal.connect(self._list_findings)
        self.checker.finished.connect(self._show_findings)
        self.checker.flagged.connect(partial(announce, self))
        self.findings.chosen.connect(self._go_to_finding)
        grid.target.edited.connect(self.assistant.note_typing)
        grid.target.refused.connect(self._session.report)

    def _show_name(self) -> None:
        if file := self.document.file:
            self.name.setText(shorten(file.name, 28))
            self.name.setToolTip(tooltip(str(file.path or file.name)))
            self.tally.clear()
            self._count_soon.start()

    def _count_in_a_moment(self) -> None:
        if not self._count_soon.isActive():
            self._count_soon.start()

    def _count(self) -> None:
        segments = self.document.segments
        done, total = sum(each.status == "confirmed" for each in segments), len(segments)
        self.tally.setText(tr("{done:,} of {total:,} confirmed", done=done, total=total))
        self._bar.setMaximum(max(total, 1))
        self._bar.setValue(done)

    def _list_findings(self) -> None:
        listed, tabs = self.checker.listed() if self.document.file else [], self.advice.tabs
        hint = tr("Each segment is checked as you confirm it. F8 checks the whole document.")
        number, scrolled = (
            self.findings.currentIndex().row(),
            self.findings.verticalScrollBar().value(),
        )
        self.findings.show_rows(
            listed, tr("Nothing found.") if self.checker.has_checked_all else hint
        )
        self.findings.select(min(number, len(listed) - 1))
        self.findings.verticalScrollBar().setValue(scrolled)
        title = tr("Checks ({count:,})", count=len(listed)) if listed else tr("Checks")
        tabs.setTabText(tabs.indexOf(self.findings), title)

    def _show_findings(self) -> None:
        self.advice.tabs.setCurrentWidget(self.findings)
        count = len(self.findings.rows)
        found = tr_count(
            "{count:,} finding. Shift+F8 goes to it.",
            "{count:,} findings. Shift+F8 goes to the next.",
            count,
        )
        self._session.noticed.emit(found if count else tr("The checks found nothing."), False)

    def _go_to_finding(self, number: int) -> None:
        listed: Listed = self.findings.rows[number]
        self.grid.go_to(listed.segment)
        self.grid.reveal()
        is_current = listed.finding in self.checker.findings_of(self.document.current)
        if is_current and (span := listed.finding.target_span):
            self.grid.target.select_span(span)
        self.grid.setFocus()
