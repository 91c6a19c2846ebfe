"""Shows how a candidate was built, and lets the user act on each piece."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QStackedWidget, QTabWidget

from patmt_engine import Alternative, Dictionary
from patmt_gui.engine_text import from_engine
from patmt_gui.examples.aligned import AlignedExample, AlignedList, align_examples
from patmt_gui.language import tr
from patmt_gui.messages import dictionary_title, memory_title
from patmt_gui.phrases.pair_dialog import PairDialog
from patmt_gui.session import Session
from patmt_gui.translate.fillers import FillerList
from patmt_gui.translate.outline import Node, Outline, Path, certainty, is_slot
from patmt_gui.translate.tree import DerivationTree
from patmt_gui.widgets.basics import (
    GAP,
    STRETCH,
    action,
    action_button,
    column,
    label,
    panel,
    row,
    shorten,
    splitter,
)

_MOST_EXAMPLES = 8
_LONGEST_WARNING = 240
_PAIR_ORIGINS = ("example", "learned", "dictionary")


class Inspector(QStackedWidget):
    picked = Signal(object)
    """The candidate that results from the filler the user picked."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._lane = session.lane()
        self.correct = action(self, tr("Co&rrect the selected pair…"), self._correct, "Ctrl+R")
        self.adopt = action(self, tr("&Adopt the selected pair…"), self._adopt, "Ctrl+Shift+A")
        self.ban = action(self, tr("&Ban the selected pair"), self._ban, "Ctrl+Shift+B")
        self.correct.setToolTip(tr("Give your own translation for this"))
        self.adopt.setToolTip(tr("Keep this in your own dictionary"))
        self.ban.setToolTip(tr("Never use this again"))
        self.tree = DerivationTree()
        self.fillers = FillerList()
        self.examples = AlignedList(tr("Examples behind the selected pair"))
        self.details = QTabWidget()
        self.details.addTab(self.fillers, tr("Other fillers"))
        self.details.addTab(self.examples, tr("Examples"))
        self.details.tabBar().setAccessibleName(tr("Details of the selected pair"))
        self._note = label(role="small", wrap=True)
        self.conflicts = label(role="warning", wrap=True)
        for line in (self._note, self.conflicts):
            line.setContentsMargins(GAP, 0, GAP, 0)
        self._lay_out()
        self.tree.node_changed.connect(self._show_node)
        self.tree.activated.connect(self.correct.trigger)
        self.fillers.chosen.connect(lambda at: self.picked.emit(self.fillers.rows[at].candidate))
        self.setFocusProxy(self.tree)
        self._show_node()

    def show_outline(self, outline: Outline | None, selected: Path = ()) -> None:
        self.setCurrentIndex(int(outline is not None))
        flags = outline.candidate.flags if outline else ()
        conflicts = dict.fromkeys(
            from_engine(flag.message) for flag in flags if flag.kind == "conflict"
        )
        self.conflicts.setText(shorten(" ".join(conflicts), _LONGEST_WARNING))
        self.conflicts.setVisible(bool(conflicts))
        self.tree.show_outline(outline, selected)

    def select_word(self, offset: int) -> None:
        """The pair that made a word of the candidate, with its other fillers."""
        if outline := self.tree.outline:
            self._offer_fillers(outline.making(offset))

    def step_word(self, by: int) -> None:
        if (outline := self.tree.outline) and (node := self.tree.node):
            self._offer_fillers(outline.beside(node, by))

    def _offer_fillers(self, node: Node) -> None:
        self.tree.select(node)
        self.details.setCurrentWidget(self.fillers)

    def _lay_out(self) -> None:
        buttons = row(
            action_button(tr("Correct…"), self.correct),
            action_button(tr("Adopt…"), self.adopt),
            action_button(tr("Ban"), self.ban),
            STRETCH,
            gap=0,
        )
        upper = column(self.conflicts, self.tree, self._note, buttons, gap=2, grow=self.tree)
        upper.setContentsMargins(0, GAP, 0, 0)
        introduction = label(
            tr(
                "Every candidate is a sentence pattern with phrase pairs in its variables. "
                "You will see them here, with the examples and dictionaries they came from."
            ),
            "muted",
            wrap=True,
        )
        introduction.setAlignment(Qt.AlignmentFlag.AlignCenter)
        introduction.setMargin(5 * GAP)
        self.addWidget(introduction)
        self.addWidget(
            splitter("inspector", Qt.Orientation.Vertical, (panel(upper), 66), (self.details, 34))
        )

    def _show_node(self) -> None:
        outline, node = self.tree.outline, self.tree.node
        origin = node.derivation.origin if node and not node.is_glue else "glue"
        self.correct.setEnabled(origin not in ("glue", "draft"))
        self.adopt.setEnabled(origin in _PAIR_ORIGINS)
        self.ban.setEnabled(origin in _PAIR_ORIGINS)
        self._lane.drop()
        if outline and node:
            self._note.setText(_note(node))
            self._note.setVisible(bool(self._note.text()))
            self._load_details(outline, node)

    def _load_details(self, outline: Outline, node: Node) -> None:
        project, derivation = self._session.project, node.derivation
        self.fillers.show_rows([])
        self.examples.show_rows([])
        shows_examples = derivation.examples and (node.children or not node.parent)
        self.details.setCurrentWidget(self.examples if shows_examples else self.fillers)
        # With nothing to tell of the whole, its parts get the room.
        self.details.setVisible(bool(node.parent or derivation.examples or not node.children))

        def show_fillers(found: list[Alternative]) -> None:
            none = tr("Nothing else fits here. Use Correct to add your own.")
            self.fillers.show_fillers(found, Alternative(derivation, outline.candidate), none)

        def find_examples(_: object) -> list[AlignedExample]:
            if derivation.entry and not derivation.examples and not node.children:
                found = project.examples.containing(*derivation.entry, _MOST_EXAMPLES)
            else:
                found = project.examples.get(derivation.examples[:_MOST_EXAMPLES])
            return align_examples(project, found)

        def show_credit(dictionaries: list[Dictionary]) -> None:
            credit = next((d.credit for d in dictionaries if d.name == derivation.dictionary), "")
            self._note.setText("\n".join(filter(None, [_note(node), shorten(credit, 150)])))

        if derivation.dictionary:
            self._lane.submit(lambda _: project.dictionaries.all(), show_credit)
        if not self.details.isHidden():
            self._lane.submit(
                lambda _: project.alternatives(outline.candidate, derivation), show_fillers
            )
        empty = _why_no_example(node)
        self._lane.submit(find_examples, lambda found: self.examples.show_rows(found, empty))

    def _correct(self) -> None:
        if (outline := self.tree.outline) and (node := self.tree.node):
            japanese, english = outline.natural_pair(node)
            PairDialog(self._session, self, japanese, english, correcting=outline.to).open()

    def _adopt(self) -> None:
        if (outline := self.tree.outline) and (node := self.tree.node):
            PairDialog(self._session, self, *outline.natural_pair(node)).open()

    def _ban(self) -> None:
        if (outline := self.tree.outline) and (node := self.tree.node):
            japanese, english = outline.stored_pair(node)
            self._session.edit(
                lambda: self._session.project.phrases.ban(japanese, english),
                tr("Banned {pair}.", pair=f"{shorten(japanese)} = {shorten(english)}"),
            )


def _why_no_example(node: Node) -> str:
    if node.is_glue:
        return tr("Select a part to see its examples.")
    if node.derivation.origin == "draft":
        return tr("These words are the draft's own. Its variables are what patmt changed.")
    if node.derivation.entry:
        return tr("This comes from a dictionary, and no example has it.")
    return tr("This was made by rule, not taken from an example.")


def _note(node: Node) -> str:
    derivation = node.derivation
    if derivation.note == "confirmed" and derivation.origin == "learned":
        return tr("You confirmed this translation of this very sentence.")
    if node.is_glue:
        return tr("A part is a sentence, or a piece that no pattern joins to its neighbours.")
    # An entry's note is the user's own text.
    is_own = derivation.entry and not derivation.note.startswith("in place of “")
    notes = [derivation.note if is_own else from_engine(derivation.note)]
    if derivation.entry:
        pair = " = ".join(derivation.entry)
        name = dictionary_title(derivation.dictionary or "")
        notes.append(tr("Entry in {name}: {pair}", name=name, pair=pair) if name else pair)
    if derivation.memories:
        names = ", ".join(shorten(memory_title(name)) for name in derivation.memories)
        notes.append(tr("From {names}", names=names))
    if share := certainty(derivation.confirmed, derivation.corrected):
        notes.append(
            tr(
                "You kept it in {confirmed} of {uses} uses ({share})",
                confirmed=derivation.confirmed,
                uses=derivation.confirmed + derivation.corrected,
                share=share,
            )
        )
    elif derivation.origin == "learned":
        notes.append(tr("Learned from what you confirmed, and not used since"))
    if is_slot(derivation):
        notes.append(tr("Type over this slot and confirm, and the word is learned."))
    elif derivation.unknown:
        notes.append(tr("No example or dictionary knows this word."))
    return " · ".join(filter(None, notes))
