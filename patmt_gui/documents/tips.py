"""Tells in place what a word means, what a tag stands for and where a row's text came from."""

import html
from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, QPoint
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QToolTip

from patmt_engine import Language, TaggedText
from patmt_engine.api.documents import Term, look_up
from patmt_gui.documents.grid import Grid
from patmt_gui.documents.open_document import OpenDocument
from patmt_gui.documents.standing import describe_standing
from patmt_gui.documents.terms import translation_in
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.look.colours import colours
from patmt_gui.messages import dictionary_title
from patmt_gui.session import Session
from patmt_gui.shell.status import announce
from patmt_gui.widgets.basics import shorten, tooltip

_MOST_MEANINGS = 8


class Tips(QObject):
    def __init__(self, session: Session, document: OpenDocument, grid: Grid) -> None:
        super().__init__(grid)
        self._session, self._document, self._grid = session, document, grid
        self._lane = session.lane(self)
        document.moved.connect(self._put_away)
        grid.target.edited.connect(self._put_away)
        for editor in (grid.source, grid.target):
            editor.cursorPositionChanged.connect(self._put_away)
        for area in (grid.rows, grid.source, grid.target):
            area.viewport().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ToolTip or not isinstance(event, QHelpEvent):
            return False
        place = event.globalPos()
        index, part, offset = self._grid.part_at(self._grid.rows.viewport().mapFromGlobal(place))
        if part == "standing":
            self._show(place, tooltip(describe_standing(self._document.segments[index])))
        elif part == "number":
            self._show(place, tooltip(from_engine(self._document.setting_of(index).kind)))
        elif part:
            self._explain(place, index, part == "source", offset, "")
        else:
            self._put_away()
        return True

    def explain_at_cursor(self) -> None:
        grid = self._grid
        editor = grid.target if grid.target.hasFocus() else grid.source
        text, offset = editor.text(), len(editor.text_before_cursor())
        if offset and not (text[offset : offset + 1].isalnum() or TaggedText(text).tag_at(offset)):
            offset -= 1
        place = editor.mapToGlobal(editor.cursorRect().center())
        nothing = tr("No dictionary has this word.")
        self._explain(place, self._document.index, editor is grid.source, offset, nothing)

    def _explain(
        self, place: QPoint, index: int, in_source: bool, offset: int, nothing: str
    ) -> None:
        segment, file = self._document.segments[index], self._document.file
        text = TaggedText(segment.source if in_source else segment.target)
        if number := text.tag_at(offset):
            name = self._document.tag_names(index).get(number)
            self._show(place, tooltip(name or tr("Formatting or a code. F9 inserts the next one.")))
        elif file and self._session.is_ready:
            language: Language = "ja" if (file.to == "en") == in_source else "en"
            project, at = self._session.project, text.offset_in_plain(offset)
            self._lane.replace(
                lambda _: look_up(project, text.plain, at, language),
                lambda terms: self._show_terms(place, terms, language, nothing),
            )

    def _show_terms(
        self, place: QPoint, terms: Sequence[Term], language: Language, nothing: str
    ) -> None:
        lines, spoken = [], []
        for term in terms:
            reading = term.reading if term.reading != term.text else ""
            lines.append(f"<b>{html.escape(term.text)}</b> {html.escape(reading)}")
            spoken.append(f"{term.text} {reading}")
            for dictionary, meanings in _meanings(term, "en" if language == "ja" else "ja").items():
                name = f'<span style="color:{colours().muted}">{html.escape(dictionary)}</span>'
                lines.append(f"{html.escape(meanings)} &nbsp;{name}")
                spoken.append(meanings)
        self._show(place, f"<p>{'<br>'.join(lines)}</p>" if lines else tooltip(nothing))
        if nothing:
            announce(self._grid, ". ".join(spoken) or nothing)

    def _show(self, place: QPoint, markup: str) -> None:
        QToolTip.showText(place, markup, self._grid)

    def _put_away(self) -> None:
        self._lane.drop()
        QToolTip.hideText()


def _meanings(term: Term, to: Language) -> dict[str, str]:
    """By dictionary."""
    found: dict[str, dict[str, None]] = {}
    for entry in term.entries:
        found.setdefault(dictionary_title(entry.dictionary), {})[
            shorten(translation_in(entry, to), 60)
        ] = None
    return {name: "; ".join(list(each)[:_MOST_MEANINGS]) for name, each in found.items()}
