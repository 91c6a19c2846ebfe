"""The drafts that a project has had, in a file that may be deleted at any time."""

import sqlite3
from collections.abc import Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from patmt_engine.results import Language
from patmt_engine.text.normalise import encodable

_FILE_NAME = "drafts.cache"
_MOST_DRAFTS = 100_000
_PATIENCE_SECONDS = 2
_SCHEMA = """
    PRAGMA synchronous = OFF;
    CREATE TABLE IF NOT EXISTS drafts (
        source TEXT, language TEXT, maker TEXT, draft TEXT, UNIQUE (source, language, maker)
    )
"""


class DraftCache:
    """In a folder that cannot be written, nothing is kept."""

    def __init__(self, folder: Path) -> None:
        self._path = folder / _FILE_NAME

    def get(self, source: str, to: Language, maker: str | None = None) -> str | None:
        """Without a `maker`, the newest of any."""
        if not self._path.exists():
            return None
        query = (
            "SELECT draft FROM drafts WHERE source = ? AND language = ? "
            "AND maker = coalesce(?, maker) ORDER BY rowid DESC"
        )
        rows = self._run((query, (encodable(source), to, maker)))
        return rows[0][0] if rows and isinstance(rows[0][0], str) else None

    def put(self, source: str, to: Language, maker: str, draft: str) -> None:
        row = encodable(source), to, maker, encodable(draft)
        self._run(
            ("INSERT OR REPLACE INTO drafts VALUES (?, ?, ?, ?)", row),
            ("DELETE FROM drafts WHERE rowid <= last_insert_rowid() - ?", (_MOST_DRAFTS,)),
        )

    def forget(self, engine: str) -> None:
        """A maker's first line is the engine's name."""
        if self._path.exists():
            self._run(("DELETE FROM drafts WHERE instr(maker, ?) = 1", (f"{engine}\n",)))

    def clear(self) -> None:
        with suppress(OSError):
            self._path.unlink()

    def _run(self, *statements: tuple[str, Sequence[object]]) -> list[Any]:
        if self._path.is_symlink():  # In someone else's project, it could lead anywhere.
            return []
        try:
            with closing(sqlite3.connect(self._path, _PATIENCE_SECONDS)) as connection, connection:
                connection.executescript(_SCHEMA)
                return [row for each in statements for row in connection.execute(*each)]
        except sqlite3.OperationalError:  # Locked, read-only or full.
            return []
        except sqlite3.DatabaseError:
            self.clear()
            return []
