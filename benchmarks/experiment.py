"""Prints the automatic figures of the paper's experiment, on the train and test split.

    python -m benchmarks.experiment [--project DIR] [--split dev] [--first N] [--to ja]

A project that is already in DIR is used as it is, and is not changed.
"""

from itertools import combinations
from pathlib import Path

import click

from benchmarks.corpus import PAPER_MODES, build, project_folder, splits
from patmt_engine import MOST_VARIABLES, Lab, Language, PatmtError, Project, Run
from patmt_engine.cli.progress_bar import progress_bar


def report_runs(runs: list[Run]) -> None:
    click.echo(f"{len(runs[0].sources):,} sentences; BLEU and chrF are of those with an output")
    for run in runs:
        figures = f"coverage {run.coverage:6.1%}  BLEU {run.bleu:4.1f}  chrF {run.chrf:4.1f}"
        click.echo(f"  {run.name:<10} {figures}")
    click.echo(f"  {runs[0].signature}\n\nchrF by the number of variables (sentences)")
    for run in runs:
        bands = (
            f"{b.variables}{'+' * (b.variables == MOST_VARIABLES)}: {b.chrf:.0f} ({b.sentences})"
            for b in run.by_variables
        )
        click.echo(f"  {run.name:<10} {'  '.join(bands)}")


def report_pair(first: Run, second: Run) -> None:
    try:
        test = Lab.significance(first, second)
    except PatmtError as error:
        click.echo(f"  {error}")
        return
    click.echo(
        f"  {first.name} : {second.name}, {test.sentences} sentences, {test.identical} identical, "
        f"BLEU {test.bleu[0]:.1f} : {test.bleu[1]:.1f} (p = {test.bleu_p:.3f}), "
        f"chrF {test.chrf[0]:.1f} : {test.chrf[1]:.1f} (p = {test.chrf_p:.3f})"
    )


@click.command()
@click.option("--project", "kept", type=click.Path(path_type=Path))
@click.option("--split", type=click.Choice(["dev", "test"]), default="test", show_default=True)
@click.option("--first", type=click.IntRange(min=1), help="Use only so many pairs.")
@click.option("--to", type=click.Choice(["en", "ja"]), default="en", show_default=True)
def main(kept: Path | None, split: str, first: int | None, to: Language) -> None:
    data = splits()
    pairs = (data.dev if split == "dev" else data.test)[:first]
    with project_folder(kept) as folder:
        if not Project.exists(folder):
            build(folder, data.train)
        with Project.open(folder) as project, progress_bar() as progress:
            runs = Lab(project).evaluate(pairs, (*PAPER_MODES, "best"), to=to, progress=progress)
    report_runs(runs)
    click.echo("\npaired bootstrap, on the sentences that both translated")
    for pair in combinations(runs, 2):
        report_pair(*pair)


if __name__ == "__main__":
    main()
