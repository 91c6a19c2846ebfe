"""Starts the window."""

import argparse
import gc
import os
import signal
import sys
import threading
import traceback
from collections.abc import Sequence
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QApplication

from patmt_engine import PatmtError, Project, __version__, default_project_folder
from patmt_engine.api.setup import compile_ahead, log_event
from patmt_gui.shell.desktop import choose_input_method, font_problem, input_method_advice
from patmt_gui.shell.window import MainWindow

_PATIENCE_AT_EXIT_SECONDS = 15.0


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="patmt-gui", description="Open the patmt window.")
    parser.add_argument(
        "project",
        nargs="?",
        default=os.environ.get("PATMT_PROJECT"),
        help="the project's folder (default: PATMT_PROJECT, else the last one opened)",
    )
    named = parser.parse_args(arguments).project
    uses_ibus = choose_input_method(os.environ)
    log_event(f"the window of {__version__} started")
    app = make_application()
    settings = QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "patmt", "window")
    window = open_window(settings, Path(named).expanduser().absolute() if named else None)
    if uses_ibus and not settings.contains("geometry"):  # Once, at the first start.
        window.news.tell(input_method_advice())
    signal.signal(signal.SIGINT, lambda *_: window.close())
    signal.signal(signal.SIGTERM, lambda *_: window.close())
    status = app.exec()
    if not window.wait_closed(_PATIENCE_AT_EXIT_SECONDS):
        # Edits are saved by now. What still runs, such as the compiler, cannot be interrupted
        # and loses nothing by being killed, but would crash an interpreter that shuts down.
        os._exit(status)
    return status


def make_application() -> QApplication:
    # The window's thread needs the interpreter for every row it paints, even during an import.
    sys.setswitchinterval(0.001)
    gc.set_threshold(2_000, 10, 1_000)  # A full collection, on any thread, stalls the window.
    app = QApplication(["patmt"])
    app.setApplicationName("patmt")
    app.setStyle("Fusion")
    app.setAttribute(Qt.ApplicationAttribute.AA_DontShowShortcutsInContextMenus, False)
    return app


def open_window(settings: QSettings, folder: Path | None) -> MainWindow:
    window = MainWindow(settings)
    show_uncaught_errors(window)
    last = next(filter(Project.exists, window.start.recent()), default_project_folder())
    window.start.open(folder or last)
    window.show()
    if window.start.offered_folder:
        compile_ahead()  # While the user reads the welcome page.
    if problem := font_problem():
        window.show_error(PatmtError(problem))
    return window


def show_uncaught_errors(window: MainWindow) -> None:
    def show(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if sys.stderr and not isinstance(error, PatmtError):
            traceback.print_exception(error)
        window.error_raised.emit(error)

    def show_from_thread(failure: threading.ExceptHookArgs) -> None:
        if failure.exc_value:
            show(failure.exc_type, failure.exc_value, failure.exc_traceback)

    sys.excepthook = show
    threading.excepthook = show_from_thread
