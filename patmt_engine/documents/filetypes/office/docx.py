"""Word documents: the body with its tables and text boxes, notes, headers and footers."""

import re
from collections.abc import Iterator, Sequence

from lxml.etree import _Element as Element

from patmt_engine.documents.filetypes.office.docx_fields import cited_bookmarks, refresh_references
from patmt_engine.documents.filetypes.office.docx_paragraph import Paragraph
from patmt_engine.documents.filetypes.office.docx_styles import Styles
from patmt_engine.documents.filetypes.office.docx_writing import ParagraphWriter
from patmt_engine.documents.filetypes.office.package import OfficeFile
from patmt_engine.documents.filetypes.office.runs import attribute, sibling_tag
from patmt_engine.documents.tags import Piece
from patmt_engine.results import Language

_NOTES = {"footnotes": "Footnote", "endnotes": "Endnote", "header": "Header", "footer": "Footer"}


class _Translatable(Paragraph):
    japanese_font = ""

    def write(self, parts: Sequence[Piece], to: Language) -> None:
        ParagraphWriter(self, to, self.japanese_font).write(parts)


class WordDocument(OfficeFile):
    def __init__(self, name: str, data: bytes) -> None:
        super().__init__(name, data, "word/document.xml", "wordprocessingml|ms-word")
        self._text_parts = [self.main, *self.parts(*_NOTES)]
        self._styles = Styles(*(self._first_root(kind) for kind in ("styles", "numbering")))
        self._cited = cited_bookmarks(list(map(self.root, self._text_parts)))
        self._read: list[Paragraph] = []
        for part in self._text_parts:
            self._read_part(part, _NOTES.get(self.kind_of(part), ""))
        self.add_graphics(self.parts())

    def finish(self, to: Language) -> None:
        roots = {part: self.root(part) for part in self._text_parts}
        self.changed |= refresh_references(roots, self._read)
        if to == "en":
            self._set_horizontal()
        super().finish(to)
        labels = (self._styles.label(paragraph.element) for paragraph in self._read)
        fields = (field.result for paragraph in self._read for field in paragraph.fields)
        comments = (self.root(part).iter("{*}t") for part in self.parts("comments"))
        choices = (*self.values("displayText", "listItem"), *self.values("val", "listEntry"))
        self.report_left("automatic numbering", labels, to)
        self.report_left("the results of fields", fields, to)
        self.report_left("comments", (t.text or "" for texts in comments for t in texts), to)
        self.report_left("drop-down lists", choices, to)
        self.report_left("watermarks and WordArt", self.values("string", "textpath"), to)

    def _first_root(self, kind: str) -> Element | None:
        return next(map(self.root, self.parts(kind)), None)

    def _read_part(self, part: str, note: str) -> None:
        root = self.root(part)
        w = sibling_tag(root, "")
        if next(root.iter(w + "ins", w + "del", w + "moveTo"), None) is not None:
            self.warn("The document has tracked changes. Those in translated text are accepted.")
        copies = {p for fallback in root.iter("{*}Fallback") for p in fallback.iter(w + "p")}
        for *joined, element in _paragraphs(root):
            paragraph = _Translatable(element, joined, self._cited)
            paragraph.japanese_font = self._styles.japanese_font
            self._read.append(paragraph)
            if not (element in copies and self.add_copy(part, paragraph)):
                self.add(part, paragraph, note, note.lower() or self._styles.kind(element))

    def _set_horizontal(self) -> None:
        for section in self.root(self.main).iter("{*}sectPr"):
            for direction in section.findall("{*}textDirection"):
                if re.fullmatch("tbRlV?|rlV?", attribute(direction, "val")):
                    section.remove(direction)
                    self.changed.add(self.main)
                    self.warn("The pages were in vertical writing, and are now horizontal.")


def _paragraphs(root: Element) -> Iterator[list[Element]]:
    """Each with those before it that run on into it, because their mark is deleted."""
    tag, waiting = sibling_tag(root, "p"), dict[Element, list[Element]]()
    for element in root.iter(tag):
        run = [*waiting.pop(element, ()), element]
        is_gone = (element.find(f"{{*}}pPr/{{*}}rPr/{{*}}{name}") for name in ("del", "moveFrom"))
        following = next(element.itersiblings(tag, "{*}tbl", "{*}sdt"), None)
        if following is not None and following.tag == tag and any(m is not None for m in is_gone):
            waiting[following] = run
        else:
            yield run
