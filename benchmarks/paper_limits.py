"""Measures what the paper's modes lose by searching only the nearest examples.

    python -m benchmarks.paper_limits PROJECT

Translates every tenth sentence of dev as usual, and again with ten times as many examples.
"""

from pathlib import Path

import click

from benchmarks.corpus import PAPER_MODES, splits
from patmt_engine import Project, evaluate
from patmt_engine.decoder.paper import generator
from patmt_engine.grammar.extraction.retrieval import SampleSize


@click.command()
@click.argument("folder", type=click.Path(exists=True, path_type=Path))
def main(folder: Path) -> None:
    pairs, usual = splits().dev[::10], generator.REACH  # Few enough to stay in this process.
    with Project.open(folder) as project:
        for mode in PAPER_MODES:
            generator.REACH = usual
            near = evaluate(project, pairs, mode=mode)
            generator.REACH = SampleSize(10 * usual.nearest, 10 * usual.per_phrase)
            far = evaluate(project, pairs, mode=mode)
            click.echo(
                f"{mode:<10} coverage {near.coverage:.0%} and {far.coverage:.0%}, "
                f"BLEU {near.bleu:.1f} and {far.bleu:.1f}"
            )


if __name__ == "__main__":
    main()
