"""`patmt engines`."""

import sys
from pathlib import Path

import click

from patmt_engine.cli.options import PATH, ListByDefault, json_option, name_argument
from patmt_engine.cli.progress_bar import progress_bar
from patmt_engine.cli.projects import open_for_editing, open_project, project_option
from patmt_engine.cli.streams import print_json, print_row, printable, remark, utf8_text
from patmt_engine.engines.base import DEFAULT_TIMEOUT

_ARGOS = "argos"


@click.group(cls=ListByDefault)
def engines() -> None:
    """List, add and remove other systems, whose drafts patmt repairs."""


@engines.command("list")
@json_option
@project_option
def list_(as_json: bool, folder: Path | None) -> None:
    """Print each engine's name, kind and place, and whether it waits for your consent."""
    with open_project(folder) as project:
        for each in project.engines.all():
            waits = bool(project.engines.awaiting_consent(each.name))
            if as_json:
                print_json(each._asdict() | {"needs_consent": waits})
            else:
                kind = "model" if each.model else "server"
                print_row([each.name, kind, each.model or each.url, "needs consent" * waits])


@engines.command()
@name_argument
@click.option(
    "--model", type=PATH, help="An Argos package, or a converted OPUS-MT or FuguMT folder."
)
@click.option("--url", metavar="URL", help="A chat server, such as http://localhost:11434/v1.")
@click.option(
    "--model-name", default="", metavar="NAME", help="The server's model. Default: its first."
)
@click.option(
    "--timeout",
    type=float,
    default=DEFAULT_TIMEOUT,
    show_default=True,
    metavar="SECONDS",
    help="How long one draft may take.",
)
@click.option("--agree", is_flag=True, help="Agree to send text to the address.")
@project_option
def add(
    name: str,
    model: Path | None,
    url: str | None,
    model_name: str,
    timeout: float,
    agree: bool,
    folder: Path | None,
) -> None:
    """Add a model on this computer, or a chat server. Use it with --engine NAME.

    A server's key is read from PATMT_API_KEY_NAME, or else PATMT_API_KEY.
    """
    if (model is None) == (url is None):
        raise click.UsageError("Give either --model or --url.")
    with open_for_editing(folder) as project:
        name = project.engines.add(
            name, model=model, url=url, model_name=utf8_text(model_name), timeout=timeout
        ).name
        click.echo(printable(f'Added the engine "{name}".'))
        if address := project.engines.awaiting_consent(name):
            sent = f"Your text, with its terms and nearest matches, would go to {address}."
            if agree or (sys.stdin.isatty() and click.confirm(f"{sent} Agree?", err=True)):
                project.engines.agree(name)
            else:
                remark(f'{sent} Nothing is sent until you run: patmt engines agree "{name}"')


@engines.command()
@name_argument
@click.option("--withdraw", is_flag=True, help="Take your consent back.")
@project_option
def agree(name: str, withdraw: bool, folder: Path | None) -> None:
    """Agree, on this computer, to send text, terms and matches to an engine's address."""
    with open_project(folder) as project:
        project.engines.agree(name, not withdraw)
        engine = project.engines.get(name)
        verb = "no longer goes" if project.engines.awaiting_consent(name) else "may go"
    click.echo(printable(f"Your text {verb} to {engine.url or engine.model}."))


@engines.command()
@name_argument
@project_option
def remove(name: str, folder: Path | None) -> None:
    """Remove an engine and its cached drafts. A model's files stay."""
    with open_project(folder) as project:
        project.engines.remove(name)
    click.echo(printable(f'Removed the engine "{name}".'))


@engines.command()
@click.option(
    "--argos", is_flag=True, help="Also fetch Argos Translate's models, as the engine argos."
)
@project_option
def install(argos: bool, folder: Path | None) -> None:
    """Install CTranslate2 (MIT) and SentencePiece (Apache 2.0) with pip, to run models."""
    from patmt_engine.engines.fetching import ARGOS_URL, fetch_argos, install_model_runner

    with progress_bar() as progress:
        install_model_runner(progress)
    click.echo("CTranslate2 and SentencePiece are installed.")
    if argos:
        with open_for_editing(folder) as project:
            remark(
                f"Fetching two packages of about 115 MB each from {ARGOS_URL}. They are Argos "
                "Open Technologies' work, under the terms in each package's README.md."
            )
            with progress_bar() as progress:
                models = fetch_argos(progress)
            if all(each.model != str(models) for each in project.engines.all()):
                project.engines.add(_ARGOS, model=models)
        click.echo(printable(f"The models are in {models}. Use them with --engine {_ARGOS}."))
