"""Times the phrase table in the real window, from each action until its rows are painted.

    python benchmarks/phrase_table.py PROJECT

Give it a project with a large dictionary. It adds a few pairs and undoes that again.
"""

import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QApplication

from patmt_gui.app import make_application, open_window
from patmt_gui.shell.workbench import Workbench

SEARCHES = ("会議", "の", "water", "e", "ねこ")


def finish(workbench: Workbench) -> None:
    table = workbench.phrases.table
    while True:
        QApplication.processEvents()
        top = table.rowAt(0)
        if workbench.session.idle and (top < 0 or table.records.record(top)):
            QApplication.processEvents()  # Paints what the last answer changed.
            return
        time.sleep(0.001)


def report(workbench: Workbench, name: str, actions: Sequence[Callable[[], object]]) -> None:
    wall, processor = [], time.process_time()
    for act in actions:
        started = time.perf_counter()
        act()
        finish(workbench)
        wall.append(1000 * (time.perf_counter() - started))
    processor = 1000 * (time.process_time() - processor) / len(actions)
    median = statistics.median(wall)
    print(
        f"{name:14} median {median:5.0f} ms, slowest {max(wall):5.0f} ms, CPU {processor:5.0f} ms"
    )


def measure(workbench: Workbench) -> None:
    phrases = workbench.phrases
    table, bar = phrases.table, phrases.table.verticalScrollBar()

    def search(text: str) -> None:
        phrases.search.setText(text)
        phrases.search.search_now()

    def add(number: int) -> None:
        phrases.form.japanese.setText(f"計測用語{number}")
        phrases.form.english.setText(f"timing term {number}")
        phrases.add.click()

    finish(workbench)
    report(workbench, "open", [partial(workbench.go_to, phrases)])
    print(f"{table.records.rowCount():,} pairs")
    report(workbench, "first search", [partial(search, "a")])
    report(workbench, "search", [partial(search, text) for text in (*SEARCHES, "")])
    jumps = [partial(bar.setValue, bar.maximum() * step // 11) for step in range(1, 11)]
    report(workbench, "scroll", jumps)
    report(workbench, "add a pair", [partial(add, number) for number in range(5)])
    report(workbench, "undo", [workbench.history.undo.trigger] * 5)
    report(workbench, "select all", [table.selectAll, table.clearSelection])
    sort = table.horizontalHeader().setSortIndicator
    report(workbench, "sort", [partial(sort, n, Qt.SortOrder.AscendingOrder) for n in (0, 1)])
    report(workbench, "scroll, sorted", jumps)


def main() -> None:
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    make_application()
    with tempfile.TemporaryDirectory() as scratch:
        settings = QSettings(str(Path(scratch) / "window.ini"), QSettings.Format.IniFormat)
        window = open_window(settings, Path(sys.argv[1]))
        if window.workbench is None:
            raise SystemExit(f"{sys.argv[1]} holds no project that opens.")
        window.resize(1280, 720)
        measure(window.workbench)
        window.close()
        window.wait_closed(60)


if __name__ == "__main__":
    main()
