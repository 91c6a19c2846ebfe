"""`patmt terms`."""

from pathlib import Path

import click

from patmt_engine.cli.options import json_option, memory_option
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_project, project_option
from patmt_engine.cli.streams import print_json, print_row, remark


@click.command()
@click.option("--broad", is_flag=True, help="Find more expressions, with more mistakes among them.")
@memory_option("Only this memory. Default: all that are switched on.")
@click.option("--new", "only_new", is_flag=True, help="Leave out pairs that a dictionary has.")
@click.option("--memories", "list_memories", is_flag=True, help="List the names for --memory.")
@json_option
@project_option
def terms(
    broad: bool,
    memory: str | None,
    only_new: bool,
    list_memories: bool,
    as_json: bool,
    folder: Path | None,
) -> None:
    """Find the bilingual expressions of the examples, the commonest first.

    Prints Japanese, English, the number of examples that hold both, the Dice coefficient and any
    dictionary that has the pair, separated by tabs.
    """
    with open_project(folder) as project:
        if list_memories:
            _print_memories(project.expressions.memories(), as_json)
            return
        with progress_bar() as progress:
            found = project.expressions.extract(broad=broad, memory=memory, progress=progress)
    shown = [each for each in found if not (only_new and each.dictionary)]
    for each in shown:
        if as_json:
            print_json(each.to_json())
        else:
            print_row([*each[:3], f"{each.dice:.3f}", each.dictionary or ""])
    if not found:
        remark("Nothing was found. An expression must stand in at least two examples.")
    elif not shown:
        remark("The dictionaries have every expression that was found.")


def _print_memories(sizes: dict[str, int], as_json: bool) -> None:
    for name, size in sizes.items():
        if as_json:
            print_json({"name": name, "examples": size})
        else:
            print_row([name, size])
    if not sizes:
        remark("No memory has been imported.")
