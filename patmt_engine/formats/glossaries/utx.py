"""UTX glossaries, from UTX-Simple 0.9 to 1.20."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from patmt_engine.formats.base import Format, Item, OpenedFile
from patmt_engine.formats.glossaries.parts_of_speech import from_label
from patmt_engine.formats.io.source import Source
from patmt_engine.formats.io.xml_reading import language_of
from patmt_engine.records import ImportOptions, PhrasePair

_LANGUAGES = re.compile(r"\b([a-z]{2,3}(?:[-_]\w+)?)/(?:tgt:)?([a-z]{2,3}(?:[-_]\w+)?)\b", re.I)
_CREDIT = re.compile(r"\b(?:copyright|creator|licen[cs]e): *([^;]+)", re.IGNORECASE)
_REJECTED = ("forbidden", "rejected", "obsolete")


@dataclass
class _Columns:
    japanese: int
    english: int
    pos: list[int]
    status: list[int]
    note: list[int]


def _recognises(source: Source) -> bool:
    return source.head.lstrip().lstrip('"').startswith("#UTX")


def _open(source: Source) -> OpenedFile:
    first = next(iter(source.head_lines), "")
    credit = ", ".join(part.strip() for part in _CREDIT.findall(first))
    items = _items(source, _columns(source, first))
    return OpenedFile(items, ImportOptions(kind="phrases"), credit=credit)


def _columns(source: Source, first: str) -> _Columns:
    heading = next(
        (line for line in source.head_lines if re.match(r"#\s*(src|tgt|term)\b.*\t", line)),
        "#src\ttgt\tsrc:pos",
    )
    names = [name.strip().lower() for name in heading[1:].split("\t")]
    match = _LANGUAGES.search(first)
    stated = dict(zip(("src", "tgt"), match.groups(), strict=True)) if match else {}
    languages = [
        language_of(name.partition(":")[2] or stated.get(name))
        if name.partition(":")[0] in ("src", "tgt", "term")
        else None
        for name in names
    ]
    if "ja" not in languages or "en" not in languages:
        raise source.error("the header does not name both Japanese and English.", "line 1")

    def named(word: str) -> list[int]:
        return [index for index, name in enumerate(names) if word in name.split(":")]

    return _Columns(
        languages.index("ja"),
        languages.index("en"),
        named("pos"),
        [
            index
            for index in named("term status")
            if ":" not in names[index] or language_of(names[index].partition(":")[2])
        ],
        named("comment"),
    )


def _items(source: Source, columns: _Columns) -> Iterator[Item]:
    in_body = False
    for number, line in source.lines():
        if not line.strip():
            continue
        if line.lstrip(' "').startswith("#"):
            if in_body and "\t" in line:
                yield number, "commented out with #"
            continue
        in_body = True
        cells = {
            i: text for i, cell in enumerate(line.split("\t")) if (text := cell.strip()) != "-"
        }
        statuses, labels, notes = (
            [cells[index] for index in indexes if cells.get(index)]
            for indexes in (columns.status, columns.pos, columns.note)
        )
        if rejected := [status for status in statuses if status.lower() in _REJECTED]:
            yield number, f"marked {rejected[0]}"
            continue
        pos = from_label(labels[0]) or labels[0] if labels else ""
        japanese, english = cells.get(columns.japanese, ""), cells.get(columns.english, "")
        rank = int("non-standard" in statuses)
        yield number, PhrasePair(japanese, english, pos, "\n".join(notes), rank=rank)


FORMAT = Format("utx", "UTX", (".utx",), _recognises, _open)
