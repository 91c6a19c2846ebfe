"""Translating from an engine's draft, and learning from what was corrected in a draft."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from patmt_engine.engines.base import EngineError
from patmt_engine.progress import Progress, silent
from patmt_engine.results import Candidate, Language, Mode, Translation
from patmt_engine.store.repositories.editing import counted

if TYPE_CHECKING:
    from patmt_engine.project.project import Project


class EngineDrafts:
    """For a job over many texts, which goes on without the drafts that it cannot get."""

    def __init__(
        self, project: Project, engine: str | None, to: Language, mode: Mode = "best"
    ) -> None:
        self._engines, self._name, self._to = project.engines, engine, to
        self._failures = Counter[str]()
        if engine is not None:
            from patmt_engine.project.engine import check_request

            check_request("", to, mode, 1, has_draft=True)
            project.engines.get(engine)

    def of(self, text: str, progress: Progress = silent) -> str:
        """Empty if there is none."""
        try:
            return (self._name and self._engines.draft(self._name, text, self._to, progress)) or ""
        except EngineError as error:
            self._failures[str(error)] += 1
            return ""

    def of_all(self, texts: Sequence[str], progress: Progress) -> dict[str, str]:
        drafts = {}
        for number, text in enumerate(texts if self._name else ()):
            progress("Drafting", number / len(texts))
            drafts[text] = self.of(text)
        return drafts

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(
            f"{failure} patmt translated {counted(count, 'segment')} by itself."
            for failure, count in self._failures.items()
        )


def from_engine(
    project: Project,
    name: str,
    text: str,
    to: Language,
    n: int,
    progress: Progress,
    wait: bool,
    document: str,
) -> Translation:
    """If the engine gives no draft, the message says why, and the candidates are patmt's own."""
    try:
        draft = project.engines.draft(name, text, to, progress, wait=wait)
        message = f"Waiting for a draft from {name}…" * (draft is None)
    except EngineError as error:
        draft, message = "", str(error)
    found = project.translate(
        text, to=to, n=n, progress=progress, wait=wait, document=document, draft=draft or ""
    )
    is_provisional = found.provisional or draft is None
    return replace(found, message=message or found.message, provisional=is_provisional)


def last_offered(
    project: Project, japanese: str, english: str, to: Language | None, progress: Progress
) -> Candidate | None:
    """The repaired draft that the user presumably began from, if either side has had one."""
    sources: dict[Language, str] = {"en": japanese, "ja": english}
    for direction, source in sources.items():
        if to in (None, direction) and (draft := project.engines.last_draft(source, direction)):
            found = project.translate(source, to=direction, draft=draft, progress=progress)
            return next(iter(found.candidates), None)
    return None
