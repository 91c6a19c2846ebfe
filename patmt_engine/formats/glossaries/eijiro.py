"""Eijiro's text edition: `■headword {label} : translations◆note■・example`."""

import re
from collections.abc import Iterator
from functools import lru_cache

from patmt_engine.formats.base import Format, Item, holding, mostly
from patmt_engine.formats.glossaries.definitions import definition_pairs
from patmt_engine.formats.glossaries.parts_of_speech import from_label
from patmt_engine.formats.io.source import Source


def _recognises(source: Source) -> bool:
    return mostly(lambda line: line.lstrip()[:1] == "■" and " : " in line, source.head_lines)


def _items(source: Source) -> Iterator[Item]:
    previous, rank = "", 0
    for number, line in source.lines():
        head, found, definition = line.lstrip().partition(" : ")
        if not found or head[:1] != "■":
            if line.strip():
                yield number, "not of the form ■headword : translation"
            continue
        headword, _, label = head[1:].partition("{")
        headword = headword.strip()
        rank = rank + 10 if headword == previous else 0
        previous = headword
        for pair in definition_pairs(headword, definition, label and _pos(label), rank):
            yield number, pair


@lru_cache(maxsize=4096)
def _pos(label: str) -> str:
    """A label may be numbered on either side, as in `{2-他動-1}`."""
    return from_label(re.sub(r"[-\d}\s]", "", label))


FORMAT = Format("eijiro", "Eijiro text", (".txt",), _recognises, holding("phrases", _items))
