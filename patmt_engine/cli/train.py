"""`patmt train`."""

from pathlib import Path

import click

from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_project, project_option
from patmt_engine.cli.streams import remark


@click.command()
@project_option
def train(folder: Path | None) -> None:
    """Rebuild the model from the examples and dictionaries."""
    with open_project(folder) as project:
        with progress_bar() as progress:
            project.train(progress)
            project.prepare(progress)
        remark(f"Trained on {project.examples.count():,} examples.")
