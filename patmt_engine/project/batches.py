"""Runs a job over many sentence pairs, on all cores when there are enough of them."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Protocol, TypeVar

from patmt_engine.garbage import collect_seldom
from patmt_engine.progress import Progress
from patmt_engine.project.access import live_model
from patmt_engine.project.project import Project
from patmt_engine.records import TextPair
from patmt_engine.results import Language
from patmt_engine.workers import worker_count, worker_processes

if TYPE_CHECKING:
    from patmt_engine.translate.pipeline import Translator

_Result = TypeVar("_Result")
Job = Callable[[Project, TextPair], _Result]

_WORTH_PROCESSES = 400
_CHUNK = 25


class Runner(Protocol):
    def __call__(self, job: Job[_Result], step: str, progress: Progress) -> list[_Result]: ...


@contextmanager
def runner(
    project: Project, pairs: Sequence[TextPair], *, parallel: bool = True
) -> Iterator[Runner]:
    """The project must be prepared, so that the workers neither train nor compile."""
    alone = not parallel or len(pairs) < _WORTH_PROCESSES or worker_count() == 1
    size = 1 if alone else _CHUNK
    chunks = [pairs[start : start + size] for start in range(0, len(pairs), size)]
    with nullcontext() if alone else worker_processes() as workers:

        def run(job: Job[_Result], step: str, progress: Progress) -> list[_Result]:
            finished: Iterator[list[_Result]]
            if workers is None:
                finished = (_run_chunk(project, job, chunk) for chunk in chunks)
            else:
                finished = workers.map(partial(_run_in_worker, project.folder, job), chunks)
            results: list[_Result] = []
            for part in finished:
                results += part
                progress(step, len(results) / len(pairs))
            return results

        yield run


def with_translator(
    to: Language, job: Callable[["Translator", TextPair], _Result], project: Project, pair: TextPair
) -> _Result:
    with live_model(project) as live:
        return job(live.translator(to), pair)


def _run_chunk(project: Project, job: Job[_Result], chunk: Sequence[TextPair]) -> list[_Result]:
    return [job(project, pair) for pair in chunk]


def _run_in_worker(folder: Path, job: Job[_Result], chunk: Sequence[TextPair]) -> list[_Result]:
    return _run_chunk(_opened(folder), job, chunk)


@cache
def _opened(folder: Path) -> Project:
    collect_seldom()
    return Project.open(folder)
