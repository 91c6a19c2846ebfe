"""The project's SQLite database: examples, dictionaries and the history of their edits."""

from patmt_engine.store.rows import Entry, Example, Match, Memory
from patmt_engine.store.store import Store

__all__ = ["Entry", "Example", "Match", "Memory", "Store"]
