"""Finds the segments of an XLIFF file, for importing it and for translating it."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from patmt_engine.formats.io.xml_spans import XmlNode
from patmt_engine.formats.memories.xliff_states import Dialect, Status, dialect_of, status_of

PHRASE_PAIR = re.compile(r"(\{[\w^]{1,6}>|<[\w^]{1,6}\})")
"""Phrase writes formatting as text: `{b>bold<b}`."""
_EDITING_MARKS = ("x-sdl-added", "x-sdl-comment", "x-sdl-location", "x-sdl-feedback", "x-mq-tc")


class Slot(NamedTuple):
    """A source, and the element that has or will have its translation."""

    unit: XmlNode
    holder: XmlNode
    """The `trans-unit` itself, or a `segment` of the `unit`."""
    source: XmlNode
    target: XmlNode | None
    data: Mapping[str, str] = {}
    trados_segment: XmlNode | None = None
    is_sentence: bool = False
    touches_next: bool = False
    """In 2.0, nothing lies between it and the unit's next segment."""
    translate: bool = True
    number: int = 1
    """Among the segments of its unit."""

    @property
    def dialect(self) -> Dialect:
        return dialect_of(self.holder, self.trados_segment)

    @property
    def status(self) -> Status:
        return status_of(self.holder, self.trados_segment)

    @property
    def is_locked(self) -> bool:
        """By the tool that wrote the file, where `translate` is the standard's way."""
        lock = (self.trados_segment or self.unit).get("locked")
        return lock in ("true", "locked", "yes", "1") or self.holder.get("subState") == LOCKED


LOCKED = "patmt:locked"
"""XLIFF 2 can forbid translating a unit, but not one of its segments."""


def slots(node: XmlNode, *, translate: bool = True) -> Iterator[Slot]:
    """Those of a file, a group or a unit, in order."""
    translate = {"yes": True, "no": False}.get(node.get("translate"), translate)
    if node.name in ("xliff", "file", "body", "group"):
        for child in node.children:
            yield from slots(child, translate=translate)
    elif node.name in ("unit", "trans-unit"):
        found = _of_unit(node) if node.name == "unit" else _of_trans_unit(node)
        for number, slot in enumerate(found, 1):
            yield slot._replace(translate=translate, number=number)


def sentence_marks(parent: XmlNode) -> Iterator[XmlNode]:
    for child in parent.children:
        if child.name == "mrk" and child.get("mtype") == "seg":
            yield child
        else:
            yield from sentence_marks(child)


def accepted_content(node: XmlNode) -> list[str | XmlNode]:
    """Text and codes in turn, with tracked changes accepted and without the marks of comments."""
    content: list[str | XmlNode] = []
    for part in _accepted(node):
        if isinstance(part, str) and content and isinstance(content[-1], str):
            content[-1] += part
        else:
            content.append(part)
    return content


def notes_of(unit: XmlNode) -> list[XmlNode]:
    return [note for note in (unit.child("notes") or unit).children if note.name == "note"]


def _accepted(node: XmlNode) -> Iterator[str | XmlNode]:
    for part in node.content():
        kind = "" if isinstance(part, str) else part.get("mtype")
        if isinstance(part, str) or not kind.startswith(("x-sdl-deleted", *_EDITING_MARKS)):
            yield part
        elif not kind.endswith("-deleted") and part.get("tctype") != "del":
            yield from _accepted(part)


def _of_trans_unit(unit: XmlNode) -> Iterator[Slot]:
    source, segmented, target = map(unit.child, ("source", "seg-source", "target"))
    marks = list(sentence_marks(segmented)) if segmented else []
    translated = {mark.get("mid"): mark for mark in sentence_marks(target)} if target else {}
    if not marks or (target and not translated and target.text().strip()):
        if source:
            yield Slot(unit, unit, source, target)
        return
    definitions = unit.child("seg-defs")
    segments = {seg.get("id"): seg for seg in definitions.children} if definitions else {}
    for mark in marks:
        segment = segments.get(mark.get("mid").replace("_x0020_", " "))
        yield Slot(unit, unit, mark, translated.get(mark.get("mid")), {}, segment, True)


def _of_unit(unit: XmlNode) -> Iterator[Slot]:
    original = unit.child("originalData")
    data = {each.get("id"): each.text() for each in original.children} if original else {}
    parts = [part for part in unit.children if part.name in ("segment", "ignorable")]
    is_split = sum(part.name == "segment" for part in parts) > 1
    for index, part in enumerate(parts):
        if part.name == "segment" and (source := part.child("source")):
            touches = index + 1 < len(parts) and parts[index + 1].name == "segment"
            yield Slot(unit, part, source, part.child("target"), data, None, is_split, touches)
