"""Which project a command works on, and the first run on a new machine."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Literal

import click

from patmt_engine.cli.options import PATH
from patmt_engine.cli.progress_bar import ProgressLines, progress_bar
from patmt_engine.cli.streams import remark
from patmt_engine.compiling.ahead import compile_ahead
from patmt_engine.errors import PatmtError
from patmt_engine.progress import part_of
from patmt_engine.project.folders import default_project_folder
from patmt_engine.project.project import Project, StarterSource

# Marks a default project that an edit made in passing, before anyone chose what to put in it.
_UNFILLED = ".wants-starter-data"
_TRAINING = b"training"
"""What that file holds once the data is in, until the training has finished."""

project_option = click.option(
    "-p",
    "--project",
    "folder",
    type=PATH,
    envvar="PATMT_PROJECT",
    metavar="DIR",
    help="The project folder. Default: PATMT_PROJECT, or else your default project.",
)
"""Gives the command a `folder`, which is None for the default project."""


def open_project(folder: Path | None) -> Project:
    """Open a project that must exist."""
    if folder is None and not Project.exists(default_project_folder()):
        raise click.ClickException(
            "You have no project yet. Make one with `patmt init --starter`, or name one with -p."
        )
    return Project.open(folder or default_project_folder(), waiting=ProgressLines())


def open_for_editing(folder: Path | None) -> Project:
    """Open a project. If the default one does not exist yet, make it empty for now."""
    default = default_project_folder()
    if folder is None and not Project.exists(default):
        with _unless_made_meanwhile(default):
            Project.create(default, progress=ProgressLines()).close()
            (default / _UNFILLED).touch()
            remark(f"Made your default project in {default}.")
    return open_project(folder)


def open_for_translating(folder: Path | None) -> Project:
    """Open a project. On the first run, fill the default one with the starter data."""
    default = default_project_folder()
    if folder is None and wants_data(default):
        remark(f"This is the first run, so patmt sets up your default project in {default}.")
        with _unless_made_meanwhile(default):
            fill(default, "starter")
    return open_project(folder)


def wants_data(folder: Path) -> bool:
    """Whether there is no project, or only one made in passing that has nothing to learn from."""
    if not Project.exists(folder):
        return True
    marker = folder / _UNFILLED
    if not marker.exists():
        return False
    with Project.open(folder) as project:
        return project.examples.count() == 0 or marker.read_bytes() == _TRAINING


def fill(
    folder: Path, data: Literal["sample", "starter"], source: StarterSource | None = None
) -> None:
    """Make a trained project in a folder that `wants_data`."""
    if data == "starter":
        compile_ahead()
        remark(
            "The starter data is fetched once: about 200,000 example sentences from Tatoeba "
            "(CC BY 2.0 FR) and the dictionary JMdict (EDRDG, CC BY-SA). "
            "Setting up takes a few minutes."
        )
    with progress_bar() as progress:
        if not Project.exists(folder):
            with Project.create(folder, data, source=source, progress=progress) as project:
                project.prepare(progress)
        else:
            with Project.open(folder, waiting=progress) as project:
                add = (
                    project.add_sample if data == "sample" else partial(project.add_starter, source)
                )
                add(part_of(progress, 0, 0.35))
                (folder / _UNFILLED).write_bytes(_TRAINING)
                project.train(part_of(progress, 0.35, 1))
    (folder / _UNFILLED).unlink(missing_ok=True)


@contextmanager
def _unless_made_meanwhile(folder: Path) -> Iterator[None]:
    """Two commands may start at once on a new machine. The slower uses the other's project."""
    was_there = Project.exists(folder)
    try:
        yield
    except PatmtError:
        if was_there or not Project.exists(folder):
            raise
