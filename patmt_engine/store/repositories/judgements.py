"""People's judgements of outputs. No translation depends on them, and undo leaves them alone."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from patmt_engine.store.db import sql
from patmt_engine.store.db.database import Database

UNASKED = -1


class Heading(NamedTuple):
    id: int
    name: str
    kind: str
    first: str
    second: str
    """The systems' names. The second is empty if one system is graded alone."""
    started: str


class Item(NamedTuple):
    place: int
    """Among the questions, or `UNASKED` if there is nothing to ask."""
    sentence: int
    source: str
    reference: str
    first: str
    second: str
    """The systems' outputs. One is empty if the question is about the other alone."""
    swapped: bool
    """The second system's output is shown as A."""
    answer: str


def add(
    database: Database, name: str, kind: str, systems: tuple[str, str], items: Iterable[Item]
) -> Heading:
    fields = name, kind, *systems, datetime.now().isoformat(" ", "minutes")
    with database.write_aside() as connection:
        id = connection.execute(
            "INSERT INTO judgings (name, kind, first, second, started) VALUES (?, ?, ?, ?, ?)",
            fields,
        ).lastrowid
        assert id is not None
        into = f"judging_items (judging_id, {', '.join(Item._fields)})"
        sql.insert(connection, into, list(items), [id])
    return Heading(id, *fields)


def headings(database: Database) -> list[Heading]:
    """The newest first."""
    with database.connection() as connection:
        rows = sql.select(connection, ", ".join(Heading._fields), "FROM judgings")
    return sorted((Heading(id, *map(str, texts)) for id, *texts in rows), reverse=True)


def items(database: Database, id: int) -> list[Item]:
    columns = (
        "CAST(place AS INTEGER), CAST(sentence AS INTEGER), swapped, "
        "source, reference, first, second, answer"
    )
    with database.connection() as connection:
        rows = sql.select(connection, columns, "FROM judging_items WHERE judging_id = ?", [id])
    return sorted(
        Item(place, sentence, source, reference, first, second, swapped == 1, answer)
        for place, sentence, swapped, source, reference, first, second, answer in rows
    )


def set_answer(database: Database, id: int, place: int, answer: str) -> bool:
    """False if there is no such question."""
    with database.write_aside() as connection:
        query = "UPDATE judging_items SET answer = ? WHERE judging_id = ? AND place = ?"
        return connection.execute(query, [answer, id, place]).rowcount > 0


def delete(database: Database, id: int) -> None:
    with database.write_aside() as connection:
        connection.execute("DELETE FROM judging_items WHERE judging_id = ?", [id])
        connection.execute("DELETE FROM judgings WHERE id = ?", [id])
