"""What every source of drafts has in common."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from patmt_engine.errors import PatmtError
from patmt_engine.results import Language

DEFAULT_TIMEOUT = 30


class EngineError(PatmtError):
    """An engine gave no draft. patmt's own candidates are still to be had."""


class BadDraftError(EngineError):
    """The engine works, but its answer for this text is of no use."""


class DraftEngine(NamedTuple):
    """As a project lists it. It has either a `model` or a `url`."""

    name: str
    model: str = ""
    """The path of a folder or a package."""
    url: str = ""
    model_name: str = ""
    """What the server calls its model. If empty, the first that it lists."""
    timeout: float = DEFAULT_TIMEOUT
    """Seconds for one draft."""


class Hints(NamedTuple):
    """Each pair is a source and its translation."""

    terms: Sequence[tuple[str, str]] = ()
    matches: Sequence[tuple[str, str]] = ()


class Drafter(Protocol):
    def draft(self, text: str, to: Language, hints: Hints) -> str: ...

    def close(self) -> None:
        """Any thread may call it, to end a draft that takes too long."""
