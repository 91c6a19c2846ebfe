"""How a command ends when something goes wrong: one plain message and an exit status."""

import os
import sys
from typing import Any

import click

from patmt_engine.errors import CancelledError, PatmtError
from patmt_engine.log import log_error

INTERRUPTED = 130


class PlainFailures(click.Group):
    """A group whose commands show no traceback, unless PATMT_DEBUG is set."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (click.ClickException, click.exceptions.Exit, click.Abort):
            raise
        except (KeyboardInterrupt, CancelledError):
            click.echo("Interrupted.", err=True)
            ctx.exit(INTERRUPTED)
        except BrokenPipeError:
            # The reader has all it wants. Python flushes once more at exit, so give it a sink.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            ctx.exit(0)
        except Exception as error:
            log_error(error)
            if os.environ.get("PATMT_DEBUG"):
                raise
            raise click.ClickException(_describe(error)) from error


def _describe(error: Exception) -> str:
    if isinstance(error, PatmtError):
        return str(error)
    if isinstance(error, MemoryError):
        return "The computer ran out of memory."
    if isinstance(error, OSError) and error.strerror:
        return f"{error.strerror}: {error.filename}" if error.filename else f"{error.strerror}."
    return (
        f"patmt met a fault of its own ({type(error).__name__}: {error}). "
        "Set PATMT_DEBUG=1 and run the command again for the details."
    )
