"""Spreads work over the machine's cores."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, wait
from contextlib import contextmanager
from itertools import islice
from typing import TypeVar

_MOST_WORKERS = 8
_SECONDS_BETWEEN_REPORTS = 0.2
_Result = TypeVar("_Result")


def worker_count() -> int:
    from joblib import cpu_count

    return min(int(cpu_count()), _MOST_WORKERS)


@contextmanager
def worker_processes() -> Iterator[Executor]:
    """Processes for work that holds Python's lock. Leaving early drops what is unfinished.

    Unlike the standard library's, they do not import the caller's main module again.
    """
    from joblib.externals.loky import ProcessPoolExecutor

    # Idle workers time out, so they do not outlive a parent that was killed.
    workers = ProcessPoolExecutor(worker_count(), timeout=10)
    try:
        yield workers
    finally:
        workers.shutdown(kill_workers=True)


def results(futures: Iterable[Future[_Result]], report: Callable[[], None]) -> Iterator[_Result]:
    """In order. Reports while it waits, which gives the user's cancelling a chance."""
    remaining = iter(futures)
    # Few at a time: loky fails on shutting down while jobs wait outside its own short queue.
    waiting = deque(islice(remaining, 2 * worker_count()))
    while waiting:
        report()
        if wait([waiting[0]], _SECONDS_BETWEEN_REPORTS).done:
            result = waiting.popleft().result()
            waiting.extend(islice(remaining, 1))
            yield result
