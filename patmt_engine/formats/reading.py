"""Reads and previews a file of any format."""

from collections.abc import Iterator
from dataclasses import fields, replace
from itertools import islice
from pathlib import Path

from patmt_engine.errors import CancelledError, PatmtError
from patmt_engine.formats.base import OpenedFile
from patmt_engine.formats.checking import checked
from patmt_engine.formats.io.source import NoPairsError, Source
from patmt_engine.formats.registry import binary_format, format_to_read
from patmt_engine.progress import Progress, silent
from patmt_engine.records import ImportOptions, Pair, Preview, Record, Skipped

_PREVIEW_RECORDS = 200


def read(
    path: Path | str, options: ImportOptions | None = None, progress: Progress = silent
) -> Iterator[Record]:
    """Stream a file's pairs, with a `Skipped` for each part of it that gives none.

    Raises `PatmtError` if the file is ambiguous, damaged or without any pair. That can happen
    after some records have been yielded, so store them in one transaction.
    """
    return read_source(Source(Path(path), options, progress))


def read_source(source: Source) -> Iterator[Record]:
    records = _records(source, format_to_read(source).open(source))
    first_skipped = None
    for record in records:
        yield record
        if not isinstance(record, Skipped):
            yield from records
            return
        first_skipped = first_skipped or record
    raise _no_pairs(source, first_skipped)


def preview(
    path: Path | str, options: ImportOptions | None = None, progress: Progress = silent
) -> Preview:
    """The start of a file as `read` would give it. Any obstacle is told in `problem`."""
    source = Source(Path(path), options, progress)
    result = Preview(source.path, "", source.options, dictionary=source.stem)
    pairs: list[Pair] = []
    skipped: list[Skipped] = []
    try:
        format = format_to_read(source)
        encoding = None if binary_format(source) else source.encoding
        known = _completed(source.options, ImportOptions(format=format.name, encoding=encoding))
        result = replace(result, format=format.name, options=known)
        reading = format.open(source)
        result = replace(
            result,
            options=_completed(known, reading.options),
            rows=reading.rows,
            dictionary=reading.dictionary or source.stem,
            credit=reading.credit,
        )
        for record in islice(_records(source, reading), _PREVIEW_RECORDS):
            if isinstance(record, Skipped):
                skipped.append(record)
            else:
                pairs.append(record)
        if not pairs and len(skipped) < _PREVIEW_RECORDS:
            raise _no_pairs(source, next(iter(skipped), None))
    except CancelledError:
        raise
    except PatmtError as error:
        result = replace(result, problem=str(error))
    return replace(result, pairs=tuple(pairs), skipped=tuple(skipped))


def _records(source: Source, reading: OpenedFile) -> Iterator[Record]:
    kind = source.options.kind or reading.options.kind
    if reading.problem or kind is None:
        raise PatmtError(reading.problem)
    if kind not in ("examples", "phrases"):
        raise PatmtError(f"A file is imported as examples or phrases, not as {kind!r}.")
    return checked(reading.items, kind)


def _completed(given: ImportOptions, detected: ImportOptions) -> ImportOptions:
    unset = [field.name for field in fields(given) if getattr(given, field.name) in (None, ())]
    return replace(given, **{name: getattr(detected, name) for name in unset})


def _no_pairs(source: Source, first: Skipped | None) -> PatmtError:
    example = f" ({first.place}: {first.reason.rstrip('.')})" if first else ""
    return NoPairsError(f"{source.name}: there is no pair of Japanese and English in it{example}.")
