"""What a Word paragraph has from its style: its kind, its automatic label and its font."""

import re
from collections.abc import Iterator

from lxml.etree import _Element as Element

from patmt_engine.documents.filetypes.office.docx_writing import JAPANESE_FONT
from patmt_engine.documents.filetypes.office.runs import attribute

_USUAL_JAPANESE_FONT = "Yu Gothic"
_KINDS = {"heading": "heading", "title": "heading", "caption": "caption", "list": "list item"}
_FIRST_NUMBERS = {"aiueo": "ア", "iroha": "イ", "japanese": "一", "ideograph": "一"}
_DEEPEST = 20
"""Styles may be based on one another in a circle."""


class Styles:
    def __init__(self, styles: Element | None, numbering: Element | None) -> None:
        self._styles = _by(styles, "style", "styleId")
        self._lists = _by(numbering, "num", "numId")
        self._definitions = _by(numbering, "abstractNum", "abstractNumId")
        defaults = () if styles is None else styles.iterfind("{*}docDefaults//*")
        names = (attribute(each, "eastAsia") for each in defaults)
        is_japanese = any(name == "ja-JP" or JAPANESE_FONT.search(name) for name in names)
        self.japanese_font = "" if is_japanese else _USUAL_JAPANESE_FONT
        """The font to give Japanese, if the styles name none."""

    def kind(self, paragraph: Element) -> str:
        for style in self._inherited(paragraph):
            if kind := _KINDS.get(_value(style, "name").lower().partition(" ")[0]):
                return kind
        if next(paragraph.iterancestors("{*}tc"), None) is not None:
            return "cell"
        return "list item" * bool(self.label(paragraph))

    def label(self, paragraph: Element) -> str:
        """How the first label of its list's level looks, such as 第1条. Empty outside a list."""
        sources = list(self._inherited(paragraph))
        list_id, depth = (
            next(filter(None, (_value(each, "pPr", "numPr", name) for each in sources)), "0")
            for name in ("numId", "ilvl")
        )
        own = self._lists.get(list_id)
        for source in (own, self._definitions.get(_value(own, "abstractNumId"))):
            for level in () if source is None else source.iter("{*}lvl"):
                if attribute(level, "ilvl") == depth:
                    style = _value(level, "numFmt")
                    first = next((n for k, n in _FIRST_NUMBERS.items() if style.startswith(k)), "1")
                    text = re.sub(r"%\d", first, _value(level, "lvlText"))
                    return "•" if style == "bullet" else text
        return ""

    def _inherited(self, paragraph: Element) -> Iterator[Element]:
        """The paragraph, its style, and the styles that this is based on."""
        yield paragraph
        style = self._styles.get(_value(paragraph, "pPr", "pStyle"))
        for _ in range(_DEEPEST):
            if style is None:
                return
            yield style
            style = self._styles.get(_value(style, "basedOn"))


def _by(root: Element | None, name: str, key: str) -> dict[str, Element]:
    found = () if root is None else root.iterchildren(f"{{*}}{name}")
    return {attribute(each, key): each for each in found if attribute(each, key)}


def _value(element: Element | None, *path: str) -> str:
    steps = "/".join(f"{{*}}{name}" for name in path)
    return "" if element is None else attribute(element.find(steps), "val")
