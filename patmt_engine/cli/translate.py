"""`patmt translate`."""

import re
from pathlib import Path

import click

from patmt_engine.cli.options import json_option, mode_option, to_option
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_for_translating, project_option
from patmt_engine.cli.streams import input_lines, print_json, remark, utf8_text
from patmt_engine.errors import TooLongError
from patmt_engine.results import Language, Mode, Translation
from patmt_engine.text.normalise import direction_of
from patmt_engine.text.sentences import LINE_BREAKS

_BREAKS = re.compile(f"[\t{LINE_BREAKS}]+")


@click.command()
@click.argument("text", type=utf8_text, required=False)
@to_option
@mode_option
@click.option(
    "-n",
    "count",
    type=click.IntRange(min=1),
    default=1,
    metavar="N",
    help="How many candidates. Without --json they are separated by tabs.",
)
@json_option
@project_option
def translate(
    text: str | None,
    to: Language | None,
    mode: Mode,
    count: int,
    as_json: bool,
    folder: Path | None,
) -> None:
    """Translate TEXT, or else standard input: one output line for each input line."""
    lines = input_lines() if text is None else re.split(r"\r?\n", text.removesuffix("\n"))
    said, refused = "", False
    with open_for_translating(folder) as project:
        for number, line in enumerate(lines, 1):
            try:
                with progress_bar() as progress:
                    result = project.translate(line, to=to, mode=mode, n=count, progress=progress)
            except TooLongError as error:
                result, refused = Translation(line, to or direction_of(line), (), str(error)), True
            if result.message and not result.candidates:
                remark(result.message if text else f"Line {number}: {result.message}")
            elif result.message not in ("", said):
                remark(said := result.message)
            _print(result, as_json)
    if refused:
        raise click.exceptions.Exit(1)


def _print(result: Translation, as_json: bool) -> None:
    if as_json:
        print_json(result.to_json())
    else:
        click.echo("\t".join(_BREAKS.sub(" ", each.text) for each in result.candidates))
