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


def valid_name(noun: str, name: str) -> str:
    """With its spaces tidied. `noun` is what the message calls the thing."""
    name = " ".join(name.split())
    if not 0 < len(name) <= MAX_NAME_LENGTH:
        raise PatmtError(f"A {noun} needs a name of 1 to {MAX_NAME_LENGTH} characters.")
    return name


def refuse_taken(noun: str, name: str, among: Iterable[Named]) -> None:
    if other := named(name, among):
        raise PatmtError(f'There is already a {noun} named "{other.name}".')


def changed_columns(
    noun: str, found: Named, among: Iterable[Named], new_name: str | None, **settings: object
) -> dict[str, object]:
    """Its name, and those settings that are not None."""
    if new_name is not None:
        refuse_taken(noun, new_name, (each for each in among if each != found))
    name = found.name if new_name is None else valid_name(noun, new_name)
    return {"name": name} | {key: value for key, value in settings.items() if value is not None}
