"""Times a later start: from launching the process to the window, and to the first translation.

    python benchmarks/startup.py PROJECT [--runs 5]

One start that is not counted comes first, to compile the kernels and fill the disk cache.
"""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SENTENCE = "明日の会議は午後三時から始まります。"


def measure_here(project: Path, launched: float) -> None:
    """Start as `patmt-gui` does, with a sentence waiting, and print when each stage was reached."""
    from PySide6.QtCore import QSettings

    from patmt_gui.app import make_application, open_window

    app = make_application()
    with tempfile.TemporaryDirectory() as scratch:
        settings = QSettings(str(Path(scratch) / "window.ini"), QSettings.Format.IniFormat)
        window = open_window(settings, project)
        if window.workbench is None:
            raise SystemExit(f"{project} holds no project that opens.")
        app.processEvents()
        window.repaint()
        figures = {"window": time.time() - launched, "window, CPU": time.process_time()}
        space = window.workbench.translate
        space.source.editor.set_text(SENTENCE)
        space.live.translated.connect(lambda: app.exit())
        app.exec()
        window.repaint()
        figures["first translation"] = time.time() - launched
        figures["first translation, CPU"] = time.process_time()
        problem = "" if space.candidates.rows else window.banner.message.text() or "No candidate."
        window.close()
        window.wait_closed(60)
    if problem:
        raise SystemExit(problem)
    print(json.dumps(figures))


def measure_in_new_process(project: Path) -> dict[str, float]:
    command = [sys.executable, __file__, str(project), "--launched", repr(time.time())]
    has_display = sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys()
    environment = None if has_display else {**os.environ, "QT_QPA_PLATFORM": "offscreen"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(done.stderr)
    figures: dict[str, float] = json.loads(done.stdout)
    return figures


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the window's start.")
    parser.add_argument("project", type=Path)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--launched", type=float, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.launched:
        measure_here(arguments.project, arguments.launched)
        return
    runs = [measure_in_new_process(arguments.project) for _ in range(arguments.runs + 1)][1:]
    for stage in runs[0]:
        seconds = [run[stage] for run in runs]
        print(f"{stage:24} median {statistics.median(seconds):.2f} s, slowest {max(seconds):.2f} s")


if __name__ == "__main__":
    main()
