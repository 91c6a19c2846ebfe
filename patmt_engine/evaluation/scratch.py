"""A copy of a project to experiment on."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from patmt_engine.progress import Progress
from patmt_engine.project.project import Project
from patmt_engine.store.database import FILE_NAME
from patmt_engine.store.failures import explained


@contextmanager
def scratch_copy(project: Project, progress: Progress) -> Iterator[Project]:
    """The original is only read, so nothing that stops the work can change it."""
    with explained(Path(tempfile.gettempdir())):
        scratch = tempfile.TemporaryDirectory(prefix="patmt-", ignore_cleanup_errors=True)
    with scratch as name:
        # The model first, so that it is no newer than the database. A bad copy is trained again.
        with suppress(OSError):
            shutil.copytree(project.folder / "model", Path(name, "model"))
        project.backup(Path(name, FILE_NAME), progress)
        with Project.open(name) as copy:
            yield copy
