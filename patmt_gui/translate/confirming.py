"""Has a confirmed translation learned, and asks first if the pair looks like a slip."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QDialogButtonBox, QWidget

from patmt_engine import Candidate, DoubtfulPairError, Language, Lesson, Progress
from patmt_engine.api.documents import revise
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.messages import explain
from patmt_gui.session import Session
from patmt_gui.translate.outline import open_slots
from patmt_gui.widgets.basics import label, shorten
from patmt_gui.widgets.dialogs import Dialog
from patmt_gui.widgets.editors import SentenceEdit

CONFIRM_KEYS = ("Ctrl+Return", "Ctrl+Enter")
"""The main key, and the one on the keypad."""
_LONGEST_NOTICE = 140


def confirm_pair(
    session: Session,
    parent: QWidget,
    source: str,
    target: str,
    to: Language,
    shown: Candidate | None = None,
    on_learned: Callable[[], object] | None = None,
    *,
    force: bool = False,
    lessons: dict[str, Lesson] | None = None,
) -> None:
    """Learn that `target` translates `source`, and say in the status bar what came of it.

    `shown` is the candidate that the translator started from, whose rules are credited or blamed.
    `lessons` keeps the last lesson of each source, which another translation of it replaces.
    """
    project = session.project
    japanese, english = (source, target) if to == "en" else (target, source)

    def learn(progress: Progress) -> tuple[str, bool]:
        revision = project.revision
        earlier = lessons.get(source.strip()) if lessons else None
        if earlier:
            lesson = revise(project, earlier, source, target, to, force=force, progress=progress)
        else:
            lesson = project.learn(
                japanese, english, to=to, shown=shown, force=force, progress=progress
            )
        if lessons is not None:
            lessons[source.strip()] = lesson
        return lesson.summary, project.revision != revision

    def tell(outcome: tuple[str, bool]) -> None:
        summary, can_be_undone = outcome
        session.noticed.emit(shorten(from_engine(summary), _LONGEST_NOTICE), can_be_undone)
        if on_learned:
            on_learned()

    def query(error: Exception) -> None:
        if isinstance(error, DoubtfulPairError) and not force:
            _ask(parent, explain(error), insist)
        else:
            session.report(error)

    insist = partial(
        confirm_pair,
        session,
        parent,
        source,
        target,
        to,
        shown,
        on_learned,
        force=True,
        lessons=lessons,
    )
    slots = [shown.text[slice(*span)] for span in open_slots(shown)] if shown else []
    if not force and (slot := next((each for each in slots if each in target), "")):
        _ask(parent, tr("The slot {slot} has not been filled.", slot=shorten(slot)), insist)
        return
    if session.is_writing_at_length:
        session.noticed.emit(tr("This will be learned as soon as the running task ends."), False)
    session.write("", learn, tell, query)


class Confirmer:
    """Confirms what is in a pair of editors, but never the translation of an earlier source."""

    def __init__(self, session: Session, source: SentenceEdit, target: SentenceEdit) -> None:
        self._session, self._source, self._target = session, source, target
        self._lessons: dict[str, Lesson] = {}
        self._written_for = self._known_target = ""
        """The source as it was when the translation was last changed."""
        self.confirmed = ""
        source.edited.connect(self._clear_if_done)
        target.edited.connect(self._note_target)

    def confirm(self, to: Language, shown: Candidate | None) -> None:
        source, target = self._source.text(), self._target.text()

        def learn() -> None:
            self._written_for = source
            confirm_pair(
                self._session, self._target, source, target, to, shown, done, lessons=self._lessons
            )

        def done() -> None:
            self.confirmed = target
            self._clear_if_done()

        if self._is_left_over():
            doubt = tr(
                "This translation was written for another source: “{source}”.",
                source=shorten(self._written_for, 80),
            )
            _ask(self._target, doubt, learn)
        else:
            learn()

    def _is_left_over(self) -> bool:
        return self._written_for.split() not in ([], self._source.text().split())

    def _note_target(self) -> None:
        if (text := self._target.text()) != self._known_target:
            self._written_for, self._known_target = self._source.text(), text

    def _clear_if_done(self) -> None:
        """A translation that has been learned makes way for the next. Ctrl+Z brings it back."""
        if self.confirmed and self.confirmed == self._target.text() and self._is_left_over():
            self.confirmed = ""
            self._target.set_text("")


def _ask(parent: QWidget, doubt: str, on_yes: Callable[[], object]) -> None:
    """Going back is the default, so that a second press of Enter teaches nothing wrong."""
    dialog = Dialog(parent, tr("Learn this pair?"), 58)
    dialog.add_side_button(tr("&Learn it anyway"), dialog.accept)
    dialog.add_close_button(tr("Go back"))
    dialog.accepted.connect(on_yes)
    dialog.lay_out(label(doubt, wrap=True))
    for each in dialog.buttons.buttons():
        if dialog.buttons.buttonRole(each) == QDialogButtonBox.ButtonRole.RejectRole:
            each.setFocus()
    dialog.open()
