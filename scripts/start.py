"""What `run`, `run.cmd` and `test` do once they have found a Python: `start.py run|test ...`.

That Python may be as old as 3.8, and has no libraries. The same goes for what this imports.
"""

from __future__ import annotations

import os
import subprocess
import sys
from pathlib import Path

import system_packages
from console import SetupError, say
from environment import Environment

ROOT = Path(__file__).resolve().parents[1]
_DISPLAYS = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
_CHECKS = ("ruff check", "ruff format --check", "mypy", "lint-imports")
_MOST_TEST_PROCESSES = 4


def run(environment: Environment, arguments: list[str]) -> int:
    environment.install("run")
    if arguments:
        command = [environment.program("patmt"), *arguments]
    elif sys.platform == "linux" and not any(map(os.environ.get, _DISPLAYS)):
        raise SetupError(
            "There is no display to open the window on. "
            f"For the command line, try: {ROOT / 'scripts' / 'run'} --help"
        )
    else:
        system_packages.provide({**system_packages.QT, **system_packages.X11})
        command = [environment.program("python"), "-P", "-m", "patmt_gui"]
    if os.name == "posix":
        os.execv(command[0], command)
    return subprocess.call(command)


def test(environment: Environment, arguments: list[str]) -> int:
    environment.install("dev")
    system_packages.provide(system_packages.QT)
    # Workers take seconds to start, which only the whole suite repays.
    cores = ["-nauto", f"--maxprocesses={_MOST_TEST_PROCESSES}", "--dist=worksteal"]
    pytest = ["pytest", *(map(_absolute, ["", *arguments], arguments) if arguments else cores)]
    failed = []
    for name, *words in [*map(str.split, _CHECKS), pytest]:
        say(" ".join(["==", name, *words]))
        variables = {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
        if subprocess.call([environment.program(name), *words], cwd=ROOT, env=variables):
            failed.append(" ".join([name, *words]))
    if failed:
        raise SetupError(f"Failed: {', '.join(failed)}")
    return 0


def _absolute(previous: str, argument: str) -> str:
    """The tools run in the root, where their settings are."""
    is_path = previous not in ("-k", "-m") and Path(argument.split("::")[0]).exists()
    return str(Path.cwd() / argument) if is_path else argument


def main() -> int:
    try:
        return {"run": run, "test": test}[sys.argv[1]](Environment(ROOT), sys.argv[2:])
    except (SetupError, OSError) as error:
        say(str(error))
        return 1
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
