"""Finds a Python for which all of patmt's libraries have wheels, or else fetches one."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator, NamedTuple

from console import SetupError, say

MINORS = (13, 12, 11, 14)
"""Of Python 3, best first: libraries are slowest to follow the newest."""
_PROBE = """
import json, os, platform, sys, sysconfig
print(json.dumps([
    os.path.realpath(getattr(sys, "_base_executable", sys.executable)), sys.version_info[:2],
    sysconfig.get_platform(), platform.machine(),
    platform.python_implementation() == "CPython" and sys.maxsize > 2**32
    and not sysconfig.get_config_var("Py_GIL_DISABLED"),
]))
"""


class Python(NamedTuple):
    path: str
    version: list[int]
    platform: str
    machine: str
    is_usual: bool

    @property
    def objection(self) -> str:
        """Why patmt cannot be installed with it, if it cannot."""
        is_intel_mac = self.platform.startswith("macosx") and self.machine == "x86_64"
        newest = 13 if is_intel_mac else max(MINORS)
        if not [3, min(MINORS)] <= self.version <= [3, newest]:
            version = ".".join(map(str, self.version))
            return f"it is version {version}, and this computer needs 3.{min(MINORS)} to 3.{newest}"
        if self.platform == "win-arm64":
            return "it is built for ARM, and patmt needs the x64 build, which Windows runs too"
        return "" if self.is_usual else "it is not the usual 64-bit CPython"


def probe(*command: str) -> Python | None:
    try:
        done = subprocess.run(
            [*command, "-I", "-c", _PROBE], stdin=subprocess.DEVNULL, capture_output=True
        )
        return Python(*json.loads(done.stdout))
    except (OSError, ValueError, TypeError):
        return None


def chosen() -> Python | None:
    """The one that the user names in PYTHON."""
    name = os.environ.get("PYTHON")
    if not name:
        return None
    python = probe(name)
    if python is None or python.objection:
        reason = python.objection if python else "it does not start"
        raise SetupError(f"PYTHON names {name}, but {reason}. Unset it, or name another.")
    return python


def find(own_folder: Path) -> Python:
    """One that is on this computer, or else one fetched into `own_folder`."""
    python = _first_that_fits(_installed()) or _first_that_fits(_fetched(own_folder))
    if python is None:
        _fetch(own_folder)
        python = _first_that_fits(_fetched(own_folder))
    if python is None:
        raise SetupError(
            f"No Python here fits patmt, and none could be fetched. Install the 64-bit Python "
            f"3.{MINORS[0]} from python.org or your package manager, and run this again."
        )
    return python


def _first_that_fits(commands: Iterator[list[str]]) -> Python | None:
    found = (probe(*command) for command in commands)
    return next((python for python in found if python and not python.objection), None)


def _installed() -> Iterator[list[str]]:
    yield [sys.executable]
    for minor in MINORS:
        yield ["py", f"-3.{minor}"] if sys.platform == "win32" else [f"python3.{minor}"]
    yield ["python3"]
    yield ["python"]


def _fetched(folder: Path) -> Iterator[list[str]]:
    for pattern in ("*/python.exe", "*/bin/python3"):
        for path in sorted(folder.glob(pattern)):
            yield [str(path)]


def _fetch(folder: Path) -> None:
    """With uv, which is itself fetched by pip, used once and thrown away."""
    say(f"No Python here fits patmt. Fetching Python 3.{MINORS[0]} into {folder}")
    build = "-windows-x86_64-none" if sys.platform == "win32" else ""
    with tempfile.TemporaryDirectory() as tools:
        python = str(Path(tools, "Scripts" if os.name == "nt" else "bin", "python"))
        install = ["python", "install", "--no-bin", "--no-registry", "--install-dir", str(folder)]
        for command in (
            [sys.executable, "-m", "venv", tools],
            [python, "-m", "pip", "install", "-q", "--only-binary=:all:", "uv>=0.8"],
            [python, "-m", "uv", *install, f"cpython-3.{MINORS[0]}{build}"],
        ):
            if subprocess.call(command, stdin=subprocess.DEVNULL, stdout=sys.stderr):
                return
