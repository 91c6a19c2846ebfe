"""PDIC's one-line text: `headword /// translation / example`."""

import re
from collections.abc import Iterator

from patmt_engine.formats.base import Format, Item, holding, mostly
from patmt_engine.formats.glossaries.definitions import definition_pairs
from patmt_engine.formats.glossaries.parts_of_speech import from_label
from patmt_engine.formats.io.source import Source

_LABEL = re.compile(r"【([^-\d】]*)[-\d]*】")


def _recognises(source: Source) -> bool:
    return mostly(lambda line: " /// " in line, source.head_lines)


def _items(source: Source) -> Iterator[Item]:
    for number, line in source.lines():
        headword, found, rest = line.partition(" /// ")
        if not found:
            if line.strip():
                yield number, "not of the form headword /// translation"
            continue
        senses = [sense.strip() for sense in rest.partition(" / ")[0].split(" \\ ")]
        # A line that starts with a dot is an example of the sense above it.
        senses = [sense for sense in senses if sense[:1] not in "・◆"] or [""]
        for index, sense in enumerate(senses):
            label = _LABEL.match(sense)
            pos = from_label(label[1]) if label else ""
            for pair in definition_pairs(headword.strip(), sense, pos, 10 * index):
                yield number, pair


FORMAT = Format("pdic", "PDIC one-line text", (".txt",), _recognises, holding("phrases", _items))
