"""Lets a program hold the engine's work back while another of its threads needs the interpreter."""

import threading
from collections.abc import Callable

_thread = threading.local()


def on_pause(wait: Callable[[], object] | None) -> None:
    """Have work on this thread call `wait` every few milliseconds. None ends that.

    The engine may be locked meanwhile, so `wait` must not use it, and must return in the end.
    """
    _thread.wait = wait


def pause() -> None:
    if wait := getattr(_thread, "wait", None):
        wait()
