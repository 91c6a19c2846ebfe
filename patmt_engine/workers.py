"""Spreads work over the machine's cores."""

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager

_MOST_WORKERS = 8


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
