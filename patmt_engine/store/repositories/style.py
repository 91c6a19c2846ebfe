"""How the project writes Japanese, where the user does not leave that to the memories."""

from sqlite3 import Connection

from patmt_engine.errors import PatmtError
from patmt_engine.store.db import changes
from patmt_engine.store.db.database import Database
from patmt_engine.store.repositories import settings

Choice = str | bool

CHOICES: dict[str, tuple[Choice, Choice]] = {
    "register": ("polite", "plain"),
    "digits": ("narrow", "wide"),
    "narrow_brackets": (True, False),
    "narrow_colon": (True, False),
    "spaced_latin": (True, False),
    "spaced_digits": (True, False),
    "comma": ("、", "，"),
    "full_stop": ("。", "．"),
    "name_order": ("given", "family"),
}
"""Polite is です・ます, and plain is である. `name_order` tells which name of a Japanese person
comes first in English. The other names are fields of `JapaneseStyle`."""
_SETTING = "style.ja"


def chosen(connection: Connection) -> dict[str, Choice]:
    """Only valid choices, since the project may be someone else's."""
    stored = settings.read(connection, _SETTING)
    items = stored.items() if isinstance(stored, dict) else ()
    return {name: value for name, value in items if value in CHOICES.get(name, ())}


class Style:
    """The project's Japanese style. Whatever is not chosen follows the memories."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def chosen(self) -> dict[str, Choice]:
        with self._database.connection() as connection:
            return chosen(connection)

    def change(self, **choices: Choice | None) -> None:
        """Set those that are given, as one step. None leaves one to the memories again."""
        for name, value in choices.items():
            if name not in CHOICES:
                raise PatmtError(f"A style has no {name}. It has: {', '.join(CHOICES)}.")
            if value is not None and value not in CHOICES[name]:
                allowed = ", ".join(map(repr, CHOICES[name]))
                raise PatmtError(f"A style's {name} is {allowed} or None, not {value!r}.")
        with changes.step(self._database, "Change the Japanese style") as step:
            merged = chosen(step.connection) | choices
            kept = {name: value for name, value in merged.items() if value is not None}
            settings.write(step, _SETTING, kept or None)
