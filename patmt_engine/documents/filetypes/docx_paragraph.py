"""Reads a Word paragraph as tagged text, however its sentences are cut into runs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from patmt_engine.documents.filetypes.inline import Inline
from patmt_engine.documents.tags import LINE_BREAK, TAB
from patmt_engine.formats.io.xml_reading import local_name

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

_TRANSPARENT = {"ins", "moveTo", "smartTag"}
_WRAPPERS = {"hyperlink", "sdt", "customXml", "dir", "bdo"}
_DROPPED = {"pPr", "rPr", "proofErr", "del", "moveFrom", "softHyphen", "lastRenderedPageBreak", ""}
_DROPPED |= {"smartTagPr", "customXmlPr"}
_LABELS = {"tab": TAB, "ptab": TAB, "br": LINE_BREAK, "cr": LINE_BREAK}
# Word varies these from run to run with no effect that a translation should keep.
_NOISE = {"lang", "noProof", "rPrChange", "bCs", "iCs", "szCs", "kern", "spacing", "snapToGrid"}
_NOISE |= {"hint", "cs", "cstheme", "hAnsi", "hAnsiTheme", "webHidden"}

Look = tuple[tuple[str, ...], ...]


class Part(NamedTuple):
    """One child of a run, or an element that stands beside the runs."""

    element: Element
    name: str
    in_run: bool
    properties: Element | None = None
    text: str = ""


@dataclass(eq=False)
class Code:
    """What a tag stands for."""

    properties: Element | None = None
    """The formatting of the text inside a pair."""
    wrapper: Element | None = None
    parts: tuple[Part, ...] = ()
    """What is written where the tag stands."""


class _Group(NamedTuple):
    """A link or a content control."""

    opening: Code
    items: list[Part | _Group | _Field]
    closing: Code


class _Field(NamedTuple):
    parts: tuple[Part, ...]


_Item = Part | _Group | _Field


class Paragraph:
    def __init__(self, element: Element) -> None:
        self.element = element
        self.inline = Inline[Code]()
        self.starts: list[Part] = []
        self.ends: list[Part] = []
        """Bookmarks and comments, which will span the whole of a translated paragraph."""
        self.properties = self._add(self._items(element))
        self.text = self.inline.numbered()

    def _items(self, parent: Element) -> list[_Item]:
        return list(_with_fields(list(self._flattened(parent))))

    def _flattened(self, parent: Element) -> Iterator[_Item]:
        for child in parent:
            name = local_name(child)
            if name == "r":
                yield from self._of_run(child)
            elif name in _TRANSPARENT:
                yield from self._flattened(child)
            elif name in _WRAPPERS:
                yield _Group(Code(wrapper=child), self._items(content_of(child)), Code())
            elif name.endswith(("Start", "End")):
                (self.ends if name.endswith("End") else self.starts).append(
                    Part(child, name, False)
                )
            elif name not in _DROPPED:
                yield Part(child, name, in_run=False)

    def _of_run(self, run: Element) -> Iterator[_Item]:
        properties = None
        for child in run:
            name = local_name(child)
            if name == "rPr":
                properties = child
            elif name in ("t", "noBreakHyphen"):
                if text := (child.text if name == "t" else "\u2011"):
                    yield Part(child, name, True, properties, text.replace("\n", " "))
            elif name == "ruby":
                for base in child.iterchildren("{*}rubyBase"):
                    yield from self._flattened(base)
            elif name == "commentReference":
                self.ends.append(Part(child, name, True, properties))
            elif name not in _DROPPED:
                yield Part(child, name, True, properties)

    def _add(self, items: list[_Item]) -> Element | None:
        """Returns the formatting of the text that is given no tag: the plainest there is."""
        looks = [_look(i.properties) if isinstance(i, Part) and i.text else None for i in items]
        lengths = Counter[Look]()
        for item, look in zip(items, looks, strict=True):
            if look is not None and isinstance(item, Part):
                lengths[look] += len(item.text.strip())
        plain = min(lengths, key=lambda k: (not lengths[k], len(k), -lengths[k]), default=None)
        properties = None
        for look, together in groupby(zip(looks, items, strict=True), key=lambda pair: pair[0]):
            run = [item for _, item in together]
            texts = [item for item in run if isinstance(item, Part)]
            if look is None:
                self._add_codes(run)
            elif look == plain:
                properties = texts[0].properties
                self.inline.text("".join(part.text for part in texts))
            else:
                self.inline.open(code := Code(texts[0].properties), code)
                self.inline.text("".join(part.text for part in texts))
                self.inline.close(Code(), code)
        return properties

    def _add_codes(self, items: list[_Item]) -> None:
        for is_plain, together in groupby(items, lambda i: isinstance(i, Part) and not _label(i)):
            run = list(together)
            if is_plain:
                self.inline.single(Code(parts=tuple(i for i in run if isinstance(i, Part))))
                continue
            for item in run:
                if isinstance(item, _Group):
                    self.inline.open(item.opening, item.opening)
                    item.opening.properties = self._add(item.items)
                    self.inline.close(item.closing, item.opening)
                elif isinstance(item, _Field):
                    self.inline.single(Code(parts=item.parts), "".join(p.text for p in item.parts))
                else:
                    self.inline.single(Code(parts=(item,)), _label(item))


def content_of(wrapper: Element) -> Element:
    content = wrapper.find("{*}sdtContent")
    return wrapper if content is None else content


def _label(part: Part) -> str:
    if part.name in ("fldSimple", "oMath"):
        return "".join(text.text or "" for text in part.element.iter("{*}t"))
    return _LABELS.get(part.name, "")


def _look(properties: Element | None) -> Look:
    look = []
    for child in () if properties is None else properties:
        if (name := local_name(child)) not in _NOISE:
            values = [f"{k}={v}" for k, v in child.items() if k.rpartition("}")[2] not in _NOISE]
            if values or name != "rFonts":
                look.append((name, *sorted(values)))
    return tuple(look)


def _field_mark(item: _Item) -> str:
    if not isinstance(item, Part) or item.name != "fldChar":
        return ""
    return next((value for key, value in item.element.items() if key.endswith("fldCharType")), "")


def _with_fields(items: list[_Item]) -> Iterator[_Item]:
    """Gather each field that begins and ends here. One that goes on, as contents do, stays open."""
    ends, begun = {}, []
    for index, mark in enumerate(map(_field_mark, items)):
        if mark == "begin":
            begun.append(index)
        elif mark == "end" and begun:
            ends[begun.pop()] = index + 1
    index = 0
    while index < len(items):
        own = items[index : ends.get(index, index + 1)]
        parts = tuple(item for item in own if isinstance(item, Part))
        is_field = len(own) > 1 and len(parts) == len(own)
        yield _field(parts) if is_field else items[index]
        index += len(own) if is_field else 1


def _field(parts: tuple[Part, ...]) -> _Item:
    """Word computes a field's text, so it is not translated. A link's is the writer's."""
    instruction = "".join(part.element.text or "" for part in parts if part.name == "instrText")
    marks = [_field_mark(part) for part in parts]
    if not instruction.lstrip().startswith("HYPERLINK") or "separate" not in marks:
        return _Field(parts)
    start = marks.index("separate") + 1
    inner = list(_with_fields(list(parts[start:-1])))
    return _Group(Code(parts=parts[:start]), inner, Code(parts=parts[-1:]))
