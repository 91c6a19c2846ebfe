"""A copy of a project to experiment on."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from patmt_engine.progress import Progress
from patmt_engine.project.project import Project
from patmt_engine.store.db.database import FILE_NAME
from patmt_engine.store.db.failures import explained

_LOCKS = shutil.ignore_patterns("*.lock")
_STEP = "Copying the project"


@contextmanager
def scratch_copy(project: Project, progress: Progress) -> Iterator[Project]:
    """The original is only read, so nothing that stops the work can change it."""
    with explained(Path(tempfile.gettempdir())):
        scratch = tempfile.TemporaryDirectory(prefix="patmt-", ignore_cleanup_errors=True)
    with scratch as name:
        progress(_STEP, None)
        # The model first, so that it is no newer than the database. A bad copy is trained again.
        with suppress(OSError):
            model, target = project.folder / "model", Path(name, "model")
            shutil.copytree(model, target, ignore=_LOCKS, copy_function=_link_or_copy)
        project.backup(Path(name, FILE_NAME), lambda *_: progress(_STEP, None))
        with Project.open(name) as copy:
            yield copy


def _link_or_copy(source: str, target: str) -> None:
    """A model's files are never written again, so they can be shared."""
    try:
        os.link(source, target)
    except OSError:
        shutil.copyfile(source, target)
