"""`patmt learn`."""

from pathlib import Path

import click

from patmt_engine.cli.options import LANGUAGE, memory_option, pair_arguments
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_for_editing, project_option
from patmt_engine.cli.streams import printable
from patmt_engine.errors import DoubtfulPairError
from patmt_engine.results import Language


@click.command()
@pair_arguments
@click.option(
    "--to",
    type=LANGUAGE,
    help="The language that you translated into. Default: learn corrections of both sides.",
)
@click.option("--force", is_flag=True, help="Learn a pair that seems swapped or untranslated.")
@memory_option("The memory that takes it. Default: the one that receives confirmations.")
@project_option
def learn(
    japanese: str,
    english: str,
    to: Language | None,
    force: bool,
    memory: str | None,
    folder: Path | None,
) -> None:
    """Take a confirmed translation. It counts at once, with no training."""
    with open_for_editing(folder) as project, progress_bar() as progress:
        try:
            lesson = project.learn(
                japanese, english, to=to, force=force, memory=memory, progress=progress
            )
        except DoubtfulPairError as doubt:
            raise click.ClickException(
                f"{doubt} Nothing was learned. If the pair is right, add --force."
            ) from doubt
    click.echo(printable(lesson.summary))
