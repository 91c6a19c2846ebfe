"""Where projects live, and how a new one comes into being all at once."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import platformdirs

from patmt_engine.errors import PatmtError
from patmt_engine.progress import Progress
from patmt_engine.store.db import files
from patmt_engine.store.db.database import FILE_NAME
from patmt_engine.store.db.failures import explained

PathLike = str | os.PathLike[str]

_STAGE = ".unfinished-project"


def default_project_folder() -> Path:
    """The project in the user's data folder, which is used when none is named."""
    return platformdirs.user_data_path("patmt", appauthor=False) / "default"


def absolute(path: PathLike) -> Path:
    return Path(os.path.expanduser(path)).absolute()  # noqa: PTH111 (Path's raises for "~$a.xlsx")


@contextmanager
def staged(folder: Path, progress: Progress) -> Iterator[Path]:
    """An empty project in a hidden place, which moves to `folder` if the block succeeds.

    Whatever stops the work, even a power cut, `folder` holds a finished project or none.
    """
    database, stage = folder / FILE_NAME, folder / _STAGE
    files.refuse_existing(database)
    with explained(folder):
        refuse_foreign_model(folder)
        was_there = folder.exists()
        folder.mkdir(parents=True, exist_ok=True)
    try:
        with explained(folder), _only_builder(folder, progress):
            files.refuse_existing(database)
            shutil.rmtree(stage, ignore_errors=True)
            stage.mkdir()
            try:
                files.create(stage / FILE_NAME)
                yield stage
                _move_in(stage, folder)
            finally:
                shutil.rmtree(stage, ignore_errors=True)
    finally:
        if not was_there:
            with suppress(OSError):
                folder.rmdir()  # Only succeeds if nothing was made.


def refuse_foreign_model(folder: Path) -> None:
    """Training clears out `model`, so a new project must not adopt someone's files of that name."""
    model = folder / "model"
    if model.exists() and not (model / "current.json").exists():
        raise PatmtError(
            f"{model} is in the way: a project keeps its own files there. Choose another folder."
        )


def _move_in(stage: Path, folder: Path) -> None:
    files.publish(stage / FILE_NAME, folder / FILE_NAME)
    # The rest is derived from the database, and is rebuilt if it does not arrive.
    for derived in stage.iterdir():
        if not (folder / derived.name).exists():
            derived.rename(folder / derived.name)


@contextmanager
def _only_builder(folder: Path, progress: Progress) -> Iterator[None]:
    import filelock

    path = folder / f"{_STAGE}.lock"
    lock = filelock.FileLock(path)
    while not lock.is_locked:
        try:
            lock.acquire(timeout=0.25)
        except filelock.Timeout:
            progress("Waiting for another program that is making this project", None)
    try:
        yield
    finally:
        lock.release()
        with suppress(OSError):
            path.unlink()
