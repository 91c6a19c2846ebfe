"""PowerPoint presentations: slides with their tables, charts and notes, and the masters' text."""

from lxml.etree import _Element as Element

from patmt_engine.documents.filetypes.office.package import OfficeFile, reference
from patmt_engine.documents.filetypes.office.rich_text import DrawingParagraph
from patmt_engine.results import Language

_KINDS = {"title": "heading", "ctrTitle": "heading", "ftr": "footer", "hdr": "header"}


class Presentation(OfficeFile):
    def __init__(self, name: str, data: bytes) -> None:
        super().__init__(name, data, "ppt/presentation.xml", "presentationml|ms-powerpoint")
        related = self.related(self.main)
        listed = (
            related.get(reference(each), "") for each in self.root(self.main).iter("{*}sldId")
        )
        for number, slide in enumerate(filter(self.kind_of, dict.fromkeys(listed)), 1):
            attached = list(dict.fromkeys(self.related(slide).values()))
            self._read(slide, f"Slide {number}")
            self.add_graphics(attached)
            for notes in (part for part in attached if self.kind_of(part) == "notesSlide"):
                self._read(notes, f"Notes of slide {number}")
        for part in self.parts("slideMaster", "slideLayout"):
            self._read(part, "Slide master", has_prompts=True)

    def finish(self, to: Language) -> None:
        super().finish(to)
        comments = (self.root(part) for part in self.parts("comments"))
        self.report_left("comments", (text for root in comments for text in root.itertext()), to)

    def _read(self, part: str, note: str, *, has_prompts: bool = False) -> None:
        """A master's placeholders only prompt the author, and no audience sees them."""
        root = self.root(part)
        copies = {p for fallback in root.iter("{*}Fallback") for p in fallback.iter("{*}p")}
        for element in root.iter("{*}p"):
            placeholder = _placeholder(element)
            if has_prompts and placeholder:
                continue
            paragraph = DrawingParagraph(element)
            is_copy = element in copies or has_prompts
            if paragraph.text and not (is_copy and self.add_copy(part, paragraph)):
                in_cell = next(element.iterancestors("{*}tc"), None) is not None
                self.add(part, paragraph, note, "cell" if in_cell else _KINDS.get(placeholder, ""))


def _placeholder(paragraph: Element) -> str:
    """Its type. Empty for a paragraph that is in none."""
    shapes = paragraph.iterancestors("{*}sp")
    found = (each for shape in shapes for each in shape.iterfind("{*}nvSpPr/{*}nvPr/{*}ph"))
    return next((each.get("type", "body") for each in found), "")
