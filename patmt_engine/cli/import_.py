"""`patmt import`."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import get_args

import click

from patmt_engine.cli.options import PATH, memory_option
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_for_editing, project_option
from patmt_engine.cli.streams import remark, utf8_text
from patmt_engine.cli.summaries import print_summary, remark_if_training_due, remark_on_memories
from patmt_engine.project.summaries import SkippedRow
from patmt_engine.records import WHOLE_FILE, ImportOptions, Kind

_ROWS_LISTED, _REASONS_COUNTED = 10, 5
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";"}


def _delimiter(value: str) -> str:
    delimiter = _DELIMITER_NAMES.get(value.lower(), utf8_text(value))
    if len(delimiter) != 1:
        raise ValueError("give one character, or tab, comma or semicolon.")
    return delimiter


def _columns(value: str) -> tuple[int, ...]:
    parts = [part.strip() for part in value.split(",")]
    numbers = tuple(int(part) for part in parts if part.isdecimal())
    if not 2 <= len(parts) == len(numbers) <= 4 or 0 in numbers[:2] or numbers[0] == numbers[1]:
        raise ValueError("give the Japanese and the English column, counted from 1, as in 2,1.")
    return numbers


def _list_skipped(skipped: Sequence[SkippedRow], in_full: bool) -> None:
    """The first rows and a count of the rest, then every file that gave nothing."""
    rows = [row for row in skipped if row.place != WHOLE_FILE]
    listed = rows if in_full else rows[:_ROWS_LISTED]
    for row in listed:
        remark(f"Skipped {row.file.name}, {row.place}: {row.reason}")
    if rest := Counter(row.reason for row in rows[len(listed) :]):
        reasons = "; ".join(f"{why}: {n:,}" for why, n in rest.most_common(_REASONS_COUNTED))
        remark(f"Skipped {rest.total():,} more ({reasons}). --all-skipped lists them.")
    for row in skipped:
        if row.place == WHOLE_FILE:
            remark(f"Skipped {row.file}: {row.reason}")


@click.command("import")
@click.argument("files", nargs=-1, required=True, type=PATH)
@click.option("--as", "kind", type=click.Choice(get_args(Kind)), help="What the files hold.")
@click.option(
    "--dictionary",
    type=utf8_text,
    metavar="NAME",
    help="The dictionary for phrase pairs. Default: one named after the file.",
)
@click.option("--enforce", is_flag=True, help="Enforce the terms of that dictionary.")
@memory_option("The memory for examples. Default: one named after the file or folder.")
@click.option("--dry-run", is_flag=True, help="Count what would happen, and change nothing.")
@click.option("--format", "format_name", metavar="NAME", help="The file format, such as tmx.")
@click.option("--encoding", metavar="NAME", help="The text encoding, such as cp932.")
@click.option(
    "--delimiter",
    type=_delimiter,
    metavar="CHARACTER",
    help="What separates columns: a character, or tab, comma or semicolon.",
)
@click.option(
    "--columns",
    type=_columns,
    metavar="JA,EN[,POS[,NOTE]]",
    help="Column numbers, counted from 1. Give 0 for no part of speech or no note.",
)
@click.option("--header/--no-header", default=None, help="Whether a table has a header row.")
@click.option("--all-skipped", is_flag=True, help="List every skipped row, not only the first.")
@project_option
def import_(
    files: tuple[Path, ...],
    kind: Kind | None,
    dictionary: str | None,
    enforce: bool,
    memory: str | None,
    dry_run: bool,
    format_name: str | None,
    encoding: str | None,
    delimiter: str | None,
    columns: tuple[int, ...] | None,
    header: bool | None,
    all_skipped: bool,
    folder: Path | None,
) -> None:
    """Import examples or phrase pairs from files, or from all the files in a folder.

    Format, encoding and columns are detected unless they are given. An import is all or nothing,
    and one step of undo. It does not train.
    """
    if kind == "examples" and (dictionary is not None or enforce):
        raise click.UsageError("--dictionary and --enforce apply to phrases, not to examples.")
    if memory is not None and (kind == "phrases" or dictionary is not None or enforce):
        raise click.UsageError("--memory applies to examples, not to phrases.")
    japanese, english, pos, note = (*(columns or ()), None, None, None, None)[:4]
    options = ImportOptions(
        kind=kind,
        format=format_name,
        encoding=encoding,
        delimiter=delimiter,
        japanese_column=japanese,
        english_column=english,
        pos_column=pos,
        note_column=note,
        header=header,
    )
    with open_for_editing(folder) as project:
        with progress_bar() as progress:
            summary = project.import_files(
                files,
                options,
                dictionary=dictionary,
                enforced=enforce,
                memory=memory,
                dry_run=dry_run,
                progress=progress,
            )
        _list_skipped(summary.skipped, all_skipped)
        print_summary(summary, dry_run=dry_run)
        if not dry_run:
            remark_on_memories(project, summary)
            remark_if_training_due(project)
