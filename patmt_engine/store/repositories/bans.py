"""Pairs and patterns that translation must not use, wherever they come from."""

from collections.abc import Iterable
from sqlite3 import Connection

from patmt_engine.store.db import sql
from patmt_engine.store.db.changes import Step
from patmt_engine.text.normalise import lookup_key


def ban_key(japanese: str, english: str) -> tuple[str, str]:
    """Spaces count on neither side, because the inspector shows pairs as tokens."""
    return lookup_key(japanese, "ja"), lookup_key(english, "ja")


def listed(connection: Connection) -> dict[int, tuple[str, str]]:
    """The bans by id, oldest first."""
    rows = sql.select(connection, "id, japanese, english", "FROM bans WHERE NOT removed")
    return {ban_id: (japanese, english) for ban_id, japanese, english in sorted(rows)}


def lift(step: Step, japanese: str, english: str) -> bool:
    """Remove the ban on a pair; False if there was none."""
    key = ban_key(japanese, english)
    ids = [ban_id for ban_id, pair in listed(step.connection).items() if ban_key(*pair) == key]
    return step.remove("bans", ids) > 0


class BanList:
    """Answers `(japanese, english) in bans` quickly."""

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self._keys = {ban_key(*pair) for pair in pairs}

    @classmethod
    def read(cls, connection: Connection) -> "BanList":
        return cls(listed(connection).values())

    def __bool__(self) -> bool:
        return bool(self._keys)

    def __contains__(self, pair: tuple[str, str]) -> bool:
        return ban_key(*pair) in self._keys
