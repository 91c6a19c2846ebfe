"""`patmt translate`."""

import re
from pathlib import Path

import click

from patmt_engine.cli.options import PATH, engine_option, json_option, mode_option, to_option
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_for_translating, project_option
from patmt_engine.cli.streams import input_lines, print_json, remark, utf8_text
from patmt_engine.errors import PatmtError, TooLongError
from patmt_engine.results import Language, Mode, Translation
from patmt_engine.store.repositories.editing import counted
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
@click.option(
    "--drafts",
    type=PATH,
    metavar="FILE",
    help="Another system's translation of each line, to be repaired. An empty line means none.",
)
@engine_option
@json_option
@project_option
def translate(
    text: str | None,
    to: Language | None,
    mode: Mode,
    count: int,
    drafts: Path | None,
    engine: str | None,
    as_json: bool,
    folder: Path | None,
) -> None:
    """Translate TEXT, or else standard input: one output line for each input line."""
    lines = input_lines() if text is None else re.split(r"\r?\n", text.removesuffix("\n"))
    given = _lines_of(drafts) if drafts else []
    said, refused, number = "", False, 0
    with open_for_translating(folder) as project:
        if engine is not None:
            project.engines.get(engine)
        for number, line in enumerate(lines, 1):
            draft = given[number - 1].strip() if number <= len(given) else ""
            try:
                with progress_bar() as progress:
                    result = project.translate(
                        line,
                        to=to,
                        mode=mode,
                        n=count,
                        progress=progress,
                        draft=draft,
                        engine=engine,
                    )
                if draft:
                    project.engines.remember(line, result.to, draft)
            except TooLongError as error:
                result, refused = Translation(line, to or direction_of(line), (), str(error)), True
            if result.message and not result.candidates:
                remark(result.message if text else f"Line {number}: {result.message}")
            elif result.message not in ("", said):
                remark(said := result.message)
            _print(result, as_json)
    if drafts and (len(given) < number or any(line.strip() for line in given[number:])):
        raise click.ClickException(
            f"{drafts} has {counted(len(given), 'line')} and the input has {number:,}, so the "
            "drafts may not belong to their lines."
        )
    if refused:
        raise click.exceptions.Exit(1)


def _lines_of(path: Path) -> list[str]:
    """It may be a pipe."""
    from patmt_engine.formats.io import archives, encoding

    with archives.reading_errors(str(path)):
        data = path.read_bytes()
    name = encoding.likely_encodings(data, encoding.from_first_beyond_ascii(data))[0]
    try:
        text = data.decode(encoding.codec_for(name)).removeprefix("\ufeff")
    except UnicodeError as error:
        raise PatmtError(f"{path} cannot be read as {name}. Save it as UTF-8.") from error
    return re.split(r"\r?\n", text.removesuffix("\n")) if text else []


def _print(result: Translation, as_json: bool) -> None:
    if as_json:
        print_json(result.to_json())
    else:
        click.echo("\t".join(_BREAKS.sub(" ", each.text) for each in result.candidates))
