"""Arguments and options that several commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import click

from patmt_engine.cli.streams import utf8_text
from patmt_engine.results import MODES

Command = TypeVar("Command", bound=Callable[..., None])

LANGUAGE = click.Choice(["en", "ja"])
PATH = click.Path(path_type=Path, readable=False)
"""Unchecked, since the engine has the better message for a file that cannot be used."""

json_option = click.option("--json", "as_json", is_flag=True, help="Print a JSON object a line.")
to_option = click.option(
    "--to",
    type=LANGUAGE,
    help="The language to translate into. Default: English if the text has kana or kanji.",
)
mode_option = click.option(
    "--mode", type=click.Choice(MODES), default="best", show_default=True, help="How to translate."
)
limit_option = click.option(
    "--limit",
    type=click.IntRange(min=1),
    default=100,
    show_default=True,
    metavar="N",
    help="The most results to print.",
)


def pair_arguments(command: Command) -> Command:
    """JAPANESE and ENGLISH."""
    command = click.argument("english", type=utf8_text)(command)
    return click.argument("japanese", type=utf8_text)(command)
