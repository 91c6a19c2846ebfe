"""The fields of a new phrase pair, and the check that runs as it is typed."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QCompleter, QWidget

from patmt_engine import PARTS_OF_SPEECH, Entry, PairCheck, PatmtError
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.messages import explain
from patmt_gui.session import Session
from patmt_gui.widgets.basics import label, shorten
from patmt_gui.widgets.dialogs import say
from patmt_gui.widgets.editors import LineEdit, finish_composing

_MOST_CONFLICTS = 3


def _pattern_hint() -> str:
    return tr("Put X1, X2… on both sides to make a pattern: X1をお願いします = X1, please")


def verdict(check: PairCheck, *, stored: bool = False) -> tuple[str, str]:
    """What to say about a pair, and in which role of the style sheet."""
    if check.problem:
        return from_engine(check.problem), "danger"
    if check.duplicates:
        homes = _homes(check.duplicates)
        return tr("Duplicate: the same pair is in {homes}.", homes=homes), "warning"
    if check.banned and stored:
        return tr("This pair is banned."), "warning"
    if check.banned:
        return tr("This pair is banned. Adding it lifts the ban."), "warning"
    if enforced := [entry for entry in check.conflicts if entry.enforced]:
        return tr("Conflict: {homes} already enforces {meanings}.", **_rivals(enforced)), "warning"
    if check.conflicts:
        return tr("Also translated as {meanings} in {homes}.", **_rivals(check.conflicts)), "muted"
    return (
        tr("A valid pattern.") if check.is_pattern else tr("No duplicate and no conflict.")
    ), "good"


def _homes(entries: Sequence[Entry]) -> str:
    return ", ".join(dict.fromkeys(shorten(entry.dictionary) for entry in entries))


def _rivals(entries: Sequence[Entry]) -> dict[str, str]:
    named = ", ".join(f"“{shorten(entry.english, 24)}”" for entry in entries[:_MOST_CONFLICTS])
    if (more := len(entries) - _MOST_CONFLICTS) > 0:
        named = tr("{named} and {count} more", named=named, count=more)
    return {"homes": _homes(entries), "meanings": named}


class PairForm(QObject):
    """Its owner lays the fields out."""

    validity_changed = Signal(bool)
    checked = Signal(object)

    def __init__(self, session: Session, owner: QWidget) -> None:
        super().__init__(owner)
        self._session = session
        self._lane = session.lane(owner)
        self._saving = False
        self.japanese = LineEdit(tr("Japanese"))
        self.english = LineEdit(tr("English"))
        self.pos = LineEdit(tr("Part of speech"))
        self.pos.setCompleter(QCompleter(list(PARTS_OF_SPEECH), self.pos))
        self.note = LineEdit(tr("Note"))
        self.fields = (self.japanese, self.english, self.pos, self.note)
        self.advice = label(_pattern_hint(), "muted", wrap=True)
        self.japanese.textChanged.connect(self.check_fields)
        self.english.textChanged.connect(self.check_fields)

    def check_fields(self) -> None:
        japanese, english = self.japanese.text().strip(), self.english.text().strip()
        self.validity_changed.emit(bool(japanese and english))
        if japanese and english:
            self.check(japanese, english)
        else:
            self._lane.drop()
            say(self.advice, _pattern_hint())
            self.checked.emit(PairCheck(""))

    def check(self, japanese: str, english: str, ignoring: int | None = None) -> None:
        def show(check: PairCheck) -> None:
            say(self.advice, *verdict(check))
            if ignoring is None:
                self.validity_changed.emit(not check.problem)
                self.checked.emit(check)

        phrases = self._session.project.phrases
        self._lane.replace(lambda _: phrases.check(japanese, english, ignoring), show)

    def save(
        self, dictionary: str | None, on_saved: Callable[[], object], replacing: Entry | None = None
    ) -> None:
        """Add the pair. If that fails, the fields keep their text."""
        finish_composing()
        japanese, english, pos, note = (field.text().strip() for field in self.fields)
        session = self._session

        def store(_: object) -> Entry:
            phrases = session.project.phrases
            if old := replacing:
                return phrases.edit(
                    old.id,
                    japanese=japanese,
                    english=english,
                    pos=pos or old.pos,
                    note=note or old.note,
                )
            return phrases.add(japanese, english, dictionary=dictionary, pos=pos, note=note)

        def finish(entry: Entry) -> None:
            self._saving = False
            pair = f"{shorten(japanese)} = {shorten(english)}"
            notice = tr("Saved {pair} in {name}.", pair=pair, name=shorten(entry.dictionary))
            session.noticed.emit(notice, True)
            if not self._lane.closed:
                on_saved()

        def fail(error: Exception) -> None:
            self._saving = False
            if isinstance(error, PatmtError) and not self._lane.closed:
                say(self.advice, explain(error), "danger")
            else:
                session.report(error)

        if not self._saving:
            self._saving = True
            if session.is_writing_at_length:
                say(self.advice, tr("This will be saved as soon as the running task ends."))
            session.write("", store, finish, fail)
