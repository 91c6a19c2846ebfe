"""The Tanaka corpus: an `A:` line holds a pair, and the `B:` line after it a word index."""

import re
from collections.abc import Iterator

from patmt_engine.formats.base import Format, Item, holding, mostly
from patmt_engine.formats.io.source import Source
from patmt_engine.records import SentencePair

_CREDIT = "Tanaka corpus{}, CC BY 2.0 FR"
_SPEAKER = re.compile(r" ?\[[MF]\]$")


def _recognises(source: Source) -> bool:
    lines = [line.lstrip() for line in source.head_lines if not line.startswith("#")]
    # A dialogue in an ordinary table has such lines too, but with no numbers or word index.
    marked = any("#ID=" in line or (line[:3] == "B: " and "\t" not in line) for line in lines)
    return marked and mostly(lambda line: line.startswith(("A: ", "B: ")), lines)


def _items(source: Source) -> Iterator[Item]:
    for number, raw in source.lines():
        line = raw.strip()
        if line.startswith("A: "):
            text, _, identifier = line[3:].partition("#ID=")
            sides = [_SPEAKER.sub("", side.strip()) for side in text.partition("\t")]
            credit = _CREDIT.format(f" #{identifier}" if identifier else "")
            yield number, SentencePair(sides[0], sides[2], credit=credit)
        elif line and not line.startswith(("B:", "#")):
            yield number, "starts with neither A: nor B:"


FORMAT = Format(
    "tanaka",
    "Tanaka corpus",
    (".utf", ".txt"),
    _recognises,
    holding("examples", _items, _CREDIT.format("")),
)
