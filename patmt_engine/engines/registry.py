"""A project's engines. The project only lists them; this computer decides which are used."""

from __future__ import annotations

import os
import re
import threading
from pathlib import Path
from typing import TYPE_CHECKING

from patmt_engine.engines.addresses import base_url, is_this_computer, origin_of
from patmt_engine.engines.base import DEFAULT_TIMEOUT, DraftEngine, Drafter, EngineError
from patmt_engine.engines.cache import DraftCache
from patmt_engine.errors import PatmtError
from patmt_engine.progress import Progress, silent
from patmt_engine.results import Language
from patmt_engine.store import Store
from patmt_engine.text.normalise import encodable

if TYPE_CHECKING:
    from patmt_engine.engines.asking import Asker, HintsFor

_SETTING = "engines"
_LONGEST_NAME = 100
_LONGEST_TIMEOUT = 3600
_GIVEN = ""
"""The maker of drafts that came from no engine."""


class Engines:
    def __init__(self, store: Store, folder: Path, hints: HintsFor) -> None:
        self._store, self._folder, self._hints = store, folder, hints
        self._cache = DraftCache(folder)
        self._askers: dict[DraftEngine, Asker] = {}
        self._keys: dict[str, str] = {}
        self._lock = threading.Lock()

    def all(self) -> list[DraftEngine]:
        stored = self._store.setting(_SETTING)
        return list(filter(None, map(_stored_engine, stored if isinstance(stored, list) else ())))

    def get(self, name: str) -> DraftEngine:
        engines = self.all()
        for engine in engines:
            if engine.name.casefold() == name.strip().casefold():
                return engine
        others = f"Choose one of: {', '.join(each.name for each in engines)}."
        advice = others if engines else "Add one with: patmt engines add"
        raise PatmtError(f"There is no engine {name}. {advice}")

    def add(
        self,
        name: str,
        *,
        model: str | os.PathLike[str] | None = None,
        url: str | None = None,
        model_name: str = "",
        timeout: float = DEFAULT_TIMEOUT,
    ) -> DraftEngine:
        """List a model on this computer, or a chat server. Nothing is run or sent."""
        from patmt_engine.engines.layouts import layouts_in

        if (model is None) == (url is None):
            raise PatmtError("An engine is either a model or an address.")
        path = "" if model is None else str(Path(model).expanduser().absolute())
        address = "" if url is None else base_url(url)
        engine = _checked(DraftEngine(name.strip(), path, address, model_name.strip(), timeout))
        if any(each.name.casefold() == engine.name.casefold() for each in self.all()):
            raise PatmtError(f"There is already an engine {engine.name}.")
        if path:
            layouts_in(Path(path))
        self._save([*self.all(), engine], f"Add the engine {engine.name}")
        return engine

    def remove(self, name: str) -> None:
        """Its cached drafts go too. A model's files stay."""
        engine = self.get(name)
        self._save([e for e in self.all() if e != engine], f"Remove the engine {engine.name}")
        self._cache.forget(engine.name)
        self.close()

    def awaiting_consent(self, name: str) -> str:
        """The address that the user has yet to agree to, if there is one."""
        from patmt_engine.engines import choices

        url = self.get(name).url
        if not url or is_this_computer(url) or choices.recall("agreed", origin_of(url)) is True:
            return ""
        return origin_of(url)

    def agree(self, name: str, agreed: bool = True) -> None:
        """Record on this computer that text, terms and matches may go to the engine's address."""
        from patmt_engine.engines import choices

        if url := self.get(name).url:
            choices.note("agreed", origin_of(url), agreed or None)

    @property
    def in_use(self) -> str | None:
        """The engine that drafts in the window and in stored documents, on this computer."""
        if not (engines := self.all()):
            return None
        from patmt_engine.engines import choices

        chosen = choices.recall("in use", str(self._folder))
        return next((each.name for each in engines if list(each[:3]) == chosen), None)

    def use(self, name: str | None) -> None:
        from patmt_engine.engines import choices

        choices.note("in use", str(self._folder), self.get(name)[:3] if name else None)
        self.close()  # One that has failed gets another chance.

    def set_key(self, name: str, key: str) -> None:
        """For the engine's address, until the project is closed. It is never written down."""
        self._keys[origin_of(self.get(name).url)] = key.strip()
        self.close()

    def draft(
        self, name: str, text: str, to: Language, progress: Progress = silent, *, wait: bool = True
    ) -> str | None:
        """The engine's own translation, or `EngineError`. Without `wait`, None if not cached."""
        engine = self.get(name)
        try:
            if address := self.awaiting_consent(name):
                raise EngineError(
                    f"You have not agreed on this computer to send text to {address}. "
                    f'Agree with: patmt engines agree "{engine.name}"'
                )
            return self._asker(engine).draft(text, to, progress if wait else None)
        except EngineError as error:
            raise EngineError(f"No draft from {engine.name}: {error}") from None

    def remember(self, text: str, to: Language, draft: str) -> None:
        """Note a draft from elsewhere, so that a later `learn` can tell what was corrected."""
        self._cache.put(text.strip(), to, _GIVEN, draft)

    def last_draft(self, text: str, to: Language) -> str | None:
        return self._cache.get(text.strip(), to)

    def forget_drafts(self) -> None:
        self._cache.clear()

    def close(self) -> None:
        """Unload the models. They load again when they are needed."""
        with self._lock:
            askers, self._askers = self._askers, {}
        for asker in askers.values():
            asker.close()

    def _asker(self, engine: DraftEngine) -> Asker:
        from patmt_engine.engines.asking import Asker

        with self._lock:
            if engine not in self._askers:
                self._askers[engine] = Asker(
                    engine, self._drafter(engine), self._cache, self._hints
                )
            return self._askers[engine]

    def _drafter(self, engine: DraftEngine) -> Drafter:
        if engine.model:
            from patmt_engine.engines.local_model import LocalModel

            return LocalModel(engine)
        from patmt_engine.engines.chat import ChatServer

        return ChatServer(engine, lambda: self._key(engine))

    def _key(self, engine: DraftEngine) -> str:
        own = "PATMT_API_KEY_" + re.sub(r"\W", "_", engine.name).upper()
        typed = self._keys.get(origin_of(engine.url))
        return (typed or os.environ.get(own) or os.environ.get("PATMT_API_KEY", "")).strip()

    def _save(self, engines: list[DraftEngine], label: str) -> None:
        self._store.set_setting(_SETTING, [each._asdict() for each in engines] or None, label)


def _checked(engine: DraftEngine) -> DraftEngine:
    if not (0 < len(engine.name) <= _LONGEST_NAME and engine.name.isprintable()):
        raise PatmtError(
            f"An engine needs a name on one line, of up to {_LONGEST_NAME} characters."
        )
    if not 0 < engine.timeout <= _LONGEST_TIMEOUT:
        raise PatmtError(f"An engine's time limit is from 1 to {_LONGEST_TIMEOUT:,} seconds.")
    return engine._replace(model_name=encodable(engine.model_name))


def _stored_engine(fields: object) -> DraftEngine | None:
    """A project may come from anyone, so what it lists is checked as if it had been typed."""
    try:
        engine = _checked(DraftEngine(**fields))  # type: ignore[arg-type]
        is_model = isinstance(engine.model, str) and engine.model and engine.url == ""
        return engine if is_model else engine._replace(model="", url=base_url(engine.url))
    except (TypeError, AttributeError, PatmtError):
        return None
