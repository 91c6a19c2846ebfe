"""Translates through the command line of any checkout, so that two versions can take turns."""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import psutil

from patmt_engine import Language

THIS_CHECKOUT = Path(__file__).parents[1]


class Session:
    def __init__(self, process: "subprocess.Popen[str]") -> None:
        self._process, self._watched = process, psutil.Process(process.pid)

    def first_candidate(self, source: str) -> dict[str, Any]:
        assert self._process.stdout
        print(source, file=self._process.stdin, flush=True)
        candidates = json.loads(self._process.stdout.readline())["candidates"]
        return dict(candidates[0]) if candidates else {"text": "", "confidence": None}

    def seconds(self) -> float:
        """Processor time so far, with the parser's."""
        family = (self._watched, *self._watched.children(recursive=True))
        return float(sum(sum(process.cpu_times()[:2]) for process in family))

    def megabytes(self) -> float:
        return float(self._watched.memory_info().rss / 2**20)


@contextmanager
def session(checkout: Path, project: Path, to: Language) -> Iterator[Session]:
    command = [sys.executable, "-m", "patmt_engine.cli", "translate", "--json", "--to", to]
    with subprocess.Popen(
        [*command, "-p", str(project.resolve())],
        cwd=checkout,
        env={**os.environ, "PYTHONPATH": str(checkout.resolve())},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        encoding="utf-8",
    ) as process:
        yield Session(process)
