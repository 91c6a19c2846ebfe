"""Times adding a small memory to the starter project, and training all the real memories at once.

    python -m benchmarks.scaling CORPORA FOLDER

FOLDER keeps the starter project, as for `benchmarks.real_projects`. Fitting the ranker is left out.
"""

import resource
import shutil
from functools import partial
from pathlib import Path

import click

from benchmarks.corpus import project_folder
from benchmarks.gauges import gauged
from benchmarks.real_projects import memory_file, project_at
from patmt_engine import ImportOptions, Project, silent
from patmt_engine.project.access import store_of
from patmt_engine.project.model_folder import ModelFolder


def add_and_train(folder: Path, files: list[Path]) -> float:
    """Gives the processor time, with that of the workers."""
    with Project.open(folder) as project:
        for path in files:
            project.import_files(path, ImportOptions(kind="examples"))
        model = ModelFolder(store_of(project), folder)
        with model.training_lock(silent):
            model.train(silent)
        project.translate("Open the file.")
    whose = (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
    return sum(sum(resource.getrusage(each)[:2]) for each in whose)


@click.command()
@click.argument("corpora", type=click.Path(exists=True, path_type=Path))
@click.argument("root", type=click.Path(path_type=Path))
@click.option("--small-only", is_flag=True)
def main(corpora: Path, root: Path, small_only: bool) -> None:
    starter = project_at(corpora, root, "starter")
    runs = [(["manual:5000"], ()), (["manual", "lectures", "kyoto"], ("model",))]
    for memories, left_out in runs[: 1 if small_only else 2]:
        with project_folder(None) as folder:
            shutil.copytree(starter, folder, ignore=shutil.ignore_patterns(*left_out))
            files = [memory_file(corpora, root, each) for each in memories]
            done = gauged(partial(add_and_train, folder, files))
        click.echo(
            f"{', '.join(memories)}: {done.seconds:.0f} s, {done.result:.0f} processor-seconds, "
            f"{done.megabytes:.0f} MB"
        )


if __name__ == "__main__":
    main()
