"""Paragraphs that are a flat row of runs: those of slides, charts and shapes, and a cell's text."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from copy import deepcopy
from itertools import groupby
from typing import NamedTuple

from lxml import etree
from lxml.etree import _Element as Element

from patmt_engine.documents.filetypes.inline import Inline, raised
from patmt_engine.documents.filetypes.office.runs import (
    look_of,
    name_of_look,
    plainest,
    position_of,
    sibling_tag,
)
from patmt_engine.documents.tags import LINE_BREAK, TAB, Piece
from patmt_engine.formats.io.xml_reading import local_name
from patmt_engine.results import Language

XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_NOISE = {"lang", "altLang", "dirty", "err", "noProof", "smtClean", "kumimoji", "spc", "cs", "sym"}
_NOISE |= {"charset", "family", "scheme", "panose", "pitchFamily", "extLst"}
_BREAK = re.compile(r"(\r?\n|_x000[Dd]_\n?|\t)")
_ESCAPE = re.compile("_x(00[01][0-9A-Fa-f]|005[Ff])_")
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


class _Run(NamedTuple):
    """Also what a tag stands for: formatting, text that must not change, or another element."""

    properties: Element | None = None
    text: str = ""
    element: Element | None = None


class _RichText(ABC):
    def __init__(self, element: Element, font: Element | None = None) -> None:
        """`font` is a cell's own, which Excel spells out in every run but the first."""
        self.element, self.inline = element, Inline[_Run]()
        self._plain: Element | None = None
        runs = [
            (look_of(font if run.properties is None else run.properties, _NOISE), run)
            for run in self._runs()
        ]
        plain = plainest((look, run.text) for look, run in runs if run.element is None)
        for (look, is_text), together in groupby(runs, lambda r: (r[0], r[1].element is None)):
            group = [run for _, run in together]
            whole = group[0]._replace(text="".join(run.text for run in group))
            if not is_text:
                for run in group:
                    self.inline.single(run, run.text)
            elif look == plain:
                self._plain = whole.properties
                self._add_text(whole)
            elif label := raised(whole.text, position_of(look)):
                self.inline.single(whole, label)
            else:
                self.inline.open(_Run(whole.properties), look, name=name_of_look(look, plain))
                self._add_text(whole)
                self.inline.close(_Run(), look)
        self.text = self.inline.numbered()

    def write(self, parts: Sequence[Piece], to: Language) -> None:
        runs, formats = [], [self._plain]
        for part in parts:
            if isinstance(part, str):
                runs.append(_Run(formats[-1], part))
            elif part.kind == "single":
                runs.append(self.inline.codes[part.key])
            elif part.kind == "open":
                formats.append(self.inline.codes[part.key].properties)
            else:
                formats.pop()
        self._replace(runs, to)

    @abstractmethod
    def _runs(self) -> Iterator[_Run]: ...

    @abstractmethod
    def _replace(self, runs: list[_Run], to: Language) -> None: ...

    def _add_text(self, run: _Run) -> None:
        for index, piece in enumerate(_BREAK.split(run.text)):
            if index % 2:
                self.inline.single(run._replace(text=piece), TAB if piece == "\t" else LINE_BREAK)
            else:
                self.inline.text(unescaped(piece))

    def _new(self, name: str, properties: Element | None = None) -> Element:
        element = self.element.makeelement(sibling_tag(self.element, name))
        element.extend([] if properties is None else [deepcopy(properties)])
        return element


class DrawingParagraph(_RichText):
    def _runs(self) -> Iterator[_Run]:
        for child in self.element:
            name, text = local_name(child), child.findtext("{*}t") or ""
            if name == "r":
                yield from [_Run(child.find("{*}rPr"), text)] * bool(text)
            elif name not in ("pPr", "endParaRPr", ""):
                yield _Run(None, LINE_BREAK if name == "br" else text, child)

    def _replace(self, runs: list[_Run], to: Language) -> None:
        content = [*self.element.iterchildren("{*}pPr")]
        for run in runs:
            content += self._elements(run, to) if run.element is None else [run.element]
        self.element[:] = [*content, *self.element.iterchildren("{*}endParaRPr")]

    def _elements(self, run: _Run, to: Language) -> Iterator[Element]:
        properties = self._new("rPr") if run.properties is None else deepcopy(run.properties)
        properties.set("lang", "en-US" if to == "en" else "ja-JP")
        properties.attrib.pop("err", "")
        for index, line in enumerate(run.text.split("\n")):
            if index:
                yield self._new("br", properties)
            if line:
                yield (element := self._new("r", properties))
                etree.SubElement(element, sibling_tag(element, "t")).text = line


class CellText(_RichText):
    """A shared or inline string, or a comment. Its furigana is dropped with the Japanese."""

    def _runs(self) -> Iterator[_Run]:
        for child in self.element.iterchildren("{*}t", "{*}r"):
            if text := child.text if local_name(child) == "t" else child.findtext("{*}t"):
                yield _Run(child.find("{*}rPr"), text)

    def _replace(self, runs: list[_Run], to: Language) -> None:
        self.element[:] = []
        is_plain = all(run.properties is None for run in runs)
        for properties, together in groupby(runs, lambda run: run.properties):
            parent = self.element
            if not is_plain:
                self.element.append(parent := self._new("r", properties))
            text = etree.SubElement(parent, sibling_tag(parent, "t"), {XML_SPACE: "preserve"})
            text.text = "".join(
                run.text if _BREAK.fullmatch(run.text) else _LIKE_AN_ESCAPE.sub("_x005F_", run.text)
                for run in together
            )

    @property
    def value(self) -> str:
        """The text as it stands now, and as formulas see it."""
        return "".join(run.text for run in self._runs())


def unescaped(text: str) -> str:
    """Office writes a control character as `_x000B_`."""
    return _ESCAPE.sub(lambda match: "_" if match[1].upper() == "005F" else " ", text)
