"""Ways to move many rows between Python and SQLite in few calls."""

import json
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from sqlite3 import Connection
from typing import Any, TypeVar

T = TypeVar("T")

MAX_PARAMETERS = 32_000
"""A little under what every supported SQLite allows in one statement."""


def batches(items: Iterable[T], size: int) -> Iterator[list[T]]:
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


def marks(count: int) -> str:
    """`count` parameter marks, separated by commas."""
    return ",".join("?" * count)


def id_list(ids: Iterable[int]) -> str:
    """Ids as one parameter, for `json_each`."""
    return json.dumps([int(number) for number in ids])


def run_script(connection: Connection, statements: str) -> None:
    """Unlike `executescript`, this leaves the open transaction uncommitted."""
    for statement in statements.split(";"):
        connection.execute(statement)


def select(
    connection: Connection, columns: str, rest: str, parameters: Sequence[object] = ()
) -> list[list[Any]]:
    """The rows of `SELECT columns rest`, in no set order.

    They travel as one JSON value. Fetching row by row gives up the interpreter lock each time,
    which costs milliseconds a row while another thread is importing.
    """
    query = f"SELECT json_group_array(json_array({columns})) {rest}"
    rows: list[list[Any]] = json.loads(connection.execute(query, parameters).fetchone()[0])
    return rows


def insert(
    connection: Connection, into: str, rows: Sequence[Sequence[object]], shared: Sequence[int] = ()
) -> None:
    """Insert rows `into` a table, given with its columns. Each starts with the `shared` values."""
    if not rows:
        return
    one_row = f"({''.join(f'{value:d},' for value in shared)}{marks(len(rows[0]))})"
    done, size = 0, 2048
    # Sizes are powers of two so that few distinct statements have to be compiled.
    while size:
        while len(rows) - done >= size:
            connection.execute(
                f"INSERT INTO {into} VALUES {','.join([one_row] * size)}",
                list(chain.from_iterable(rows[done : done + size])),
            )
            done += size
        size //= 2
