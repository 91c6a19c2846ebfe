"""Times each way of starting, and the same in another checkout for comparison.

    python benchmarks/startup.py [first] [later] [clone] [--against CHECKOUT] [--project DIR...]

first   With empty caches, from launching the window to the sample's first translation.
later   `patmt translate` and the window, on a copy of DIR or else on the sample. Medians of five.
clone   From a fresh clone, through `scripts/run`, to a translation from the starter data.

Give a DIR for each checkout, or one that opens in both. Processor time includes the workers'.
"""

import argparse
import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from itertools import cycle
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SENTENCE = "明日の会議は午後三時から始まります。"
_RUNS = 5
Figures = dict[str, float]


def _processor_seconds() -> float:
    import psutil

    process = psutil.Process()
    return sum(sum(each.cpu_times()[:4]) for each in [process, *process.children(recursive=True)])


def _in_the_window(project: Path, choice: str, launched: float) -> None:
    """Start as `patmt-gui` does, make that choice on the welcome page, and type a sentence."""
    from PySide6.QtCore import QSettings

    from patmt_gui.app import make_application, open_window
    from patmt_gui.shell.welcome import Choice

    app = make_application()
    settings = QSettings(str(project.with_name("window.ini")), QSettings.Format.IniFormat)
    settings.setValue("language", "en")
    window = open_window(settings, project)
    app.processEvents()
    figures = {"window shown": time.time() - launched}
    if window.workbench is None:
        window.start.opened.connect(lambda: app.exit())
        window.start.failed.connect(lambda: app.exit())
        choices = window.page.findChildren(Choice)
        next(each for each in choices if choice in each.accessibleName()).click()
        app.exec()
        figures["project open"] = time.time() - launched
    if window.workbench is None:
        raise SystemExit(window.banner.message.text())
    space = window.workbench.translate
    space.source.editor.set_text(SENTENCE)
    space.live.translated.connect(lambda: app.exit())
    app.exec()
    figures["translation"] = time.time() - launched
    figures["translation, processor"] = _processor_seconds()
    figures["translation, own processor"] = time.process_time()
    if not space.candidates.rows:
        raise SystemExit(window.banner.message.text() or "No candidate.")
    window.close()
    window.wait_closed(60)
    print(json.dumps(figures))


class Trial:
    """Runs one checkout's programs in a scratch folder."""

    def __init__(self, checkout: Path, scratch: Path, project: Path | None) -> None:
        self._checkout, self._scratch, self._given = checkout, scratch, project
        self._project = scratch / "project"
        self._variables = {**os.environ, "PYTHONPATH": str(checkout)}
        self._variables.pop("PYTHONDONTWRITEBYTECODE", None)
        self._variables.setdefault("QT_QPA_PLATFORM", "offscreen")

    def first(self) -> Figures:
        self._empty_the_caches()
        return self._window(sys.executable, "sample", time.time())

    def later(self) -> Figures:
        patmt = [sys.executable, "-m", "patmt_engine.cli"]
        if self._given:
            shutil.copytree(self._given, self._project)
        else:
            self._run(*patmt, "init", "--sample", "-p", self._project)

        def start() -> Figures:
            figures = self._timed("command", *patmt, "translate", SENTENCE, "-p", self._project)
            return figures | self._window(sys.executable, "", time.time())

        runs = [start() for _ in range(_RUNS + 1)][1:]  # The first compiles, upgrades and trains.
        return {stage: statistics.median(run[stage] for run in runs) for stage in runs[0]}

    def clone(self) -> Figures:
        self._empty_the_caches()
        clone = self._scratch / "clone"
        self._run("git", "clone", "--quiet", self._checkout, clone)
        del self._variables["PYTHONPATH"]
        launched = time.time()
        figures = self._timed("installed", clone / "scripts/run", "--version")
        paused = time.time()
        self._run(clone / ".venv/bin/pip", "install", "--quiet", "psutil")
        launched += time.time() - paused
        figures |= self._window(clone / ".venv/bin/python", "starter", launched)
        figures["translation, processor"] += figures["installed, processor"]
        return figures

    def _empty_the_caches(self) -> None:
        for name in ("NUMBA_CACHE_DIR", "PATMT_CACHE", "PIP_CACHE_DIR"):
            self._variables[name] = str(self._scratch / name)

    def _window(self, python: str | Path, choice: str, launched: float) -> Figures:
        job = json.dumps([str(self._project), choice, launched])
        figures: Figures = json.loads(
            self._run(python, "-P", Path(__file__).resolve(), "--in", job)
        )
        return figures

    def _timed(self, name: str, *command: str | Path) -> Figures:
        began, used = time.time(), sum(os.times()[2:4])
        self._run(*command)
        return {name: time.time() - began, f"{name}, processor": sum(os.times()[2:4]) - used}

    def _run(self, *command: str | Path) -> bytes:
        done = subprocess.run(command, cwd=self._scratch, env=self._variables, capture_output=True)
        if done.returncode:
            raise SystemExit(done.stderr.decode(errors="replace"))
        return done.stdout


def _report(name: str, checkouts: Sequence[Path], projects: Sequence[Path | None]) -> None:
    results = []
    for checkout, project in zip(checkouts, cycle(projects)):
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
            measure: Callable[[], Figures] = getattr(Trial(checkout, Path(scratch), project), name)
            results.append(measure())
    for stage, seconds in results[0].items():
        others = (
            f"against {each[stage]:.2f} s, {seconds / each[stage]:.2f}" for each in results[1:]
        )
        print(f"{name:6}{stage:28}{seconds:7.2f} s", *others, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("starts", nargs="*", default=["first", "later"])
    parser.add_argument("--project", type=Path, nargs="+", default=[None], metavar="DIR")
    parser.add_argument("--against", type=Path, metavar="CHECKOUT")
    parser.add_argument("--in", dest="job", type=json.loads, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.job:
        _in_the_window(Path(arguments.job[0]), *arguments.job[1:])
        return
    if unknown := set(arguments.starts) - {"first", "later", "clone"}:
        parser.error(f"there is no start called {unknown.pop()}")
    checkouts = [ROOT, *([arguments.against.resolve()] if arguments.against else [])]
    for name in arguments.starts:
        _report(name, checkouts, arguments.project)


if __name__ == "__main__":
    main()
