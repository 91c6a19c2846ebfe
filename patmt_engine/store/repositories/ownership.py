"""Tells the user's own examples from those of the starter data."""

from collections.abc import Iterable

from patmt_engine.store.db import sql
from patmt_engine.store.db.database import Database


def own_examples(database: Database, ids: Iterable[int]) -> set[int]:
    rest = "FROM json_each(?) AS j CROSS JOIN examples AS e ON e.id = j.value WHERE NOT e.starter"
    with database.connection() as connection:
        return {row[0] for row in sql.select(connection, "e.id", rest, [sql.id_list(ids)])}
