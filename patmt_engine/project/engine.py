"""Keeps a trained model, the edits made since and the translators in step with the store."""

from __future__ import annotations

import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from patmt_engine.engines.base import Hints
from patmt_engine.errors import PatmtError, TooLongError
from patmt_engine.garbage import collector_off
from patmt_engine.learning.lesson import Lesson, check_pair
from patmt_engine.models.manifest import UnusableModelError, unfitted
from patmt_engine.progress import Progress, silent
from patmt_engine.project.attribution import Attribution
from patmt_engine.project.model_folder import ModelFolder
from patmt_engine.project.training_plan import FEWEST_TO_FIT
from patmt_engine.results import (
    MODES,
    Alignment,
    Alternative,
    Candidate,
    Derivation,
    Language,
    Mode,
    Translation,
)
from patmt_engine.store import Store
from patmt_engine.text.normalise import check_direction, direction_of, has_japanese
from patmt_engine.transfer.analysis.parser import HOW_TO_INSTALL, PARSER
from patmt_engine.transfer.nodes import TreeNode

if TYPE_CHECKING:
    from patmt_engine.project.live_model import LiveModel

MAX_CHARACTERS = 50_000
MAX_CANDIDATES = 20
_ONE_WAY = "The mode structure translates only from Japanese into English."


class Engine:
    """Translations take turns; training runs beside them. Kernels are imported on first need."""

    def __init__(self, store: Store, folder: Path) -> None:
        self._store = store
        self._folder = ModelFolder(store, folder)
        self._lock = threading.RLock()
        self._live: LiveModel | None = None

    def translate(
        self,
        text: str,
        to: Language | None,
        mode: Mode,
        n: int,
        progress: Progress,
        wait: bool,
        document: str,
        draft: str = "",
    ) -> Translation:
        check_request(max(text, draft, key=len), to, mode, n, has_draft=bool(draft.strip()))
        to = to or direction_of(text)
        if not text.strip():
            return Translation(text, to, ())
        if mode == "structure" and (to != "en" or not PARSER.installed):
            return Translation(text, to, (), HOW_TO_INSTALL if to == "en" else _ONE_WAY)
        request = text, to, mode, min(n, MAX_CANDIDATES), progress, document, draft
        found = self._attempt(*request)
        if found.provisional:
            PARSER.start()
            if wait:
                PARSER.wait(progress)  # Outside the lock, so that short sentences can go on.
                found = self._attempt(*request)
        return found

    def _attempt(
        self,
        text: str,
        to: Language,
        mode: Mode,
        count: int,
        progress: Progress,
        document: str,
        draft: str,
    ) -> Translation:
        with self.live(progress) as live:
            if mode in ("best", "structure"):
                live.announce_compiling(progress)
            found = live.translator(to).translate(text, mode, count, progress, document, draft)
            message = found.message or _wrong_language(text, to) or live.remark
        candidates = map(Attribution(self._store, found.candidates).candidate, found.candidates)
        return replace(found, candidates=tuple(candidates), message=message)

    def learn(
        self,
        japanese: str,
        english: str,
        to: Language | None,
        shown: Candidate | None,
        force: bool,
        progress: Progress,
        memory: str | None,
    ) -> Lesson:
        if to is not None:
            check_direction(to)
        check_pair(japanese, english, force=force)
        from patmt_engine.learning.study import record, study

        self._train_if_outgrown(progress)
        if not (shown or PARSER.settled or to == "ja"):
            # The pair is compared with what `best` offers, which may need the parser.
            self.translate(japanese, "en", "best", 1, progress, True, "")
        with self.live(progress) as live:
            live.announce_compiling(progress)
            findings = study(live, self._store, japanese, english, to, shown)
        return record(self._store, findings, memory)

    def _train_if_outgrown(self, progress: Progress) -> None:
        """Before the new pair is stored, so that undoing it leaves no trace in the model."""
        with self.live(progress) as live:
            if not live.outgrown:
                return
        with self._folder.training_lock(progress):
            if self._folder.manifest() == live.manifest:  # Someone else may have trained meanwhile.
                self._folder.train(progress)

    def prepare(self, progress: Progress) -> None:
        with self.live(progress) as live, collector_off():
            live.warm_up(progress)

    def alternatives(self, candidate: Candidate, variable: Derivation) -> list[Alternative]:
        from patmt_engine.translate.alternatives import alternatives

        with self._lock:
            found = alternatives(candidate, variable)
        attribution = Attribution(self._store, [each.candidate for each in found])
        return [attribution.alternative(each) for each in found]

    def tree(self, candidate: Candidate) -> list[TreeNode]:
        from patmt_engine.translate.reshaping import tree_of

        return tree_of(candidate)

    def reshape(
        self,
        candidate: Candidate,
        node: int,
        head: int | None,
        relation: str | None,
        word: tuple[int, str] | None,
    ) -> Candidate:
        from patmt_engine.translate.reshaping import reshape

        with self._lock:
            changed = reshape(candidate, node, head, relation, word)
        return Attribution(self._store, [changed]).candidate(changed)

    def align(self, pairs: Sequence[tuple[str, str]]) -> list[Alignment]:
        """Never trains: with no usable model there are no links."""
        with self._lock:
            try:
                return self._current().align(pairs)
            except UnusableModelError:
                return [Alignment((), (), ())] * len(pairs)

    def hints(self, text: str, to: Language) -> Hints:
        from patmt_engine.translate.hints import hints_for

        with self.live(silent) as live:
            return hints_for(text, live.translator(to).context)

    def pair_score(self, japanese: str, english: str) -> float:
        with self.live(silent) as live:
            return live.pair_score(japanese, english)

    def train(self, progress: Progress) -> None:
        with self._folder.training_lock(progress):
            self._folder.train(progress)

    @property
    def training_due(self) -> bool:
        return self._folder.training_due()

    def forbid_reuse(self) -> None:
        self._folder.forbid_reuse()

    @property
    def may_fit(self) -> bool:
        own = (memory.size for memory in self._store.memories() if not memory.is_starter)
        return sum(own) >= FEWEST_TO_FIT

    @property
    def fitting_due(self) -> bool:
        with suppress(UnusableModelError):
            return bool(unfitted(self._folder.in_use(self._folder.manifest())))
        return False

    def close(self) -> None:
        self._live = None

    @contextmanager
    def live(self, progress: Progress) -> Iterator[LiveModel]:
        """The model as of now, for the caller alone. An unusable one is trained again first."""
        with self._lock:
            try:
                live = self._current()
            except UnusableModelError as error:
                reason = str(error)
            else:
                yield live
                return
        with self._folder.training_lock(progress):
            if self._is_unusable():  # Someone else may have trained meanwhile.
                progress(f"Training, because {reason}", None)
                self._folder.train(progress)
        with self._lock:
            try:
                live = self._current()
            except UnusableModelError as error:
                raise PatmtError(f"The model cannot be used: {error}. Train again.") from error
            yield live

    def _is_unusable(self) -> bool:
        with self._lock:
            try:
                self._current()
            except UnusableModelError:
                return True
        return False

    def _current(self) -> LiveModel:
        manifest = self._folder.manifest()
        entries = self._folder.in_use(manifest)
        if self._live is None or (self._live.manifest, self._live.entries) != (manifest, entries):
            self.close()
            with collector_off():
                model = self._folder.load(manifest, entries)
                from patmt_engine.project.live_model import LiveModel

                self._live = LiveModel(model, manifest, entries, self._store)
        self._live.catch_up()
        return self._live


def check_request(text: str, to: Language | None, mode: Mode, n: int, *, has_draft: bool) -> None:
    if mode not in MODES:
        raise PatmtError(f"There is no mode {mode}. Choose one of: {', '.join(MODES)}.")
    if to is not None:
        check_direction(to)
    if has_draft and mode != "best":
        raise PatmtError(f"Only the mode best repairs drafts, not {mode}.")
    if n < 1:
        raise PatmtError(f"Ask for at least one candidate, not {n}.")
    if len(text) > MAX_CHARACTERS:
        raise TooLongError(
            f"The text has {len(text):,} characters; the limit is {MAX_CHARACTERS:,} at a time. "
            "Translate it in parts."
        )


def _wrong_language(text: str, to: Language) -> str:
    if to == "en" and not has_japanese(text) and any(letter.isalpha() for letter in text):
        return "The input has no Japanese, so it was passed through. Translate it into Japanese?"
    return ""
