from pathlib import Path

import click
import pytest

from patmt_engine.cli import patmt

DOCS = Path(__file__).parents[2] / "docs"
MANUAL = "".join(page.read_text(encoding="utf-8") for page in DOCS.glob("*.md"))


def commands(group, prefix):
    for name, command in group.commands.items():
        if isinstance(command, click.Group):
            yield from commands(command, f"{prefix} {name}")
        else:
            yield f"{prefix} {name}", command


@pytest.mark.parametrize(("name", "command"), list(commands(patmt, "patmt")))
def test_every_command_has_help_and_is_in_the_manual(run, name, command):
    assert command.help
    assert "-p, --project DIR" in run(f"{name.removeprefix('patmt')} --help").stdout
    assert f"`{name}" in MANUAL
    for option in command.params:
        if isinstance(option, click.Option):
            assert option.help
            assert option.opts[-1] in MANUAL
