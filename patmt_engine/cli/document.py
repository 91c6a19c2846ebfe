"""`patmt document`."""

from pathlib import Path

import click

from patmt_engine.cli.projects import project_option


@click.command()
@project_option
def document(folder: Path | None) -> None:
    """Not built yet."""
    raise click.ClickException("This command is not built yet.")
