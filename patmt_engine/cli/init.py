"""`patmt init`."""

from pathlib import Path
from typing import get_args

import click

from patmt_engine.cli.projects import fill, open_project, project_option, wants_data
from patmt_engine.project.folders import default_project_folder
from patmt_engine.project.project import Project, StarterSource
from patmt_engine.store.repositories.editing import counted


@click.command()
@click.option("--starter", is_flag=True, help="Fetch Tatoeba's examples and JMdict, and train.")
@click.option(
    "--from",
    "source",
    type=click.Choice(get_args(StarterSource)),
    help="Where the starter data comes from: a pinned snapshot, or its publishers' current files.",
)
@click.option("--sample", is_flag=True, help="Use the small built-in sample, and train.")
@project_option
def init(starter: bool, source: StarterSource | None, sample: bool, folder: Path | None) -> None:
    """Make a project: empty, or filled and trained.

    An existing project is never overwritten.
    """
    if starter and sample:
        raise click.UsageError("Choose either --starter or --sample.")
    if source and not starter:
        raise click.UsageError("--from goes with --starter.")
    folder = folder or default_project_folder()
    if (starter or sample) and wants_data(folder):
        fill(folder, "starter" if starter else "sample", source)
    else:
        Project.create(folder).close()
    with open_project(folder) as project:
        examples = counted(project.examples.count(), "example")
        phrases = counted(project.phrases.count(), "phrase pair")
        click.echo(f"Made a project in {project.folder} with {examples} and {phrases}.")
