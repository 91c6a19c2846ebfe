"""Wires the input, the candidates, the inspector and the target editor together."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QTabWidget

from patmt_engine import Candidate, Translation
from patmt_gui.engine_text import from_engine
from patmt_gui.examples.concordance import Concordance
from patmt_gui.language import tr
from patmt_gui.phrases.pair_dialog import PairDialog
from patmt_gui.session import Session
from patmt_gui.translate.candidates import CandidateList
from patmt_gui.translate.commands import Commands
from patmt_gui.translate.completion import Completions
from patmt_gui.translate.inspector import Inspector
from patmt_gui.translate.invitation import Invitation
from patmt_gui.translate.live import LiveTranslation
from patmt_gui.translate.outline import Outline, Path
from patmt_gui.translate.ranking import RankingTab
from patmt_gui.translate.source import SourcePane
from patmt_gui.translate.structure import StructureTab
from patmt_gui.widgets.basics import (
    GAP,
    STRETCH,
    Card,
    action,
    action_button,
    column,
    header,
    label,
    panel,
    row,
    splitter,
)
from patmt_gui.widgets.editors import SentenceEdit
from patmt_gui.workspace import MenuItems, Menus, Workspace


class TranslateWorkspace(Workspace):
    title = "Translate"
    icon_name = "translate"

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.translation: Translation | None = None
        self._kept_path: Path = ()
        self.source = SourcePane()
        self.candidates = CandidateList()
        self.target = SentenceEdit(
            tr("Your translation"), tr("Press Ctrl+1 to start from candidate 1")
        )
        self.inspector = Inspector(session)
        self.score = RankingTab()
        self.concordance = Concordance(session)
        self.side = QTabWidget()
        self.live = LiveTranslation(session, self.source)
        self.commands = Commands(session, self.source, self.candidates, self.target, self.live)
        self.completions = Completions(session, self.target)
        self._items = self._menu_items()
        self.invitation = Invitation()
        self.verdict = label(role="small", wrap=True)
        self._hint = label(tr("Click a word to see where it came from"), "small")
        self._hint.setContentsMargins(0, 0, GAP, 0)
        self._remark = label(role="small", wrap=True)
        self._lay_out()
        self.structure = StructureTab(session, self.side)
        self.structure.picked.connect(self._take_pick)
        self.structure.nodes.current_changed.connect(self._show_marks)
        self.side.currentChanged.connect(self._show_marks)
        self.live.translated.connect(self._take_translation)
        self.live.waiting.connect(self._show_wait)
        self.live.outdated.connect(self._show_marks)
        self.candidates.current_changed.connect(self._show_candidate)
        self.inspector.tree.node_changed.connect(self._show_marks)
        self.candidates.word_clicked.connect(self.inspector.select_word)
        self.candidates.word_stepped.connect(self.inspector.step_word)
        for signal in (self.candidates.word_clicked, self.candidates.word_stepped):
            signal.connect(self._reveal_pair)
        self.invitation.accepted.connect(self._try)
        self.inspector.picked.connect(self._take_pick)
        self.source.pair_wanted.connect(self._start_pair)
        self.source.editor.cursorPositionChanged.connect(self._follow_cursor)
        for editor in (self.source.editor, self.source.draft.editor, self.target):
            editor.refused.connect(session.report)
        for command in (self.inspector.correct, self.inspector.adopt, self.inspector.ban):
            command.triggered.connect(lambda: self.side.setCurrentWidget(self.inspector))
        self.setFocusProxy(self.source.editor)
        self._show_translation(None)

    def menus(self) -> Menus:
        places = [
            action(self, tr("S&ource"), self.source.editor.setFocus, "Ctrl+L"),
            action(self, tr("&Your translation"), self.target.setFocus, "Ctrl+T"),
            action(self, tr("&How it was built"), partial(self.show_side, 0), "Ctrl+B"),
            action(self, tr("S&core"), partial(self.show_side, 1), "Ctrl+G"),
            action(self, tr("Str&ucture"), partial(self.show_side, 3), "Ctrl+Shift+G"),
        ]
        return {"Translate": self._items, "View": places}

    def local_menus(self) -> Menus:
        """Nothing is confirmed while it is out of sight."""
        return {"Translate": [self.commands.confirm, None, *self._items]}

    def show_side(self, number: int) -> None:
        self.side.setCurrentIndex(number)
        self.side.currentWidget().setFocus()

    def look_up(self, text: str) -> None:
        self.side.setCurrentWidget(self.concordance)
        self.concordance.search.start(text)

    def selected_texts(self) -> list[str]:
        editors = sorted([self.source.editor, self.target], key=lambda each: not each.hasFocus())
        return [text for editor in editors if (text := editor.selected_text())]

    def start_search(self) -> None:
        self.look_up("")

    def restore_state(self, settings: QSettings) -> None:
        for key, editor in (("source", self.source.editor), ("target", self.target)):
            editor.set_text(str(settings.value(key, "")))
            editor.document().clearUndoRedoStacks()
        self.live.refresh()

    def save_state(self, settings: QSettings) -> None:
        settings.setValue("source", self.source.editor.text())
        settings.setValue("target", self.target.text())

    def _menu_items(self) -> MenuItems:
        return [
            *self.commands.items,
            action(self, tr("Copy &how it was built"), self._copy_outline),
            None,
            self.inspector.correct,
            self.inspector.adopt,
            self.inspector.ban,
            None,
            self.source.draft.toggle,
            self.source.direction_menu,
            self.source.mode_menu,
        ]

    def _lay_out(self) -> None:
        self.side.addTab(self.inspector, tr("How it was built"))
        self.side.addTab(self.score, tr("Score"))
        self.side.addTab(self.concordance, tr("Concordance"))
        self.side.tabBar().setAccessibleName(tr("Inspector"))
        heading = header(label(tr("Candidates"), "heading"), STRETCH, self._hint)
        self.candidates.setLayout(row(self.invitation))
        parts = heading, header(self._remark), self.candidates, header(self.verdict)
        candidates = Card(*parts, grow=self.candidates)
        confirm = action_button(tr("Confirm"), self.commands.confirm, "primary")
        confirm.setEnabled(False)  # Its key stays on, to say what is missing.
        self.target.edited.connect(lambda: confirm.setEnabled(bool(self.target.text())))
        heading = header(
            label(tr("Your translation"), "heading"),
            STRETCH,
            action_button(tr("Insert candidate"), self.commands.insert_selected),
            action_button(tr("Copy"), self.commands.copy_target),
            confirm,
        )
        target = Card(heading, self.target, watched=self.target)
        inputs = panel(column(self.source, self.source.draft))
        left = splitter(
            "texts", Qt.Orientation.Vertical, (inputs, 29), (candidates, 50), (target, 21)
        )
        self.setLayout(
            row(splitter("translate", Qt.Orientation.Horizontal, (left, 58), (Card(self.side), 42)))
        )

    def _take_translation(self, new: Translation | None) -> None:
        """Keep the user's place if a change elsewhere left the best candidate as it was."""
        old, candidate, node = self.translation, self.candidates.current, self.inspector.tree.node
        if old and new and candidate and node and (old.source, old.text) == (new.source, new.text):
            self._kept_path = node.path
            self._show_translation(new, candidate.text)
        else:
            self._show_translation(new)

    def _show_translation(self, translation: Translation | None, chosen: str | None = None) -> None:
        self.translation = translation
        self.completions.follow(translation)
        found = translation.candidates if translation else ()
        message = from_engine(translation.message) if translation else self._lack()
        self.invitation.setVisible(not (translation or message))
        self.source.show_detected(translation.to if translation else None)
        self._hint.setVisible(bool(found))
        self._remark.setText(message)
        self._remark.setVisible(bool(found and message))
        self.candidates.show_rows(found, message)
        if found:
            self.candidates.select(next((n for n, c in enumerate(found) if c.text == chosen), 0))
        else:
            self._show_candidate()
        self.commands.catch_up()

    def _try(self, sentence: str) -> None:
        self.source.editor.set_text(sentence)
        self.source.editor.setFocus()

    def _reveal_pair(self) -> None:
        """Not from Score or Structure, where one clicks candidates to compare them."""
        if self.side.currentWidget() is self.concordance:
            self.side.setCurrentWidget(self.inspector)

    def _lack(self) -> str:
        if self._session.project.examples.count():
            return ""
        return tr(
            "This project has no examples to learn from yet.\nDrop a translation memory on this "
            "window, or choose File > Import files or Project > Add the starter data."
        )

    def _show_wait(self, reason: str) -> None:
        self.invitation.hide()
        self.candidates.set_placeholder(reason)
        self._remark.setText(reason)
        self._remark.setVisible(bool(self.candidates.rows))

    def _show_candidate(self) -> None:
        candidate = self.candidates.current
        outline = Outline(self.translation, candidate) if self.translation and candidate else None
        place = self.candidates.currentIndex().row()
        self.verdict.setText("\n".join(self.candidates.explanation(place)) if candidate else "")
        self.verdict.setVisible(bool(self.verdict.text()))
        self.score.show_candidate(self.candidates.rows, place)
        self.structure.show_candidate(self.translation, candidate)
        self.inspector.show_outline(outline, self._kept_path)
        self._kept_path = ()
        unknown = (
            [
                outline.source[slice(*node.derivation.source_span)]
                for node in outline.unknown_nodes()
            ]
            if outline
            else []
        )
        self.source.show_unknown(list(dict.fromkeys(unknown)))

    def _show_marks(self) -> None:
        editor, tree = self.source.editor, self.inspector.tree
        if self.side.currentWidget() is self.structure:
            fits = self.structure.source == editor.text()
            editor.set_marks(self.structure.marks() if fits else ())
            self.candidates.mark_current(())
        elif (outline := tree.outline) and (node := tree.node):
            fits = outline.source == editor.text()
            editor.set_marks(outline.marks(node, in_source=True) if fits else ())
            self.candidates.mark_current(outline.marks(node, in_source=False))
        else:
            editor.set_marks(())

    def _follow_cursor(self) -> None:
        editor, tree = self.source.editor, self.inspector.tree
        if tree.outline and tree.outline.source == editor.text():
            tree.select(tree.outline.at(len(editor.text_before_cursor())))

    def _take_pick(self, picked: Candidate) -> None:
        """Rank the picked variant among the others, and stay on the same variable."""
        if self.translation and (node := self.inspector.tree.node):
            others = [each for each in self.translation.candidates if each.text != picked.text]
            ranked = sorted([*others, picked], key=lambda each: -each.score)
            self._kept_path = node.path
            self._show_translation(replace(self.translation, candidates=tuple(ranked)), picked.text)

    def _start_pair(self, word: str) -> None:
        if outline := self.inspector.tree.outline:
            PairDialog(self._session, self, *outline.in_language_order(word, "")).open()

    def _copy_outline(self) -> None:
        if outline := self.inspector.tree.outline:
            self.commands.copy(outline.as_text(), tr("Copied how the candidate was built."))
