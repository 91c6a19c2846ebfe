"""Why not this? The best derivation of a wanted translation, or the pairs that it lacks."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from patmt_engine import Explanation, Translation
from patmt_gui.engine_text import from_engine
from patmt_gui.lab.offered_pairs import OfferedPairs
from patmt_gui.lab.pane import Pane
from patmt_gui.lab.tables import DifferenceTable
from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.shell.status import announce
from patmt_gui.translate.outline import Outline
from patmt_gui.translate.tree import DerivationTree
from patmt_gui.widgets.basics import (
    GAP,
    STRETCH,
    Card,
    button,
    column,
    header,
    label,
    panel,
    row,
    shorten,
    splitter,
)
from patmt_gui.widgets.dialogs import form, say
from patmt_gui.widgets.editors import LineEdit, finish_composing

_LONGEST_SHOWN = 200


class WhyNotPane(Pane):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._asked: tuple[str, str] | None = None
        self.source = LineEdit(tr("Source"), tr("A sentence in Japanese or English"))
        self.target = LineEdit(tr("The translation you wanted"), tr("Then press Enter"))
        self.verdict, self.detail = label(wrap=True), label(role="muted", wrap=True)
        self.tree = DerivationTree()
        self.differences = DifferenceTable(tr("The wanted translation against the first"))
        self._explain = button(tr("Explain"), self._ask, "primary")
        self.offered = OfferedPairs(session, None)
        self._summary = column(self.verdict, self.detail, self.offered, margin=GAP)
        self._tree_title = label(role="heading")
        self._lines = Card(
            header(label(tr("Line by line"), "heading")), self.differences, grow=self.differences
        )
        built = Card(header(self._tree_title), self.tree, watched=self.tree)
        self._body = splitter("lab-why", Qt.Orientation.Horizontal, (built, 56), (self._lines, 44))
        fields = form()
        for title, field in ((tr("Source"), self.source), (tr("Wanted"), self.target)):
            fields.addRow(label(title), field)
        top = row(fields, column(STRETCH, self._explain), grow=fields)
        rest = panel(row(self._body))
        self.setLayout(column(top, Card(self._summary), rest, grow=rest))
        self.source.returnPressed.connect(self._ask)
        self.target.returnPressed.connect(self._ask)
        self.work.stopped.connect(partial(self._show_note, role="warning"))
        self.setFocusProxy(self.source)
        self._show_introduction()

    def main_command(self) -> tuple[str, Callable[[], object]]:
        return tr("&Explain"), self._ask

    def refresh(self) -> None:
        if asked := self._asked:
            self.work.run(lambda progress: self.lab.explain(*asked, progress=progress), self._show)

    def _ask(self) -> None:
        finish_composing()
        if empty := [field for field in (self.source, self.target) if not field.text().strip()]:
            empty[0].setFocus()
        else:
            self._asked = self.source.text(), self.target.text()
            self.refresh()

    def _show_introduction(self) -> None:
        self._show_note(
            tr(
                "Type a sentence and the translation that you wanted. You will see how patmt could "
                "build it and where it lost, or which phrase pair is missing."
            )
        )

    def _show_note(self, text: str, role: str = "muted") -> None:
        say(self.verdict, text, role)
        self.detail.hide()
        self._body.hide()
        self._show_pairs(None)

    def _show(self, found: Explanation) -> None:
        say(self.verdict, _verdict(found), "title")
        self.detail.setText(_detail(found))
        self.detail.setVisible(bool(self.detail.text()))
        announce(self, f"{self.verdict.text()} {self.detail.text()}")
        self._show_pairs(found)
        shown = found.candidate or found.winner
        self._tree_title.setText(
            tr("How it is built") if found.candidate else tr("How the first candidate is built")
        )
        self.tree.show_outline(Outline(Translation(found.source, found.to, (shown,)), shown))
        self._lines.setVisible(shown is not found.winner)
        self.differences.show_pair(shown, found.winner, (tr("Wanted"), tr("First")))
        self._body.show()

    def _show_pairs(self, found: Explanation | None) -> None:
        had_focus = self.offered.isAncestorOf(self.focusWidget())
        earlier, self.offered = self.offered, OfferedPairs(self.session, found)
        self._summary.replaceWidget(earlier, self.offered)
        self.offered.setVisible(bool(self.offered.rows))
        before: QWidget = self._explain
        for each in self.offered.rows:
            for part in (each.japanese, each.english, each.add):
                QWidget.setTabOrder(before, before := part)
        if had_focus:
            next((each.add for each in self.offered.rows), self.target).setFocus()
        earlier.hide()
        earlier.deleteLater()


def _verdict(found: Explanation) -> str:
    if found.outcome == "first":
        return tr("It is the first candidate.")
    if found.variant_of:
        return tr(
            "It is a small variant of candidate {n}, so it is not listed.", n=found.variant_of
        )
    if found.outcome == "outranked":
        return tr("It is candidate {rank}.", rank=found.rank)
    if found.outcome == "missing" and len(found.missing) == 1:
        return tr("It cannot be built: a phrase pair is missing.")
    if found.outcome == "missing":
        return tr("It cannot be built: {count} phrase pairs are missing.", count=len(found.missing))
    if found.rank == 1:
        return tr("It would be first, but the search pruned it.")
    if found.rank:
        return tr("It would be candidate {rank}, but the search pruned it.", rank=found.rank)
    return tr("It can be built, but it scores below every candidate.")


def _detail(found: Explanation) -> str:
    lines = []
    if found.outcome != "first":
        lines.append(tr("First is: {text}", text=found.winner.text))
    if found.candidate and found.candidate.text != found.target:
        lines.append(tr("patmt writes yours as: {text}", text=found.candidate.text))
    if found.rank != 1 and (losses := [each for each in found.differences if each.gain < 0]):
        lines.append(tr("It lost most on: {measure}", measure=from_engine(losses[0].label)))
    if found.pruned and found.outcome == "outranked":
        lines.append(tr("Built another way it would have won, but the search pruned that way."))
    if found.pruned:
        lines.append(tr("The search dropped: {part}", part=" → ".join(found.pruned)))
    if found.missing:
        lines.append(tr("An added pair applies to all sentences. You can edit it first."))
    return "\n".join(shorten(line, 2 * _LONGEST_SHOWN) for line in lines)
