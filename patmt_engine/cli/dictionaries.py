"""`patmt dictionaries`."""

from pathlib import Path
from typing import Literal

import click

from patmt_engine.cli.options import ListByDefault, json_option, name_argument
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_for_editing, open_project, project_option
from patmt_engine.cli.streams import print_json, print_row, printable, utf8_text
from patmt_engine.cli.summaries import print_summary


@click.group(cls=ListByDefault)
def dictionaries() -> None:
    """List, make, change and delete dictionaries."""


@dictionaries.command("list")
@json_option
@project_option
def list_(as_json: bool, folder: Path | None) -> None:
    """List the dictionaries, the highest priority first.

    Prints name, size, priority, on or off, enforced or not, and credit, separated by tabs.
    """
    with open_project(folder) as project:
        for each in project.dictionaries.all():
            if as_json:
                print_json(each._asdict())
                continue
            switch = "on" if each.enabled else "off"
            enforced = "enforced" if each.enforced else "not enforced"
            print_row([each.name, each.size, each.priority, switch, enforced, each.credit])


@dictionaries.command()
@name_argument
@project_option
def create(name: str, folder: Path | None) -> None:
    """Make an empty dictionary."""
    with open_for_editing(folder) as project:
        project.dictionaries.create(name)
    click.echo(printable(f'Made the dictionary "{name}".'))


@dictionaries.command("add-names")
@click.option(
    "--from",
    "source",
    type=click.Choice(["snapshot", "publishers"]),
    help="A pinned edition from the package index, the default, or the publisher's current one.",
)
@project_option
def add_names(source: Literal["snapshot", "publishers"] | None, folder: Path | None) -> None:
    """Fetch and add JMnedict, the EDRDG's dictionary of names (CC BY-SA 4.0)."""
    with open_project(folder) as project:
        with progress_bar() as progress:
            summary = project.add_names(source, progress)
        print_summary(summary)


@dictionaries.command()
@name_argument
@click.option("--rename", type=utf8_text, metavar="NAME", help="A new name.")
@click.option("--priority", type=int, metavar="N", help="The higher, the more its entries count.")
@click.option("--on/--off", "enabled", default=None, help="Whether translation uses it.")
@click.option("--enforce/--no-enforce", default=None, help="Whether its terms must be used.")
@click.option("--credit", type=utf8_text, metavar="TEXT", help="Its source and licence.")
@project_option
def change(
    name: str,
    rename: str | None,
    priority: int | None,
    enabled: bool | None,
    enforce: bool | None,
    credit: str | None,
    folder: Path | None,
) -> None:
    """Change the settings of a dictionary."""
    if all(value is None for value in (rename, priority, enabled, enforce, credit)):
        raise click.UsageError("Give at least one setting to change.")
    with open_project(folder) as project:
        project.dictionaries.change(
            name,
            new_name=rename,
            priority=priority,
            enabled=enabled,
            enforced=enforce,
            credit=credit,
        )
    click.echo(printable(f'Changed the dictionary "{rename or name}".'))


@dictionaries.command()
@name_argument
@project_option
def delete(name: str, folder: Path | None) -> None:
    """Delete a dictionary with its entries."""
    with open_project(folder) as project:
        project.dictionaries.delete(name)
    click.echo(printable(f'Deleted the dictionary "{name}". `patmt undo` brings it back.'))
