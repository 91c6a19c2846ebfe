"""`patmt update`."""

from pathlib import Path

import click

from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_project, project_option
from patmt_engine.cli.summaries import print_summary, remark_if_training_due


@click.command()
@project_option
def update(folder: Path | None) -> None:
    """Fetch the current starter data from its publishers.

    Your own entries, edits, deletions and bans stay. A project without starter data gains it.
    """
    with open_project(folder) as project:
        with progress_bar() as progress:
            summary = project.update_starter(progress)
        print_summary(summary)
        remark_if_training_due(project)
