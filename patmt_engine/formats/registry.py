"""Every format, and the choice of one for a file."""

from pathlib import Path

from patmt_engine.errors import PatmtError
from patmt_engine.formats.base import Format
from patmt_engine.formats.glossaries import (
    edict,
    eijiro,
    jmdict,
    jmnedict,
    moses,
    pdic,
    tbx,
    utx,
    yomitan,
)
from patmt_engine.formats.io import xml_reading
from patmt_engine.formats.io.source import NoPairsError, Source
from patmt_engine.formats.memories import aligned, mo, po, tanaka, tatoeba, tmx, xliff
from patmt_engine.formats.tables import delimited, xlsx

# In the order in which they are tried: the less particular a format, the later.
_MODULES = (xlsx, yomitan, jmdict, tmx, tbx, xliff, utx, po, tanaka, eijiro, pdic, moses, edict)
FORMATS: dict[str, Format] = {
    format.name: format
    for format in (
        *(module.FORMAT for module in (mo, jmnedict, *_MODULES, tatoeba, aligned)),
        delimited.OMEGAT,
        delimited.CSV,
        delimited.TSV,
    )
}
_FOREIGN_ARCHIVES = {"word/document.xml": "a Word document", "content.xml": "an OpenDocument file"}


def format_to_read(source: Source) -> Format:
    if name := source.options.format:
        if name.lower() not in FORMATS:
            raise PatmtError(f"There is no format {name!r}. Choose from {', '.join(FORMATS)}.")
        return FORMATS[name.lower()]
    if format := binary_format(source):
        return format
    for member, description in _FOREIGN_ARCHIVES.items():
        if member in source.zip_names:
            raise source.error(f"this is {description}. Save its table as .xlsx or .csv.")
    if not source.head.strip() and len(source.head) < 1000:
        raise NoPairsError(f"{source.name}: the file is empty.")
    format = next(format for format in FORMATS.values() if format.recognises(source))
    if format.name in ("tsv", "csv", "omegat") and source.head.lstrip().startswith("<?xml"):
        root = xml_reading.root_name(source)
        raise source.error(f"this XML is not TMX, TBX, XLIFF or JMdict; its root is <{root}>.")
    return format


def binary_format(source: Source) -> Format | None:
    """The format of a file that is not to be decoded as text."""
    possible = (xlsx.FORMAT, yomitan.FORMAT) if source.zip_names else (mo.FORMAT,)
    return next((format for format in possible if format.recognises(source)), None)


def format_to_write(path: Path) -> Format:
    writers = {ext: f for f in FORMATS.values() if f.write for ext in f.extensions}
    if path.suffix.lower() not in writers:
        raise PatmtError(
            f"The name {path.name} does not tell which format to write. "
            f"End it with one of {', '.join(sorted(writers))}."
        )
    return writers[path.suffix.lower()]
