"""Time and memory of work done in a process of its own."""

import os
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, wait
from contextlib import suppress
from multiprocessing import get_context
from typing import Generic, NamedTuple, TypeVar

import psutil

_Result = TypeVar("_Result")


class Gauged(NamedTuple, Generic[_Result]):
    result: _Result
    seconds: float
    megabytes: float
    """The highest sum of the resident memory of the process and its workers."""


def gauged(work: Callable[[], _Result]) -> Gauged[_Result]:
    with ProcessPoolExecutor(1, get_context("spawn")) as executor:
        process = psutil.Process(executor.submit(os.getpid).result())
        started, peak, future = time.perf_counter(), 0, executor.submit(work)
        while not wait([future], 0.2).done:
            with suppress(psutil.NoSuchProcess):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(each.memory_info().rss for each in family))
        return Gauged(future.result(), time.perf_counter() - started, peak / 2**20)
