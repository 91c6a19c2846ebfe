"""Writes a file whole or not at all."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO

from patmt_engine.errors import PatmtError
from patmt_engine.formats.base import Export
from patmt_engine.formats.registry import format_to_write
from patmt_engine.progress import Progress, silent
from patmt_engine.records import Kind, Pair

_FULL = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)


def write(
    path: Path | str, kind: Kind, pairs: Iterable[Pair], progress: Progress = silent
) -> list[str]:
    """Write pairs in the format that the extension names. Returns what had to be altered."""
    path = Path(path)
    writer = format_to_write(path).write
    assert writer is not None
    with writing_errors(path), ExitStack() as stack:
        streams: list[IO[bytes]] = []

        def open_file(target: Path) -> IO[bytes]:
            streams.append(stack.enter_context(replacing(target)))
            return streams[-1]

        export = Export(path, open_file(path), kind, _reported(pairs, path, progress), open_file)
        writer(export)
        # No file of a set takes its place until there has been room for all of them.
        for stream in streams:
            stream.flush()
    return export.warnings


@contextmanager
def writing_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = error.strerror or str(error)
        if error.errno in _FULL:
            cause = "the disk is full"
        elif error.errno == errno.ENOENT:
            cause = f"the folder {path.parent} does not exist"
        raise PatmtError(f"Cannot write {path}: {cause}. Nothing was replaced.") from error


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """A temporary file that is renamed to `path` if the block succeeds."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".patmt-{secrets.token_hex(6)}.tmp")
    stream = temporary.open("xb")
    try:
        yield stream
        stream.flush()
        os.fsync(stream.fileno())
        stream.close()
        with suppress(OSError):
            shutil.copymode(target, temporary)
        temporary.replace(target)
    finally:
        with suppress(OSError):
            stream.close()
        temporary.unlink(missing_ok=True)


def _reported(pairs: Iterable[Pair], path: Path, progress: Progress) -> Iterator[Pair]:
    for index, pair in enumerate(pairs):
        if index % 5000 == 0:
            progress(f"Writing {path.name}", None)
        yield pair
