"""Reads the placeables in a program's messages as tags, and writes their arguments back."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from patmt_engine.documents.filetypes.inline import Inline, add_html_tag
from patmt_engine.documents.tags import LINE_BREAK, TAB, Piece, Tag
from patmt_engine.text.placeables import Kind, find_placeables
from patmt_engine.text.placeables.arguments import directives, flagged_directives, numbered
from patmt_engine.text.placeables.spacing import is_light_markup

_WHITE_SPACE = re.compile(r"(?<![ \t])[ \t]*+\r?\n[ \t]*+|\t")
_HTML = (Kind.ELEMENT, Kind.ELEMENT_END, Kind.TAG, Kind.BREAK)


class _Code(NamedTuple):
    start: int
    end: int
    role: Literal["argument", "html", "key", "option", "literal", "space"]


def add_message(
    inline: Inline[str],
    text: str,
    as_code: Callable[[str], str] = str,
    as_text: Callable[[str], str] = str,
    special: str = "",
) -> None:
    """Add text, with tags for its placeholders, markup and line breaks.

    `special` are the characters that start an argument wherever they stand, unless doubled.
    """
    codes = _codes(text, special)
    identities = iter(numbered([text[a:b] for a, b, role in codes if role == "argument"]))
    done = 0
    for start, end, role in codes:
        inline.text(as_text(text[done:start]))
        code, done = text[start:end], end
        if role == "html":
            add_html_tag(inline, code, as_code)
        elif role == "literal":
            inline.literal(as_code(code), as_text(code))
        elif role == "space":
            label = TAB if code == "\t" else LINE_BREAK
            inline.single(as_code(code), label, label)
        elif role == "key":
            inline.single(as_code(code))
        else:
            inline.single(as_code(code), code, next(identities) if role == "argument" else code)
    inline.text(as_text(text[done:]))


def arguments_kept(
    parts: Sequence[Piece], codes: Mapping[tuple[int, str], str], *, can_number: bool = True
) -> dict[tuple[int, str], str] | None:
    """The codes, with arguments numbered if the translation has changed their order.

    None if they would have to be, and cannot.
    """
    kept = dict(codes)
    keys = sorted(codes)
    free = dict(zip(keys, numbered([codes[key] for key in keys]), strict=True))
    in_order = [p.key for p in parts if isinstance(p, Tag) and free[p.key] != codes[p.key]]
    for sign in "%{":
        found = [key for key in in_order if codes[key][0] == sign]
        if found != sorted(found):
            if sign == "%" and not can_number:
                return None
            kept |= {key: free[key] for key in found}
    return kept


def _codes(text: str, special: str) -> list[_Code]:
    """A tag may hold an argument. Any other placeable that does gives way to it."""
    recognised = list(_recognised(text, special))
    candidates = [
        *(code for code in recognised if code.role == "html"),
        *(_Code(*span, "argument") for span in flagged_directives(text, special)),
        *recognised,
        *(_Code(*match.span(), "space") for match in _WHITE_SPACE.finditer(text)),
    ]
    taken, codes = bytearray(len(text)), []
    for code in candidates:
        if not any(taken[code.start : code.end]):
            taken[code.start : code.end] = b"\1" * (code.end - code.start)
            codes.append(code)
    return sorted(codes)


def _recognised(text: str, special: str) -> Iterator[_Code]:
    """Addresses, names, formulas and the like stay text: the engine and the checks guard them."""
    placeables = find_placeables(text)
    # Each language has its own branches of an ICU message, so nothing in them can be demanded.
    has_branches = any(kind is Kind.BREAK and text[start] == "{" for kind, start, _ in placeables)
    for kind, start, end in placeables:
        written = text[start:end]
        if has_branches or kind in (Kind.LINK, Kind.LINK_END) or is_light_markup(kind, written):
            if not {"‹", "›"} & set(written):
                yield _Code(start, end, "literal")
        elif kind is Kind.ARGUMENT:
            spans = directives(text, start, end)
            yield from (_Code(a, b, "argument") for a, b in spans if text[a] not in special)
        elif kind in _HTML and written[0] == "<":
            yield _Code(start, end, "html")
        elif kind is Kind.NOTE and written[0] == "(":
            yield _Code(start, end, "key")
        elif kind is Kind.CODE and written[0] == "-":
            yield _Code(start, end, "option")
