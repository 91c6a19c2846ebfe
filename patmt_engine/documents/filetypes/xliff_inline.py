"""The inline codes of XLIFF 1.2 and 2.0, to tags and back."""

import html
from collections.abc import Iterator, Sequence
from itertools import groupby

from patmt_engine.documents.filetypes.inline import Inline, name_of
from patmt_engine.documents.filetypes.placeholders import add_message, arguments_kept
from patmt_engine.documents.tags import LINE_BREAK, TAB, Piece
from patmt_engine.formats.io.xml_spans import XmlNode
from patmt_engine.formats.memories.inline_codes import code_as_text
from patmt_engine.formats.memories.xliff_units import PHRASE_PAIR, Slot, accepted_content

_WRAPPING = ("g", "pc", "mrk")
_OPENING = ("bx", "bpt", "sc", "sm")
_CLOSING = ("ex", "ept", "ec", "em")
_KINDS = {"b": "bold", "i": "italic", "u": "underline", "underlined": "underline"}
_KINDS |= {name: name for name in ("bold", "italic", "link", "image", "superscript", "subscript")}
_LABELS = {"lb": LINE_BREAK, "x-tab": TAB, "xlf:lb": LINE_BREAK}


def tagged_content(inline: Inline[str], element: XmlNode, slot: Slot) -> str:
    """A source's or target's text, without the white space around it."""
    content = accepted_content(element)
    content[0] = str(content[0]).lstrip()
    content[-1] = str(content[-1]).rstrip()
    _add(inline, content, slot, translate=slot.translate or not has_exception(slot.source))
    return inline.numbered()


def has_exception(element: XmlNode) -> bool:
    """Whether a part of it is marked as to be translated, whatever holds for the rest."""
    return any(each.get("translate") == "yes" or has_exception(each) for each in element.children)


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


def _add(
    inline: Inline[str], content: Sequence[str | XmlNode], slot: Slot, *, translate: bool
) -> None:
    for is_wanted, together in groupby(_marked(content, translate), lambda each: each[0]):
        parts = [part for _, part in together if part]
        if not is_wanted and parts:
            markup = "".join(_escaped(p) if isinstance(p, str) else p.markup for p in parts)
            inline.single(markup, "".join(map(_words, parts)))
        for part in parts if is_wanted else ():
            if isinstance(part, str):
                _add_text(inline, part, slot)
            else:
                _add_code(inline, part, slot, translate=translate)


def _marked(
    content: Sequence[str | XmlNode], translate: bool
) -> Iterator[tuple[bool, str | XmlNode]]:
    """Each part, and whether it is to be translated. An `sm` decides that up to its `em`."""
    spans = {"": translate}
    for part in content:
        node = None if isinstance(part, str) else part
        if node and node.name == "sm" and node.get("translate"):
            spans[node.get("id")] = node.get("translate") == "yes"
        is_wanted = next(reversed(spans.values()))
        if node and node.name != "sm" and (node.get("translate") == "yes" or has_exception(node)):
            is_wanted = True
        yield is_wanted, part
        if node and node.name == "em" and node.get("startRef"):
            spans.pop(node.get("startRef"), None)


def _words(part: str | XmlNode) -> str:
    if isinstance(part, str):
        return part
    return "".join(map(_words, accepted_content(part))) if part.name in _WRAPPING else ""


def _add_text(inline: Inline[str], text: str, slot: Slot) -> None:
    for index, piece in enumerate(PHRASE_PAIR.split(text) if slot.dialect == "Phrase" else [text]):
        if index % 2 == 0:
            add_message(inline, piece, _escaped)
        elif piece[0] == "{":
            inline.open(_escaped(piece), piece[1:-1], name=name_of(f"<{piece[1:]}"))
        else:
            inline.close(_escaped(piece), piece[1:-1])


def _add_code(inline: Inline[str], code: XmlNode, slot: Slot, *, translate: bool) -> None:
    name = code.name
    own_id = code.get("id") or code.get("mid") or code.get("startRef")
    identity = (name, own_id) if own_id else None
    partner = code.get("rid") or own_id
    translate = {"yes": True, "no": False}.get(code.get("translate"), translate)
    is_protected = code.get("mtype") == "protected" or code.get("translate") == "no"
    if name == "mrk" and is_protected and not has_exception(code):
        inline.single(code.markup, _words(code), identity)
    elif name in _WRAPPING and code.inner[0] < code.inner[1]:
        inline.open(code.tag, code.start, identity, _name(code, slot))
        _add(inline, accepted_content(code), slot, translate=translate)
        inline.close(code.source[code.inner_end : code.end], code.start)
    elif name in _OPENING:
        inline.open(code.markup, (_OPENING.index(name), partner), identity, _name(code, slot))
    elif name in _CLOSING:
        inline.close(code.markup, (_CLOSING.index(name), partner), identity)
    else:
        original = code.text() or slot.data.get(code.get("dataRef"), "")
        if (character := code_as_text(original)) in ("'", "’"):
            inline.text(character)  # As a tag it would cut a word in two.
        else:
            inline.single(code.markup, _label(code, original), identity, _name(code, slot))


def _name(code: XmlNode, slot: Slot) -> str:
    kind = code.get("ctype") or code.get("subType") or code.get("type")
    if name := _KINDS.get(kind.rpartition(":")[2].removeprefix("x-")):
        return name
    original = slot.data.get(code.get("dataRef") or code.get("dataRefStart"), "")
    return name_of(original or ("" if code.name in _WRAPPING else code.text()) or code.tag)


def _label(code: XmlNode, original: str) -> str:
    if label := _LABELS.get(code.get("ctype") or code.get("subType")):
        return label
    shown = code.get("disp") or code.get("equiv-text") or original or code.get("equiv")
    if code_as_text(shown) == " ":
        return LINE_BREAK
    is_markup = shown.startswith(("<", "&lt;", "[", "\\")) or code.name == "it"
    return "" if is_markup else code_as_text(shown) or shown
