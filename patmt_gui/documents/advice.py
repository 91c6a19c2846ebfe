"""The panes that follow the current segment: matches, terms, candidates and the inspector."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QTabWidget, QWidget

from patmt_engine import Candidate, Suggestions, TaggedText
from patmt_gui.documents.assistant import Assistant
from patmt_gui.documents.grid import Grid
from patmt_gui.documents.matches import MatchList
from patmt_gui.documents.open_document import OpenDocument
from patmt_gui.documents.terms import TermList
from patmt_gui.engine_text import from_engine
from patmt_gui.examples.concordance import Concordance
from patmt_gui.language import tr
from patmt_gui.session import Session
from patmt_gui.translate.candidates import CandidateList
from patmt_gui.translate.completion import Completions
from patmt_gui.translate.inspector import Inspector
from patmt_gui.translate.outline import Outline, Path
from patmt_gui.translate.ranking import RankingTab
from patmt_gui.translate.structure import StructureTab
from patmt_gui.widgets.editors import finish_composing
from patmt_gui.widgets.folds import Fold, Folds
from patmt_gui.widgets.marks import Mark

_INSPECT_AFTER_MS = 60
"""The candidates are painted first, and a key held down passes segments without inspecting them."""


class Advice(QObject):
    def __init__(
        self, session: Session, document: OpenDocument, assistant: Assistant, grid: Grid
    ) -> None:
        super().__init__(grid)
        self._session, self._document, self._assistant, self._grid = (
            session,
            document,
            assistant,
            grid,
        )
        self._lane = session.lane(self)
        self.suggestions: Suggestions | None = None
        self._inserted: Candidate | None = None
        self._began_as_draft = False
        self._deferred: Callable[[], None] | None = None
        self._kept_path: Path = ()
        self.candidates, self.matches = CandidateList(), MatchList()
        self.inspector, self.score = Inspector(session), RankingTab()
        self.concordance = Concordance(session)
        self.completions = Completions(session, grid.target)
        self.terms = TermList()
        self._terms_fold = Fold("terms", tr("Terms"), self.terms, 1)
        self.folds = Folds()
        self.tabs = QTabWidget()
        self.tabs.addTab(self.inspector, tr("How it was built"))
        self.tabs.addTab(self.score, tr("Score"))
        self.structure = StructureTab(session, self.tabs)
        self.tabs.tabBar().setProperty("role", "compact")
        self.tabs.tabBar().setAccessibleName(tr("Inspector"))
        self._inspect_soon = QTimer(self, singleShot=True, interval=_INSPECT_AFTER_MS)
        self._inspect_soon.timeout.connect(self._inspect)
        self._connect()

    @property
    def is_busy(self) -> bool:
        return self._inspect_soon.isActive()

    @property
    def starting_point(self) -> Candidate | None:
        """The candidate that the translator took, or else the one that the draft came from."""
        is_draft = self._began_as_draft and self._document.current.origin not in ("", "match")
        drafted = next(iter(self.candidates.rows), None) if is_draft else None
        return self._inserted or drafted

    def lay_out(self, findings: Fold) -> Folds:
        folds = [
            Fold("matches", tr("Matches"), self.matches, 3),
            self._terms_fold,
            Fold("candidates", tr("Candidates"), self.candidates, 3),
            Fold("concordance", tr("Concordance"), self.concordance, 4),
            findings,
            Fold("inspector", tr("Inspector"), self.tabs, 5),
        ]
        self.folds.add(folds)
        self.folds.changed.connect(self._show_marks)
        return self.folds

    def insert_term(self, number: int) -> None:
        """At the cursor, with a space where it would run into an English word."""
        if not self.suggestions:
            self._deferred = partial(self.insert_term, number)
        elif number < len(self.terms.rows):
            finish_composing()
            target, term = self._grid.target, self.terms.rows[number].target
            before = TaggedText(target.text_before_cursor()).plain[-1:]
            needs_space = before.isascii() and (before.isalnum() or before in tuple(",.;:"))
            target.insert(" " * (needs_space and term[0].isascii()) + TaggedText.of(term).text)

    def insert_candidate(self, number: int) -> None:
        if not self.suggestions:
            self._deferred = partial(self.insert_candidate, number)
        elif 0 <= number < len(self.candidates.rows):
            self.candidates.select(number)
            self._inserted = self.candidates.rows[number]
            self._insert(self.suggestions, self._inserted.text)

    def insert_match(self, number: int) -> None:
        if not self.suggestions:
            self._deferred = partial(self.insert_match, number)
        elif number < len(self.matches.rows):
            self._inserted, self._began_as_draft = None, False
            self._insert(self.suggestions, self.matches.rows[number].target)

    def step(self, by: int) -> None:
        self.folds.reveal(self.candidates)
        self.candidates.select(self.candidates.currentIndex().row() + by)

    def show_pane(self, pane: QWidget, *, focus: bool = True) -> None:
        self.folds.reveal(pane)
        if (tab := self.tabs.indexOf(pane)) >= 0:
            self.tabs.setCurrentIndex(tab)
        if focus:
            pane.setFocus()

    def look_up(self, text: str) -> None:
        self.folds.reveal(self.concordance)
        self.concordance.search.start(text)

    def _connect(self) -> None:
        inspector = self.inspector
        self._document.moved.connect(self._follow)
        self._assistant.answered.connect(self._take_answer)
        self._grid.target.rewritten.connect(self._forget_deferred)
        self.candidates.chosen.connect(self.insert_candidate)
        self.candidates.current_changed.connect(self._inspect_soon.start)
        self.candidates.word_clicked.connect(partial(self._select_pair, inspector.select_word))
        self.candidates.word_stepped.connect(partial(self._select_pair, inspector.step_word))
        self.matches.chosen.connect(self.insert_match)
        self.terms.chosen.connect(self.insert_term)
        self.tabs.currentChanged.connect(self._show_marks)
        inspector.tree.node_changed.connect(self._show_marks)
        self.structure.picked.connect(self._tag_pick)
        self.structure.nodes.current_changed.connect(self._show_marks)
        inspector.picked.connect(self._tag_pick)
        for command in (inspector.correct, inspector.adopt, inspector.ban):
            command.triggered.connect(lambda: self.show_pane(inspector, focus=False))

    def _insert(self, suggestions: Suggestions, text: str) -> None:
        """A draft or an untouched suggestion is swapped, not added to."""
        finish_composing()
        target = self._grid.target
        if (
            self._document.current.status != "edited"
            or target.text() in suggestions.tagged.values()
        ):
            target.selectAll()
        target.insert(suggestions.tagged[text])

    def _forget_deferred(self) -> None:
        self._deferred = None

    def _follow(self) -> None:
        self._lane.drop()
        self.suggestions = self._inserted = self._deferred = None
        self._began_as_draft = self._document.current.takes_drafts
        self.completions.follow(None)
        self._take_answer()

    def _take_answer(self) -> None:
        answer, old = self._assistant.answer, self.suggestions
        if not isinstance(answer, Suggestions):
            waiting = tr("Translating…") if self._session.is_ready else tr("Getting ready…")
            self._show(None, answer or waiting)
            return
        chosen, node = self.candidates.current, self.inspector.tree.node
        is_as_before = old and old.translation.text == answer.translation.text
        self._kept_path = node.path if is_as_before and node else ()
        self._show(
            answer,
            from_engine(answer.translation.message),
            chosen.text if is_as_before and chosen else "",
        )
        if deferred := self._deferred:
            self._deferred = None
            deferred()

    def _show(self, suggestions: Suggestions | None, message: str, chosen: str = "") -> None:
        self.suggestions = suggestions
        translation = suggestions.translation if suggestions else None
        found = translation.candidates if translation else ()
        self.candidates.show_rows(found, message)
        self.candidates.select(next((n for n, c in enumerate(found) if c.text == chosen), 0))
        if suggestions:
            none = tr("No example is like this segment.")
            self.matches.show_matches(suggestions.translation.source, suggestions.matches, none)
            none = tr("None here. Ctrl+E adds a term.")
            self.terms.show_terms(suggestions.terms, suggestions.translation.to, none)
        else:
            self.matches.show_rows(())
            self.terms.show_rows(())
        self._terms_fold.show_count(len(self.terms.rows))
        self._inspect_soon.start()

    def _select_pair(self, select: Callable[[int], None], where: int) -> None:
        if self._inspect_soon.isActive():
            self._inspect_soon.stop()
            self._inspect()
        select(where)

    def _inspect(self) -> None:
        translation = self.suggestions.translation if self.suggestions else None
        candidate = self.candidates.current
        self.completions.follow(translation)
        self.score.show_candidate(self.candidates.rows, self.candidates.currentIndex().row())
        self.structure.show_candidate(translation, candidate)
        outline = Outline(translation, candidate) if translation and candidate else None
        self.inspector.show_outline(outline, self._kept_path)
        self._kept_path = ()
        self._show_marks()

    def _show_marks(self) -> None:
        outline, node = self.inspector.tree.outline, self.inspector.tree.node
        if not self._document.file:
            return
        source = TaggedText(self._document.current.source)
        in_source: list[Mark] = []
        in_candidate: list[Mark] = []
        if self.structure.isVisible() and self.structure.source == source.plain:
            in_source += self.structure.marks()
        elif self.inspector.isVisible() and outline and node and outline.source == source.plain:
            in_source += outline.marks(node, in_source=True)
            in_candidate += outline.marks(node, in_source=False)
        elif self.suggestions and self.suggestions.translation.source == source.plain:
            in_source += [Mark(term.span, style="term") for term in self.suggestions.terms]
        marks = (each for each in in_source if each.span[0] < each.span[1])
        self._grid.mark_source([replace(m, span=source.locate(m.span), label="") for m in marks])
        self.candidates.mark_current(in_candidate)

    def _tag_pick(self, picked: Candidate) -> None:
        if file := self._document.file:
            segment = self._document.current
            self._lane.replace(
                lambda _: file.tag(segment, picked), partial(self._take_pick, picked)
            )

    def _take_pick(self, picked: Candidate, tagged: str) -> None:
        """Rank the picked variant among the others, and stay on the same variable."""
        if (old := self.suggestions) and (node := self.inspector.tree.node):
            others = [each for each in old.translation.candidates if each.text != picked.text]
            ranked = tuple(sorted([*others, picked], key=lambda each: -each.score))
            translation = replace(old.translation, candidates=ranked)
            self._kept_path = node.path
            new = replace(old, translation=translation, tagged={**old.tagged, picked.text: tagged})
            self._show(new, "", picked.text)
