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

name_argument = click.argument("name", type=utf8_text)
json_option = click.option("--json", "as_json", is_flag=True, help="Print a JSON object a line.")
to_option = click.option(
    "--to",
    type=LANGUAGE,
    help="The language to translate into. Default: English if the text has kana or kanji.",
)
mode_option = click.option(
    "--mode", type=click.Choice(MODES), default="best", show_default=True, help="How to translate."
)
engine_option = click.option(
    "--engine", type=utf8_text, metavar="NAME", help="Repair this engine's drafts. See `engines`."
)
limit_option = click.option(
    "--limit",
    type=click.IntRange(min=1),
    default=100,
    show_default=True,
    metavar="N",
    help="The most results to print.",
)


class ListByDefault(click.Group):
    """A group that runs its command `list` unless another is named."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if not args or (args[0].startswith("-") and args[0] not in ctx.help_option_names):
            args = ["list", *args]
        return super().parse_args(ctx, args)


def memory_option(about: str) -> Callable[[Command], Command]:
    return click.option("--memory", type=utf8_text, metavar="NAME", help=about)


def pair_arguments(command: Command) -> Command:
    """JAPANESE and ENGLISH."""
    command = click.argument("english", type=utf8_text)(command)
    return click.argument("japanese", type=utf8_text)(command)
