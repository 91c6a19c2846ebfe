"""What the files of Office share: a zip of XML parts, with paragraphs, charts and SmartArt."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from typing import Any, Protocol
from urllib.parse import unquote

from lxml import etree
from lxml.etree import _Element as Element

from patmt_engine.documents.filetypes.base import File, Target, TextUnit
from patmt_engine.documents.filetypes.inline import Inline
from patmt_engine.documents.filetypes.office.rich_text import DrawingParagraph
from patmt_engine.documents.filetypes.office.runs import attribute
from patmt_engine.documents.tags import Piece
from patmt_engine.formats.io import archives, limits
from patmt_engine.formats.io.xml_reading import ENTITIES_REFUSED, explain
from patmt_engine.results import Language

_TYPES = "[Content_Types].xml"
_OTHER_KINDS = {"content.xml": "an OpenDocument file", "META-INF/container.xml": "an EPUB book"}
_GRAPHICS = {
    "chart": "Chart",
    "chartshapes": "Chart",
    "diagramData": "SmartArt",
    "drawing": "Shape",
}


class OfficeParagraph(Protocol):
    inline: Inline[Any]
    text: str

    def write(self, parts: Sequence[Piece], to: Language) -> None: ...


class OfficeFile(File):
    holds_controls = False

    def __init__(self, name: str, data: bytes, usual_main: str, program: str) -> None:
        """`program` is a pattern for the content type of the part that all others hang on."""
        super().__init__(name, data)
        self.members = self._unpacked()
        self.changed: set[str] = set()
        """The parts whose trees are written back."""
        self._roots: dict[str, Element] = {}
        self._paragraphs: list[list[tuple[str, OfficeParagraph]]] = []
        """For each unit its paragraph and any copies of that, each with its part."""
        self._latest: dict[str, int] = {}
        entries = self.root(_TYPES) if _TYPES in self.members else ()
        # Some writers give the main part its type through the default for .xml.
        self._types = {
            entry.get("PartName", usual_main).lstrip("/"): entry.get("ContentType", "")
            for entry in sorted(entries, key=lambda entry: "PartName" in entry.attrib)
            if entry.get("Extension", "xml") == "xml"
        }
        main_type = rf"(?:{program}).*\.main\+xml"
        mains = [part for part, type in self._types.items() if re.search(main_type, type)]
        if not mains:
            kinds = (kind for member, kind in _OTHER_KINDS.items() if member in self.members)
            raise self.error(f"this is {next(kinds, 'a zip archive')}, not a file of Office.")
        self.main = mains[0]

    def write(self, targets: Mapping[int, Target], to: Language) -> bytes:
        for unit, target in targets.items():
            for part, paragraph in self._paragraphs[unit]:
                paragraph.write(target.parts, to)
                self.changed.add(part)
        self.finish(to)
        self.report_left("the descriptions of pictures", self.values("descr", "docPr", "cNvPr"), to)
        for part in self.changed:
            self.members[part] = etree.tostring(
                self._roots[part], xml_declaration=True, encoding="UTF-8", standalone=True
            )
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w") as archive:
            for name, content in self.members.items():
                archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
        return stream.getvalue()

    def finish(self, to: Language) -> None:
        """Bring along what depends on the translated text, and report what is left."""
        labels = (each.text or "" for each in self.elements("v"))
        self.report_left("the data of charts", labels, to)
        boxes = ("{*}bodyPr", "{*}tcPr", "{*}textDirection")
        found = (each for part in self.changed for each in self.root(part).iter(*boxes))
        directions = {attribute(each, "vert") or attribute(each, "val") for each in found}
        if to == "en" and directions & {"eaVert", "tbRlV", "tbRl"}:
            self.warn("Some boxes or cells are set in vertical writing, so English is on its side.")

    def add(self, part: str, paragraph: OfficeParagraph, note: str = "", kind: str = "") -> None:
        self._latest[paragraph.text] = len(self.units)
        self._paragraphs.append([(part, paragraph)])
        names = paragraph.inline.names
        self.units.append(TextUnit(paragraph.text, note, kind=kind, tag_names=names))

    def add_copy(self, part: str, paragraph: OfficeParagraph) -> bool:
        """Office repeats some text for older programs. False if this repeats none."""
        if paragraph.text in self._latest:
            self._paragraphs[self._latest[paragraph.text]].append((part, paragraph))
        return paragraph.text in self._latest

    def add_graphics(self, parts: Sequence[str]) -> None:
        """The text of the charts, SmartArt and shapes among `parts`."""
        for part in parts:
            if note := _GRAPHICS.get(self.kind_of(part)):
                for element in self.root(part).iter("{*}p"):
                    self.add(part, DrawingParagraph(element), note)
        for part in parts:
            if self.kind_of(part) == "diagramDrawing":
                for element in self.root(part).iter("{*}p"):
                    self.add_copy(part, DrawingParagraph(element))

    def kind_of(self, part: str) -> str:
        """The last word of its content type, such as "header" or "slide"."""
        type = self._types.get(part, "") if part in self.members else ""
        return type.removesuffix("+xml").rpartition(".")[2] if type.endswith("+xml") else ""

    def parts(self, *kinds: str) -> list[str]:
        """Those of these kinds in that order, or else all."""
        if not kinds:
            return sorted(filter(self.kind_of, self._types))
        return [part for kind in kinds for part in self.parts() if self.kind_of(part) == kind]

    def related(self, part: str) -> dict[str, str]:
        """The parts that one refers to, by the ids that it uses for them."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        links = self.root(listing) if listing in self.members else ()
        paths = (posixpath.join("/", folder, unquote(link.get("Target", ""))) for link in links)
        return {
            link.get("Id", ""): posixpath.normpath(path).lstrip("/")
            for link, path in zip(links, paths, strict=True)
        }

    def elements(self, *names: str) -> Iterator[Element]:
        """Those with these names in all the parts that have been read."""
        for root in list(self._roots.values()):
            yield from root.iter(*(f"{{*}}{name}" for name in names))

    def values(self, name: str, *of: str) -> Iterator[str]:
        return (attribute(element, name) for element in self.elements(*of))

    def root(self, part: str) -> Element:
        if part not in self._roots:
            self._roots[part] = self._parsed(part)
        return self._roots[part]

    def _unpacked(self) -> dict[str, bytes]:
        with archives.reading_errors(self.name), ExitStack() as stack:
            archive = archives.open_zip(io.BytesIO(self.data), stack)
            if archive is None:
                raise self.error("this is not a zip archive, as a file of Office would be.")
            size = sum(member.file_size for member in archive.infolist())
            limits.check_size(self.name, size, len(self.data), limits.WHOLE_BYTES)
            members = {}
            for member in archive.infolist():
                with archives.zip_member(archive, member, self.name) as stream:
                    members[member.filename] = stream.read(member.file_size)
            return members

    def _parsed(self, part: str) -> Element:
        if part not in self.members:
            raise self.error(f"the document is damaged: it lacks {part}.")
        parser = etree.XMLParser(resolve_entities=False, load_dtd=False, no_network=True)
        try:
            root = etree.fromstring(self.members[part], parser)
        except etree.XMLSyntaxError as error:
            raise self.error(explain(error.msg), part) from error
        if root.getroottree().docinfo.doctype:
            raise self.error(ENTITIES_REFUSED, part)
        return root


def reference(element: Element) -> str:
    """The id by which an element names another part."""
    return next((value for key, value in element.items() if key.endswith("}id")), "")
