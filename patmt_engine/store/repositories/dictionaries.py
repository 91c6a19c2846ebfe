"""Named dictionaries and their settings."""

from sqlite3 import Connection
from typing import NamedTuple

from patmt_engine.errors import PatmtError
from patmt_engine.store.db import changes, sql
from patmt_engine.store.db.changes import Step
from patmt_engine.store.db.database import Database
from patmt_engine.store.repositories.names import (
    changed_columns,
    check_priority,
    listed,
    named,
    refuse_taken,
    valid_name,
)
from patmt_engine.store.rows import Dictionary
from patmt_engine.store.search import blocks

OWN, GENERAL, STARTER = "own", "general", "starter"
"""Roles: the user's own dictionary, one of general vocabulary, and the one that updates renew."""
OWN_NAME = "My dictionary"

_PRIORITIES = {OWN: 100, "": 50, GENERAL: 0, STARTER: 0}


class StoredDictionary(NamedTuple):
    id: int
    name: str
    role: str
    priority: int
    enabled: bool
    enforced: bool
    credit: str


def in_use(connection: Connection) -> dict[int, StoredDictionary]:
    """The dictionaries by id, the highest priority first."""
    columns = ", ".join(StoredDictionary._fields)
    rows = sql.select(connection, columns, "FROM dictionaries WHERE NOT removed")
    found = [
        StoredDictionary(row_id, name, role, priority, bool(enabled), bool(enforced), credit)
        for row_id, name, role, priority, enabled, enforced, credit in rows
    ]
    return {each.id: each for each in sorted(found, key=lambda each: (-each.priority, each.id))}


def find(connection: Connection, name: str) -> StoredDictionary | None:
    return named(name, in_use(connection).values())


def require(connection: Connection, name: str) -> StoredDictionary:
    if found := find(connection, name):
        return found
    names = listed(in_use(connection).values())
    raise PatmtError(f'There is no dictionary named "{name}". The project has {names}.')


def with_role(connection: Connection, role: str) -> StoredDictionary | None:
    return next((each for each in in_use(connection).values() if each.role == role), None)


def ensure(
    step: Step, name: str | None, *, role: str = "", credit: str = "", enforced: bool = False
) -> StoredDictionary:
    """The named dictionary, or for None the user's own. It is made if it does not exist."""
    if name is None:
        return with_role(step.connection, OWN) or ensure(step, OWN_NAME, role=OWN)
    if found := find(step.connection, name):
        return found
    dictionary_id = step.insert(
        "dictionaries",
        name=valid_name("dictionary", name),
        role=role,
        priority=_PRIORITIES[role],
        enforced=enforced or role == OWN,
        credit=credit,
    )
    return in_use(step.connection)[dictionary_id]


class Dictionaries:
    """The project's dictionaries. Names are matched whatever their case and width."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self) -> list[Dictionary]:
        """Every dictionary, the highest priority first."""
        with self._database.read() as connection:
            sizes = blocks.row_counts(connection, "entries")
            return [
                Dictionary(
                    d.name,
                    d.priority,
                    d.enabled,
                    d.enforced,
                    d.credit,
                    sizes.get(d.id, 0),
                    d.role == OWN,
                )
                for d in in_use(connection).values()
            ]

    def create(self, name: str) -> None:
        """Make an empty dictionary that is switched on and not enforced."""
        with changes.step(self._database, f"Create the dictionary {name}") as step:
            refuse_taken("dictionary", name, in_use(step.connection).values())
            ensure(step, name)

    def change(
        self,
        name: str,
        *,
        new_name: str | None = None,
        priority: int | None = None,
        enabled: bool | None = None,
        enforced: bool | None = None,
        credit: str | None = None,
    ) -> None:
        """Change the settings that are given."""
        check_priority(priority)
        with changes.step(self._database, f"Change the dictionary {name}") as step:
            found = require(step.connection, name)
            values = changed_columns(
                "dictionary",
                found,
                in_use(step.connection).values(),
                new_name,
                priority=priority,
                enabled=enabled,
                enforced=enforced,
                credit=credit,
            )
            step.edit("dictionaries", found.id, values)

    def delete(self, name: str) -> None:
        """Delete a dictionary with its entries."""
        with changes.step(self._database, f"Delete the dictionary {name}") as step:
            step.remove("dictionaries", [require(step.connection, name).id])
