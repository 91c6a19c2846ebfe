"""Reads the tables under `resources/structure`."""

import re
from collections.abc import Iterator

from patmt_engine.pauses import pause
from patmt_engine.resources import resource_path
from patmt_engine.text.normalise import fold

_PIECES = re.compile(r"[()|]|[^()|]+")


def table_rows(name: str, columns: int) -> Iterator[list[str]]:
    for line in resource_path(f"structure/{name}.tsv").read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            pause()
            yield (line.split("\t") + [""] * columns)[:columns]


def cell_items(cell: str) -> frozenset[str]:
    return frozenset(item.strip() for item in cell.split(",") if item.strip())


def spellings_of(pattern: str) -> list[str]:
    """What a pattern such as `a|b(c|d)` stands for."""
    if "(" not in pattern:
        return [spelling for spelling in fold(pattern).split("|") if spelling]
    # Each open group has its finished choices, and the starts of the one being read.
    groups: list[tuple[list[str], list[str]]] = [([], [""])]
    for piece in _PIECES.findall(fold(pattern)):
        done, starts = groups[-1]
        if piece == "(":
            groups.append(([], [""]))
        elif piece == "|":
            groups[-1] = done + starts, [""]
        else:
            ends = [each for part in groups.pop() for each in part] if piece == ")" else [piece]
            groups[-1] = groups[-1][0], [start + end for start in groups[-1][1] for end in ends]
    return [spelling for part in groups[0] for spelling in part if spelling]
