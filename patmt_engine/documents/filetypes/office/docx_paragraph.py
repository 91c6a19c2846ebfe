"""Reads a Word paragraph as tagged text, however its sentences are cut into runs."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from lxml.etree import _Element as Element

from patmt_engine.documents.filetypes.inline import Inline, raised
from patmt_engine.documents.filetypes.office.runs import (
    attribute,
    look_of,
    name_of_look,
    plainest,
    position_of,
)
from patmt_engine.documents.tags import LINE_BREAK, TAB
from patmt_engine.formats.io.xml_reading import local_name

_TRANSPARENT = {"ins", "moveTo", "smartTag"}
_WRAPPERS = {"hyperlink": "link", "sdt": "content control", "customXml": "", "dir": "", "bdo": ""}
_DROPPED = {"pPr", "rPr", "proofErr", "del", "moveFrom", "softHyphen", "lastRenderedPageBreak", ""}
_DROPPED |= {"smartTagPr", "customXmlPr"}
_LABELS = {"tab": TAB, "ptab": TAB, "br": LINE_BREAK, "cr": LINE_BREAK}
_NAMES = dict.fromkeys(("drawing", "pict", "object", "AlternateContent"), "image")
_NAMES |= dict.fromkeys(("footnoteReference", "endnoteReference"), "footnote")
_NOISE = {"lang", "noProof", "rPrChange", "bCs", "iCs", "szCs", "kern", "spacing", "snapToGrid"}
_NOISE |= {"hint", "cs", "cstheme", "hAnsi", "hAnsiTheme", "webHidden"}
_TYPED_FIELDS = {"HYPERLINK": "link", "FORMTEXT": "form field"}
"""Word computes the text of every other field."""
_RUBY = re.compile(r"\s*EQ\b.*?\\o(?:\\a\w)?\s*\(\s*\\s\\(?:up|do)[^(]*+\(.*?\)[,;](.+)\)\s*", re.I)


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
    is_bookmark: bool = False


class Field(NamedTuple):
    """One whose result Word computes."""

    parts: tuple[Part, ...]
    instruction: str
    texts: list[Element]

    @property
    def result(self) -> str:
        return "".join(each.text or "" for each in self.texts)


class _Group(NamedTuple):
    """A link, a form field or a content control."""

    opening: Code
    items: list[_Item]
    closing: Code
    name: str


class _Edge(NamedTuple):
    """Where the bookmarks that cover one `extent` of the items begin or end."""

    code: Code
    extent: tuple[int, int]
    opens: bool


_Item = Part | Field | _Group | _Edge


class Paragraph:
    def __init__(self, element: Element, joined: Sequence[Element], cited: Container[str]) -> None:
        """`joined` are the paragraphs that run on into it, and `cited` the names of bookmarks."""
        self.element, self.joined, self._cited = element, joined, cited
        self.inline = Inline[Code]()
        self.fields: list[Field] = []
        self.starts: list[Part] = []
        self.ends: list[Part] = []
        """Comments and uncited bookmarks, which will span the whole of a translated paragraph."""
        self._kept: set[str] = set()
        self.properties = self._add(self._items(*joined, element))
        self.text = self.inline.numbered()

    def _items(self, *parents: Element) -> list[_Item]:
        flat = [item for parent in parents for item in self._flattened(parent)]
        return list(_with_edges(list(_with_fields(flat))))

    def _flattened(self, parent: Element) -> Iterator[_Item]:
        for child in parent:
            name = local_name(child)
            typed = _typed(attribute(child, "instr")) if name == "fldSimple" else ""
            if name == "r":
                yield from self._of_run(child)
            elif name in _TRANSPARENT:
                yield from self._flattened(child)
            elif name in _WRAPPERS or typed:
                items = self._items(content_of(child))
                yield _Group(Code(wrapper=child), items, Code(), typed or _WRAPPERS[name])
            elif name == "fldSimple":
                texts = list(child.iter("{*}t"))
                yield Field((Part(child, name, False),), attribute(child, "instr"), texts)
            elif name.endswith(("Start", "End")) and not self._is_cited(child):
                (self.ends if name.endswith("End") else self.starts).append(
                    Part(child, name, False)
                )
            elif name not in _DROPPED:
                yield Part(child, name, in_run=False)

    def _is_cited(self, mark: Element) -> bool:
        name, id = local_name(mark), attribute(mark, "id")
        if name == "bookmarkStart" and attribute(mark, "name") in self._cited:
            self._kept.add(id)
        return name.startswith("bookmark") and id in self._kept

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
        """Returns the formatting of the text that is given no tag."""
        looks = {i: look_of(i.properties, _NOISE) for i in items if isinstance(i, Part) and i.text}
        plain, properties = plainest((look, part.text) for part, look in looks.items()), None
        for look, together in groupby(items, lambda i: looks.get(i) if type(i) is Part else None):
            run = list(together)
            parts = tuple(item for item in run if isinstance(item, Part))
            text = "".join(part.text for part in parts)
            if look is None:
                self._add_codes(run)
            elif look == plain:
                properties = parts[0].properties
                self.inline.text(text)
            elif label := raised(text, position_of(look)):
                self.inline.single(Code(parts=parts), label)
            else:
                code = Code(parts[0].properties)
                self.inline.open(code, code, name=name_of_look(look, plain))
                self.inline.text(text)
                self.inline.close(Code(), code)
        return properties

    def _add_codes(self, items: list[_Item]) -> None:
        for is_plain, together in groupby(items, lambda i: isinstance(i, Part) and not _label(i)):
            run = list(together)
            if is_plain:
                parts = tuple(item for item in run if isinstance(item, Part))
                name = next((_NAMES[part.name] for part in parts if part.name in _NAMES), "mark")
                self.inline.single(Code(parts=parts), name=name)
            for item in () if is_plain else run:
                self._add_code(item)

    def _add_code(self, item: _Item) -> None:
        if isinstance(item, _Group):
            self.inline.open(item.opening, item.opening, name=item.name)
            item.opening.properties = self._add(item.items)
            self.inline.close(item.closing, item.opening)
        elif isinstance(item, Field):
            self.fields.append(item)
            self.inline.single(Code(parts=item.parts), item.result, name="field")
        elif isinstance(item, Part):
            self.inline.single(Code(parts=(item,)), _label(item))
        elif item.opens:
            self.inline.open(item.code, item.extent, name="bookmark")
        else:
            self.inline.close(item.code, item.extent)


def content_of(wrapper: Element) -> Element:
    content = wrapper.find("{*}sdtContent")
    return wrapper if content is None else content


def _label(part: Part) -> str:
    if part.name == "oMath":
        return "".join(text.text or "" for text in part.element.iter("{*}t"))
    return _LABELS.get(part.name, "")


def _typed(instruction: str) -> str:
    return _TYPED_FIELDS.get(next(iter(instruction.upper().split()), ""), "")


def _with_edges(items: list[_Item]) -> Iterator[_Item]:
    """Pair the ends of each bookmark. Those with the same extent become one, so that none cross."""
    content: list[_Item] = []
    places: defaultdict[str, list[tuple[int, Part]]] = defaultdict(list)
    for item in items:
        if isinstance(item, Part) and item.name.startswith("bookmark"):
            places[attribute(item.element, "id")].append((len(content), item))
        else:
            content.append(item)
    extents: defaultdict[tuple[int, int], list[Part]] = defaultdict(list)
    for marks in places.values():
        extents[marks[0][0], marks[-1][0]] += [part for _, part in marks]
    edges: defaultdict[int, list[_Item]] = defaultdict(list)
    for extent, parts in sorted(extents.items(), key=lambda each: (each[0][0], -each[0][1])):
        if extent[0] == extent[1]:
            edges[extent[0]] += parts
        else:
            starts, ends = (Code(parts=tuple(parts[n::2]), is_bookmark=True) for n in (0, 1))
            edges[extent[0]].append(_Edge(starts, extent, opens=True))
            edges[extent[1]].insert(0, _Edge(ends, extent, opens=False))
    for index in range(len(content) + 1):
        yield from edges.get(index, ())
        yield from content[index : index + 1]


def _field_mark(item: _Item) -> str:
    is_mark = isinstance(item, Part) and item.name == "fldChar"
    return attribute(item.element, "fldCharType") if isinstance(item, Part) and is_mark else ""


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
    written = [part for part in parts if part.name == "instrText"]
    instruction = "".join(part.element.text or "" for part in written)
    if ruby := _RUBY.fullmatch(instruction[:1000]):
        return written[-1]._replace(name="t", text=ruby[1])
    marks = [_field_mark(part) for part in parts]
    texts = [part.element for part in parts if part.name == "t"]
    is_filled = "separate" in marks and any(part.text.strip() for part in parts)
    if not (_typed(instruction) and is_filled):
        return Field(parts, instruction, texts)
    start = marks.index("separate") + 1
    inner = list(_with_fields(list(parts[start:-1])))
    return _Group(Code(parts=parts[:start]), inner, Code(parts=parts[-1:]), _typed(instruction))
