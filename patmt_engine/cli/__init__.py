"""The `patmt` command. Its modules only parse and print."""

import click

from patmt_engine import __version__
from patmt_engine.cli import (
    analyse,
    backup,
    dictionaries,
    document,
    engines,
    evaluate,
    examples,
    explain,
    export,
    history,
    import_,
    init,
    learn,
    memories,
    phrases,
    style,
    terms,
    train,
    translate,
    update,
)
from patmt_engine.cli.failures import PlainFailures
from patmt_engine.cli.streams import use_utf8
from patmt_engine.garbage import collect_seldom


@click.group(
    cls=PlainFailures,
    context_settings={"help_option_names": ["-h", "--help"]},
    commands=[
        translate.translate,
        document.document,
        analyse.analyse,
        learn.learn,
        terms.terms,
        explain.explain,
        init.init,
        train.train,
        evaluate.evaluate,
        evaluate.tune,
        import_.import_,
        export.export,
        phrases.phrases,
        dictionaries.dictionaries,
        memories.memories,
        engines.engines,
        examples.examples,
        style.style,
        history.undo,
        history.redo,
        history.compact,
        backup.backup,
        backup.restore,
        update.update,
    ],
)
@click.version_option(__version__, message="patmt %(version)s")
def patmt() -> None:
    """Translate between Japanese and English by sentence patterns and phrase pairs."""


def main() -> None:
    use_utf8()
    collect_seldom()
    # Expanding arguments on Windows would rewrite sentences that hold %, ~ or ?.
    patmt(prog_name="patmt", windows_expand_args=False)
