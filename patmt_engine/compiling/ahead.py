"""Compiles kernels on the other cores, before they are called.

`resources/kernels.json` lists them with the types of their arguments, in the order in which a new
project needs them. Workers begin at its end and this process at its start, and they share the
cache on disk. A kernel that the list lacks or gets wrong is compiled when it is called.
"""

import json
import threading
from contextlib import closing, suppress
from pkgutil import resolve_name
from typing import Any

from patmt_engine.resources import resource_path
from patmt_engine.workers import Send, Worker, WorkerError, worker_count

LIST = resource_path("kernels.json")
_MOST_HELPERS = 3
_begun = threading.Lock()


def compile_ahead() -> None:
    """Returns at once. Only the first call does anything."""
    if _begun.acquire(blocking=False):
        threading.Thread(target=_start_helpers, daemon=True).start()


def _start_helpers() -> None:
    for _ in range(min(worker_count() - 1, _MOST_HELPERS)):
        threading.Thread(target=_follow_helper, daemon=True).start()


def _follow_helper() -> None:
    with suppress(WorkerError), closing(Worker()) as worker:
        list(worker.start(_compile_from_the_end))


def _compile_from_the_end(send: Send) -> None:
    import numba

    from patmt_engine.kernels import is_taken

    _begun.acquire(blocking=False)
    for name, arguments in reversed(json.loads(LIST.read_text("utf-8"))):
        with suppress(Exception):  # Whoever calls the kernel will meet the same fault.
            if not is_taken(kernel := resolve_name(name)):
                kernel.compile(tuple(numba.typeof(example(each)) for each in arguments))
        send(name)  # This is where a worker notices that its parent has gone.


def example(kind: Any) -> Any:
    """A value of a type in the list.

    That is `"int64"`, `["int64", 2, "C"]` for an array, or `{"module:Tuple": [types]}`.
    An array of records names the variable that holds their type, as `module:NAME`.
    """
    import numpy as np

    if isinstance(kind, str):
        return np.dtype(kind).type(0)
    if isinstance(kind, dict):
        ((name, fields),) = kind.items()
        values = tuple(map(example, fields))
        return resolve_name(name)(*values) if name else values
    element, dimensions, layout = kind
    array = np.zeros([4] * dimensions, resolve_name(element) if ":" in element else element)
    return {"C": array, "F": array.T, "A": array[..., ::2]}[layout]
