"""Word's cross-references, each of which shows the text inside a bookmark."""

import re
from collections.abc import Iterator, Mapping, Sequence

from lxml.etree import _Element as Element

from patmt_engine.documents.filetypes.office.docx_paragraph import Paragraph
from patmt_engine.documents.filetypes.office.rich_text import XML_SPACE
from patmt_engine.documents.filetypes.office.runs import attribute
from patmt_engine.formats.io.xml_reading import local_name

_CITATION = re.compile(r'\b(?:NOTE)?REF +"?(\w+)', re.IGNORECASE)
_SHOWS_TEXT = re.compile(r'\s*REF +"?(\w+)"?(?! .*\\[fnprtw#@](?!\w))(?: .*)?', re.IGNORECASE)


def cited_bookmarks(roots: Sequence[Element]) -> set[str]:
    """Word names those that it makes for cross-references `_Ref` and a number."""
    instructions = "".join(
        f" {attribute(each, 'instr')} " if local_name(each) != "instrText" else each.text or ""
        for root in roots
        for each in root.iter("{*}instrText", "{*}fldSimple", "{*}fldChar")
    )
    names = (attribute(each, "name") for root in roots for each in root.iter("{*}bookmarkStart"))
    return {*_CITATION.findall(instructions), *(name for name in names if name.startswith("_Ref"))}


def refresh_references(roots: Mapping[str, Element], paragraphs: Sequence[Paragraph]) -> set[str]:
    """Give each its translated text, as updating it in Word would. Returns the parts changed."""
    texts = dict(pair for root in roots.values() for pair in _bookmarked(root))
    parts, changed = {root: part for part, root in roots.items()}, set()
    for paragraph in paragraphs:
        for field in paragraph.fields:
            match = _SHOWS_TEXT.fullmatch(field.instruction)
            if match and field.texts and (text := texts.get(match[1])) and text != field.result:
                for each in field.texts:
                    each.text, text = text, ""
                    each.set(XML_SPACE, "preserve")
                changed.add(parts[paragraph.element.getroottree().getroot()])
    return changed


def _bookmarked(root: Element) -> Iterator[tuple[str, str]]:
    """The name and text of each bookmark that lies within one paragraph."""
    opened: dict[str, tuple[str, list[str]]] = {}
    for each in root.iter("{*}p", "{*}bookmarkStart", "{*}bookmarkEnd", "{*}t"):
        name, id = local_name(each), attribute(each, "id")
        if name == "p":
            opened.clear()
        elif name == "bookmarkStart":
            opened[id] = attribute(each, "name"), []
        elif name == "t":
            for _, pieces in opened.values():
                pieces.append(each.text or "")
        elif id in opened:
            bookmark, pieces = opened.pop(id)
            yield bookmark, "".join(pieces)
