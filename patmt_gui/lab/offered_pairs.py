"""The pairs that a wanted translation lacks. Each can be edited, and is tried as it stands."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from patmt_engine import Explanation, Lab, MissingPair
from patmt_engine.api.lab import Reach, Trial
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.messages import explain
from patmt_gui.session import Session
from patmt_gui.widgets.basics import GAP, button, column, label, row, shorten
from patmt_gui.widgets.dialogs import say
from patmt_gui.widgets.editors import LineEdit, finish_composing

_TYPING_PAUSE_MS = 400
_LONGEST_SHOWN = 300


class PairRow(QWidget):
    def __init__(self, session: Session, offered: MissingPair) -> None:
        super().__init__()
        self._session, self._offered = session, offered
        self.japanese, self.english = LineEdit(tr("Japanese")), LineEdit(tr("English"))
        self.add = button(tr("Add this pair"), self._add)
        self.remark = label(from_engine(offered.note), "small", wrap=True)
        self.remark.setVisible(bool(offered.note))
        for field, text in ((self.japanese, offered.japanese), (self.english, offered.english)):
            field.setText(text)
            field.setCursorPosition(0)
            field.returnPressed.connect(self._add)
        fields = row(self.japanese, label("="), self.english, self.add)
        self.setLayout(column(fields, self.remark, gap=2))

    @property
    def pair(self) -> tuple[str, str]:
        return self.japanese.text().strip(), self.english.text().strip()

    def show_reach(self, reach: Reach) -> None:
        is_as_offered = self.pair == (self._offered.japanese, self._offered.english)
        lines = [from_engine(self._offered.note)] if is_as_offered else []
        if reach.sample:
            source, translation = (shorten(each, _LONGEST_SHOWN // 2) for each in reach.sample)
            lines.append(
                tr(
                    "{contrary} of {examples} examples tried have another translation. "
                    "With this pair: {source} → {translation}",
                    contrary=reach.contrary,
                    examples=reach.examples,
                    source=source,
                    translation=translation,
                )
            )
        is_harmful = 2 * reach.contrary > reach.examples
        say(self.remark, " ".join(filter(None, lines)), "warning" if is_harmful else "small")
        self.remark.setVisible(bool(self.remark.text()))

    def _add(self) -> None:
        finish_composing()
        pair, project = self.pair, self._session.project
        notice = tr("Added {pair}.", pair=" = ".join(map(shorten, pair)))
        self._session.edit(lambda: project.phrases.add(*pair), notice)


class OfferedPairs(QWidget):
    def __init__(self, session: Session, found: Explanation | None) -> None:
        super().__init__()
        self._lab, self._lane, self._found = Lab(session.project), session.lane(self), found
        self.rows: Sequence[PairRow] = [PairRow(session, p) for p in found.missing] if found else []
        self.result = label(wrap=True)
        self.setLayout(column(*self.rows, self.result, gap=GAP))
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._pause.timeout.connect(self._try)
        for each in self.rows:
            for field in (each.japanese, each.english):
                field.textEdited.connect(self._note_typing)
        self._try()

    def _note_typing(self) -> None:
        self._lane.drop()
        say(self.result, tr("Trying…"))
        self._pause.start()

    def _try(self) -> None:
        if (found := self._found) and self.rows:
            say(self.result, tr("Trying…"))
            work = partial(self._lab.try_pairs, found.source, [each.pair for each in self.rows])
            self._lane.drop()
            self._lane.submit(
                lambda progress: work(to=found.to, progress=progress), self._show, self._fail
            )

    def _show(self, trial: Trial) -> None:
        first = shorten(trial.first, _LONGEST_SHOWN)
        say(self.result, tr("Once added, the first candidate will be: {text}", text=first), "")
        for each, reach in zip(self.rows, trial.reaches, strict=True):
            each.show_reach(reach)

    def _fail(self, error: Exception) -> None:
        say(self.result, explain(error), "warning")
