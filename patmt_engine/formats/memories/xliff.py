"""XLIFF 1.2 and 2, and Trados's SDLXLIFF."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from patmt_engine.formats.base import Format, Item, holding
from patmt_engine.formats.io import xml_reading
from patmt_engine.formats.io.source import Source
from patmt_engine.formats.io.xml_reading import language_of, line_of
from patmt_engine.formats.io.xml_spans import XmlNode, xml_tree
from patmt_engine.formats.memories.inline_codes import Code, plain_sides
from patmt_engine.formats.memories.xliff_states import Status
from patmt_engine.formats.memories.xliff_units import (
    PHRASE_PAIR,
    Slot,
    accepted_content,
    notes_of,
    slots,
)
from patmt_engine.records import SentencePair
from patmt_engine.text.normalise import has_japanese

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

_UNFIT = {
    Status.UNTRANSLATED: "not translated yet",
    Status.REJECTED: "the translation was rejected",
    Status.SUGGESTED: "a fuzzy match or machine translation that nobody has checked",
}
_CODES = ("bpt", "ept", "it", "bx", "ex", "sc", "ec", "sm", "em")


def _items(source: Source) -> Iterator[Item]:
    for unit in xml_reading.elements(source, "trans-unit", "unit", embeds_files=True):
        yield from _unit_items(source, unit)


def _unit_items(source: Source, unit: Element) -> Iterator[Item]:
    from lxml import etree

    markup, line = etree.tostring(unit, encoding="unicode", with_tail=False), line_of(unit)
    root = xml_tree(markup, lambda cause, _: source.error(cause, f"line {line}"))
    languages = [
        _inherited(unit, "source-language", "srcLang"),
        _inherited(unit, "target-language", "trgLang"),
    ]
    note = "\n".join(filter(None, (each.text().strip() for each in notes_of(root))))
    for slot in slots(root, translate=_inherited(unit, "translate") != "no"):
        target = list(_parts(slot.target, slot)) if slot.target else []
        sides = plain_sides(list(_parts(slot.source, slot)), target)
        if sides[0]:
            found = _unfinished(sides, slot) or _pair(sides, languages, note)
            yield line + markup.count("\n", 0, slot.source.start), found


def _inherited(unit: Element, *attributes: str) -> str:
    values = (e.get(name) for e in (unit, *unit.iterancestors()) for name in attributes)
    return next(filter(None, values), "")


def _parts(node: XmlNode, slot: Slot) -> Iterator[str | Code]:
    for part in accepted_content(node):
        if isinstance(part, str):
            pieces = PHRASE_PAIR.split(part) if slot.dialect == "Phrase" else [part]
            yield from (Code() if index % 2 else each for index, each in enumerate(pieces))
        elif part.name in ("ph", "x"):
            code = part.text() or slot.data.get(part.get("dataRef"), "")
            code = code or part.get("equiv") or part.get("equiv-text")
            yield Code("\n" if part.get("ctype") == "lb" else code, part.get("id"), True)
        else:
            yield from [Code()] if part.name in _CODES else (Code(), *_parts(part, slot), Code())


def _unfinished(sides: list[str], slot: Slot) -> str:
    status = slot.status if sides[1] else Status.UNTRANSLATED
    # Tools lock a finished segment in the same way as they mark what is no text.
    if not slot.translate and status < Status.CONFIRMED:
        return "marked as not to be translated"
    return _UNFIT.get(status, "the target is a copy of the source" * (sides[0] == sides[1]))


def _pair(sides: list[str], codes: list[str], note: str) -> SentencePair | str:
    languages = [language_of(code) for code in codes]
    if any(code and not language for code, language in zip(codes, languages, strict=True)):
        return f"not Japanese and English (the file has {' and '.join(filter(None, codes))})"
    if "ja" not in languages and not any(map(has_japanese, sides)):
        return "no Japanese"
    japanese, english = reversed(sides) if languages[1] == "ja" else sides
    return SentencePair(japanese, english, note)


FORMAT = Format(
    "xliff",
    "XLIFF",
    (".xlf", ".xliff", ".sdlxliff", ".mqxliff", ".mxliff"),
    lambda source: xml_reading.root_name(source) == "xliff",
    holding("examples", _items),
)
