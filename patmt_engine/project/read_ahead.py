"""Parses a large file in a worker, while this process stores what has been parsed."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

from patmt_engine.progress import Progress
from patmt_engine.records import Record
from patmt_engine.starter.data_sets import Stream
from patmt_engine.store.db.sql import batches
from patmt_engine.workers import Send, Worker, WorkerError

WORTHWHILE_BYTES = 2_000_000
_RECORDS_A_MESSAGE = 1024


@contextmanager
def read_ahead(stream: Stream, progress: Progress) -> Iterator[Iterator[Record]]:
    """The records of `stream`. A `partial(reader, path, ...)` of a large file starts at once."""
    with ExitStack() as stack:
        messages, path = None, stream.args[0] if isinstance(stream, partial) else Path()
        if path.is_file() and path.stat().st_size >= WORTHWHILE_BYTES:
            with suppress(WorkerError):  # This Python cannot start another, so do without.
                messages = stack.enter_context(closing(Worker())).start(partial(_parse, stream))
        yield _receive(messages, progress) if messages else stream(progress)


def _parse(stream: Stream, send: Send) -> None:
    for batch in batches(stream(lambda *report: send((report, []))), _RECORDS_A_MESSAGE):
        send((None, batch))


def _receive(messages: Iterator[Any], progress: Progress) -> Iterator[Record]:
    for report, records in messages:
        if report:
            progress(*report)
        yield from records
