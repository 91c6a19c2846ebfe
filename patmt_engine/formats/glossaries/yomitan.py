"""Yomitan dictionaries: a zip of term banks, or one bank by itself."""

import json
import re
from collections.abc import Iterator
from typing import Any
from zipfile import ZipFile

from patmt_engine.formats.base import Format, Item, OpenedFile
from patmt_engine.formats.glossaries.senses import UNTRANSLATED, Sense, Spelling, entry_pairs
from patmt_engine.formats.io import archives, limits
from patmt_engine.formats.io.source import Source
from patmt_engine.records import ImportOptions, PhrasePair
from patmt_engine.text.normalise import encodable, has_japanese

_BANK = re.compile(r"(?:^|[/\\])term_bank_(\d{1,9})\.json$")
_INDEX = re.compile(r"(?:^|[/\\])index\.json$")
_BARE_BANK = re.compile(r'\s*\[\s*\[\s*"')
_BLOCKS = ("br", "div", "li", "tr", "td", "th", "details", "summary")
_NOT_TEXT = ("rt", "rp", "img")


def _recognises(source: Source) -> bool:
    if _is_archive(source):
        return True
    return len(source.zip_names) < 2 and bool(_BARE_BANK.match(source.head))


def _is_archive(source: Source) -> bool:
    return any(_BANK.search(name) or _INDEX.search(name) for name in source.zip_names)


def _open(source: Source) -> OpenedFile:
    index: Any = {}
    if name := next(filter(_INDEX.search, source.zip_names), None):
        with source.zip() as archive:
            index = _load_member(source, archive, name)
    facts = index if isinstance(index, dict) else {}
    title, credit = (
        " ".join(encodable(str(facts.get(key) or "")).split()) for key in ("title", "attribution")
    )
    return OpenedFile(
        _items(source), ImportOptions(kind="phrases"), dictionary=title, credit=credit
    )


def _banks(source: Source) -> Iterator[tuple[str, Any]]:
    if not _is_archive(source):
        text = ""
        for chunk in source.chunks():
            text += chunk
            limits.check_size(source.name, len(text), len(text), limits.WHOLE_BYTES)
        yield "", _load(source, text, "")
        return
    banks = sorted((int(m[1]), name) for name in source.zip_names if (m := _BANK.search(name)))
    if not banks:
        raise source.error("this Yomitan dictionary has no term bank, and so no translations.")
    with source.zip() as archive:
        for index, (_, name) in enumerate(banks):
            source.report(index / len(banks))
            yield f"{name}, ", _load_member(source, archive, name)


def _load_member(source: Source, archive: ZipFile, name: str) -> Any:
    member = archive.getinfo(name)
    size = member.file_size
    limits.check_size(f"{name} in {source.name}", size, member.compress_size, limits.WHOLE_BYTES)
    with archives.zip_member(archive, member, source.name) as stream:
        return _load(source, stream.read(), name)


def _load(source: Source, data: str | bytes, place: str) -> Any:
    try:
        return json.loads(data)
    except RecursionError as error:
        raise source.error("the JSON is nested more deeply than the limit.", place) from error
    except ValueError as error:
        raise source.error(f"the JSON is damaged ({error}).", place) from error


def _items(source: Source) -> Iterator[Item]:
    previous, offset = None, 0
    for bank, rows in _banks(source):
        if not isinstance(rows, list):
            raise source.error("a term bank must be a list.", bank.rstrip(", "))
        for number, row in enumerate(rows, 1):
            place = f"{bank}entry {number}"
            if not (isinstance(row, list) and len(row) > 5 and isinstance(row[0], str)):
                yield place, "not a term with definitions"
                continue
            # Each sense of a word is a row of its own.
            offset = offset + 10 if row[:2] == previous else 0
            previous = row[:2]
            pairs = _pairs(source, row)
            for pair in pairs:
                yield place, pair._replace(rank=pair.rank + offset)
            if not pairs:
                yield place, f"{row[0]} {UNTRANSLATED}"


def _pairs(source: Source, row: list[Any]) -> list[PhrasePair]:
    current = isinstance(row[5], list)
    definitions = row[5] if current else row[5:]
    term_tags = row[7] if current and len(row) > 7 else ""
    tags = [tag for cell in (*row[2:4], term_tags) if isinstance(cell, str) for tag in cell.split()]
    # A list among the definitions says how the term is inflected.
    texts = [_glossary(source, item) for item in definitions if not isinstance(item, list)]
    lines = (line.strip() for text in texts for line in text.split("\n"))
    glosses = [line for line in lines if line and not has_japanese(line)]
    term = Spelling(row[0], common=not {"P", "⭐", "★"}.isdisjoint(tags))
    sense = Sense(tuple(tags), [tag for tag in tags if tag != "uk"], glosses)
    if isinstance(row[1], str) and row[1] not in ("", row[0]):
        return entry_pairs([term], [Spelling(row[1])], [sense])
    return entry_pairs([term], [], [sense])


def _glossary(source: Source, definition: Any) -> str:
    """Where structured content marks its glosses, its examples and notes are left out."""
    marked: list[str] = []
    whole = _text(source, definition, marked, 0)
    return "\n".join(marked) or whole


def _text(source: Source, node: Any, marked: list[str], depth: int) -> str:
    if depth > limits.NESTING:
        raise source.error(f"a definition is nested more deeply than the limit of {depth - 1}.")
    if isinstance(node, list):
        return "".join([_text(source, child, marked, depth + 1) for child in node])
    if not isinstance(node, dict):
        return node if isinstance(node, str) else ""
    if node.get("tag") in _NOT_TEXT:
        return ""
    text = _text(source, node.get("content", node.get("text")), marked, depth + 1)
    data = node.get("data")
    if isinstance(data, dict) and data.get("content") == "glossary":
        marked.append(text)
    return f"\n{text}\n" if node.get("tag") in _BLOCKS else text


FORMAT = Format("yomitan", "Yomitan dictionary", (".zip", ".json"), _recognises, _open)
