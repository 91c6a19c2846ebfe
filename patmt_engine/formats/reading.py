"""Reads and previews a file of any format."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from itertools import islice
from pathlib import Path

from patmt_engine.errors import CancelledError, PatmtError
from patmt_engine.formats.base import OpenedFile
from patmt_engine.formats.checking import checked
from patmt_engine.formats.io.source import Source
from patmt_engine.formats.memories import aligned, tatoeba
from patmt_engine.formats.registry import format_to_read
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
        encoding = None if format.is_zip and source.zip_names else source.encoding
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


def group_files(
    paths: Sequence[Path | str], options: ImportOptions | None = None
) -> list[tuple[Path, ImportOptions]]:
    """One job for each file, except that files which only make sense together share one."""
    options = options or ImportOptions()
    files = list(dict.fromkeys(map(Path, paths)))
    if len(files) < 2 or options.companions or options.format not in (None, "aligned", "tatoeba"):
        return [(path, options) for path in files]
    parts = {path: _part_of_set(Source(path, options)) for path in files}
    sets = [[path for path in files if parts[path] == "tatoeba"]]
    japanese, english = ([path for path in files if parts[path] == side] for side in ("ja", "en"))
    if len(japanese) == len(english) == 1:
        sets.append(japanese + english)
    else:
        sets += [[ja, en] for ja in japanese for en in english if aligned.partner_of(ja) == en]
    companions = {group[0]: tuple(group[1:]) for group in sets if group}
    taken = {path for group in companions.values() for path in group}
    return [
        (path, replace(options, companions=companions.get(path, ())))
        for path in files
        if path not in taken
    ]


def _part_of_set(source: Source) -> str:
    try:
        name = format_to_read(source).name
        if name == "tatoeba":
            return name if tatoeba.part_of_export(source) else ""
        is_plain = name in ("aligned", "omegat", "csv", "tsv")
        return aligned.language_of_lines(source) if is_plain else ""
    except PatmtError:
        return ""  # Reading the file by itself will report this.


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
    return source.error(f"there is no pair of Japanese and English in it{example}.")
