"""`patmt style`."""

from pathlib import Path

import click

from patmt_engine.cli.options import Command, json_option
from patmt_engine.cli.projects import open_project, project_option
from patmt_engine.cli.streams import print_json, print_row
from patmt_engine.store.repositories.style import CHOICES, Choice

_AS_THE_MEMORY = "memory"
_OPTIONS = {
    "register": ("register", ("polite", "plain"), "です・ます or である."),
    "digits": ("digits", ("narrow", "wide"), "12 or １２."),
    "narrow_brackets": ("brackets", ("narrow", "wide"), "( ) or （ ）."),
    "narrow_colon": ("colon", ("narrow", "wide"), ": or ：."),
    "spaced_latin": ("latin-spacing", ("spaced", "tight"), "Spaces around Latin words, or none."),
    "spaced_digits": ("digit-spacing", ("spaced", "tight"), "Spaces around numbers, or none."),
    "comma": ("comma", ("japanese", "western"), "、 or ，."),
    "full_stop": ("full-stop", ("japanese", "western"), "。 or ．."),
    "name_order": ("names", ("given-first", "family-first"), "Taro Yamada or Yamada Taro."),
}
"""For each part of the style: its option, a word for each of its `CHOICES`, and help."""


def _values(name: str) -> dict[str, Choice | None]:
    return {**dict(zip(_OPTIONS[name][1], CHOICES[name], strict=True)), _AS_THE_MEMORY: None}


def _style_options(command: Command) -> Command:
    for name, (option, _, about) in reversed(_OPTIONS.items()):
        words = click.Choice(list(_values(name)))
        command = click.option(f"--{option}", name, type=words, help=about)(command)
    return command


@click.command()
@_style_options
@json_option
@project_option
def style(as_json: bool, folder: Path | None, **given: str | None) -> None:
    """Set how Japanese and Japanese names are written, and print each setting.

    With `memory`, the default, a setting follows the examples.
    """
    with open_project(folder) as project:
        if choices := {name: _values(name)[word] for name, word in given.items() if word}:
            project.style.change(**choices)
        chosen = project.style.chosen()
    if as_json:
        print_json(chosen)
        return
    for name, (option, _, _) in _OPTIONS.items():
        words = {value: word for word, value in _values(name).items()}
        print_row([option, words[chosen.get(name)]])
