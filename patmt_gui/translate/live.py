"""Keeps a translation up to date with what is typed."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from patmt_engine import CancelledError, Language, PatmtError, Progress, Translation
from patmt_gui.background import Job
from patmt_gui.engine_text import from_engine
from patmt_gui.language import tr
from patmt_gui.messages import explain
from patmt_gui.session import Session
from patmt_gui.translate.source import SourcePane

CANDIDATE_COUNT = 9
_TYPING_PAUSE_MS = 140
_PATIENCE_MS = 500

_SLOW_TICKS = 8


class LiveTranslation(QObject):
    outdated = Signal()
    """The input changed, so the spans of the last translation no longer fit it."""
    translated = Signal(object)
    """A Translation, or None when there is nothing to translate."""
    waiting = Signal(str)
    """Why there is no answer yet, or will be none."""

    def __init__(self, session: Session, source: SourcePane) -> None:
        super().__init__(source)
        self._session, self._source = session, source
        self._lane, self._slow_lane = session.lane(), session.lane()
        self._job: Job | None = None
        self.latest: Translation | None = None
        self._ticks = 0
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._pause.timeout.connect(self.refresh)
        self._patience = QTimer(self, interval=_PATIENCE_MS)
        self._patience.timeout.connect(self._explain_wait)
        source.editor.edited.connect(self._note_typing)
        source.draft.changed.connect(self._note_typing)
        source.options_changed.connect(self.refresh)
        session.changed.connect(self.refresh)
        session.model_changed.connect(self.refresh)

    @property
    def pending(self) -> bool:
        return self._pause.isActive() or self._patience.isActive()

    def refresh(self) -> None:
        source = self._source
        self._pause.stop()
        self._lane.drop()
        self._job = None
        if source.editor.composing:
            self._patience.stop()
            return
        text, to = source.editor.text(), source.to
        if not self._patience.isActive():
            self._ticks = 0
            self._patience.start()
        if not self._session.is_ready:
            return
        if not text.strip():
            self._answer(None)
            return
        self._job = self._lane.submit(
            partial(self._translate(text, to), n=CANDIDATE_COUNT, wait=False),
            self._answer,
            self._fail,
        )

    def _note_typing(self) -> None:
        self._lane.drop()
        self._pause.start()
        self.outdated.emit()

    def _answer(self, translation: Translation | None) -> None:
        self._patience.stop()
        self.latest = translation
        self.translated.emit(translation)
        if translation and translation.provisional:
            loading = tr("The parser is loading. The candidates will follow its tree soon.")
            self.waiting.emit(from_engine(translation.message) or loading)
            self._await(translation)

    def _await(self, provisional: Translation) -> None:
        """The parser or a draft. On a lane of its own, so that translating goes on meanwhile."""
        if not self._slow_lane.jobs:
            work = self._translate(provisional.source, provisional.to)
            self._slow_lane.submit(work, lambda _: self.refresh())

    def _translate(self, text: str, to: Language | None) -> Callable[..., Translation]:
        project, mode = self._session.project, self._source.mode
        draft = self._source.draft.draft if mode == "best" else ""

        def work(progress: Progress, n: int = 1, wait: bool = True) -> Translation:
            engine = project.engines.in_use if mode == "best" else None
            return project.translate(
                text,
                to=to,
                mode=mode,
                n=n,
                progress=progress,
                wait=wait,
                draft=draft,
                engine=engine,
            )

        return work

    def _fail(self, error: Exception) -> None:
        self._answer(None)
        if isinstance(error, PatmtError) and not isinstance(error, CancelledError):
            self.waiting.emit(explain(error))
        else:
            self._session.report(error)

    def _explain_wait(self) -> None:
        self._ticks += 1
        job = self._session.preparing or self._job
        step = (job and from_engine(job.step)) or (
            tr("Getting ready") if self._session.preparing else tr("Translating")
        )
        share = f" {job.share:.0%}" if job and job.share else ""
        is_slow_start = self._session.preparing and self._ticks > _SLOW_TICKS
        excuse = tr("The first time, this can take a minute or two. You can work meanwhile.")
        self.waiting.emit(f"{step}…{share}" + (f"\n{excuse}" if is_slow_start else ""))
