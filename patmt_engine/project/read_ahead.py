"""Parses a large file in a second process, while this one stores what has been parsed.

Parsing and storing take about as long as each other, and threads would share one interpreter
lock. `multiprocessing` is avoided because it runs the caller's main script again.
"""

import json
import os
import pkgutil
import queue
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import IO, Any

from patmt_engine.errors import PatmtError
from patmt_engine.progress import Progress
from patmt_engine.records import ImportOptions, PhrasePair, Record, SentencePair, Skipped
from patmt_engine.store.db.sql import batches

Stream = Callable[[Progress], Iterator[Record]]

WORTHWHILE_BYTES = 2_000_000
_RECORDS_A_MESSAGE = 1024
_MESSAGES_AHEAD = 256


@contextmanager
def read_ahead(stream: Stream, progress: Progress) -> Iterator[Iterator[Record]]:
    """The records of `stream`. Parsing starts at once if it is worth a process of its own.

    That takes a stream of the form `partial(reader, path)` or `partial(reader, path, options)`.
    """
    job = _job(stream)
    parser = _start(job) if job else None
    if parser is None or parser.stdout is None:
        yield stream(progress)
        return
    with parser:
        try:
            yield _receive(parser.stdout, stream, progress)
        finally:
            parser.kill()


def _job(stream: Stream) -> str | None:
    if not isinstance(stream, partial) or (os.cpu_count() or 1) < 2:
        return None
    path, *options = stream.args
    if not path.is_file() or path.stat().st_size < WORTHWHILE_BYTES:
        return None
    reader = f"{stream.func.__module__}:{stream.func.__name__}"
    return json.dumps([reader, path, *map(asdict, options)], default=os.fspath)


def _start(job: str) -> "subprocess.Popen[bytes] | None":
    with suppress(OSError):
        return subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, job],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    return None


def _receive(messages: IO[bytes], stream: Stream, progress: Progress) -> Iterator[Record]:
    received_any = False
    for line in messages:
        if not line.endswith(b"\n"):
            break
        kind, content = json.loads(line)
        if kind == "end":
            return
        if kind == "error":
            raise PatmtError(content)
        if kind == "progress":
            progress(*content)
        else:
            received_any = True
            yield from map(_record, content)
    if received_any:
        raise PatmtError("The process that was reading the file stopped. Nothing was imported.")
    yield from stream(progress)  # This Python cannot start another, so do without.


def _record(fields: list[Any]) -> Record:
    if len(fields) == len(PhrasePair._fields):
        fields[5] = tuple(fields[5])
        return PhrasePair._make(fields)
    return SentencePair._make(fields) if len(fields) > len(Skipped._fields) else Skipped(*fields)


def _parse(job: str) -> None:
    """The second process. It ends when nobody listens any more."""
    outbox: queue.Queue[bytes | None] = queue.Queue(_MESSAGES_AHEAD)

    def send(kind: str, content: object) -> None:
        text = json.dumps([kind, content], ensure_ascii=False, separators=(",", ":"))
        outbox.put(text.encode(errors="surrogatepass") + b"\n")

    def deliver() -> None:
        with suppress(OSError):
            for message in iter(outbox.get, None):
                sys.stdout.buffer.write(message)
                sys.stdout.buffer.flush()
        os._exit(0)

    threading.Thread(target=deliver).start()
    try:
        name, path, *given = json.loads(job)
        options = [
            ImportOptions(**each | {"companions": tuple(map(Path, each["companions"]))})
            for each in given
        ]
        reader = pkgutil.resolve_name(name)
        records = reader(Path(path), *options, lambda *report: send("progress", report))
        for batch in batches(records, _RECORDS_A_MESSAGE):
            send("records", batch)
        send("end", None)
    except PatmtError as error:
        send("error", str(error))
    finally:
        outbox.put(None)


if __name__ == "__main__":
    _parse(sys.argv[1])
