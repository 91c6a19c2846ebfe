"""`patmt memories`."""

from pathlib import Path

import click

from patmt_engine.cli.options import ListByDefault, json_option, name_argument
from patmt_engine.cli.projects import open_for_editing, open_project, project_option
from patmt_engine.cli.streams import print_json, print_row, printable, utf8_text


@click.group(cls=ListByDefault)
def memories() -> None:
    """List, make, change and delete translation memories."""


@memories.command("list")
@json_option
@project_option
def list_(as_json: bool, folder: Path | None) -> None:
    """List the memories, the highest priority first.

    Prints name, size, priority, on or off, whether confirmations go there, and credit, separated
    by tabs.
    """
    with open_project(folder) as project:
        found, receiving = project.memories.all(), project.memories.receiving
    for each in found:
        receives = each.name == receiving
        if as_json:
            print_json(each._asdict() | {"starter": each.is_starter, "receiving": receives})
        else:
            states = "on" if each.enabled else "off", "confirmations" if receives else ""
            print_row([each.name, each.size, each.priority, *states, each.credit])


@memories.command()
@name_argument
@project_option
def create(name: str, folder: Path | None) -> None:
    """Make an empty memory."""
    with open_for_editing(folder) as project:
        project.memories.create(name)
    click.echo(printable(f'Made the memory "{name}".'))


@memories.command()
@name_argument
@click.option("--rename", "new_name", type=utf8_text, metavar="NAME", help="A new name.")
@click.option("--priority", type=int, metavar="N", help="The higher, the more its examples count.")
@click.option("--on/--off", "enabled", default=None, help="Whether translation uses it.")
@click.option("--credit", type=utf8_text, metavar="TEXT", help="Its source and licence.")
@project_option
def change(
    name: str,
    new_name: str | None,
    priority: int | None,
    enabled: bool | None,
    credit: str | None,
    folder: Path | None,
) -> None:
    """Change the settings of a memory. They count in the next translation."""
    if (new_name, priority, enabled, credit) == (None,) * 4:
        raise click.UsageError("Give at least one setting to change.")
    with open_project(folder) as project:
        project.memories.change(
            name, new_name=new_name, priority=priority, enabled=enabled, credit=credit
        )
    click.echo(printable(f'Changed the memory "{new_name or name}".'))


@memories.command()
@name_argument
@project_option
def receive(name: str, folder: Path | None) -> None:
    """Send confirmations to a memory from now on, and switch it on."""
    with open_project(folder) as project:
        project.memories.receive_in(name)
        click.echo(printable(f'Confirmations now go to "{project.memories.receiving}".'))


@memories.command()
@name_argument
@project_option
def delete(name: str, folder: Path | None) -> None:
    """Delete a memory, with its examples and what was learned from them."""
    with open_project(folder) as project:
        project.memories.delete(name)
    click.echo(printable(f'Deleted the memory "{name}". `patmt undo` brings it back.'))
