"""Reports on pairs that came into a project."""

import click

from patmt_engine.cli.streams import printable, remark
from patmt_engine.project.project import Project
from patmt_engine.project.summaries import ImportSummary
from patmt_engine.store.repositories.editing import counted


def print_summary(summary: ImportSummary, *, dry_run: bool = False) -> None:
    added = []
    if summary.examples_added or not summary.dictionaries:
        added.append(counted(summary.examples_added, "example"))
    if summary.dictionaries:
        names = ", ".join(f'"{name}"' for name in summary.dictionaries)
        added.append(f"{counted(summary.phrases_added, 'phrase pair')} to {names}")
    withdrawn = f", {summary.withdrawn:,} replaced or dropped" if summary.withdrawn else ""
    click.echo(
        printable(
            f"{'Would add' if dry_run else 'Added'} {' and '.join(added)}; "
            f"{summary.already_there:,} already there, {len(summary.skipped):,} skipped{withdrawn}."
        )
    )


def remark_on_memories(project: Project, summary: ImportSummary) -> None:
    for each in project.memories.all():
        if each.name in summary.memories:
            unused = "" if each.enabled else " It is switched off."
            remark(f'The memory "{each.name}" has {counted(each.size, "example")}.{unused}')


def remark_if_training_due(project: Project) -> None:
    if project.training_due:
        remark("Training is due: run `patmt train` so that all examples count in full.")
