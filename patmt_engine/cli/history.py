"""`patmt undo`, `patmt redo` and `patmt compact`."""

from pathlib import Path

import click

from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_project, project_option
from patmt_engine.cli.streams import printable


@click.command()
@project_option
def undo(folder: Path | None) -> None:
    """Take back the last edit, import or learned pair."""
    with open_project(folder) as project:
        _report("Undone", project.history.undo(), "There is nothing to undo.")


@click.command()
@project_option
def redo(folder: Path | None) -> None:
    """Repeat the last change that was undone."""
    with open_project(folder) as project:
        _report("Redone", project.history.redo(), "There is nothing to redo.")


@click.command()
@project_option
def compact(folder: Path | None) -> None:
    """Forget the history and erase what was deleted.

    This shrinks the project. Nothing done before it can be undone afterwards.
    """
    with open_project(folder) as project, progress_bar() as progress:
        project.compact(progress)
    click.echo("Compacted the project. Its history is now empty.")


def _report(outcome: str, label: str | None, nothing: str) -> None:
    if label is None:
        raise click.ClickException(nothing)
    click.echo(printable(f"{outcome}: {label}"))
