"""Keeps a translation up to date with what is typed."""

from PySide6.QtCore import QObject, QTimer, Signal

from patmt_engine import CancelledError, PatmtError, Translation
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
        self._lane, self._parser_lane = session.lane(), session.lane()
        self._job: Job | None = None
        self.latest: Translation | None = None
        self._ticks = 0
        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._pause.timeout.connect(self.refresh)
        self._patience = QTimer(self, interval=_PATIENCE_MS)
        self._patience.timeout.connect(self._explain_wait)
        source.editor.edited.connect(self._note_typing)
        source.options_changed.connect(self.refresh)
        session.changed.connect(self.refresh)
        session.model_changed.connect(self.refresh)

    @property
    def pending(self) -> bool:
        return self._pause.isActive() or self._patience.isActive()

    def refresh(self) -> None:
        source, project = self._source, self._session.project
        self._pause.stop()
        self._lane.drop()
        self._job = None
        if source.editor.composing:
            self._patience.stop()
            return
        text, to, mode = source.editor.text(), source.to, source.mode
        if not self._patience.isActive():
            self._ticks = 0
            self._patience.start()
        if not self._session.is_ready:
            return
        if not text.strip():
            self._answer(None)
            return
        self._job = self._lane.submit(
            lambda progress: project.translate(
                text, to=to, mode=mode, n=CANDIDATE_COUNT, progress=progress, wait=False
            ),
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
            self.waiting.emit(
                tr("The parser is loading. The candidates will follow its tree soon.")
            )
            self._await_parser(translation)

    def _await_parser(self, provisional: Translation) -> None:
        """On a lane of its own, so that translating goes on meanwhile."""
        project, mode = self._session.project, self._source.mode
        if not self._parser_lane.jobs:
            self._parser_lane.submit(
                lambda progress: project.translate(
                    provisional.source, to=provisional.to, mode=mode, progress=progress
                ),
                lambda _: self.refresh(),
            )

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
