"""How the engine's upper packages reach the parts of a `Project` that are not public."""

from __future__ import annotations

from contextlib import AbstractContextManager
from typing import TYPE_CHECKING

from patmt_engine.progress import Progress, silent
from patmt_engine.project.project import Project
from patmt_engine.store import Store

if TYPE_CHECKING:
    from patmt_engine.project.live_model import LiveModel


def store_of(project: Project) -> Store:
    return project._store


def live_model(project: Project, progress: Progress = silent) -> AbstractContextManager[LiveModel]:
    """The model as of now, for the caller alone."""
    return project._engine.live(progress)
