"""Runs work in other processes. Every second Python that the engine needs is a `Worker`.

Jobs and answers are pickled over its standard streams. So, unlike a process of `multiprocessing`,
it never runs the caller's main script again, needs no console, and ends when its parent is killed.
"""

import os
import pickle
import subprocess
import sys
import threading
import traceback
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import partial
from itertools import islice
from queue import Queue
from typing import Any, TypeVar

from patmt_engine.errors import PatmtError

Send = Callable[[object], None]
_Result = TypeVar("_Result")

_MOST_WORKERS = 8
_SECONDS_BETWEEN_REPORTS = 0.2
_MESSAGES_AHEAD = 256
_STOPPED = "A process that worked for patmt stopped. The computer may be short of memory."


class WorkerError(PatmtError):
    """A worker could not be started, or died."""


class Worker:
    """Does one job at a time. Close it if the answers to a job were not all taken."""

    def __init__(self) -> None:
        path = os.pathsep.join(map(os.path.abspath, sys.path))
        one_thread = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
        try:
            self._process: Any = subprocess.Popen(
                [sys.executable, "-P", "-c", f"from {__name__} import _serve; _serve()"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env={**os.environ, **one_thread, "PYTHONPATH": path},
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            raise WorkerError(f"Cannot start {sys.executable}: {error.strerror}.") from error

    def start(self, job: Callable[[Send], object]) -> Iterator[Any]:
        """Begins `job(send)` at once. Gives what it sends, and then raises what it raised."""
        import cloudpickle

        with suppress(OSError, ValueError):  # A dead worker is noticed when it does not answer.
            self._process.stdin.write(cloudpickle.dumps(job))
            self._process.stdin.flush()
        return self._answers()

    def call(self, job: Callable[[], _Result]) -> _Result:
        answers: list[_Result] = list(self.start(lambda send: send(job())))
        return answers[0]

    def close(self) -> None:
        self._process.kill()
        with suppress(OSError), self._process:
            pass

    def _answers(self) -> Iterator[Any]:
        while True:
            try:
                is_last, value = pickle.load(self._process.stdout)
            except (OSError, EOFError, ValueError, pickle.UnpicklingError) as error:
                raise WorkerError(_STOPPED) from error
            if is_last and value:
                raise value
            if is_last:
                return
            yield value


def _serve() -> None:
    jobs, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # What a library prints must not pass for an answer.
    outbox: Queue[bytes] = Queue(_MESSAGES_AHEAD)

    def deliver() -> None:
        with suppress(OSError):
            while True:
                answers.write(outbox.get())
                answers.flush()
        os._exit(0)

    threading.Thread(target=deliver, daemon=True).start()
    while jobs.peek():
        failure = None
        try:
            pickle.load(jobs)(lambda value: outbox.put(pickle.dumps((False, value))))
        except Exception as error:
            failure = _portable(error)
        outbox.put(pickle.dumps((True, failure)))


def _portable(error: Exception) -> Exception:
    try:
        copy: Exception = pickle.loads(pickle.dumps(error))
    except Exception:  # Not every class can be made again from its message.
        copy = PatmtError(str(error)) if isinstance(error, PatmtError) else RuntimeError(f"{error}")
    copy.add_note("".join(traceback.format_tb(error.__traceback__)))
    return copy


def worker_count() -> int:
    from joblib import cpu_count  # It knows the limits of a container.

    return min(int(cpu_count()), _MOST_WORKERS)


class _Pool(ThreadPoolExecutor):
    def __init__(self, workers: list[Worker]) -> None:
        self._own = threading.local()
        super().__init__(len(workers), initializer=lambda: setattr(self._own, "it", workers.pop()))

    def submit(self, fn: Callable[..., _Result], /, *args: Any, **kwargs: Any) -> Future[_Result]:
        return super().submit(lambda: self._own.it.call(partial(fn, *args, **kwargs)))


@contextmanager
def worker_processes() -> Iterator[Executor]:
    """A worker for each core. Leaving early drops what is unfinished."""
    with ExitStack() as stack:
        pool = _Pool([stack.enter_context(closing(Worker())) for _ in range(worker_count())])
        stack.callback(pool.shutdown, wait=False, cancel_futures=True)
        yield pool


def results(futures: Iterable[Future[_Result]], report: Callable[[], None]) -> Iterator[_Result]:
    """In order, few ahead. Reports while it waits, which gives the user's cancelling a chance."""
    remaining = iter(futures)
    waiting = deque(islice(remaining, 2 * worker_count()))
    while waiting:
        report()
        if wait([waiting[0]], _SECONDS_BETWEEN_REPORTS).done:
            result = waiting.popleft().result()
            waiting.extend(islice(remaining, 1))
            yield result
