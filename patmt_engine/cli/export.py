"""`patmt export`."""

from pathlib import Path
from typing import get_args

import click

from patmt_engine.cli.options import PATH, memory_option
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_project, project_option
from patmt_engine.cli.streams import remark, utf8_text
from patmt_engine.records import Kind
from patmt_engine.store.repositories.editing import counted


@click.command()
@click.argument("file", type=PATH)
@click.option(
    "--as", "kind", type=click.Choice(get_args(Kind)), required=True, help="What to export."
)
@click.option("--dictionary", type=utf8_text, metavar="NAME", help="Only this dictionary.")
@memory_option("Only this memory.")
@project_option
def export(
    file: Path, kind: Kind, dictionary: str | None, memory: str | None, folder: Path | None
) -> None:
    """Write examples or phrase pairs to a file.

    The extension picks the format: .tsv, .csv, .xlsx, .tbx or .tmx.
    """
    if kind == "examples" and dictionary is not None:
        raise click.UsageError("--dictionary applies to phrases, not to examples.")
    if kind == "phrases" and memory is not None:
        raise click.UsageError("--memory applies to examples, not to phrases.")
    with open_project(folder) as project, progress_bar() as progress:
        summary = project.export(
            file, kind, dictionary=dictionary, memory=memory, progress=progress
        )
    for warning in summary.warnings:
        remark(warning)
    noun = "example" if kind == "examples" else "phrase pair"
    click.echo(f"Wrote {counted(summary.count, noun)} to {file}.")
