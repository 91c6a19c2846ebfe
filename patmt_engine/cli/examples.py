"""`patmt examples`."""

from dataclasses import asdict
from pathlib import Path

import click

from patmt_engine.cli.options import json_option, limit_option, memory_option
from patmt_engine.cli.projects import open_project, project_option
from patmt_engine.cli.streams import print_json, print_row, remark_if_cut, utf8_text
from patmt_engine.results import Span
from patmt_engine.store.repositories.editing import counted

_ID = click.IntRange(min=1)
_only_memory = memory_option("Only this memory. Default: all that are switched on.")


@click.group()
def examples() -> None:
    """Find, correct and delete example sentences."""


@examples.command()
@click.argument("text", type=utf8_text, default="")
@_only_memory
@limit_option
@json_option
@project_option
def search(text: str, memory: str | None, limit: int, as_json: bool, folder: Path | None) -> None:
    """Find the examples that hold a string, in either language.

    Prints id, Japanese, English, note, credit and memory, separated by tabs.
    """
    with open_project(folder) as project:
        found = project.examples.search(text, limit=limit, memory=memory)
        total = project.examples.count(text, memory=memory)
    for example in found:
        if as_json:
            print_json(example._asdict())
        else:
            print_row(example)
    remark_if_cut(len(found), total)


@examples.command()
@click.argument("text", type=utf8_text)
@_only_memory
@limit_option
@json_option
@project_option
def concordance(
    text: str, memory: str | None, limit: int, as_json: bool, folder: Path | None
) -> None:
    """Show how a string was translated in the examples.

    Prints id, Japanese, English, credit and memory, with the string and its translation in
    【brackets】.
    """
    if not text.strip():
        raise click.UsageError("Give a string to look for.")
    with open_project(folder) as project:
        hits = project.examples.concordance(text, limit=limit, memory=memory)
        total = project.examples.count(text, memory=memory)
    for hit in hits:
        example = hit.example
        if as_json:
            print_json(asdict(hit) | {"example": example._asdict()})
            continue
        ja, en = (hit.matched, hit.aligned) if hit.language == "ja" else (hit.aligned, hit.matched)
        sides = _bracketed(example.japanese, ja), _bracketed(example.english, en)
        print_row([example.id, *sides, example.credit, example.memory])
    remark_if_cut(len(hits), total)


@examples.command()
@click.argument("example_id", metavar="ID", type=_ID)
@click.option("--japanese", type=utf8_text, metavar="TEXT", help="The corrected Japanese.")
@click.option("--english", type=utf8_text, metavar="TEXT", help="The corrected English.")
@project_option
def edit(example_id: int, japanese: str | None, english: str | None, folder: Path | None) -> None:
    """Correct an example."""
    if japanese is None and english is None:
        raise click.UsageError("Give --japanese, --english or both.")
    with open_project(folder) as project:
        print_row(project.examples.edit(example_id, japanese=japanese, english=english))


@examples.command()
@click.argument("ids", metavar="ID...", nargs=-1, required=True, type=_ID)
@project_option
def delete(ids: tuple[int, ...], folder: Path | None) -> None:
    """Delete examples."""
    with open_project(folder) as project:
        if missing := set(ids) - {example.id for example in project.examples.get(ids)}:
            raise click.ClickException(f"There is no example {min(missing)}. None was deleted.")
        click.echo(f"Deleted {counted(project.examples.delete(ids), 'example')}.")


def _bracketed(text: str, spans: tuple[Span, ...]) -> str:
    for start, end in reversed(spans):
        text = f"{text[:start]}【{text[start:end]}】{text[end:]}"
    return text
