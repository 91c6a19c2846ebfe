"""Several files, or whole folders, as the jobs of one import."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from patmt_engine.errors import PatmtError
from patmt_engine.formats.io.source import NoPairsError, Source
from patmt_engine.formats.memories import aligned, tatoeba
from patmt_engine.formats.reading import preview, read_source
from patmt_engine.formats.registry import FORMATS, format_to_read
from patmt_engine.records import WHOLE_FILE, ImportOptions, Preview, Skipped

_EXTENSIONS = {extension for format in FORMATS.values() for extension in format.extensions}


def previews(paths: Sequence[Path], options: ImportOptions | None = None) -> list[Preview]:
    """A preview of each job. If any has pairs, those without are marked as passed over.

    So is whatever cannot be read in a folder. A file that was named keeps its problem.
    """
    jobs = list(_jobs(paths, options))
    if len(jobs) < 2:
        return [job for job, _ in jobs]
    reasons = [(job.problem if in_folder else "") or _lack(job) for job, in_folder in jobs]
    if all(reasons):
        return [job for job, _ in jobs]
    return [
        _passed_over(job, reason) if reason else job
        for (job, _), reason in zip(jobs, reasons, strict=True)
    ]


def group_files(
    paths: Sequence[Path | str], options: ImportOptions | None = None, *, by_name: bool = False
) -> list[tuple[Path, ImportOptions]]:
    """One job for each file, except that files which only make sense together share one.

    With `by_name`, a Japanese and an English text go together only if their names say so.
    """
    options = options or ImportOptions()
    files = list(dict.fromkeys(map(Path, paths)))
    if len(files) < 2 or options.companions or options.format not in (None, "aligned", "tatoeba"):
        return [(path, options) for path in files]
    parts = {path: _part_of_set(Source(path, options)) for path in files}
    sets = [[path for path in files if parts[path] == "tatoeba"]]
    japanese, english = ([path for path in files if parts[path] == side] for side in ("ja", "en"))
    if len(japanese) == len(english) == 1 and not by_name:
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


def _jobs(paths: Sequence[Path], options: ImportOptions | None) -> Iterator[tuple[Preview, bool]]:
    """Each with whether it was found in a folder."""
    for job in group_files([path for path in paths if not path.is_dir()], options):
        yield preview(*job), False
    for folder in dict.fromkeys(filter(Path.is_dir, paths)):
        if not (files := _files_in(folder)):
            problem = f"{folder.name} is a folder with no file that patmt imports."
            yield Preview(folder, "", options or ImportOptions(), problem=problem), False
        for job in group_files(files, options, by_name=True):
            yield preview(*job), True


def _files_in(folder: Path) -> list[Path]:
    """At any depth, without hidden files and Office's lock files."""
    return sorted(
        path
        for path in folder.rglob("*")
        if not _EXTENSIONS.isdisjoint(map(str.lower, path.suffixes[-2:]))
        and not any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
        and path.is_file()
    )


def _lack(job: Preview) -> str:
    """The message that a sound file has no pair, for which a preview may not read far enough."""
    try:
        for record in () if job.pairs else read_source(Source(job.path, job.options)):
            if not isinstance(record, Skipped):
                break
    except PatmtError as error:
        return str(error) if isinstance(error, NoPairsError) else ""
    return ""


def _passed_over(job: Preview, reason: str) -> Preview:
    cause = reason.removeprefix(job.path.name).lstrip(":, ").rstrip(".")
    return replace(job, problem="", pairs=(), skipped=(Skipped(WHOLE_FILE, cause),))


def _part_of_set(source: Source) -> str:
    try:
        name = format_to_read(source).name
        if name == "tatoeba":
            return name if tatoeba.part_of_export(source) else ""
        is_plain = name in ("aligned", "omegat", "csv", "tsv")
        return aligned.language_of_lines(source) if is_plain else ""
    except PatmtError:
        return ""  # Reading the file by itself will report this.
