"""`patmt backup` and `patmt restore`."""

from pathlib import Path

import click

from patmt_engine.cli.options import PATH
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_project, project_option
from patmt_engine.project.folders import default_project_folder
from patmt_engine.project.project import Project

_file_argument = click.argument("file", type=PATH)


@click.command()
@_file_argument
@project_option
def backup(file: Path, folder: Path | None) -> None:
    """Write the whole project to one file."""
    with open_project(folder) as project, progress_bar() as progress:
        project.backup(file, progress)
    click.echo(f"Backed up to {file}.")


@click.command()
@_file_argument
@project_option
def restore(file: Path, folder: Path | None) -> None:
    """Put a backup in place of the project.

    The project may be damaged or missing. What was there is kept in its backups folder.
    """
    with progress_bar() as progress:
        kept = Project.recover(folder or default_project_folder(), file, progress)
    click.echo(f"Restored {file}." + (f" What it replaced is kept in {kept}." if kept else ""))
