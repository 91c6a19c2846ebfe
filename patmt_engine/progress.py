"""How long work reports on itself."""

from collections.abc import Callable

Progress = Callable[[str, float | None], None]
"""Receives what is being done and the share finished (0 to 1, or None if unknown).

It is called on the thread that started the work, and may raise `CancelledError` to stop it.
"""


def silent(step: str, done: float | None) -> None:
    """The progress callback that shows nothing."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """Map a subtask's 0 to 1 onto `start` to `end` of the whole."""

    def report(step: str, done: float | None) -> None:
        progress(step, None if done is None else start + (end - start) * done)

    return report
