"""The inline codes of XLIFF 1.2 and 2.0, to tags and back."""

import html
from collections.abc import Mapping, Sequence

from patmt_engine.documents.filetypes.inline import Inline
from patmt_engine.documents.filetypes.placeholders import add_message, arguments_kept
from patmt_engine.documents.tags import LINE_BREAK, TAB, Piece
from patmt_engine.formats.io.xml_spans import XmlNode
from patmt_engine.formats.memories.inline_codes import code_as_text

_WRAPPING = ("g", "pc", "mrk")
_OPENING = ("bx", "bpt", "sc", "sm")
_CLOSING = ("ex", "ept", "ec", "em")
_LABELS = {"lb": LINE_BREAK, "x-tab": TAB, "xlf:lb": LINE_BREAK}


def tagged_content(inline: Inline[str], element: XmlNode, data: Mapping[str, str]) -> str:
    """An element's text, without the white space around it. `data` is the unit's original data."""
    content = list(element.content())
    content[0] = str(content[0]).lstrip()
    content[-1] = str(content[-1]).rstrip()
    _add(inline, content, data)
    return inline.numbered()


def margins(element: XmlNode) -> tuple[str, str]:
    """The white space that `tagged_content` leaves out."""
    inner = element.source[slice(*element.inner)]
    return inner[: len(inner) - len(inner.lstrip())], inner[len(inner.rstrip()) :]


def markup_of(parts: Sequence[Piece], inline: Inline[str], newline: str) -> str:
    codes = arguments_kept(parts, inline.codes) or inline.codes
    return "".join(
        _escaped(part).replace("\n", newline) if isinstance(part, str) else codes[part.key]
        for part in parts
    )


def _escaped(text: str) -> str:
    return html.escape(text, quote=False)


def _add(inline: Inline[str], content: Sequence[str | XmlNode], data: Mapping[str, str]) -> None:
    for part in content:
        if isinstance(part, str):
            add_message(inline, part, _escaped)
        else:
            _add_code(inline, part, data)


def _add_code(inline: Inline[str], code: XmlNode, data: Mapping[str, str]) -> None:
    name = code.name
    own_id = code.get("id") or code.get("mid") or code.get("startRef")
    identity = (name, own_id) if own_id else None
    partner = code.get("rid") or own_id
    if name == "mrk" and (code.get("mtype") == "protected" or code.get("translate") == "no"):
        inline.single(code.markup, code.text(), identity)
    elif name in _WRAPPING and code.inner[0] < code.inner[1]:
        inline.open(code.tag, code.start, identity)
        _add(inline, list(code.content()), data)
        inline.close(code.source[code.inner_end : code.end], code.start)
    elif name in _OPENING:
        inline.open(code.markup, (_OPENING.index(name), partner), identity)
    elif name in _CLOSING:
        inline.close(code.markup, (_CLOSING.index(name), partner), identity)
    else:
        original = code.text() or data.get(code.get("dataRef"), "")
        if (character := code_as_text(original)) in ("'", "’"):
            inline.text(character)  # As a tag it would cut a word in two.
        else:
            inline.single(code.markup, _label(code, original), identity)


def _label(code: XmlNode, original: str) -> str:
    if label := _LABELS.get(code.get("ctype") or code.get("subType")):
        return label
    shown = code.get("disp") or code.get("equiv-text") or original or code.get("equiv")
    if code_as_text(shown) == " ":
        return LINE_BREAK
    is_markup = shown.startswith(("<", "&lt;", "[", "\\")) or code.name == "it"
    return "" if is_markup else code_as_text(shown) or shown
