"""Finds the segments of an XLIFF 1.2, SDLXLIFF or XLIFF 2.0 file, and what is known of each."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from patmt_engine.formats.io.xml_spans import XmlNode

_DONE = {"translated", "reviewed", "signed-off", "final", "ApprovedTranslation", "ApprovedSignOff"}
_DONE |= {"Translated"}


class Slot(NamedTuple):
    """A source, and the element that has or will have its translation."""

    holder: XmlNode
    """The `trans-unit` or `segment`."""
    source: XmlNode
    target: XmlNode | None
    state: str
    note: str
    data: Mapping[str, str] = {}
    status: XmlNode | None = None
    """What Trados records of the segment."""
    is_sentence: bool = False
    touches_next: bool = False
    """In 2.0, nothing lies between it and the unit's next segment."""
    locked: bool = False
    translate: bool = True

    @property
    def is_done(self) -> bool:
        return self.state in _DONE


def slots(node: XmlNode, *, translate: bool = True) -> Iterator[Slot]:
    """Those of a file, a group or a unit, in order."""
    translate = {"yes": True, "no": False}.get(node.get("translate"), translate)
    if node.name in ("xliff", "file", "body", "group"):
        for child in node.children:
            yield from slots(child, translate=translate)
    elif node.name in ("unit", "trans-unit"):
        for slot in _of_unit(node) if node.name == "unit" else _of_trans_unit(node):
            locked = _is_locked(node) or _is_locked(slot.status)
            yield slot._replace(locked=locked, translate=translate)


def sentence_marks(parent: XmlNode) -> Iterator[XmlNode]:
    for child in parent.children:
        if child.name == "mrk" and child.get("mtype") == "seg":
            yield child
        else:
            yield from sentence_marks(child)


def _is_locked(node: XmlNode | None) -> bool:
    return node is not None and node.get("locked") in ("true", "locked", "yes", "1")


def _notes(unit: XmlNode) -> str:
    parent = unit.child("notes") or unit
    return "\n".join(note.text().strip() for note in parent.children if note.name == "note")


def _of_trans_unit(unit: XmlNode) -> Iterator[Slot]:
    source, segmented, target = map(unit.child, ("source", "seg-source", "target"))
    state = (target.get("state") if target else "") or ("final" * (unit.get("approved") == "yes"))
    marks = list(sentence_marks(segmented)) if segmented else []
    translated = {mark.get("mid"): mark for mark in sentence_marks(target)} if target else {}
    if not marks or (target and not translated and target.text().strip()):
        if source:
            yield Slot(unit, source, target, state, _notes(unit))
        return
    definitions = unit.child("seg-defs")
    statuses = {seg.get("id"): seg for seg in definitions.children} if definitions else {}
    for mark in marks:
        status = statuses.get(mark.get("mid").replace("_x0020_", " "))
        own = (status.get("conf") or "Unspecified") if status else state
        yield Slot(unit, mark, translated.get(mark.get("mid")), own, _notes(unit), {}, status, True)


def _of_unit(unit: XmlNode) -> Iterator[Slot]:
    original = unit.child("originalData")
    data = {each.get("id"): each.text() for each in original.children} if original else {}
    parts = [part for part in unit.children if part.name in ("segment", "ignorable")]
    is_split = sum(part.name == "segment" for part in parts) > 1
    for index, part in enumerate(parts):
        if part.name == "segment" and (source := part.child("source")):
            touches = index + 1 < len(parts) and parts[index + 1].name == "segment"
            state, target = part.get("state"), part.child("target")
            yield Slot(part, source, target, state, _notes(unit), data, None, is_split, touches)
