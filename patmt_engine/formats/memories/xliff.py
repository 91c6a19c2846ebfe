"""XLIFF 1.2 and 2, and Trados's SDLXLIFF."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING

from patmt_engine.formats.base import Format, Item, OpenedFile
from patmt_engine.formats.io import xml_reading
from patmt_engine.formats.io.source import Source
from patmt_engine.formats.io.xml_reading import all_text, language_of, line_of, local_name
from patmt_engine.formats.memories.inline_codes import code_as_text
from patmt_engine.records import ImportOptions, SentencePair
from patmt_engine.text.normalise import has_japanese

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

    _Segment = tuple[Element, Element | None, str]
    """A source, its target and the target's state."""

_UNTRANSLATED = ("new", "needs-translation")
_REJECTED = ("RejectedTranslation", "RejectedSignOff")
_CODES = ("bpt", "ept", "it", "bx", "ex", "sc", "ec", "sm", "em")


def _open(source: Source) -> OpenedFile:
    return OpenedFile(_items(source), ImportOptions(kind="examples"))


def _items(source: Source) -> Iterator[Item]:
    for unit in xml_reading.elements(source, "trans-unit", "unit", embeds_files=True):
        data = {element.get("id"): element.text or "" for element in unit.iter("{*}data")}
        text_of = partial(xml_reading.inline_text, source, stand_in=partial(_stand_in, data))
        languages = [
            _inherited(unit, "source-language", "srcLang"),
            _inherited(unit, "target-language", "trgLang"),
        ]
        note = "\n".join(filter(None, map(all_text, unit.iter("{*}note"))))
        locked = _inherited(unit, "translate") == "no"
        for original, target, state in _segments(unit):
            sides = [text_of(original), "" if target is None else text_of(target)]
            sides = [side.strip(" \t\n") for side in sides]
            if sides[0]:
                reason = "marked as not to be translated" if locked else _unfinished(sides, state)
                yield line_of(original), reason or _pair(sides, languages, note)


def _segments(unit: Element) -> Iterator[_Segment]:
    if local_name(unit) == "unit":
        for segment in unit.iterchildren("{*}segment"):
            if (original := segment.find("{*}source")) is not None:
                yield original, segment.find("{*}target"), segment.get("state", "initial")
        return
    target = unit.find("{*}target")
    state = "" if target is None else target.get("state", "")
    originals, targets = _marks(unit.find("{*}seg-source")), _marks(target)
    if originals and (targets or target is None):
        states = {segment.get("id"): segment.get("conf") for segment in unit.iter("{*}seg")}
        for key, original in originals.items():
            yield original, targets.get(key), states.get(key) or state
    elif (original := unit.find("{*}source")) is not None:
        yield original, target, state


def _marks(element: Element | None) -> dict[str | None, Element]:
    marks = () if element is None else element.iter("{*}mrk")
    return {mark.get("mid"): mark for mark in marks if mark.get("mtype") == "seg"}


def _inherited(unit: Element, *attributes: str) -> str:
    values = (e.get(name) for e in (unit, *unit.iterancestors()) for name in attributes)
    return next(filter(None, values), "")


def _stand_in(data: dict[str | None, str], element: Element) -> str | None:
    name = local_name(element)
    if name in ("ph", "x"):
        code = element.text or data.get(element.get("dataRef"), "")
        equivalent = element.get("equiv") or element.get("equiv-text") or ""
        return " " if element.get("ctype") == "lb" else code_as_text(code or equivalent)
    return "" if name in _CODES or element.get("mtype") == "x-sdl-deleted" else None


def _unfinished(sides: list[str], state: str) -> str:
    if not sides[1] or state in _UNTRANSLATED:
        return "not translated yet"
    if state in _REJECTED:
        return "the translation was rejected"
    return "the target is a copy of the source" if sides[0] == sides[1] else ""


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
    _open,
)
