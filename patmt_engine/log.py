"""A small log for bug reports. It holds none of the user's text.

Messages quote sentences and paths name clients, so an error is logged by its class and by the
places in the code that it passed through.
"""

import errno
import os
import time
import traceback
from contextlib import suppress
from pathlib import Path

import platformdirs

_MOST_BYTES = 100_000
_MOST_FRAMES = 30
_ERROR = " error "
_LIBRARIES = ("patmt", "numba", "numpy", "PySide6-Essentials", "fugashi", "ginza", "pip")


def log_path() -> Path:
    return platformdirs.user_log_path("patmt", appauthor=False) / "patmt.log"


def log_event(event: str) -> None:
    """`event` is the program's own words. A log that cannot be written stops nothing."""
    with suppress(OSError):
        path = log_path()
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a", encoding="utf-8", errors="replace") as log:
            log.write(f"{time.strftime('%Y-%m-%d %H:%M:%S')} {event}\n\n")
        if path.stat().st_size > _MOST_BYTES:
            path.write_bytes(path.read_bytes()[-_MOST_BYTES // 2 :].partition(b"\n\n")[2])


def log_error(error: BaseException) -> None:
    chain = [error]
    while (cause := chain[-1].__cause__ or chain[-1].__context__) and cause not in chain:
        chain.append(cause)
    log_event("error " + "\ncaused by ".join(map(_without_text, chain[:5])))


def _without_text(error: BaseException) -> str:
    number = error.errno if isinstance(error, OSError) else None
    code = getattr(error, "sqlite_errorname", None) or errno.errorcode.get(number or 0, "")
    places = [
        f"  {frame.f_globals.get('__name__')}:{line} {frame.f_code.co_name}"
        for frame, line in traceback.walk_tb(error.__traceback__)
    ]
    return "\n".join([f"{type(error).__name__} {code}".strip(), *places[-_MOST_FRAMES:]])


def bug_report() -> str:
    """The versions, and the last error in the log."""
    import platform
    import sqlite3
    from importlib import metadata

    versions = [f"Python {platform.python_version()}", f"SQLite {sqlite3.sqlite_version}"]
    for name in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            versions.append(f"{name} {metadata.version(name)}")
    entries = []
    with suppress(OSError):
        entries = log_path().read_text("utf-8", errors="replace").split("\n\n")
    last = next((entry for entry in reversed(entries) if _ERROR in entry), "No error is logged.")
    return f"{', '.join(versions)}\n{platform.platform()}, {os.cpu_count()} cores\n\n{last}\n"
