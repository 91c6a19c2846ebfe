"""What dictionaries and memories have in common: a name and a priority."""

from collections.abc import Iterable
from typing import Protocol, TypeVar

from patmt_engine.errors import PatmtError
from patmt_engine.text.normalise import lookup_key

MAX_PRIORITY = 1_000_000
MAX_NAME_LENGTH = 200


class _HasName(Protocol):
    @property
    def name(self) -> str: ...


Named = TypeVar("Named", bound=_HasName)


def named(name: str, among: Iterable[Named]) -> Named | None:
    """The one of that name, whatever its case and width."""
    key = lookup_key(name, "en")
    return next((each for each in among if lookup_key(each.name, "en") == key), None)


def listed(among: Iterable[Named]) -> str:
    return ", ".join(f'"{each.name}"' for each in among) or "none"


def check_priority(priority: int | None) -> None:
    if priority is not None and abs(priority) > MAX_PRIORITY:
        raise PatmtError(f"A priority lies between -{MAX_PRIORITY:,} and {MAX_PRIORITY:,}.")
