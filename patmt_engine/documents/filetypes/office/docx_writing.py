"""Replaces the content of a Word paragraph with its translation."""

import re
from collections.abc import Iterable, Sequence
from copy import deepcopy

from lxml import etree
from lxml.etree import _Element as Element

from patmt_engine.documents.filetypes.office.docx_paragraph import Paragraph, Part, content_of
from patmt_engine.documents.filetypes.office.rich_text import XML_SPACE
from patmt_engine.documents.tags import Piece
from patmt_engine.formats.io.xml_reading import local_name
from patmt_engine.results import Language
from patmt_engine.text.normalise import has_japanese

_AFTER_LANGUAGE = ("eastAsianLayout", "specVanish", "oMath", "rPrChange")
_WHITE_SPACE = re.compile(r"(\r\n?|\n|\t)")
JAPANESE_FONT = re.compile("Mincho|(?:MS|Yu|UD) ?P?Gothic|Meiryo|Hiragino|IPA| JP|[ぁ-ヶ明]")


class ParagraphWriter:
    def __init__(self, paragraph: Paragraph, to: Language, japanese_font: str) -> None:
        """`japanese_font` is for a document whose styles name none."""
        self._paragraph, self._to, self._font = paragraph, to, japanese_font
        self._w = f"{{{etree.QName(paragraph.element).namespace}}}"

    def write(self, parts: Sequence[Piece]) -> None:
        paragraph = self._paragraph
        path = [(_emptied(paragraph.element), paragraph.properties)]
        self._add_parts(paragraph.element, paragraph.starts)
        for part in parts:
            parent, properties = path[-1]
            if isinstance(part, str):
                self._add_text(parent, properties, part)
                continue
            code = paragraph.inline.codes[part.key]
            self._add_parts(parent, code.parts)
            if code.wrapper is not None:
                parent.append(code.wrapper)
                parent = _emptied(content_of(code.wrapper))
            if part.kind == "open":
                path.append((parent, properties if code.is_bookmark else code.properties))
            elif part.kind == "close":
                path.pop()
        self._add_parts(paragraph.element, paragraph.ends)
        self._unbind_controls()
        self._accept_marks()

    def _accept_marks(self) -> None:
        """The tracked changes of the paragraph's own mark, and of those that it replaces."""
        for joined in self._paragraph.joined:
            if (parent := joined.getparent()) is not None:
                parent.remove(joined)
        for properties in self._paragraph.element.iterchildren(self._w + "pPr"):
            etree.strip_elements(properties, "{*}ins", "{*}moveTo", "{*}pPrChange", "{*}rPrChange")

    def _unbind_controls(self) -> None:
        """Word would refill a bound content control, such as a title, with the original text."""
        element, name = self._paragraph.element, self._w + "sdt"
        for control in (*element.iterancestors(name), *element.iterchildren(name)):
            for properties in control.iterchildren(self._w + "sdtPr"):
                etree.strip_elements(properties, "{*}dataBinding")

    def _add_parts(self, parent: Element, parts: Iterable[Part]) -> None:
        # Moved and not copied, since a text box holds paragraphs of its own.
        for part in parts:
            (self._run(parent, part.properties) if part.in_run else parent).append(part.element)

    def _add_text(self, parent: Element, properties: Element | None, text: str) -> None:
        run = self._run(parent, properties)
        if has_japanese(text) == (self._to == "ja"):
            self._set_language(self._child(run, "rPr", 0))
        for index, piece in enumerate(_WHITE_SPACE.split(text)):
            if index % 2:
                etree.SubElement(run, self._w + ("tab" if piece == "\t" else "br"))
            elif piece:
                etree.SubElement(run, self._w + "t", {XML_SPACE: "preserve"}).text = piece

    def _run(self, parent: Element, properties: Element | None) -> Element:
        run = etree.SubElement(parent, self._w + "r")
        if properties is not None:
            run.append(deepcopy(properties))
            etree.strip_elements(run, self._w + "rPrChange")
        return run

    def _set_language(self, properties: Element) -> None:
        """So that spelling is checked, and quotes and kanji are drawn, in the right language."""
        w, names = self._w, [local_name(child) for child in properties]
        place = next((n for n, name in enumerate(names) if name in _AFTER_LANGUAGE), len(names))
        language = self._child(properties, "lang", place)
        if self._to == "en":
            if not language.get(w + "val", "").startswith("en"):
                language.set(w + "val", "en-US")
            for fonts in properties.iterchildren(w + "rFonts"):
                fonts.attrib.pop(w + "hint", "")
            return
        language.set(w + "eastAsia", "ja-JP")
        fonts = self._child(properties, "rFonts", int("rStyle" in names))
        fonts.set(w + "hint", "eastAsia")
        if self._font and not JAPANESE_FONT.search(fonts.get(w + "eastAsia", "")):
            fonts.attrib.pop(w + "eastAsiaTheme", "")
            fonts.set(w + "eastAsia", self._font)

    def _child(self, parent: Element, name: str, place: int) -> Element:
        """Word insists on the schema's order, so a new one is put at `place`."""
        child = parent.find(self._w + name)
        if child is None:
            parent.insert(place, child := etree.SubElement(parent, self._w + name))
        return child


def _emptied(element: Element) -> Element:
    element[:] = [child for child in element if local_name(child) in ("pPr", "customXmlPr")]
    return element
