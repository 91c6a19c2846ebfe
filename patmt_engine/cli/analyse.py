"""`patmt analyse`."""

import json
from pathlib import Path

import click

from patmt_engine.cli.options import LANGUAGE, PATH, json_option
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_for_editing, project_option
from patmt_engine.cli.streams import printable
from patmt_engine.documents.counting import Analysis, analyse_files
from patmt_engine.results import Language

_TITLES = {"repetition": "Repetitions", "none": "No match"}


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=PATH)
@click.option(
    "--to",
    type=LANGUAGE,
    help="The language to translate into. Default: as each file says, or out of its main language.",
)
@json_option
@project_option
def analyse(
    files: tuple[Path, ...], to: Language | None, as_json: bool, folder: Path | None
) -> None:
    """Count the segments, words and characters of documents, by match rate, for a quote.

    Your memories that are switched on give the matches. The starter examples give none.
    """
    with open_for_editing(folder) as project, progress_bar() as progress:
        analysis = analyse_files(project, files, to=to, progress=progress)
    if as_json:
        click.echo(json.dumps(analysis.to_json(), ensure_ascii=False))
        return
    tables = [_table(each.name, each) for each in analysis.files]
    if len(tables) > 1:
        tables.append(_table(f"All {len(tables)} files", analysis))
    click.echo("\n\n".join(tables))


def _table(title: str, analysis: Analysis) -> str:
    rows = {_TITLES.get(band, f"{band}%"): count for band, count in analysis.bands.items()}
    lines = [printable(title), f"{'':<12}{'Segments':>12}{'Words':>12}{'Characters':>12}"]
    for name, count in (rows | {"Total": analysis.total}).items():
        lines.append(f"{name:<12}" + "".join(f"{number:>12,}" for number in count))
    return "\n".join(lines)
