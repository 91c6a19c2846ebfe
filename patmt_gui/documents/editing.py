"""What the keys do to the current segment."""

from functools import partial

from PySide6.QtWidgets import QSpinBox

from patmt_engine import Confirmation, StoredSegment, TaggedText
from patmt_gui.documents.advice import Advice
from patmt_gui.documents.assistant import Assistant
from patmt_gui.documents.grid import Grid
from patmt_gui.documents.open_document import OpenDocument
from patmt_gui.documents.standing import is_done
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.messages import for_the_window
from patmt_gui.session import Session
from patmt_gui.widgets.basics import shorten
from patmt_gui.widgets.dialogs import Dialog, form
from patmt_gui.widgets.editors import finish_composing

_LONGEST_NOTICE = 140


def _is_reviewed(segment: StoredSegment) -> bool:
    return segment.reviewed or segment.locked


class Editing:
    def __init__(
        self,
        session: Session,
        document: OpenDocument,
        grid: Grid,
        assistant: Assistant,
        advice: Advice,
    ) -> None:
        self._session, self._document, self._grid = session, document, grid
        self._assistant, self._advice = assistant, advice
        document.learned.connect(self._tell_lesson)
        hint = tr("Ctrl+Enter confirms the segment. Shift+Enter starts a new line.")
        grid.target.entered.connect(partial(self._tell, hint))
        grid.target.balked.connect(self._tell_if_locked)
        grid.source.entered.connect(grid.setFocus)

    def confirm(self, *, reviewed: bool = False) -> None:
        grid = self._grid
        self._tell_if_locked()
        if grid.target.composing or grid.target.isReadOnly():
            return
        if not TaggedText(text := grid.target.text()).plain.strip():
            self._tell(tr("Type a translation first, or take a candidate with Ctrl+1."))
            return
        self._document.confirm(text, self._advice.starting_point, reviewed=reviewed)
        if (following := grid.next_open(_is_reviewed if reviewed else is_done)) is not None:
            grid.go_to(following)
        else:
            grid.step(1)
        grid.setFocus()

    def go_to_unconfirmed(self) -> None:
        if (following := self._grid.next_open()) is None:
            self._tell(tr("No other segment is left to confirm."))
        else:
            self._grid.go_to(following)
            self._grid.setFocus()

    def ask_number(self) -> None:
        dialog, number = Dialog(self._grid, tr("Go to a segment"), 36), QSpinBox()
        number.setAccessibleName(tr("Number"))
        number.setRange(1, len(self._document.segments))
        number.setValue(self._document.index + 1)
        dialog.add_main_button(tr("Go"), dialog.accept)
        dialog.accepted.connect(
            lambda: self._grid.go_to(min(number.value(), len(self._document.segments)) - 1)
        )
        dialog.lay_out(form((tr("&Number"), number)))
        number.setFocus()
        number.selectAll()
        dialog.open()

    def insert_source(self) -> None:
        """What is selected in the source, or else all of it in place of a draft."""
        grid = self._grid
        if not (text := grid.source.selected_text()) and self._document.current.is_untouched:
            grid.target.selectAll()
        grid.target.insert(text or grid.source.text())

    def insert_tag(self) -> None:
        """A pair goes round the selection, if there is one."""
        finish_composing()
        target = self._grid.target
        tag, partner = TaggedText(self._document.current.source).next_missing(target.text())
        selected = target.textCursor().selectedText()
        if tag:
            target.insert(tag + selected + partner if selected else tag)
        else:
            self._tell(tr("No tag is missing."))

    def split(self) -> None:
        finish_composing()
        segment, source = self._document.current, self._grid.source
        at = len(source.text_before_cursor())
        if not 0 < at < len(segment.source):
            source.setFocus()
            self._tell(tr("Put the cursor where the source is to be split, then split again."))
            return
        self._document.change(
            lambda file: file.split(segment, at), partial(self._done, tr("Split."))
        )

    def join(self) -> None:
        finish_composing()
        segment = self._document.current
        self._document.change(lambda file: file.join(segment), partial(self._done, tr("Joined.")))

    def reset(self) -> None:
        finish_composing()
        segment = self._document.current
        if not segment.is_untouched:
            done = partial(self._done, tr("The segment gets a machine draft again."))
            self._document.change(lambda file: file.reset(segment), done)

    def _done(self, notice: str, _: None) -> None:
        self._assistant.ask_again()
        self._grid.setFocus()
        self._session.noticed.emit(notice, True)

    def _tell_if_locked(self) -> None:
        if self._document.current.locked:
            self._tell(tr("This segment is locked. Ctrl+Shift+L unlocks it."))

    def _tell(self, text: str) -> None:
        self._session.noticed.emit(text, False)

    def _insist(self, outcome: Confirmation) -> None:
        """Through its segment, so that a revision will replace it."""
        for index, each in enumerate(self._document.segments):
            texts = [TaggedText(text).plain.strip() for text in (each.source, each.target)]
            if texts == [outcome.source, outcome.target]:
                self._grid.go_to(index)
                self._grid.setFocus()
                self._document.confirm(each.target, None, force=True)
                return
        self._tell(tr("That translation is no longer in the document."))

    def _tell_lesson(self, outcome: Confirmation, repetitions: int) -> None:
        parts = [shorten(from_engine(outcome.summary), _LONGEST_NOTICE) or tr("Confirmed.")]
        if outcome.replaced:
            parts.insert(0, tr("The earlier translation is forgotten."))
        if repetitions:
            parts.insert(0, tr("Repetitions filled in: {count:,}.", count=repetitions))
        segments, file = self._document.segments, self._document.file
        if file and all(map(is_done, segments)):
            parts.insert(0, tr("Every segment is confirmed: F8 checks, Ctrl+S exports."))
        self._session.noticed.emit(" ".join(parts), outcome.can_be_undone)
        if outcome.doubt and file:
            insist = partial(self._insist, outcome)
            news = tr(
                "“{source}” is confirmed, but nothing was learned from it. {reason}",
                source=shorten(outcome.source),
                reason=for_the_window(outcome.doubt),
            )
            self._session.concluded.emit(news, (tr("Learn it &anyway"), insist))
