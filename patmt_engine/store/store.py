"""The store as the translator sees it."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from sqlite3 import Connection
from typing import Any

from patmt_engine.progress import Progress, silent
from patmt_engine.records import NAME_RANK
from patmt_engine.results import Language
from patmt_engine.store import paragraphs
from patmt_engine.store.db import changes, files, sql
from patmt_engine.store.db.database import FILE_NAME, Database, PerRevision
from patmt_engine.store.repositories import (
    bans,
    dictionaries,
    example_events,
    memories,
    reading,
    settings,
    style,
)
from patmt_engine.store.repositories.feedback_queries import FeedbackQueries
from patmt_engine.store.repositories.style import Choice
from patmt_engine.store.rows import Example, ExampleText, Match, Memory
from patmt_engine.store.search import blocks


class Store:
    """Thread-safe, and always up to date with what any process has committed."""

    def __init__(self, database: Database) -> None:
        self.database = database
        self.feedback = FeedbackQueries(database)
        self._usable = PerRevision(database, _enabled_and_banned)
        self._memories = PerRevision(database, memories.in_use)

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

    def extended(self, keys: Iterable[str], language: Language) -> set[str]:
        """Those with which some longer lookup key begins."""
        with self.database.read() as connection:
            return reading.extended(connection, keys, language)

    def dictionary_pairs(self) -> Iterator[tuple[str, str, int]]:
        """The Japanese, English and rank of every usable entry but patterns and listed names."""
        with self.database.read() as connection:
            enabled, banned = self._usable.get(connection)
            owners = ",".join(map(str, enabled))
            where = f"NOT removed AND NOT is_pattern AND dictionary_id IN ({owners})"
            where += f" AND rank < {NAME_RANK}"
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

    def memories(self) -> list[Memory]:
        """Every memory, switched on or not, the highest priority first."""
        with self.database.read() as connection:
            return self._memories.get(connection)

    def sentences(self, memory_id: int) -> Iterator[ExampleText]:
        """Stream a memory in id order, with its sentences in place of each paragraph that aligns.

        The revision from before the call serves as a mark for `examples_changed`.
        """
        with self.database.read() as connection:
            rows = reading.scan_memory(connection, memory_id, "japanese, english")
            yield from paragraphs.in_id_order((a, b, c) for a, b, c in rows)

    def training_examples(self) -> tuple[int, list[ExampleText]]:
        """A mark, and the examples of the memories that are switched on. Paragraphs are whole."""
        with self.database.read() as connection:
            where = f"NOT removed AND +memory_id IN {memories.SWITCHED_ON}"
            rows = reading.scan(connection, "examples", "japanese, english", where)
            return self.database.version(connection)[1], [(a, b, c) for a, b, c in rows]

    def memories_changed(self, mark: int) -> set[int]:
        """The ids of the memories whose examples changed since `mark`."""
        with self.database.connection() as connection:
            return example_events.memories_changed(connection, mark)

    def examples_changed(
        self, mark: int, limit: int, memory_id: int | None = None
    ) -> example_events.ExampleChanges:
        """What happened since `mark` to the examples of one memory, or of all.

        Switching, renaming or deleting a memory changes none of its examples.
        """
        with self.database.read() as connection:
            return example_events.since(connection, mark, limit, memory_id)

    def examples(self, ids: Iterable[int]) -> list[Example]:
        """The examples and sentences among `ids` that exist and are switched on, in that order."""
        with self.database.connection() as connection:
            return reading.examples(connection, list(ids), memories.SWITCHED_ON)

    def memories_of(self, ids: Iterable[int]) -> dict[int, Memory]:
        """The memory of each of these examples and sentences. Reads no text."""
        holders = {each: paragraphs.example_of(each) for each in ids}
        rest = "FROM json_each(?) AS j CROSS JOIN examples AS e ON e.id = j.value"
        with self.database.read() as connection:
            known = {each.id: each for each in self._memories.get(connection)}
            rows = sql.select(connection, "e.id, memory_id", rest, [sql.id_list(holders.values())])
        found = {example: known[memory] for example, memory in rows if memory in known}
        return {each: found[holder] for each, holder in holders.items() if holder in found}

    def own_examples(self, ids: Iterable[int]) -> set[int]:
        """Those that are the user's, not supplied ones."""
        return {each for each, memory in self.memories_of(ids).items() if not memory.is_starter}

    def example_count(self) -> int:
        """Of the memories that are switched on."""
        return sum(memory.size for memory in self.memories() if memory.enabled)

    def style(self) -> dict[str, Choice]:
        """What the user chose for Japanese output. The rest follows the memories."""
        with self.database.connection() as connection:
            return style.chosen(connection)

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
