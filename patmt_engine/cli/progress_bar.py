"""Shows progress on standard error."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from patmt_engine.cli.streams import printable, remark
from patmt_engine.progress import Progress

if TYPE_CHECKING:
    import rich.progress

_QUIET_SECONDS = 0.5
_SECONDS_BETWEEN_LINES = 5.0


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on a terminal, and plain lines elsewhere. Brief work leaves no trace."""
    if not sys.stderr.isatty():
        yield ProgressLines()
        return
    bar = _Bar()
    try:
        yield bar
    finally:
        bar.close()


class ProgressLines:
    """A line for each new step, and now and then for a long one."""

    def __init__(self) -> None:
        self._step = ""
        self._printed_at = time.monotonic()
        self._started_at = self._printed_at

    def __call__(self, step: str, done: float | None) -> None:
        now = time.monotonic()
        if step == self._step:
            due = done is not None and now - self._printed_at > _SECONDS_BETWEEN_LINES
        else:
            # A step of unknown length may not report again for a long time.
            due = done is None or now - self._started_at > _QUIET_SECONDS
        if due:
            self._step, self._printed_at = step, now
            remark(step if done is None else f"{step} ({done:.0%})")


class _Bar:
    """Appears with the first report, and leaves nothing on the screen."""

    def __init__(self) -> None:
        self._display: rich.progress.Progress | None = None

    def __call__(self, step: str, done: float | None) -> None:
        display = self._display = self._display or _start_display()
        task = display.tasks[0]
        task.total = None if done is None else 1.0  # `update` cannot go back to "unknown".
        display.update(task.id, description=printable(step), completed=done)

    def close(self) -> None:
        if self._display is not None:
            self._display.stop()


def _start_display() -> "rich.progress.Progress":
    from rich import console, progress

    display = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
        progress.TimeElapsedColumn(),
        console=console.Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    display.add_task("")
    display.start()
    return display
