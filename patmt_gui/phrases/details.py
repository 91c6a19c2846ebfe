"""The selected pair's score, its credit and the examples that contain it."""

from patmt_engine import Entry
from patmt_gui.examples.aligned import AlignedExample, AlignedList, align_examples
from patmt_gui.language import tr
from patmt_gui.messages import dictionary_title
from patmt_gui.phrases.pair_form import verdict
from patmt_gui.session import Session
from patmt_gui.widgets.basics import (
    STRETCH,
    Card,
    column,
    label,
    panel,
    row,
    shorten,
    signed,
    tooltip,
)
from patmt_gui.widgets.dialogs import say

_MOST_EXAMPLES = 10


class PairDetails(Card):
    def __init__(self, session: Session) -> None:
        self.pair = label(role="heading", wrap=True)
        self.score = label(role="muted", wrap=True)
        meaning = tr(
            "The log probability of its words translating each other. Closer to 0 is likelier."
        )
        self.score.setToolTip(tooltip(meaning))
        self.warning = label(wrap=True)
        self.credit = label(role="small", wrap=True)
        self.examples = AlignedList(tr("Examples that contain the selected pair"))
        facts = column(self.pair, self.score, self.warning, self.credit, STRETCH, gap=2)
        facts.setContentsMargins(8, 4, 8, 0)
        self._facts = panel(facts)
        both = row(self._facts, self.examples)
        both.setStretch(0, 2)
        both.setStretch(1, 3)
        super().__init__(both)
        self._session = session
        self._lane = session.lane(self)
        self._model_lane = session.lane(self)
        self.show_entry(None, "")

    def show_entry(self, entry: Entry | None, credit: str) -> None:
        self._lane.drop()
        self._model_lane.drop()
        self._facts.setVisible(entry is not None)
        hint = (
            "" if entry else tr("Select a pair to see its score and the examples that contain it.")
        )
        self.examples.show_rows([], hint)
        if entry is None:
            return
        project, japanese, english = self._session.project, entry.japanese, entry.english
        reading = (
            f"（{shorten(entry.reading, 20)}）" if entry.reading not in ("", japanese) else " "
        )
        self.pair.setText(f"{shorten(japanese, 30)}{reading}= {shorten(english, 60)}")
        self.credit.setText(shorten(credit or dictionary_title(entry.dictionary), 160))
        self.credit.setToolTip(tooltip(credit))
        self.score.setText(tr("Score…"))
        self.warning.hide()

        def warn(words: tuple[str, str]) -> None:
            say(self.warning, *words)
            self.warning.setVisible(words[1] != "good")

        def find_examples(_: object) -> list[AlignedExample]:
            found = project.examples.containing(japanese, english, _MOST_EXAMPLES)
            return align_examples(project, found)

        self._lane.submit(
            lambda _: verdict(project.phrases.check(japanese, english, entry.id), stored=True), warn
        )
        self._model_lane.submit(
            lambda _: project.pair_score(japanese, english),
            lambda score: self.score.setText(
                tr("Score {score} (closer to 0 is likelier)", score=signed(score))
            ),
        )
        self._model_lane.submit(
            find_examples,
            lambda found: self.examples.show_rows(found, tr("No example contains this pair.")),
        )
