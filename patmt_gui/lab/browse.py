"""Browse: the word dictionary, the paper's steps for an example, and patterns by word."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTabBar, QWidget

from patmt_engine import Example, Listing, Progress, Steps
from patmt_gui.engine_text import from_engine
from patmt_gui.examples.aligned import AlignedExample, AlignedList, align_examples
from patmt_gui.lab.pane import Pane
from patmt_gui.lab.tables import Column, Table, decimal, whole
from patmt_gui.language import tr, tr_count
from patmt_gui.session import Session
from patmt_gui.widgets.basics import (
    STRETCH,
    Card,
    Combo,
    QuietCombo,
    button,
    column,
    header,
    label,
    panel,
    row,
    splitter,
)
from patmt_gui.widgets.editors import SearchBox

_MOST_EXAMPLES = 200
_THRESHOLDS = (0.5, 0.2, 0.1, 0.05, 0.01, 0.001)


class BrowsePane(Pane):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._listing: Listing[Any] | None = None
        self._steps: Steps | None = None
        self._examples: Sequence[Example] = ()
        views = [
            (tr("Word dictionary"), "words"),
            (tr("An example, step by step"), "steps"),
            (tr("Patterns that hold a word"), "patterns"),
        ]
        self.view = Combo(tr("What to browse"), views)
        self.table = Table(tr("What was found"))
        self.examples = Table(tr("Examples"), (Column(tr("Japanese")), Column(tr("English"))))
        self._results = QWidget()
        self.search = SearchBox(tr("Search in either language"), self._results)
        self.alignment = AlignedList(tr("Word alignment of the selected example"))
        self.step = QTabBar()
        self.step.setAccessibleName(tr("Step"))
        self.step.setExpanding(False)
        self.step.setDrawBase(False)
        for title, _ in _steps().values():
            self.step.addTab(title)
        choices = [(tr("Word pairs from {product}", product=each), each) for each in _THRESHOLDS]
        self.threshold = QuietCombo(tr("Least product of a word pair's probabilities"), choices)
        self.threshold.setToolTip(self.threshold.accessibleName())
        self.threshold.setCurrentIndex(_THRESHOLDS.index(0.01))
        self.note = label(role="small", wrap=True)
        self._export = button(tr("Export…"), self.export, "quiet")
        self._lay_out()
        self.view.currentIndexChanged.connect(self.refresh)
        self.search.searched.connect(self.refresh)
        self.examples.current_changed.connect(self._work_example)
        self.threshold.currentIndexChanged.connect(self._work_example)
        self.step.currentChanged.connect(self._show_step)
        self.work.stopped.connect(self._show_nothing)
        self.setFocusProxy(self.search)

    def exporter(self) -> tuple[str, Callable[[Path], object]] | None:
        if not (self._listing and self._listing.rows):
            return None
        if (view := self.view.currentData()) == "words":
            text = self.search.text()
            return "words.tsv", lambda path: self.lab.words(text, limit=None).export(path)
        name = list(_steps())[self.step.currentIndex()] if view == "steps" else view
        return f"{name}.tsv", self._listing.export

    def refresh(self) -> None:
        view, text = self.view.currentData(), self.search.text().strip()
        for part in (self._choice, self._step_bar):
            part.setVisible(view == "steps")
        self._results.setFocusProxy(self.examples if view == "steps" else self.table)
        self._steps = None
        if view == "words":
            about = tr("How often training linked two words, and the probabilities that follow.")
            self._run(lambda progress: self.lab.words(text, progress=progress), about)
        elif view == "steps":
            self._show_nothing("")
            search = self.session.project.examples.search
            self.work.run(lambda _: search(text, limit=_MOST_EXAMPLES + 1), self._show_examples)
        elif text:
            about = tr("Their variables are the spans that the word alignment allows.")
            self._run(lambda progress: self.lab.patterns(text, progress=progress), about)
        else:
            self.work.drop()
            self._show_nothing(tr("Type a word or phrase, as the examples inflect it."))

    def _lay_out(self) -> None:
        self._more = label(tr("More examples match. Search to narrow them down."), "small")
        self._choice = splitter(
            "lab-example",
            Qt.Orientation.Horizontal,
            (Card(self.examples, self._more, watched=self.examples), 56),
            (Card(self.alignment), 44),
        )
        self._step_bar = panel(row(self.step, STRETCH, self.threshold))
        found = Card(self._step_bar, self.table, header(self.note), watched=self.table)
        parts = (self._choice, 30), (found, 70)
        self._results.setLayout(row(splitter("lab-browse", Qt.Orientation.Vertical, *parts)))
        tools = row(self.view, self.search, self._export, grow=self.search)
        self.setLayout(column(tools, self._results, grow=self._results))

    def _run(self, work: Callable[[Progress], Listing[Any]], about: str) -> None:
        self.work.run(work, lambda listing: self._show(listing, about))

    def _show_examples(self, found: Sequence[Example]) -> None:
        current = self._examples[self.examples.place].id if self.examples.place >= 0 else None
        self._examples = found[:_MOST_EXAMPLES]
        self._more.setVisible(len(found) > _MOST_EXAMPLES)
        rows = [(each.japanese, each.english) for each in self._examples]
        self.examples.show_rows(rows, tr("No example matches."))
        self.alignment.show_rows(())
        self.examples.select(next((n for n, e in enumerate(self._examples) if e.id == current), 0))

    def _work_example(self) -> None:
        if self.examples.place < 0:
            return
        example, threshold = self._examples[self.examples.place], self.threshold.currentData()

        def work(aligned: list[AlignedExample]) -> None:
            self.alignment.show_rows(aligned)
            self.work.run(
                lambda progress: self.lab.steps(example.id, threshold=threshold, progress=progress),
                self._take_steps,
            )

        self._steps = None
        self._show_nothing("")
        self.work.run(lambda _: align_examples(self.session.project, [example]), work)

    def _take_steps(self, steps: Steps) -> None:
        self._steps = steps
        self._show_step()

    def _show_step(self) -> None:
        if self._steps:
            name, (_, about) = list(_steps().items())[self.step.currentIndex()]
            self._show(getattr(self._steps, name), about)

    def _show(self, listing: Listing[Any], about: str) -> None:
        self._listing, columns, names = listing, _columns(), listing.columns
        if self._steps and names[-1] == "examples":  # They all come from this one.
            names = names[:-1]
        self.table.show_rows(
            listing.rows, tr("Nothing was found."), [columns[name] for name in names]
        )
        self.table.scrollToTop()
        size = tr_count("{count:,} row.", "{count:,} rows.", len(listing.rows))
        self._tell(" ".join((about, size, from_engine(listing.cut))))

    def _show_nothing(self, reason: str) -> None:
        self._listing = None
        self.table.show_rows((), reason)
        self._tell("")

    def _tell(self, note: str) -> None:
        self.note.setText(note)
        self._export.setEnabled(self.exporter() is not None)
        self.commands_changed.emit()


def _steps() -> dict[str, tuple[str, str]]:
    """The title and description of each field of `Steps`."""
    return {
        "word_pairs": (
            tr("Word pairs"),
            tr("The word dictionary's pairs that stand on both sides of the example."),
        ),
        "word_patterns": (
            tr("Word-based patterns"),
            tr("Each word pair is made a variable or left, in all combinations."),
        ),
        "phrase_pairs": (
            tr("Phrase pairs"),
            tr("What the variables of the word-based patterns take in other examples."),
        ),
        "phrase_patterns": (
            tr("Phrase-based patterns"),
            tr("The variables are the phrase pairs that word-based patterns find in this example."),
        ),
        "dictionary_patterns": (
            tr("With dictionary pairs"),
            tr("Phrase-based patterns whose variables are pairs of your dictionaries."),
        ),
    }


def _columns() -> dict[str, Column]:
    return {
        "japanese": Column(tr("Japanese")),
        "english": Column(tr("English")),
        "links": whole(tr("Links")),
        "to_english": decimal(tr("P(English | Japanese)"), 4),
        "to_japanese": decimal(tr("P(Japanese | English)"), 4),
        "product": decimal(tr("Product"), 4),
        "variables": whole(tr("Variables")),
        "score": decimal(tr("Log probability")),
        "examples": whole(tr("Examples")),
        "pattern": Column(tr("Extracted by")),
    }
