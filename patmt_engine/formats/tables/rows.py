"""Turns the rows of any table, delimited text or worksheet, into pairs."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

from patmt_engine.formats.base import Item, OpenedFile
from patmt_engine.formats.fields import LABELLED, make_pair
from patmt_engine.formats.glossaries.parts_of_speech import from_label
from patmt_engine.formats.io import limits
from patmt_engine.formats.io.source import Source
from patmt_engine.formats.tables.layout import (
    TableLayout,
    UnclearLayoutError,
    find_kind,
    find_layout,
    is_pair,
)
from patmt_engine.formats.tokenised import restored
from patmt_engine.records import ImportOptions, Kind, PhrasePair, SentencePair

TableRow = tuple[int, list[str] | str]
"""A row's number with its cells, or with the reason why it cannot be used."""

_SAMPLE_ROWS = 1000
_PREVIEW_ROWS = 50
_GAPS = frozenset(
    {"#N/A", "#NAME?", "#REF!", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"}
    | {"#ERROR!", *(dash * length for dash in "-‐–—―−－ー" for length in (1, 2, 3))}
)
"""What a spreadsheet or its user puts where there is no word."""


def open_table(
    source: Source,
    rows: Iterable[TableRow],
    options: ImportOptions,
    fault: Callable[[list[str], TableLayout], str] | None = None,
) -> OpenedFile:
    """Detect the layout from the first rows. `fault` may give a reason to skip a row."""
    rest = iter(rows)
    start = _start(rest)
    usable = (cells[: limits.COLUMNS] for _, cells in start if isinstance(cells, list))
    sample = [[cell.strip() for cell in cells] for cells in usable]
    shown = tuple(map(tuple, sample[:_PREVIEW_ROWS]))
    sample = [["" if cell in _GAPS else cell for cell in cells] for cells in sample]
    try:
        if not sample:
            reason = f"line {start[0][0]}: {start[0][1]}." if start else "the table is empty."
            raise UnclearLayoutError(reason)
        layout = find_layout(sample, options)
        options = _with_layout(options, layout)
        kind = options.kind or find_kind(sample, layout)
    except UnclearLayoutError as error:
        return OpenedFile(iter(()), options, shown, problem=str(source.error(str(error))))
    body = chain(_below_header(start, layout), rest)
    items = restored(_items(body, layout, kind, fault), _sides(sample, layout))
    return OpenedFile(items, replace(options, kind=kind), shown)


def _start(rows: Iterator[TableRow]) -> list[TableRow]:
    start: list[TableRow] = []
    size = 0
    for number, cells in rows:
        if text := "".join(cells).strip():
            start.append((number, cells))
            size += len(text)
            if len(start) == _SAMPLE_ROWS or size > 2**20:
                break
    return start


def _sides(rows: list[list[str]], layout: TableLayout) -> list[tuple[str, str]]:
    whole = (row for row in rows if len(row) > max(layout.japanese, layout.english))
    return [(row[layout.japanese], row[layout.english]) for row in whole]


def _with_layout(options: ImportOptions, layout: TableLayout) -> ImportOptions:
    return replace(
        options,
        japanese_column=layout.japanese + 1,
        english_column=layout.english + 1,
        header=layout.first_row > 0,
        pos_column=layout.others.get("pos", -1) + 1,
        note_column=layout.others.get("note", -1) + 1,
    )


def _below_header(start: Sequence[TableRow], layout: TableLayout) -> Iterator[TableRow]:
    index = 0
    for number, cells in start:
        index += isinstance(cells, list)
        if isinstance(cells, str) or index > layout.first_row:
            yield number, cells
        elif index < layout.first_row and is_pair(cells):
            yield number, "above the header"


def _items(
    rows: Iterator[TableRow],
    layout: TableLayout,
    kind: Kind,
    fault: Callable[[list[str], TableLayout], str] | None,
) -> Iterator[Item]:
    japanese_at, english_at = layout.japanese, layout.english
    width = max(japanese_at, english_at) + 1
    plain_pair = PhrasePair if kind == "phrases" else SentencePair
    headings = layout.header and (layout.header[japanese_at:][:1], layout.header[english_at:][:1])
    for number, cells in rows:
        if isinstance(cells, str):
            yield number, cells
            continue
        if len(cells) < width:
            cells = cells + [""] * (width - len(cells))
        japanese, english = cells[japanese_at].strip(), cells[english_at].strip()
        if not japanese or japanese in _GAPS:
            if "".join(cells).strip():
                yield number, "no Japanese"
        elif not english or english in _GAPS:
            yield number, "no English"
        elif headings and headings == ([japanese], [english]):
            yield number, "repeats the header"
        elif len(cells) == 2:
            yield number, plain_pair(japanese, english)
        elif fault and (reason := fault(cells, layout)):
            yield number, reason
        else:
            yield number, make_pair(kind, japanese, english, _details(cells, layout))


def _details(cells: list[str], layout: TableLayout) -> dict[str, str]:
    details = {name: cells[i].strip() for name, i in layout.others.items() if i < len(cells)}
    # A table with ranks is an export of ours, whose parts of speech are as the user typed them.
    if details.get("pos") and "rank" not in layout.others:
        details["pos"] = from_label(details["pos"]) or details["pos"]
    if not layout.header:
        for cell in cells[2:]:
            if "=" in cell and (label := LABELLED.match(cell)):
                details = {name: value for name, value in details.items() if value != cell.strip()}
                details[label[1]] = cell[label.end() :].strip()
    return details
