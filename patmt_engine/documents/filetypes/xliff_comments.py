"""The comments of translators and revisers in an XLIFF file, each kept in its tool's own way."""

import html
import re
import uuid
from collections import defaultdict
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import NamedTuple

from patmt_engine.documents.filetypes.textual import spliced
from patmt_engine.documents.filetypes.xml_editor import XmlEditor
from patmt_engine.formats.io.xml_spans import XmlNode
from patmt_engine.formats.io.xml_writing import FORBIDDEN
from patmt_engine.formats.memories.xliff_states import dialect_of
from patmt_engine.formats.memories.xliff_units import Slot, notes_of

_COMMENTER = re.compile(r"(?:translator|reviewer|reviser)(?:, segment ([0-9]{1,6}))?", re.I)
_TRADOS = "http://sdl.com/FileTypes/SdlXliff/1.0"


class _Changes(NamedTuple):
    removed: list[XmlNode]
    added: list[str]


class Comments:
    def __init__(self, root: XmlNode) -> None:
        self._root = root
        self._info = root.child("doc-info")
        found = self._info.all("cmt-def") if self._info else ()
        self._definitions = {each.get("id"): each for each in found}
        self._changes = defaultdict[XmlNode, _Changes](lambda: _Changes([], []))
        self._ids: dict[XmlNode, list[str]] = {}
        """Of the Trados comments that a source's target is to have, where they change."""

    def note(self, slot: Slot) -> str:
        """What the author says of the source."""
        notes = (note for note in notes_of(slot.unit) if not _segment_of(note))
        return "\n".join(map(_text, (*notes, *self._anchored(slot.source))))

    def comment(self, slot: Slot) -> str:
        return "\n".join(map(_text, self._elements(slot)))

    def change(self, slot: Slot, comment: str) -> None:
        """A comment whose words are still there keeps its author. The rest becomes a new one."""
        rest, ids = f"\n{FORBIDDEN.sub(' ', comment)}\n", []
        for element in self._elements(slot):
            if (lines := f"\n{_text(element)}\n") in rest:
                rest = rest.replace(lines, "\n", 1)
                ids += [element.get("id")] * (element.name == "cmt-def")
            elif element.name != "cmt-def":
                self._changes[slot.unit].removed.append(element)
        if text := html.escape(rest.strip(), quote=False):
            id = str(uuid.uuid4())
            ids.append(id)
            parent = self._root if slot.trados_segment else slot.unit
            self._changes[parent].added.append(_markup(slot, text, id))
        self._ids[slot.source] = ids

    def anchored(self, slot: Slot, content: str) -> str:
        """A target's content inside the marks that tie its Trados comments to it."""
        if not slot.trados_segment:
            return content
        ids = self._ids.get(slot.source, [each.get("id") for each in self._anchored(slot.target)])
        for id in reversed(ids):
            mark = f'mrk mtype="x-sdl-comment" {slot.trados_segment.prefix}cid="{html.escape(id)}"'
            content = f"<{mark}>{content}</mrk>"
        return content

    def write(self, editor: XmlEditor) -> None:
        for node, (removed, added) in self._changes.items():
            notes = node.child("notes")
            if notes and not added and len(removed) == len(notes.children):
                removed = [notes]  # It may not be empty.
            for element in removed:
                editor.remove(element)
            if added and node is self._root:
                self._define(editor, "".join(added))
            elif added:
                _add(editor, node, "".join(added))

    def _define(self, editor: XmlEditor, markup: str) -> None:
        if self._info and (definitions := self._info.child("cmt-defs")):
            editor.append(definitions, markup)
        elif self._info:
            editor.append(self._info, f"<cmt-defs>{markup}</cmt-defs>")
        else:
            info = f'<doc-info xmlns="{_TRADOS}"><cmt-defs>{markup}</cmt-defs></doc-info>'
            editor.insert(self._root.inner[0], info)

    def _elements(self, slot: Slot) -> list[XmlNode]:
        notes = [note for note in notes_of(slot.unit) if _segment_of(note) == slot.number]
        own = (slot.unit.child("comments") or slot.unit).children
        tools = [each for each in own if each.name == "comment" and each.get("deleted") != "true"]
        return [*notes, *tools, *self._anchored(slot.target)]

    def _anchored(self, node: XmlNode | None) -> list[XmlNode]:
        marks = _comment_marks(node) if node and self._definitions else ()
        ids = dict.fromkeys(mark.get("cid") for mark in marks)
        return [self._definitions[id] for id in ids if id in self._definitions]


def without_comment_marks(node: XmlNode) -> str:
    tags = (((m.start, m.inner[0]), (m.inner_end, m.end)) for m in _comment_marks(node))
    return spliced(node.source, ((span, "") for both in tags for span in both), node.inner)


def _markup(slot: Slot, text: str, id: str) -> str:
    now = f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}"
    if slot.dialect == "Trados":
        return (
            f'<cmt-def id="{id}"><Comments><Comment severity="Low" user="patmt" date="{now}" '
            f'version="1.0">{text}</Comment></Comments></cmt-def>'
        )
    if slot.dialect == "memoQ":
        name = slot.unit.prefix_of("status") + "comment"
        return (
            f'<{name} id="{id}" creatoruser="patmt" time="{now}" deleted="false" category="0" '
            f'appliesto="Row" origin="User">{text}</{name}>'
        )
    who = "translator" + f", segment {slot.number}" * (slot.number > 1)
    by, about = ("category", "appliesTo") if slot.dialect == "2" else ("from", "annotates")
    name = slot.unit.prefix + "note"
    return f'<{name} {by}="{who}" {about}="target">{text}</{name}>'


def _add(editor: XmlEditor, unit: XmlNode, markup: str) -> None:
    """Where the schemas have them: before the segments in 2, and after the target in 1.2."""
    if parent := unit.child("notes") or unit.child("comments"):
        editor.append(parent, markup)
    elif unit.name == "unit":
        later = (c for c in unit.children if c.name in ("originalData", "segment", "ignorable"))
        editor.insert(next(later).start, f"<{unit.prefix}notes>{markup}</{unit.prefix}notes>")
    elif dialect_of(unit, None) == "memoQ":
        name = unit.prefix_of("status") + "comments"
        editor.append(unit, f"<{name}>{markup}</{name}>")
    else:
        editor.insert([c for c in unit.children if c.prefix == unit.prefix][-1].end, markup)


def _segment_of(note: XmlNode) -> int:
    """The number of the segment that a note comments on. 0 if it is the author's."""
    match = _COMMENTER.fullmatch(note.get("from") or note.get("category"))
    if match:
        return int(match[1] or 1)
    return int("target" in (note.get("annotates"), note.get("appliesTo")))


def _comment_marks(node: XmlNode) -> Iterator[XmlNode]:
    for child in node.children:
        yield from [child] * (child.get("mtype") == "x-sdl-comment")
        yield from _comment_marks(child)


def _text(element: XmlNode) -> str:
    return "\n".join(each.text().strip() for each in [*element.all("Comment")] or [element])
