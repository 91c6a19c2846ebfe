"""Named memories and their settings."""

from sqlite3 import Connection

from patmt_engine.errors import PatmtError
from patmt_engine.store.db import changes, sql
from patmt_engine.store.db.changes import Step
from patmt_engine.store.db.database import Database
from patmt_engine.store.repositories import settings
from patmt_engine.store.repositories.names import (
    changed_columns,
    check_priority,
    listed,
    named,
    refuse_taken,
    valid_name,
)
from patmt_engine.store.rows import Memory

OWN, STARTER, SAMPLE = "own", "starter", "sample"
"""Roles: the user's own memory, the examples that updates renew, and those that ship with patmt."""
NAMES = {OWN: "My memory", STARTER: "Starter data", SAMPLE: "Sample"}
EXISTING = "(SELECT id FROM memories WHERE NOT removed)"
SWITCHED_ON = "(SELECT id FROM memories WHERE enabled AND NOT removed)"

_PRIORITIES = {OWN: 100, "": 50, STARTER: 0, SAMPLE: 0}
_PICKED = "memory.confirmations"
"""The setting that holds the id of the memory that was picked for confirmations."""


def in_use(connection: Connection) -> list[Memory]:
    """The highest priority first, then the oldest."""
    size = "(SELECT size FROM row_counts WHERE table_name = 'examples' AND owner = memories.id)"
    columns = f"id, name, priority, enabled, credit, coalesce({size}, 0), role"
    rows = sql.select(connection, columns, "FROM memories WHERE NOT removed")
    found = [Memory._make((*row[:3], bool(row[3]), *row[4:])) for row in rows]
    return sorted(found, key=lambda each: (-each.priority, each.id))


def require(connection: Connection, name: str) -> Memory:
    memories = in_use(connection)
    if found := named(name, memories):
        return found
    raise PatmtError(f'There is no memory named "{name}". The project has {listed(memories)}.')


def chosen(connection: Connection, name: str | None) -> list[Memory]:
    """The named memory, even if it is switched off; for None, all that are switched on."""
    if name is None:
        return [each for each in in_use(connection) if each.enabled]
    return [require(connection, name)]


def with_role(connection: Connection, role: str) -> Memory | None:
    return next((each for each in in_use(connection) if each.role == role), None)


def receiving(connection: Connection) -> Memory | None:
    """Where confirmations go: the memory that was picked, while it is on; else the user's own."""
    picked = settings.read(connection, _PICKED)
    found = (each for each in chosen(connection, None) if each.id == picked)
    return next(found, None) or with_role(connection, OWN)


def ensure(step: Step, name: str | None) -> Memory:
    """The named memory, or for None the one that confirmations go to. It is made if need be."""
    if name is None:
        return receiving(step.connection) or ensure_role(step, OWN)
    return named(name, in_use(step.connection)) or _create(step, name, "")


def ensure_role(step: Step, role: str) -> Memory:
    """Never takes over a memory of the user's that happens to have the role's name."""
    if found := with_role(step.connection, role):
        return found
    memories, name, number = in_use(step.connection), NAMES[role], 1
    while named(name, memories):
        number += 1
        name = f"{NAMES[role]} ({number})"
    return _create(step, name, role)


def was_deleted(connection: Connection, role: str) -> bool:
    """Whether the user deleted the memory of this role, and has made no other since."""
    query = "SELECT 1 FROM memories WHERE role = ? AND removed = ?"
    deleted = connection.execute(query, [role, changes.DELETED]).fetchone()
    return deleted is not None and with_role(connection, role) is None


class Memories:
    """The project's memories. Names are matched whatever their case and width."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self) -> list[Memory]:
        """Every memory, the highest priority first."""
        with self._database.connection() as connection:
            return in_use(connection)

    def create(self, name: str) -> None:
        """Make an empty memory that is switched on."""
        with changes.step(self._database, f"Create the memory {name}") as step:
            refuse_taken("memory", name, in_use(step.connection))
            _create(step, name, "")

    def change(
        self,
        name: str,
        *,
        new_name: str | None = None,
        priority: int | None = None,
        enabled: bool | None = None,
        credit: str | None = None,
    ) -> None:
        """Change the settings that are given."""
        check_priority(priority)
        with changes.step(self._database, f"Change the memory {name}") as step:
            found = require(step.connection, name)
            values = changed_columns(
                "memory",
                found,
                in_use(step.connection),
                new_name,
                priority=priority,
                enabled=enabled,
                credit=credit,
            )
            step.edit("memories", found.id, values)

    def delete(self, name: str) -> None:
        """Delete a memory, with its examples and what was learned from them."""
        with changes.step(self._database, f"Delete the memory {name}") as step:
            step.remove("memories", [require(step.connection, name).id])

    @property
    def receiving(self) -> str:
        """The name of the memory that confirmations go to."""
        with self._database.read() as connection:
            found = receiving(connection)
        return found.name if found else NAMES[OWN]

    def receive_in(self, name: str) -> None:
        """Send confirmations to this memory, and switch it on.

        While it is switched off or deleted, they go to the user's own memory.
        """
        with changes.step(self._database, f"Confirm into the memory {name}") as step:
            found = require(step.connection, name)
            if found.is_starter:
                raise PatmtError(f'"{found.name}" holds supplied examples. Choose another memory.')
            step.edit("memories", found.id, {"enabled": True})
            settings.write(step, _PICKED, None if found.role == OWN else found.id)


def _create(step: Step, name: str, role: str) -> Memory:
    made = step.insert(
        "memories", name=valid_name("memory", name), role=role, priority=_PRIORITIES[role]
    )
    return next(each for each in in_use(step.connection) if each.id == made)
