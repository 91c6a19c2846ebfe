"""Turns what SQLite and the file system report into messages for the user."""

import errno
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from patmt_engine.errors import PatmtError

# A quota or a limit on file size shows up as a failed write rather than as SQLITE_FULL.
_NO_ROOM = {sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_WRITE, sqlite3.SQLITE_IOERR_SHMSIZE}


class DamagedError(PatmtError):
    """The database file cannot be read as a project."""

    def __init__(self, path: Path, cause: object) -> None:
        super().__init__(
            f"The database {path} is damaged ({str(cause)[:100]}). It has been left as it is. "
            "Restore a backup, for example with `patmt restore BACKUP`."
        )


def _disk_full(path: Path) -> PatmtError:
    return PatmtError(
        f"The disk is full: there is no room to write {path}. "
        "Nothing was changed. Free some space and try again."
    )


def primary_code(error: sqlite3.Error) -> int:
    """SQLite's result code without its extension, or 0 if Python raised the error."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def explain(error: sqlite3.Error, path: Path) -> PatmtError:
    if getattr(error, "sqlite_errorcode", 0) in _NO_ROOM:
        return _disk_full(path)
    match primary_code(error):
        case sqlite3.SQLITE_CORRUPT | sqlite3.SQLITE_NOTADB:
            return DamagedError(path, error)
        case sqlite3.SQLITE_BUSY:
            return PatmtError(
                f"The project {path.parent} is busy with another change, probably an import. "
                "Nothing was changed. Try again when that has finished."
            )
        case sqlite3.SQLITE_READONLY | sqlite3.SQLITE_CANTOPEN | sqlite3.SQLITE_PERM:
            return PatmtError(
                f"Cannot use {path} ({error}). Check that you may write to it and to its folder."
            )
    if str(error).startswith(("no such", "malformed", "Could not decode")):
        return DamagedError(path, error)
    return PatmtError(f"Cannot use the database {path}: {error}.")


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Raise failures of work on `path` as `PatmtError`."""
    try:
        yield
    except sqlite3.Error as error:
        raise explain(error, path) from error
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT):
            raise _disk_full(path) from error
        raise PatmtError(f"Cannot use {path}: {error.strerror or error}.") from error
