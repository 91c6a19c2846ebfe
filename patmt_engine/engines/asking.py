"""Gets drafts from one engine: in turn, in good time, and not while it is known to be down."""

import re
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from pathlib import Path

from patmt_engine.engines.base import BadDraftError, DraftEngine, Drafter, EngineError, Hints
from patmt_engine.engines.cache import DraftCache
from patmt_engine.engines.replies import draft_in
from patmt_engine.progress import Progress
from patmt_engine.results import Language
from patmt_engine.text.sentences import LINE_BREAKS

HintsFor = Callable[[str, Language], Hints]

_LINE = re.compile(rf"\S(?:[^{LINE_BREAKS}]*\S)?")
_REPORT_SECONDS = 0.1
_REST = 10
"""After a failure, an engine is left alone for so many times as long as the failure took."""
_SHORTEST_REST = 5
_LOADING_SECONDS = 60
_REMEMBERED_FAILURES = 1000


class Asker:
    """Each line is drafted and cached on its own, so that an edit costs only its line."""

    def __init__(
        self, engine: DraftEngine, drafter: Drafter, cache: DraftCache, hints: HintsFor
    ) -> None:
        self._engine, self._drafter, self._cache, self._hints = engine, drafter, cache, hints
        self._maker = "\n".join((*engine[:4], _version(engine.model)))
        self._turn = threading.Lock()
        self._refused: dict[tuple[str, Language], str] = {}
        self._unsaved: dict[tuple[str, Language], str] = {}
        """What the cache could not keep."""
        self._failure, self._down_until = "", 0.0
        self._is_loaded = bool(engine.url)

    def draft(self, text: str, to: Language, progress: Progress | None) -> str | None:
        """Without `progress` the engine is not asked, and None means that it would have to be."""
        drafts = {}
        for line in _LINE.findall(text):
            known = self._known(line, to)
            if known is None and progress is None:
                return None
            drafts[line] = known if known or not progress else self._new(line, to, progress)
        return _LINE.sub(lambda line: drafts[line[0]] or "", text)

    def close(self) -> None:
        self._drafter.close()

    def _known(self, line: str, to: Language) -> str | None:
        if not any(map(str.isalpha, line)):
            return line
        if cached := self._unsaved.get((line, to)) or self._cache.get(line, to, self._maker):
            return cached
        if (line, to) in self._refused:
            raise BadDraftError(self._refused[line, to])
        if time.monotonic() < self._down_until:
            raise EngineError(self._failure)
        return None

    def _new(self, line: str, to: Language, progress: Progress) -> str:
        step = f"Waiting for a draft from {self._engine.name}"
        hints = self._hints(line, to) if self._engine.url else Hints()
        while not self._turn.acquire(timeout=_REPORT_SECONDS):
            progress(step, None)
        started = time.monotonic()
        try:
            if known := self._known(line, to):  # Another thread may have asked meanwhile.
                return known
            try:
                reply = self._in_time(partial(self._drafter.draft, line, to, hints), progress, step)
                draft = draft_in(reply, line, to)
            except BadDraftError as error:
                if len(self._refused) > _REMEMBERED_FAILURES:
                    self._refused.clear()
                self._refused[line, to] = str(error)
                raise
            except EngineError as error:
                rest = max(_REST * (time.monotonic() - started), _SHORTEST_REST)
                self._failure, self._down_until = str(error), time.monotonic() + rest
                raise
            self._cache.put(line, to, self._maker, draft)
            if not self._cache.get(line, to, self._maker):
                self._unsaved[line, to] = draft
            return draft
        finally:
            self._turn.release()

    def _in_time(self, ask: Callable[[], str], progress: Progress, step: str) -> str:
        """On a thread of its own, since the wait can be cancelled and a reply can trickle."""
        answer = Future[str]()

        def run() -> None:
            try:
                answer.set_result(ask())
            except Exception as error:
                answer.set_exception(error)

        seconds = self._engine.timeout + _LOADING_SECONDS * (not self._is_loaded)
        deadline, thread = time.monotonic() + seconds, threading.Thread(target=run, daemon=True)
        thread.start()
        try:
            while thread.is_alive():
                if time.monotonic() > deadline:
                    raise EngineError(f"It gave no answer in {seconds:g} seconds.")
                thread.join(_REPORT_SECONDS)
                if thread.is_alive():
                    progress(step, None)
        except BaseException:
            self._drafter.close()
            self._is_loaded = bool(self._engine.url)
            raise
        self._is_loaded = True
        return answer.result()


def _version(model: str) -> str:
    """So that a model that was replaced is not taken for the old one."""
    try:
        return str(Path(model).stat().st_mtime_ns) if model else ""
    except (OSError, ValueError):
        return ""
