"""Excel workbooks. Every visible sheet is read."""

from __future__ import annotations

import datetime
import errno
import os
import re
import warnings
import zipfile
from collections.abc import Generator, Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any

from patmt_engine.errors import PatmtError
from patmt_engine.formats.base import Export, Format, Item, OpenedFile
from patmt_engine.formats.fields import headed_rows
from patmt_engine.formats.io import archives, limits
from patmt_engine.formats.io.source import NoPairsError, Source
from patmt_engine.formats.io.xml_writing import xml_safe
from patmt_engine.formats.tables.rows import TableRow, open_table
from patmt_engine.records import ImportOptions

if TYPE_CHECKING:
    from openpyxl import Workbook

_SHEET_ROWS = 1_048_576
_CELL_CHARACTERS = 32_767
_ESCAPED_CONTROL = re.compile("_x00([01][0-9A-Fa-f]|5F)_")
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_UNCALCULATED = re.compile(rb"</f>(<v ?/>|<v></v>)?</c>")


def _recognises(source: Source) -> bool:
    return any(name.startswith("xl/") for name in source.zip_names)


def _open(source: Source) -> OpenedFile:
    sheets = _sheets(source)
    passed: list[tuple[str, OpenedFile]] = []
    for title, reading in sheets:
        if not reading.problem:
            return replace(reading, items=_items([*passed, (title, reading)], sheets))
        passed.append((title, reading))
    if not passed:
        raise NoPairsError(f"{source.name}: the workbook is empty.")
    return max((reading for _, reading in passed), key=lambda reading: len(reading.rows))


def _items(*groups: Iterable[tuple[str, OpenedFile]]) -> Iterator[Item]:
    for group in groups:
        for title, reading in group:
            if reading.problem:
                yield f"sheet {title}", _first_clause(reading.problem)
            for number, found in reading.items:
                yield f"sheet {title}, row {number}", found


def _first_clause(problem: str) -> str:
    return problem.partition(": ")[2].partition(". ")[0].rstrip(".")


def _sheets(source: Source) -> Iterator[tuple[str, OpenedFile]]:
    has_bare_formulas = _inspect_members(source)
    options = source.options
    with ExitStack() as stack:
        book = _load(source, stack, data_only=True)
        formulas = _load(source, stack, data_only=False) if has_bare_formulas else None
        for sheet in book.worksheets:
            if sheet.sheet_state != "visible":
                continue
            rows = partial(_rows, source, sheet, formulas[sheet.title] if formulas else None)
            reading = open_table(source, stack.enter_context(closing(rows())), options)
            if not reading.problem and options is source.options:
                # Columns that only confirm what was detected here do not bind later sheets.
                free = ImportOptions(kind=reading.options.kind)
                detected = open_table(source, stack.enter_context(closing(rows())), free).options
                confirmed = replace(reading.options, format=None, encoding=None) == detected
                options = free if confirmed else replace(options, kind=free.kind)
            if reading.rows:
                yield sheet.title, reading


def _inspect_members(source: Source) -> bool:
    """Refuse what is too large or declares entities. Tell if a formula may lack its result."""
    found = False
    with source.zip() as archive:
        for member in archives.zip_files(archive):
            if not member.filename.endswith((".xml", ".rels")):
                continue
            if "/worksheets/" not in member.filename:
                size = member.file_size
                limits.check_size(f"A part of {source.name}", size, size, limits.WHOLE_BYTES)
            with archives.zip_member(archive, member, source.name) as stream:
                start = stream.read(2**22)
            if b"<!DOCTYPE" in start:
                raise source.error("the workbook declares XML entities, which Excel never does.")
            found |= bool(_UNCALCULATED.search(start))
    return found


@contextmanager
def _workbook_errors(source: Source) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            # openpyxl warns of the styles and extensions that it leaves out.
            warnings.filterwarnings("ignore", module="openpyxl")
            yield
    except PatmtError:
        raise
    except Exception as error:  # openpyxl lets almost any exception through on a damaged file.
        raise source.error(f"the workbook is damaged ({error}).") from error


def _load(source: Source, stack: ExitStack, data_only: bool) -> Workbook:
    from openpyxl import load_workbook

    stream = stack.enter_context(source.binary())
    with _workbook_errors(source):
        book = load_workbook(stream, read_only=True, data_only=data_only, keep_links=False)
    return stack.enter_context(closing(book))


def _rows(source: Source, sheet: Any, formulas: Any) -> Generator[TableRow, None, None]:
    total = sheet.max_row
    rows = _values(sheet)
    if formulas is not None:
        # A formula that was never calculated has no result, so its text is all there is.
        rows = (
            [text if value is None else value for value, text in zip(*both, strict=False)]
            for both in zip(rows, _values(formulas), strict=False)
        )
    number = 0
    while number < _SHEET_ROWS:
        source.report(number / total if total and number < total else None)
        with _workbook_errors(source):
            batch = list(islice(rows, 2000))
        if not batch:
            return
        for values in batch:
            number += 1
            yield number, [_text(value) for value in values[: limits.COLUMNS]]


def _values(sheet: Any) -> Iterator[Any]:
    # Many programs write a wrong size for the sheet, which would cut it short.
    sheet.reset_dimensions()
    yield from sheet.iter_rows(values_only=True)


def _text(value: object) -> str:
    if isinstance(value, str):
        if "_x00" not in value:
            return value
        return _ESCAPED_CONTROL.sub(lambda match: chr(int(match[1], 16)), value).replace("\r", "")
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return "" if value is None else str(value)


def _write(export: Export) -> None:
    from lxml.etree import SerialisationError
    from openpyxl import Workbook
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook(write_only=True)
    rows = headed_rows(export.kind, export.pairs)
    header = next(rows)
    try:
        sheet = _new_sheet(book, export, header)
        for index, row in enumerate(rows):
            if index and index % (_SHEET_ROWS - 1) == 0:
                sheet = _new_sheet(book, export, header)
            sheet.append([_text_cell(sheet, text, row[0], export) for text in row])
        # Workbook.save would leave its archive open after a failure.
        with zipfile.ZipFile(export.stream, "w", zipfile.ZIP_DEFLATED) as archive:
            ExcelWriter(book, archive).write_data()
    except SerialisationError as error:
        # lxml gives the system's error by name only, as in IO_ENOSPC.
        code = getattr(errno, str(error).removeprefix("IO_"), errno.EIO)
        raise OSError(code, os.strerror(code)) from error
    finally:
        for unfinished in book.worksheets:
            _abandon(unfinished)


def _abandon(sheet: Any) -> None:
    """openpyxl keeps a sheet in a temporary file, and has no public way to give one up."""
    with suppress(Exception):
        sheet.close()
    with suppress(Exception):
        sheet._writer.cleanup()


def _new_sheet(book: Workbook, export: Export, header: list[str]) -> Any:
    sheet = book.create_sheet(export.kind.capitalize())
    sheet.freeze_panes = "A2"
    for column in "AB":
        sheet.column_dimensions[column].width = 60 if export.kind == "examples" else 30
    sheet.append(header)
    return sheet


def _text_cell(sheet: Any, text: str, japanese: str, export: Export) -> object:
    from openpyxl.cell import WriteOnlyCell

    text = _LIKE_AN_ESCAPE.sub("_x005F_", xml_safe(text, japanese, export))
    if len(text) > _CELL_CHARACTERS:
        export.warn(japanese, f"was cut to the {_CELL_CHARACTERS:,} characters of a cell")
    if not text.startswith(("=", "#", "+", "-", "@")):
        return text or None
    cell = WriteOnlyCell(sheet, text)
    cell.data_type = "s"
    cell.quotePrefix = True
    return cell


FORMAT = Format("xlsx", "Excel workbook", (".xlsx",), _recognises, _open, _write)
