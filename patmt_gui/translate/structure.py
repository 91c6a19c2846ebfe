"""Shows a candidate's dependency tree, and lets a linguist change it."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtWidgets import QMenu, QTabWidget, QWidget

from patmt_engine import Candidate, Translation, TreeNode
from patmt_gui.language import plain_title, tr
from patmt_gui.session import Session
from patmt_gui.translate.dependencies import DependencyList, Headings, term
from patmt_gui.widgets.basics import (
    GAP,
    STRETCH,
    button,
    column,
    label,
    row,
    shorten,
    without_mnemonic,
)
from patmt_gui.widgets.marks import Mark

Change = dict[str, Any]
"""The arguments of `Project.reshape` that say what to do to a node."""
Choice = tuple[str, float, bool, Change]
"""Its text, its likelihood or 0, whether it is the present one, and how to make it so."""
_NODE_COLOUR, _HEAD_COLOUR = 0, 1
_MOST_NAMED = 3


class StructureTab(QWidget):
    """Adds itself to `tabs`."""

    picked = Signal(object)
    """The candidate that a change gave, or the one before it."""

    def __init__(self, session: Session, tabs: QTabWidget) -> None:
        super().__init__()
        self._project = session.project
        self._lane = session.lane(self)
        self.source = ""
        self._candidate: Candidate | None = None
        self._changed_from: list[tuple[Candidate, Candidate]] = []
        """Each candidate that a change gave, with the one that it was made from."""
        self.nodes = DependencyList()
        self.nodes.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self._rivals = label(role="small", wrap=True)
        self._rivals.setContentsMargins(GAP, 0, GAP, 0)
        self._fillers = (
            (tr("&Attach to"), self._add_heads),
            (tr("&Relation"), self._add_relations),
            (tr("&Word"), self._add_words),
        )
        self._buttons = [
            button(plain_title(title) + "…", partial(self._open, fill), "quiet")
            for title, fill in self._fillers
        ]
        self.back = button(tr("Take back"), self._take_back, "quiet")
        tools = row(*self._buttons, STRETCH, self.back, gap=0)
        self.setLayout(
            column(Headings(self.nodes), self.nodes, self._rivals, tools, gap=2, grow=self.nodes)
        )
        self.setContentsMargins(0, GAP // 2, 0, 0)
        self.setFocusProxy(self.nodes)
        self.nodes.chosen.connect(lambda: self._open(self._add_all))
        self.nodes.customContextMenuRequested.connect(lambda: self._open(self._add_all))
        self.nodes.current_changed.connect(self._show_node)
        tabs.addTab(self, tr("Structure"))
        self._show("", None, [], [])

    def show_candidate(self, translation: Translation | None, candidate: Candidate | None) -> None:
        if translation is None or candidate is None:
            self._lane.drop()
            self._show("", None, [], [])
            return

        def find(_: object) -> tuple[list[TreeNode], list[int]]:
            numbered = enumerate(translation.candidates, 1)
            return self._project.tree(candidate), [n for n, c in numbered if self._project.tree(c)]

        self._lane.replace(find, lambda found: self._show(translation.source, candidate, *found))

    def marks(self) -> list[Mark]:
        """The selected node and its head, in `source`."""
        if (node := self.nodes.current) is None:
            return []
        heads = (each for each in self.nodes.rows if each.id == node.head)
        return [
            Mark(node.source_span, _NODE_COLOUR, style="strong"),
            *(Mark(head.source_span, _HEAD_COLOUR, tr("head")) for head in heads),
        ]

    def _show(
        self, source: str, candidate: Candidate | None, tree: list[TreeNode], having: list[int]
    ) -> None:
        bar, kept = self.nodes.verticalScrollBar(), self.nodes.current
        scrolled = bar.value()
        if source != self.source:
            self._changed_from, kept, scrolled = [], None, 0
        self.source, self._candidate = source, candidate
        advice = tr(
            "Patterns made this candidate. Those with a tree: {numbers}.",
            numbers=", ".join(map(str, having)),
        )
        none = tr(
            "No candidate has a tree. A long or formal Japanese sentence gets one, and any does in "
            "the mode Structure."
        )
        self.nodes.show_tree(source, tree, advice if having else none)
        self.nodes.doItemsLayout()
        bar.setValue(scrolled)
        self.nodes.select(
            next((n for n, node in enumerate(tree) if kept and node.id == kept.id), 0)
        )
        self.back.setEnabled(self._earlier() is not None)
        if not tree:
            self.nodes.current_changed.emit()

    def _show_node(self) -> None:
        node = self.nodes.current
        possible = (node.heads[1:], node.relations[1:], node.words) if node else ((), (), ())
        for each, choices in zip(self._buttons, possible, strict=True):
            each.setEnabled(bool(choices))
        lines = [self.nodes.wording(node)] if node and node.grammar else []
        if node and (rivals := _rivals(node)):
            lines.append(tr("Also possible: {rivals}", rivals=", ".join(rivals)))
        self._rivals.setText("\n".join(lines))

    def _open(self, fill: Callable[[QMenu, TreeNode], None]) -> None:
        if node := self.nodes.current:
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            fill(menu, node)
            box = self.nodes.visualRect(self.nodes.currentIndex())
            self.nodes.setFocus()
            menu.popup(self.nodes.viewport().mapToGlobal(QPoint(box.center().x(), box.bottom())))

    def _add_all(self, menu: QMenu, node: TreeNode) -> None:
        for (title, fill), each in zip(self._fillers, self._buttons, strict=True):
            inner = menu.addMenu(title)
            fill(inner, node)
            inner.setEnabled(each.isEnabled())
        menu.addSeparator()
        menu.addAction(tr("&Take back"), self._take_back).setEnabled(self.back.isEnabled())

    def _add_heads(self, menu: QMenu, node: TreeNode) -> None:
        heads = ((self.nodes.japanese(id), 0, id == node.head, {"head": id}) for id in node.heads)
        self._add(menu, node, heads)

    def _add_relations(self, menu: QMenu, node: TreeNode) -> None:
        relations = (
            (term(r), odds, r == node.relation, {"relation": r}) for r, odds in node.relations
        )
        self._add(menu, node, relations)

    def _add_words(self, menu: QMenu, node: TreeNode) -> None:
        for number, word in enumerate(node.words):
            if len(node.words) > 1:
                japanese = without_mnemonic(self.source[slice(*word.source_span)])
                menu.addSeparator()
                menu.addAction(japanese).setEnabled(False)
            choices = (
                (english, odds, english == word.english, {"word": (number, english)})
                for english, odds in word.choices
            )
            self._add(menu, node, choices)

    def _add(self, menu: QMenu, node: TreeNode, choices: Iterable[Choice]) -> None:
        for text, odds, is_present, change in choices:
            item = menu.addAction(
                without_mnemonic(shorten(text)) + (f"\t{odds:.0%}" if odds else "")
            )
            item.setCheckable(True)
            item.setChecked(is_present)
            if self._candidate and not is_present:
                item.triggered.connect(partial(self._change, self._candidate, node.id, change))

    def _change(self, old: Candidate, node: int, change: Change, _checked: bool = False) -> None:
        def take(new: Candidate) -> None:
            self._changed_from.append((new, old))
            self.picked.emit(new)

        if old is self._candidate:  # It may have been translated again while the menu was open.
            self._lane.submit(lambda _: self._project.reshape(old, node, **change), take)

    def _earlier(self) -> Candidate | None:
        return next((old for new, old in self._changed_from if new is self._candidate), None)

    def _take_back(self) -> None:
        if earlier := self._earlier():
            self.nodes.setFocus()
            self.picked.emit(earlier)


def _rivals(node: TreeNode) -> list[str]:
    """The likeliest other words and relations."""
    relations = [(term(name), odds) for name, odds in node.relations]
    chosen = [(word.english, word.choices) for word in node.words]
    return [
        f"{shorten(text, 20)} {odds:.0%}"
        for present, choices in (*chosen, (term(node.relation), relations))
        for text, odds in choices[: _MOST_NAMED + 1]
        if text != present and odds >= 0.005
    ]
