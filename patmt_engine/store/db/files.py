"""The database as a file: making, opening, backing up and restoring it."""

import os
import sqlite3
import uuid
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import datetime
from pathlib import Path
from sqlite3 import Connection

from patmt_engine.errors import PatmtError
from patmt_engine.progress import Progress, silent
from patmt_engine.store.db import schema
from patmt_engine.store.db.database import FILE_NAME, Database, connect
from patmt_engine.store.db.failures import DamagedError, explained

_PAGES_A_STEP = 4096
_SIDE_FILES = ("-wal", "-shm", "-journal")


def create(path: Path) -> None:
    """Make an empty project database. It appears whole, and only where there is none."""
    with explained(path), _scratch_beside(path) as scratch:
        with closing(connect(scratch)) as connection:
            schema.migrate(connection)
            connection.execute("PRAGMA journal_mode = WAL")
        publish(scratch, path)


def refuse_existing(path: Path) -> None:
    if os.path.lexists(path):
        raise PatmtError(f"There is already a project in {path.parent}. It was left as it is.")


def publish(finished: Path, path: Path) -> None:
    """Move a closed database to a place where there is none."""
    refuse_existing(path)
    # SQLite would replay the log of a deleted database into the new one.
    _set_aside(path, "leftover")
    finished.rename(path)


def open_database(path: Path, waiting: Progress = silent) -> Database:
    """Check the file and bring it up to date, after a backup."""
    database = Database(path, waiting)
    try:
        with explained(path), database.connection() as connection:
            if schema.needs_migration(connection, path):
                back_up(database, _new_backup_path(path, "before-upgrade"))
                schema.migrate(connection)
            database.version(connection)
            # A backup that was copied into place by hand has no write-ahead log yet.
            connection.execute("PRAGMA journal_mode = WAL")
    except BaseException:
        database.close()
        raise
    return database


def back_up(database: Database, target: Path, progress: Progress = silent) -> None:
    """Write the project, as it is now, to one file."""
    with database.read() as source, explained(target):
        names = {FILE_NAME + suffix for suffix in ("", *_SIDE_FILES)}
        if target.exists() and target.resolve().name.lower() in names:
            raise PatmtError(f"{target} is a project's own database. Choose another name.")
        source.execute("SELECT count(*) FROM sqlite_master").fetchone()  # Pins the snapshot.
        with _scratch_beside(target) as scratch:
            with closing(connect(scratch)) as copy:
                _copy(source, copy, "Backing up", progress)
                copy.execute("PRAGMA journal_mode = DELETE")
            scratch.replace(target)


def restore(database: Database, backup: Path, progress: Progress = silent) -> Path:
    """Replace the project by a backup, and return the backup made of what was replaced."""
    with _checked_copy(backup, database.path, progress) as scratch:
        with database.connection() as live:
            database.begin_writing(live)  # Lets a running import finish first.
        with explained(database.path):
            replaced = _new_backup_path(database.path, "before-restore")
        back_up(database, replaced, progress)
        with database.connection() as live, closing(connect(scratch)) as source:
            # Above both histories, with room for edits that land meanwhile.
            revision = max(database.version(live)[1], database.version(source)[1]) + 1000
            source.execute("UPDATE project SET revision = ?", [revision])
            # One transaction on the live file, so other processes simply see a new revision.
            _copy(source, live, "Restoring", progress)
    return replaced


def recover(path: Path, backup: Path, progress: Progress = silent) -> Path | None:
    """Put a backup in place of a damaged or missing database; return where the old one went."""
    with _checked_copy(backup, path, progress) as scratch, explained(path):
        kept = _set_aside(path, "damaged")
        publish(scratch, path)
    return kept


@contextmanager
def _checked_copy(backup: Path, beside: Path, progress: Progress) -> Iterator[Path]:
    """A sound, up-to-date copy of `backup` with a new identity."""
    if not backup.is_file():
        raise PatmtError(f"Cannot restore {backup}: there is no such file.")
    with explained(beside), _scratch_beside(beside) as scratch:
        with closing(connect(scratch)) as copy:
            try:
                with explained(backup), closing(connect(backup)) as source:
                    outdated = schema.needs_migration(source, backup)
                    with explained(beside):
                        _copy(source, copy, "Reading the backup", progress)
                    progress("Checking the backup", None)
                    (verdict,) = copy.execute("PRAGMA quick_check(1)").fetchone()
                    if verdict != "ok":
                        raise DamagedError(backup, verdict)
            except DamagedError as error:
                raise PatmtError(
                    f"Cannot restore {backup}: it is damaged or is not a patmt backup. "
                    "The project was left as it is."
                ) from error
            if outdated:
                schema.migrate(copy)
            copy.execute("UPDATE project SET identity = ?", [uuid.uuid4().hex])
        yield scratch


def _copy(source: Connection, target: Connection, step: str, progress: Progress) -> None:
    def report(status: int, remaining: int, total: int) -> None:
        # Once the copy is committed it is too late to cancel.
        if status != sqlite3.SQLITE_DONE:
            progress(step, 1 - remaining / total if total else None)

    source.backup(target, pages=_PAGES_A_STEP, progress=report)


@contextmanager
def _scratch_beside(path: Path) -> Iterator[Path]:
    scratch = path.parent / f".patmt-{uuid.uuid4().hex}.tmp"
    scratch.touch()
    try:
        yield scratch
    finally:
        for suffix in ("", *_SIDE_FILES):
            Path(f"{scratch}{suffix}").unlink(missing_ok=True)


def _new_backup_path(path: Path, reason: str) -> Path:
    folder = path.parent / "backups"
    folder.mkdir(exist_ok=True)
    return folder / f"{datetime.now():%Y-%m-%d-%H%M%S}-{reason}-{uuid.uuid4().hex[:4]}.sqlite"


def _set_aside(path: Path, reason: str) -> Path | None:
    """Move a database and its side files among the backups."""
    present = [suffix for suffix in (*_SIDE_FILES, "") if Path(f"{path}{suffix}").exists()]
    if not present:
        return None
    kept = _new_backup_path(path, reason)
    for suffix in present:
        Path(f"{path}{suffix}").rename(f"{kept}{suffix}")
    return kept
