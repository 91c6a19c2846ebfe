"""TSV, CSV and OmegaT glossaries."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, pairwise

from patmt_engine.formats.base import Export, Format, OpenedFile
from patmt_engine.formats.fields import LABELLED, details_of, headed_rows
from patmt_engine.formats.glossaries.parts_of_speech import from_label
from patmt_engine.formats.io.source import Source
from patmt_engine.formats.tables import headers
from patmt_engine.formats.tables.layout import TableLayout, is_pair
from patmt_engine.formats.tables.rows import TableRow, open_table
from patmt_engine.formats.tables.splitting import (
    Line,
    Quoting,
    looks_like_row,
    split_rows,
    tab_quoting,
)
from patmt_engine.records import Pair
from patmt_engine.text.normalise import has_japanese

_DELIMITERS = "\t,;|"
_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "space": " "}
_EXCEL_HINT = re.compile(r'"?sep=(.)"?\n')
# A spreadsheet runs a cell that starts so, unless an apostrophe comes first.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_OMEGAT_EXTENSIONS = (".txt", ".tab", ".utf8")


def _open(source: Source) -> OpenedFile:
    delimiter = _delimiter(source)
    quoting = Quoting.ALWAYS
    if delimiter == "\t":
        from_spreadsheet = source.encoding != "utf-8" or source.suffix == ".txt"
        quoting = tab_quoting(_sample(source, 5000), from_spreadsheet)
    rows = _rows(source, delimiter, quoting)
    options = replace(source.options, delimiter=delimiter)
    return open_table(source, rows, options, None if delimiter == "\t" else _stray_delimiter)


def _rows(source: Source, delimiter: str, quoting: Quoting) -> Iterator[TableRow]:
    has_comments = _is_omegat(source)
    lines = source.lines()
    if _EXCEL_HINT.match(source.head):
        next(lines)
    for number, cells in split_rows(lines, delimiter, quoting):
        if cells is None:
            yield number, "a quoted cell is not closed, or has text after its closing quote"
        elif cells[0][:1] == "#" and (has_comments or not any(cells[1:])):
            if headers.is_header(cells):
                yield number, cells
            elif any(cells[1:]):
                yield number, "commented out with #"
        elif delimiter == "\t":
            yield number, cells
        else:
            yield number, [c[1:] if c[:1] == "'" and _FORMULA.match(c) else c for c in cells]


def _stray_delimiter(cells: list[str], layout: TableLayout) -> str:
    """Catch `はい,Yes, I do`, which would otherwise come in as `Yes`."""
    last = layout.english
    if layout.header and any(cell.strip() for cell in cells[len(layout.header) :]):
        return "has more cells than the header; put quotes around text that holds the delimiter"
    english, after = (*cells[last : last + 2], "")[:2]
    continues = after[:1] == " " and after[-1:] != " " and not from_label(after.strip())
    if continues and english[:1] != " " and not has_japanese(after):
        return "the English seems cut by the delimiter; put quotes around it"
    return ""


def _sample(source: Source, count: int) -> list[Line]:
    return list(enumerate(source.head.split("\n", count)[:count], 1))


def _delimiter(source: Source) -> str:
    if given := source.options.delimiter:
        delimiter = _DELIMITER_NAMES.get(given.lower(), given)
        if len(delimiter) != 1 or delimiter in '"\r\n':
            raise source.error(f"--delimiter takes one character or the word tab, not {given!r}.")
        return delimiter
    if hint := _EXCEL_HINT.match(source.head):
        return hint[1]
    lines = _sample(source, 300)
    fits = {delimiter: _fit(lines, delimiter) for delimiter in _DELIMITERS}
    # Commas abound in ordinary text and tabs do not, so a few tabs outweigh many commas.
    fits["\t"] *= 3
    usual = "," if source.suffix == ".csv" else "\t"
    return max(_DELIMITERS, key=lambda delimiter: (fits[delimiter], delimiter == usual))


def _fit(lines: list[Line], delimiter: str) -> float:
    quoting = Quoting.WHERE_NEEDED if delimiter == "\t" else Quoting.ALWAYS
    fit = 0.0
    for number, cells in split_rows(lines, delimiter, quoting):
        if cells and len(cells) > 1:
            if number < 10 and headers.is_header(cells[:30]):
                fit += len(lines) * 3
            fit += 1 if is_pair(cells) else 0.1
            fit -= 0.05 * any(cell[:1] == " " for cell in cells)
    return fit


def _is_omegat(source: Source) -> bool:
    if source.options.format:
        return source.options.format == "omegat"
    return source.suffix in _OMEGAT_EXTENSIONS and _delimiter(source) == "\t"


def as_text_cell(cell: str) -> str:
    """The cell as a spreadsheet will show it without running it."""
    return "'" + cell if _FORMULA.match(cell) else cell


def _write_csv(export: Export) -> None:
    # Without the byte order mark, Excel reads the file in the system's code page.
    text = io.TextIOWrapper(export.stream, "utf-8-sig", newline="")
    try:
        csv.writer(text).writerows(
            map(as_text_cell, row) for row in headed_rows(export.kind, export.pairs)
        )
    finally:
        text.detach()


def _write_tsv(export: Export) -> None:
    for line in _tsv_lines(map(_tsv_cells, export.pairs)):
        export.stream.write(f"{line}\n".encode())


def _tsv_cells(pair: Pair) -> list[str]:
    """The note comes third, as in OmegaT. With no header, the other details name themselves."""
    details = details_of(pair)
    note = details.get("note", "")
    if LABELLED.match(note) or from_label(note):
        note = ""
    else:
        details.pop("note", None)
    rest = [f"{name}={value}" for name, value in details.items()]
    return [pair.japanese, pair.english, *([note, *rest] if note or rest else [])]


def _tsv_lines(rows: Iterable[list[str]]) -> Iterator[str]:
    for cells, following in pairwise(chain(rows, [[]])):
        line = "\t".join(cells)
        breaks = line.count("\t") >= len(cells) or "\n" in line or "\r" in line
        if breaks or ('"' in line and _could_be_misread(cells, following)):
            line = "\t".join('"' + cell.replace('"', '""') + '"' for cell in cells)
        yield line


def _could_be_misread(cells: list[str], following: list[str]) -> bool:
    """Whether the quotes of a row, left as they are, might pass for those that wrap a cell."""
    opening = [cell for cell in cells if cell.startswith('"')]
    if any('""' in cell for cell in opening) or cells[0] in opening:
        return True
    if not any(cell.count('"') == 1 for cell in opening):
        return False
    if len(cells) > 2:
        return True
    plain_next = not following or (looks_like_row(following) and following[0][:1] != '"')
    plain_next &= not any(mark in cell for cell in following for mark in "\t\n\r")
    return not (looks_like_row(cells) and plain_next)


TSV = Format("tsv", "Tab-separated text", (".tsv",), lambda source: True, _open, _write_tsv)
CSV = Format("csv", "CSV", (".csv",), lambda source: _delimiter(source) != "\t", _open, _write_csv)
OMEGAT = Format("omegat", "OmegaT glossary or tabbed text", _OMEGAT_EXTENSIONS, _is_omegat, _open)
