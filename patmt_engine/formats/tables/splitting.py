"""Cuts delimited text into cells.

The `csv` module would do for tidy files, but it has no way to tell a quote that belongs to a
sentence from one that wraps a cell, and one stray quote makes it swallow the rows that follow.
"""

import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum, auto

from patmt_engine.formats.io import limits
from patmt_engine.text.normalise import has_japanese

Line = tuple[int, str]
Row = tuple[int, list[str] | None]
"""The number of a row's first line, and its cells, or None if its quotes are broken."""

_QUOTED = r'"((?:[^"]++|"")*+)"'
_WRAPPED = re.compile(_QUOTED)


class Quoting(Enum):
    ALWAYS = auto()
    """Quotes at the start of a cell wrap it, as in CSV."""
    WHERE_NEEDED = auto()
    """They wrap a cell that holds a quote, a tab or a line break. Elsewhere they are text."""
    WHOLE_ROWS = auto()
    """They are text, except in a row that needs them and has them on every cell."""


def split_rows(lines: Iterable[Line], delimiter: str, quoting: Quoting) -> Iterator[Row]:
    splitter = _Splitter(iter(lines), delimiter, quoting)
    ahead, opening = splitter.ahead, delimiter + '"'
    for number, line in splitter.lines:
        if '"' not in line or (delimiter == "\t" and line[0] != '"' and opening not in line):
            yield number, line.split(delimiter)
            continue
        yield number, splitter.cells(line)
        while ahead:
            number, line = ahead.popleft()
            yield number, splitter.cells(line)


def tab_quoting(lines: Sequence[Line], from_spreadsheet: bool) -> Quoting:
    """Judge from the start of a tab-separated file how it uses quotes."""
    rows = [cells for _, line in lines if len(cells := line.split("\t")) > 1]
    if rows and all(map(_all_wrapped, rows)):
        return Quoting.ALWAYS
    raw = dict(lines)
    for number, parsed in split_rows(lines, "\t", Quoting.WHERE_NEEDED):
        plain = raw[number].split("\t")
        if parsed == plain and any(map(_has_bare_quote, plain)):
            return Quoting.WHOLE_ROWS
    return Quoting.ALWAYS if _wraps_commas(rows, from_spreadsheet) else Quoting.WHERE_NEEDED


def looks_like_row(cells: Sequence[str]) -> bool:
    """Whether cells could be a pair by themselves, and not a piece of a longer cell."""
    return len(cells) > 1 and has_japanese(cells[0]) != has_japanese(cells[1])


def _has_bare_quote(cell: str) -> bool:
    return '"' in cell and not _WRAPPED.fullmatch(cell)


def _all_wrapped(cells: Sequence[str]) -> bool:
    return all(_WRAPPED.fullmatch(cell) for cell in cells if cell and not cell.isdigit())


def _wraps_commas(rows: list[list[str]], from_spreadsheet: bool) -> bool:
    """Excel wraps each cell that holds a comma, even between tabs, and none without cause."""
    wrapped = [(cell, row) for row in rows for cell in row if _WRAPPED.fullmatch(cell)]
    if not wrapped or any("," in cell and '"' not in cell for row in rows for cell in row):
        return False
    if any("," not in cell and '""' not in cell for cell, _ in wrapped):
        return False
    if any('""' in cell for cell, _ in wrapped):
        return True
    return from_spreadsheet and not any("「" in cell for _, row in wrapped for cell in row)


class _Splitter:
    """Parses the rows that hold quotes, looking ahead where a cell may span lines."""

    def __init__(self, lines: Iterator[Line], delimiter: str, quoting: Quoting) -> None:
        self.lines = lines
        self.ahead: deque[Line] = deque()
        self._delimiter = delimiter
        self._quoting = quoting
        padding = "" if delimiter == "\t" else " *"
        self._quoted = re.compile(rf"{padding}{_QUOTED}{padding}(?={re.escape(delimiter)}|\Z)")
        self._unclosed = re.compile(rf'{padding}"(?:[^"]++|"")*+\Z')

    def cells(self, line: str) -> list[str] | None:
        plain = line.split(self._delimiter)
        parsed = self._parse(line)
        if parsed is None:
            return plain if self._delimiter == "\t" else None
        cells, wrapped, extra_lines = parsed
        if self._delimiter == "\t" and self._quotes_are_text(plain, cells, wrapped, extra_lines):
            return plain
        for _ in range(extra_lines):
            self.ahead.popleft()
        return cells

    def _quotes_are_text(
        self, plain: list[str], cells: list[str], wrapped: list[str], extra_lines: int
    ) -> bool:
        if self._quoting is Quoting.ALWAYS:
            return False
        if len(cells) < 2 or not any(mark in cell for cell in wrapped for mark in '"\t\n'):
            return True
        if len(wrapped) == len(cells):
            return False
        if self._quoting is Quoting.WHOLE_ROWS:
            return True
        if not extra_lines or not looks_like_row(plain):
            return False
        # A speech may open in one sentence and close in a later one.
        following = (line.split("\t") for _, line in list(self.ahead)[:extra_lines])
        return any(
            looks_like_row(row) and has_japanese(row[0]) == has_japanese(plain[0])
            for row in following
        )

    def _parse(self, text: str) -> tuple[list[str], list[str], int] | None:
        """The cells, those of them that were quoted, and how many more lines they took."""
        cells, wrapped = [], []
        start = extra_lines = 0
        while start <= len(text):
            if match := self._quoted.match(text, start):
                wrapped.append(match[1].replace('""', '"'))
                cells.append(wrapped[-1])
                start = match.end() + 1
            elif self._unclosed.match(text, start):
                more = self._lines_to_next_quote(extra_lines, len(text) - start)
                if not more:
                    return None
                text = "\n".join((text, *more))
                extra_lines += len(more)
            else:
                end = text.find(self._delimiter, start)
                cell = text[start : end if end >= 0 else None]
                if cell.startswith('"'):
                    return None
                cells.append(cell)
                start += len(cell) + 1
        return cells, wrapped, extra_lines

    def _lines_to_next_quote(self, first: int, length: int) -> list[str]:
        found = []
        for index in range(first, limits.CELL_LINES):
            if index == len(self.ahead):
                if (line := next(self.lines, None)) is None:
                    break
                self.ahead.append(line)
            found.append(self.ahead[index][1])
            length += len(found[-1])
            if length > 2 * limits.FIELD_CHARACTERS:
                break
            if '"' in found[-1]:
                return found
        return []
