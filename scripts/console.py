"""Setting up speaks on standard error, since standard input and output belong to the command."""

import sys


class SetupError(Exception):
    """Says what went wrong, and what to do about it."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
