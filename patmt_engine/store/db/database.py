"""Connections to one project's database, shared by the small stores and by threads."""

import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from sqlite3 import Connection
from typing import Generic, TypeVar

from patmt_engine.errors import PatmtError
from patmt_engine.progress import Progress, silent
from patmt_engine.store.db.failures import DamagedError, explain, primary_code

T = TypeVar("T")

FILE_NAME = "project.sqlite"
OLDEST_SQLITE = (3, 34)
"""That of Debian 11 and RHEL 9. It lacks, for example, returning rows from a change."""
PATIENCE_SECONDS = 300.0
"""How long a change waits for another one, such as a large import."""

_BUSY_MS = 10_000
_WAIT_SLICE_MS = 250
_READ_CACHE_KB = 32_000
_WRITE_CACHE_KB = 256_000
_LARGE_CHANGE_ROWS = 1000
_LOG_LIMIT_BYTES = 8_000_000


def connect(path: Path) -> Connection:
    """Connect to an existing file. Transactions are begun by hand."""
    if sqlite3.sqlite_version_info < OLDEST_SQLITE:
        raise PatmtError(
            f"patmt needs SQLite {'.'.join(map(str, OLDEST_SQLITE))} or later, and this Python has "
            f"{sqlite3.sqlite_version}. Install patmt with another Python."
        )
    # As a URI, so that a missing file is an error and not a new database.
    address = path.absolute().as_uri().removeprefix("file://")
    address = address if address.startswith("/") else f"//{address}"  # A Windows network path.
    connection = sqlite3.connect(
        f"file://{address}?mode=rw",
        uri=True,
        timeout=_BUSY_MS / 1000,
        isolation_level=None,
        check_same_thread=False,
    )
    try:
        connection.execute("PRAGMA trusted_schema = OFF")
        connection.execute("PRAGMA synchronous = FULL")
        connection.execute("PRAGMA fullfsync = ON")
        connection.execute(f"PRAGMA cache_size = -{_READ_CACHE_KB}")
        connection.execute(f"PRAGMA journal_size_limit = {_LOG_LIMIT_BYTES}")
    except sqlite3.Error:
        connection.close()
        raise
    return connection


class Database:
    """A pool of connections. Readers see the last commit and never wait for a writer."""

    def __init__(self, path: Path, waiting: Progress = silent) -> None:
        self.path = path
        self._waiting = waiting
        self._idle: list[Connection] = []
        self._closed = False

    def close(self) -> None:
        """Close the idle connections now, and those in use when they are handed back."""
        self._closed = True
        while connection := self._take_idle():
            connection.close()

    def _take_idle(self) -> Connection | None:
        try:
            return self._idle.pop()
        except IndexError:
            return None

    @contextmanager
    def connection(self) -> Iterator[Connection]:
        """A connection for this thread alone. A transaction left open is rolled back."""
        if self._closed:
            raise PatmtError(f"The project {self.path.parent} has been closed.")
        try:
            connection = self._take_idle() or connect(self.path)
            try:
                yield connection
            finally:
                connection.rollback()
                self._idle.append(connection)
                if self._closed:
                    self.close()
        except sqlite3.Error as error:
            raise explain(error, self.path) from error

    @contextmanager
    def read(self) -> Iterator[Connection]:
        """A consistent view of the project."""
        with self.connection() as connection:
            connection.execute("BEGIN")
            yield connection

    @contextmanager
    def write(self) -> Iterator[Connection]:
        """A transaction that is on disk when the block ends, or leaves no trace."""
        with self.connection() as connection:
            self.begin_writing(connection)
            connection.execute(f"PRAGMA cache_size = -{_WRITE_CACHE_KB}")
            before = connection.total_changes + 1
            try:
                connection.execute("UPDATE project SET revision = revision + 1")
                yield connection
                if connection.total_changes > before:
                    connection.commit()
            finally:
                connection.rollback()
                connection.execute(f"PRAGMA cache_size = -{_READ_CACHE_KB}")
                if connection.total_changes - before > _LARGE_CHANGE_ROWS:
                    _release_log(connection)

    @contextmanager
    def write_aside(self) -> Iterator[Connection]:
        """As `write`, for what no translation depends on: the revision stays as it is."""
        with self.connection() as connection:
            self.begin_writing(connection)
            yield connection
            connection.commit()

    def begin_writing(self, connection: Connection) -> None:
        """Take the write lock. Waits in short slices, so that the wait can be shown or stopped."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        connection.execute(f"PRAGMA busy_timeout = {_WAIT_SLICE_MS}")
        try:
            while not connection.in_transaction:
                try:
                    connection.execute("BEGIN IMMEDIATE")
                except sqlite3.OperationalError as error:
                    if primary_code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                        raise
                    self._waiting("Waiting for another change to this project to finish", None)
        finally:
            connection.execute(f"PRAGMA busy_timeout = {_BUSY_MS}")

    def version(self, connection: Connection) -> tuple[str, int]:
        """The database's identity and revision, as `connection` sees them."""
        row = connection.execute("SELECT identity, revision FROM project").fetchone()
        if row is None:
            raise DamagedError(self.path, "its project table is empty")
        return row[0], row[1]


def _release_log(connection: Connection) -> None:
    """Give back the disk space that a large or failed change took, unless a reader needs it."""
    connection.execute("PRAGMA busy_timeout = 0")
    with suppress(sqlite3.Error):
        connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    connection.execute(f"PRAGMA busy_timeout = {_BUSY_MS}")


class PerRevision(Generic[T]):
    """A value read from the database, and kept until anyone changes the project."""

    def __init__(self, database: Database, load: Callable[[Connection], T]) -> None:
        self._database = database
        self._load = load
        self._kept: tuple[tuple[str, int], T] | None = None

    def get(self, connection: Connection) -> T:
        """The value for a connection that is reading, not writing."""
        version = self._database.version(connection)
        kept = self._kept
        if kept is None or kept[0] != version:
            kept = self._kept = version, self._load(connection)
        return kept[1]
