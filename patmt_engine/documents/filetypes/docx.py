"""Word documents: the body with its tables and text boxes, notes, headers and footers."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Mapping
from contextlib import ExitStack
from typing import TYPE_CHECKING

from lxml import etree

from patmt_engine.documents.filetypes.base import File, Target, TextUnit
from patmt_engine.documents.filetypes.docx_paragraph import Paragraph
from patmt_engine.documents.filetypes.docx_writing import JAPANESE_FONT, ParagraphWriter
from patmt_engine.formats.io import archives, limits
from patmt_engine.formats.io.xml_reading import ENTITIES_REFUSED, explain
from patmt_engine.results import Language

if TYPE_CHECKING:
    from lxml.etree import _Element as Element

_TYPES = "[Content_Types].xml"
_NOTES = {"main": "", "footnotes": "Footnote", "endnotes": "Endnote"}
_NOTES |= {"header": "Header", "footer": "Footer"}
_PART_TYPE = re.compile(rf"(?:wordprocessingml|ms-word).*\.({'|'.join(_NOTES)})\+xml")
_OTHER_KINDS = {
    "xl/": "an Excel workbook",
    "ppt/": "a PowerPoint presentation",
    "content.xml": "an OpenDocument file",
    "META-INF/container.xml": "an EPUB book",
}
_USUAL_JAPANESE_FONT = "Yu Gothic"


class WordDocument(File):
    holds_controls = False

    def __init__(self, name: str, data: bytes) -> None:
        super().__init__(name, data)
        self._members = self._unpacked()
        self._roots: dict[str, Element] = {}
        self._paragraphs: list[tuple[str, list[Paragraph]]] = []
        """For each unit its part, its paragraph and any copies of that for older programs."""
        for part, kind in self._parts():
            self._roots[part] = self._parsed(part)
            self._read_part(part, _NOTES[kind])

    def write(self, targets: Mapping[int, Target], to: Language) -> bytes:
        font = "" if self._has_japanese_styles() else _USUAL_JAPANESE_FONT
        for unit, target in targets.items():
            for paragraph in self._paragraphs[unit][1]:
                ParagraphWriter(paragraph, to, font).write(target.parts)
        for part in {self._paragraphs[unit][0] for unit in targets}:
            self._members[part] = etree.tostring(
                self._roots[part], xml_declaration=True, encoding="UTF-8", standalone=True
            )
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w") as archive:
            for name, content in self._members.items():
                archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
        return stream.getvalue()

    def _unpacked(self) -> dict[str, bytes]:
        with archives.reading_errors(self.name), ExitStack() as stack:
            archive = archives.open_zip(io.BytesIO(self.data), stack)
            if archive is None:
                raise self.error("this is not a zip archive, as a Word document would be.")
            size = sum(member.file_size for member in archive.infolist())
            limits.check_size(self.name, size, len(self.data), limits.WHOLE_BYTES)
            members = {}
            for member in archive.infolist():
                with archives.zip_member(archive, member, self.name) as stream:
                    members[member.filename] = stream.read(member.file_size)
            return members

    def _parts(self) -> list[tuple[str, str]]:
        """The name and kind of each part with text, the body first."""
        types = self._parsed(_TYPES) if _TYPES in self._members else ()
        parts = {
            entry.get("PartName", "word/document.xml").lstrip("/"): match[1]
            for entry in types
            if (match := _PART_TYPE.search(entry.get("ContentType", "")))
        }
        if "main" not in parts.values():
            names = self._members
            kinds = (
                k for start, k in _OTHER_KINDS.items() if any(n.startswith(start) for n in names)
            )
            raise self.error(f"this is {next(kinds, 'a zip archive')}, not a Word document.")
        present = [(n, kind) for n, kind in parts.items() if n in self._members or kind == "main"]
        return sorted(present, key=lambda part: (list(_NOTES).index(part[1]), part[0]))

    def _parsed(self, part: str) -> Element:
        if part not in self._members:
            raise self.error(f"the document is damaged: it lacks {part}.")
        parser = etree.XMLParser(resolve_entities=False, load_dtd=False, no_network=True)
        try:
            root = etree.fromstring(self._members[part], parser)
        except etree.XMLSyntaxError as error:
            raise self.error(explain(error.msg), part) from error
        if root.getroottree().docinfo.doctype:
            raise self.error(ENTITIES_REFUSED, part)
        return root

    def _read_part(self, part: str, note: str) -> None:
        root = self._roots[part]
        w = f"{{{etree.QName(root).namespace}}}"
        if next(root.iter(w + "ins", w + "del", w + "moveTo"), None) is not None:
            self.warn("The document has tracked changes. Those in translated text are accepted.")
        copies = {p for fallback in root.iter("{*}Fallback") for p in fallback.iter(w + "p")}
        latest: dict[str, list[Paragraph]] = {}
        for element in root.iter(w + "p"):
            paragraph = Paragraph(element)
            if element in copies and paragraph.text in latest:
                latest[paragraph.text].append(paragraph)
            else:
                latest[paragraph.text] = [paragraph]
                self._paragraphs.append((part, latest[paragraph.text]))
                self.units.append(TextUnit(paragraph.text, note))

    def _has_japanese_styles(self) -> bool:
        styles = self._members.get("word/styles.xml", b"").decode(errors="replace")
        defaults = styles.partition("docDefaults>")[2].partition("docDefaults>")[0]
        fonts = re.findall(r'eastAsia="([^"]*)"', defaults)
        return any(font == "ja-JP" or JAPANESE_FONT.search(font) for font in fonts)
