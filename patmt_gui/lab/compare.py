"""Compare: one sentence in every mode, two candidates line by line, and the weights."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt, QTimer

from patmt_engine import MODES, Candidate, Language, Mode, Progress, Translation, Weight
from patmt_gui.engine_text import from_engine
from patmt_gui.lab.pane import Pane
from patmt_gui.lab.sliders import Sliders
from patmt_gui.lab.tables import Column, DifferenceTable, Table, decimal
from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.widgets.basics import (
    GAP,
    STRETCH,
    Card,
    button,
    column,
    header,
    label,
    splitter,
)
from patmt_gui.widgets.editors import LineEdit

_CANDIDATES = 20
_TYPING_PAUSE_MS = 300


class ComparePane(Pane):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._found: dict[Mode, Translation] = {}
        self._ranked: list[Candidate] = []
        self._changes: dict[Language, dict[str, float]] = {"en": {}, "ja": {}}
        self._pinned = ""
        """The text of the candidate that others are held against; by default, the first."""
        self.source = LineEdit(tr("Sentence to compare"), tr("A sentence in Japanese or English"))
        self.modes = Table(
            tr("Each mode's translation"),
            (
                Column(tr("Mode"), widest="handmade"),
                Column(tr("Translation")),
                Column(tr("Pattern")),
            ),
            wrap=True,
        )
        rank = Column("", str, "00")
        self.candidates = Table(
            tr("Candidates of the selected mode"),
            (rank, Column(tr("Candidate")), Column(tr("Was"), str, "00"), decimal(tr("Behind"))),
        )
        self.differences = DifferenceTable(tr("The two candidates, line by line"))
        self.sliders = Sliders()
        self.save = button(tr("Save"), self._save, "quiet")
        self.reset = button(tr("Reset"), self._reset, "quiet")
        self.save.setToolTip(tr("Use these weights for every translation in this direction"))
        self.reset.setToolTip(tr("Go back to the weights that ship with patmt"))
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._lay_out()
        self._pause.timeout.connect(self.refresh)
        self.source.textChanged.connect(lambda: self._pause.start())
        self.source.returnPressed.connect(self.refresh)
        self.modes.current_changed.connect(self._show_candidates)
        self.candidates.current_changed.connect(self._show_differences)
        self.candidates.chosen.connect(self._pin)
        self.sliders.moved.connect(self._show_modes)
        self.work.stopped.connect(self._show_stop)
        self.setFocusProxy(self.source)

    def main_command(self) -> tuple[str, Callable[[], object]] | None:
        return (tr("&Save the weights"), self._save) if self.save.isEnabled() else None

    @property
    def holds_work(self) -> bool:
        return any(self._changes.values())

    def refresh(self) -> None:
        self._pause.stop()
        if text := self.source.text().strip():
            self.work.run(partial(self._translate_best, text), self._take_best)
        else:
            self.work.drop()
            self._clear(tr("Type a sentence to see how each mode translates it."))

    def _lay_out(self) -> None:
        pin = label(tr("Enter picks the one to compare with"), "small")
        pin.setContentsMargins(0, 0, GAP, 0)
        candidates = Card(
            header(label(tr("Candidates"), "heading"), STRETCH, pin),
            self.candidates,
            grow=self.candidates,
        )
        differences = Card(
            header(label(tr("Line by line"), "heading")), self.differences, grow=self.differences
        )
        title = label(tr("Weights of the mode best"), "heading")
        tools = header(title, STRETCH, self.save, self.reset, self.sliders.show_all)
        weights = Card(tools, self.sliders, grow=self.sliders)
        down, across = Qt.Orientation.Vertical, Qt.Orientation.Horizontal
        left = splitter("lab-modes", down, (Card(self.modes), 58), (candidates, 42))
        right = splitter("lab-weights", down, (differences, 58), (weights, 42))
        body = splitter("lab-compare", across, (left, 56), (right, 44))
        self.setLayout(column(self.source, body, grow=body))

    def _translate_best(self, text: str, progress: Progress) -> tuple[Translation, list[Weight]]:
        found = self.session.project.translate(text, n=_CANDIDATES, progress=progress)
        return found, self.lab.weights(found.to, found.candidates)

    def _take_best(self, answer: tuple[Translation, list[Weight]]) -> None:
        (found, weights), before = answer, self._found.get("best")
        self.sliders.changes = self._changes[found.to]
        if not before or before.source != found.source:
            self._found, self._pinned = {}, ""
            self.candidates.show_rows(())
        self.sliders.show_weights(weights)
        self._take("best", [mode for mode in MODES if mode != "best"], found)

    def _take(self, mode: Mode, later: Sequence[Mode], found: Translation) -> None:
        """The modes arrive one by one, since some are slow."""
        self._found[mode] = found
        self._show_modes()
        if later:

            def translate(progress: Progress) -> Translation:
                project = self.session.project
                return project.translate(
                    found.source, mode=later[0], n=_CANDIDATES, progress=progress
                )

            self.work.run(translate, partial(self._take, later[0], later[1:]))

    def _reranked(self, mode: Mode) -> list[Candidate]:
        changes = self.sliders.changes if mode == "best" else {}
        return self.lab.rerank(self._found[mode].candidates, changes)

    def _show_modes(self) -> None:
        rows, place = [], max(self.modes.place, 0)
        for mode in self._found:
            if ranked := self._reranked(mode):
                root = ranked[0].derivation
                rows.append((mode, ranked[0].text, f"{root.source} → {root.target}"))
            else:
                rows.append((mode, _reason(mode, self._found[mode]), ""))
        self.modes.show_rows(rows)
        self.modes.select(min(place, len(rows) - 1))
        self._show_commands()

    def _show_commands(self) -> None:
        weights, changes = self.sliders.weights, self.sliders.changes
        self.save.setEnabled(bool(changes and weights))
        self.reset.setEnabled(any(w.value != w.shipped or w.name in changes for w in weights))
        self.commands_changed.emit()

    def _show_candidates(self) -> None:
        if self.modes.place < 0:
            return
        mode = list(self._found)[self.modes.place]
        place, found = self.candidates.place, self._found[mode]
        self._ranked = self._reranked(mode)
        before = {each.text: rank for rank, each in enumerate(found.candidates, 1)}
        rows = [
            (
                rank,
                each.text,
                before[each.text] if before[each.text] != rank else None,
                self._ranked[0].score - each.score if rank > 1 else None,
            )
            for rank, each in enumerate(self._ranked, 1)
        ]
        self.candidates.show_rows(rows, from_engine(found.message))
        self.candidates.setColumnHidden(2, all(each[2] is None for each in rows))
        self.candidates.select(min(place if place >= 0 else 1, len(rows) - 1))
        self._show_differences()

    def _pin(self) -> None:
        self._pinned = self._ranked[self.candidates.place].text
        self._show_differences()

    def _show_differences(self) -> None:
        own = self.candidates.place
        other = next((n for n, each in enumerate(self._ranked) if each.text == self._pinned), 0)
        if own in (-1, other):
            hint = tr("Select another candidate to compare it with number {rank}.", rank=other + 1)
            self.differences.show_rows((), hint if len(self._ranked) > 1 else "")
        else:
            titles = tr("No. {rank}", rank=own + 1), tr("No. {rank}", rank=other + 1)
            self.differences.show_pair(self._ranked[own], self._ranked[other], titles)

    def _show_stop(self, reason: str) -> None:
        best = self._found.get("best")
        if best and best.source == self.source.text().strip():
            self.session.noticed.emit(reason, False)
        else:
            self._clear(reason)

    def _clear(self, reason: str) -> None:
        self._found, self._ranked = {}, []
        self.modes.show_rows((), reason)
        self.candidates.show_rows((), tr("The selected mode's candidates will be here."))
        self.differences.show_rows((), tr("Here you will see why one candidate beat another."))
        self.sliders.show_weights(())
        self._show_commands()

    def _save(self) -> None:
        to, changes = self._found["best"].to, dict(self.sliders.changes)
        notice = tr("Saved the weights. Translations use them from now on.")
        self.session.edit(lambda: self.lab.save_weights(to, changes), notice, self._drop_changes)

    def _reset(self) -> None:
        to = self._found["best"].to
        if any(weight.value != weight.shipped for weight in self.sliders.weights):
            notice = tr("Went back to the shipped weights.")
            self.session.edit(lambda: self.lab.reset_weights(to), notice, self._drop_changes)
        else:
            self._drop_changes()

    def _drop_changes(self) -> None:
        self.sliders.changes.clear()
        self.refresh()


def _reason(mode: Mode, nothing: Translation) -> str:
    """More briefly than the engine, which quotes the sentence."""
    no_filler = tr("Nothing: no pattern fits that dictionary pairs can fill.")
    return {
        "handmade": no_filler,
        "hybrid": no_filler,
        "automatic": tr("Nothing: no pattern fits that the examples' pairs can fill."),
        "inductive": tr("Nothing: no sentence rule fits that partial rules can fill."),
    }.get(mode) or from_engine(nothing.message)
