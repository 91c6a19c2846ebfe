"""The store as the translator sees it."""

from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from sqlite3 import Connection
from typing import Any

from patmt_engine.progress import Progress, silent
from patmt_engine.results import Language
from patmt_engine.store.db import changes, files
from patmt_engine.store.db.database import FILE_NAME, Database, PerRevision
from patmt_engine.store.repositories import bans, dictionaries, reading, settings
from patmt_engine.store.repositories.feedback_queries import FeedbackQueries
from patmt_engine.store.rows import Example, Match
from patmt_engine.store.search import blocks

ExampleText = tuple[int, str, str]
"""An example's id, Japanese and English."""


class Store:
    """Thread-safe, and always up to date with what any process has committed."""

    def __init__(self, database: Database) -> None:
        self.database = database
        self.feedback = FeedbackQueries(database)
        self._usable = PerRevision(database, _enabled_and_banned)

    @classmethod
    def open(cls, folder: Path, waiting: Progress = silent) -> "Store":
        return cls(files.open_database(folder / FILE_NAME, waiting))

    def close(self) -> None:
        self.database.close()

    def revision(self) -> int:
        """A number that grows with every committed change."""
        with self.database.connection() as connection:
            return self.database.version(connection)[1]

    def identity(self) -> str:
        """A random id that a restore renews. A model trained under another one is stale."""
        with self.database.connection() as connection:
            return self.database.version(connection)[0]

    def lookup(self, keys: Iterable[str], language: Language) -> list[Match]:
        """The usable entries under these lookup keys, by falling priority, then by rank."""
        with self.database.read() as connection:
            enabled, banned = self._usable.get(connection)
            found = reading.matches(connection, enabled, keys, language)
        return [m for m in found if m.entry[1:3] not in banned] if banned else found

    def dictionary_pairs(self) -> Iterator[tuple[str, str, int]]:
        """The Japanese, English and rank of every usable entry that is no pattern."""
        with self.database.read() as connection:
            enabled, banned = self._usable.get(connection)
            owners = ",".join(map(str, enabled))
            where = f"NOT removed AND NOT is_pattern AND dictionary_id IN ({owners})"
            rows = reading.scan(connection, "entries", "japanese, english, rank", where)
            for _, japanese, english, rank in rows:
                if not banned or (japanese, english) not in banned:
                    yield japanese, english, rank

    def entries_version(self) -> object:
        """A value that changes whenever `lookup` may give other results, bans aside."""
        query = "SELECT max(revision) FROM search_blocks WHERE table_name = 'entries' AND field = ?"
        with self.database.read() as connection:
            changed = connection.execute(query, [blocks.STATE]).fetchone()[0]
            return changed, self._usable.get(connection)[0]

    def bans(self) -> list[tuple[str, str]]:
        with self.database.connection() as connection:
            return list(bans.listed(connection).values())

    def training_examples(self) -> tuple[int, list[ExampleText]]:
        """A mark for `examples_changed`, and all examples as they were at that mark."""
        with self.database.read() as connection:
            rows = reading.scan(connection, "examples", "japanese, english", "NOT removed")
            return self.database.version(connection)[1], [(a, b, c) for a, b, c in rows]

    def examples_changed(self, mark: int, limit: int) -> tuple[list[int], list[ExampleText], int]:
        """What happened to the examples since `mark`.

        Returns the ids of those deleted or corrected; the latest `limit` of those added,
        corrected or brought back, latest first; and how many changed in all. An example that
        came and went since the mark does not count towards that number.
        """
        with self.database.read() as connection:
            events = connection.execute(
                "SELECT event, first_id, last_id FROM example_events WHERE revision > ? "
                "ORDER BY revision DESC, rowid DESC",
                [mark],
            ).fetchall()
            stale = changes.merge_ranges(e[1:] for e in events if e[0] in ("removed", "corrected"))
            fresh = [event[1:] for event in events if event[0] != "removed"]
            current = list(islice(_examples_in(connection, fresh, limit), limit))
            total = _count_changed(connection, events)
        return [n for first, last in stale for n in range(first, last + 1)], current, total

    def examples(self, ids: Iterable[int]) -> list[Example]:
        """The examples that exist among `ids`, in that order."""
        with self.database.connection() as connection:
            return reading.examples(connection, list(ids))

    def example_count(self) -> int:
        with self.database.connection() as connection:
            return sum(blocks.row_counts(connection, "examples").values())

    def setting(self, name: str) -> Any:
        """A stored JSON value, or None."""
        with self.database.connection() as connection:
            return settings.read(connection, name)

    def set_setting(self, name: str, value: object, label: str) -> None:
        """Store a JSON value, or clear it with None, as a step of the history."""
        with changes.step(self.database, label) as step:
            settings.write(step, name, value)


def _enabled_and_banned(
    connection: Connection,
) -> tuple[dict[int, dictionaries.StoredDictionary], bans.BanList]:
    enabled = {d.id: d for d in dictionaries.in_use(connection).values() if d.enabled}
    return enabled, bans.BanList.read(connection)


def _examples_in(
    connection: Connection, ranges: list[changes.IdRange], limit: int
) -> Iterator[ExampleText]:
    seen = set()
    for first, last in ranges:
        for row in connection.execute(
            "SELECT id, japanese, english FROM examples WHERE id BETWEEN ? AND ? AND NOT removed "
            "ORDER BY id DESC LIMIT ?",
            [first, last, limit],
        ).fetchall():
            if row[0] not in seen:
                seen.add(row[0])
                yield row


def _count_changed(connection: Connection, events: list[tuple[str, int, int]]) -> int:
    first_new = min((first for event, first, _ in events if event == "added"), default=None)
    ranges = changes.merge_ranges(event[1:] for event in events)
    if first_new is None:
        return sum(last - first + 1 for first, last in ranges)
    older = sum(max(0, min(last + 1, first_new) - first) for first, last in ranges)
    query = "SELECT count(*) FROM examples WHERE id >= ? AND NOT removed"
    return older + int(connection.execute(query, [first_new]).fetchone()[0])
