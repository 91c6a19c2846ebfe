"""`patmt phrases`."""

from pathlib import Path

import click

from patmt_engine.cli.options import json_option, limit_option, pair_arguments
from patmt_engine.cli.projects import open_for_editing, open_project, project_option
from patmt_engine.cli.streams import (
    print_json,
    print_row,
    printable,
    remark,
    remark_if_cut,
    utf8_text,
)

_dictionary_option = click.option(
    "--dictionary", type=utf8_text, metavar="NAME", help="Default: your own dictionary."
)


@click.group()
def phrases() -> None:
    """Add, remove, find and ban phrase pairs and patterns."""


@phrases.command()
@pair_arguments
@_dictionary_option
@click.option("--pos", type=utf8_text, default="", metavar="TEXT", help="The part of speech.")
@click.option("--note", type=utf8_text, default="", metavar="TEXT", help="A note.")
@project_option
def add(
    japanese: str, english: str, dictionary: str | None, pos: str, note: str, folder: Path | None
) -> None:
    """Add a phrase pair. It counts in the next translation.

    X1, X2 on both sides make a pattern.
    """
    with open_for_editing(folder) as project:
        before = project.phrases.check(japanese, english)
        entry = project.phrases.add(japanese, english, dictionary=dictionary, pos=pos, note=note)
        known = entry.id in {other.id for other in before.duplicates}
        what = f"{'the pattern ' if entry.is_pattern else ''}{entry.japanese} = {entry.english}"
        where = f'"{entry.dictionary}"'
        click.echo(
            printable(f"{where} already has {what}" if known else f"Added {what} to {where}.")
        )
        for other in before.conflicts:
            if other.dictionary == entry.dictionary or other.enforced:
                remark(f'"{other.dictionary}" also has {other.japanese} = {other.english}')
        if before.banned:
            remark("The ban on this pair has been lifted.")
        if not all(d.enabled for d in project.dictionaries.all() if d.name == entry.dictionary):
            remark(f"{where} is switched off, so the pair does not count yet.")


@phrases.command()
@pair_arguments
@_dictionary_option
@project_option
def remove(japanese: str, english: str, dictionary: str | None, folder: Path | None) -> None:
    """Remove a phrase pair from a dictionary."""
    with open_project(folder) as project:
        if project.phrases.remove(japanese, english, dictionary):
            click.echo(printable(f"Removed {japanese} = {english}"))
            return
        elsewhere = project.phrases.check(japanese, english).duplicates
    place = f'"{dictionary}"' if dictionary else "Your own dictionary"
    hint = f'; it is in "{elsewhere[0].dictionary}" (use --dictionary)' if elsewhere else ""
    raise click.ClickException(printable(f"{place} has no pair {japanese} = {english}{hint}."))


@phrases.command()
@click.argument("text", type=utf8_text, default="")
@click.option("--dictionary", type=utf8_text, metavar="NAME", help="Only this dictionary.")
@limit_option
@json_option
@project_option
def search(
    text: str, dictionary: str | None, limit: int, as_json: bool, folder: Path | None
) -> None:
    """Find phrase pairs in either language, best match first.

    Prints Japanese, English, dictionary, part of speech and note, separated by tabs.
    """
    with open_project(folder) as project:
        found = project.phrases.search(text, dictionary=dictionary, limit=limit)
        total = project.phrases.count(text, dictionary)
    for entry in found:
        if as_json:
            print_json(entry._asdict())
        else:
            print_row([entry.japanese, entry.english, entry.dictionary, entry.pos, entry.note])
    remark_if_cut(len(found), total)


@phrases.command()
@pair_arguments
@project_option
def ban(japanese: str, english: str, folder: Path | None) -> None:
    """Never use this pair or pattern, wherever it comes from."""
    with open_for_editing(folder) as project:
        outcome = "Banned" if project.phrases.ban(japanese, english) else "Already banned:"
    click.echo(printable(f"{outcome} {japanese} = {english}"))


@phrases.command()
@pair_arguments
@project_option
def unban(japanese: str, english: str, folder: Path | None) -> None:
    """Lift the ban on a pair or pattern."""
    with open_project(folder) as project:
        if not project.phrases.unban(japanese, english):
            raise click.ClickException(printable(f"{japanese} = {english} is not banned."))
    click.echo(printable(f"Lifted the ban on {japanese} = {english}"))


@phrases.command()
@project_option
def banned(folder: Path | None) -> None:
    """List the banned pairs and patterns."""
    with open_project(folder) as project:
        for pair in project.phrases.banned():
            print_row(pair)
