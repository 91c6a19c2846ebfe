"""An open document, with everything around it."""

from collections.abc import Iterator
from functools import lru_cache, partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAction, QHideEvent, QKeyEvent, QShowEvent
from PySide6.QtWidgets import QProgressBar, QSizePolicy, QWidget

from patmt_engine import Progress, TaggedText
from patmt_engine.api.documents import Count, count_text
from patmt_gui.documents.advice import Advice
from patmt_gui.documents.assistant import Assistant
from patmt_gui.documents.checking import Checker, FindingList, Listed
from patmt_gui.documents.find_bar import FindBar
from patmt_gui.documents.grid import Grid
from patmt_gui.documents.open_document import OpenDocument
from patmt_gui.documents.standing import is_done
from patmt_gui.documents.tips import Tips
from patmt_gui.documents.typing_history import TypingHistory
from patmt_gui.language import tr, tr_count
from patmt_gui.session import Session
from patmt_gui.shell.status import announce
from patmt_gui.widgets.basics import (
    GAP,
    Card,
    action_button,
    column,
    label,
    row,
    shorten,
    splitter,
    tooltip,
)
from patmt_gui.widgets.folds import Fold

_TALLY_MS = 100
_count_text = lru_cache(50_000)(count_text)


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
        self._findings_fold = Fold("findings", tr("Checks"), self.findings, 3)
        self.tips = Tips(session, document, self.grid)
        self._counted: object = None
        self._visited: Listed | None = None
        self._lane = session.lane(self)
        self.name, self.tally = label(role="heading"), label(role="muted")
        self.left = label(role="muted")
        self.left.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self._bar = QProgressBar()
        self._bar.setTextVisible(False)
        self._bar.setAccessibleName(tr("Confirmed segments"))
        self._bar.setFixedWidth(9 * GAP)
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
        beside = self.advice.lay_out(self._findings_fold)
        yield True
        top = row(
            action_button(tr("‹ Documents"), close),
            self.name,
            self._bar,
            self.tally,
            self.left,
            self.find_bar.filter,
            *(action_button(*each) for each in buttons),
            grow=self.left,
        )
        sheet = Card(self.find_bar, self.grid, grow=self.grid)
        body = splitter("sheet", Qt.Orientation.Horizontal, (sheet, 70), (beside, 30))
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
            if self._visited and self._visited.segment == index and self._visited in rows:
                number = (rows.index(self._visited) + 1) % len(rows)
            self.findings.select(number)
            self._go_to_finding(number)
        else:
            self.checker.check_all()

    def dismiss_findings(self) -> None:
        """The one that was gone to, or else all of the current segment."""
        here = [each for each in self.findings.rows if each.segment == self.document.index]
        visited = [each for each in here if each == self._visited]
        self.checker.dismiss(visited or here)

    def toggle_panes(self) -> None:
        self.advice.folds.setVisible(self.advice.folds.isHidden())
        self.grid.setFocus()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.assistant.set_watched(True)

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self.assistant.set_watched(False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Esc leads back to the translation from anywhere, and from there closes what is extra."""
        if event.key() != Qt.Key.Key_Escape:
            super().keyPressEvent(event)
        elif self.grid.target.hasFocus():
            self.find_bar.dismiss()
            self.advice.folds.give_back()
        else:
            self.grid.setFocus()

    def _connect(self) -> None:
        document, grid = self.document, self.grid
        document.opened.connect(self._show_name)
        document.confirmed.connect(self.advice.folds.give_back)
        document.changed.connect(self._count_in_a_moment)
        self.findings.dismissed.connect(self.checker.dismiss)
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
        done, total = sum(map(is_done, segments)), len(segments)
        self.tally.setText(tr("{done:,} of {total:,} confirmed", done=done, total=total))
        self._bar.setMaximum(max(total, 1))
        self._bar.setValue(done)

        def count(progress: Progress) -> Count:
            left = (_count_text(each.source) for each in segments if not is_done(each))
            return Count.sum(left)

        if (counted := (self.document.file, done, total)) != self._counted:
            self._counted = counted
            self._lane.replace(count, self._show_what_is_left)

    def _show_what_is_left(self, counted: Count) -> None:
        _, words, characters = counted
        if (file := self.document.file) and file.to == "en":
            left = tr_count("{count:,} character left", "{count:,} characters left", characters)
        else:
            left = tr_count("{count:,} word left", "{count:,} words left", words)
        self.left.setText(f"· {left}" if characters else "")

    def _list_findings(self) -> None:
        listed = self.checker.listed() if self.document.file else []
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
        self._findings_fold.show_count(len(listed))

    def _show_findings(self) -> None:
        if self.findings.rows:
            self.advice.folds.reveal(self.findings)
        count = len(self.findings.rows)
        found = tr_count(
            "{count:,} finding. Shift+F8 goes to it.",
            "{count:,} findings. Shift+F8 goes to the next.",
            count,
        )
        self._session.noticed.emit(found if count else tr("The checks found nothing."), False)

    def _go_to_finding(self, number: int) -> None:
        listed = self._visited = self.findings.rows[number]
        self.grid.go_to(listed.segment)
        self.grid.reveal()
        is_current = listed.finding in self.checker.findings_of(self.document.current)
        if is_current and (span := listed.finding.target_span):
            self.grid.target.select_span(span)
        self.grid.setFocus()
