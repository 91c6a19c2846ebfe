"""The placeholders in a program's messages: `%s`, `%(name)d`, `%2$s`, `{0}`, `${name}`."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import count

from patmt_engine.documents.filetypes.inline import HTML_TAG, Inline, add_html_tag
from patmt_engine.documents.tags import LINE_BREAK, TAB, Piece, Tag
from patmt_engine.text.characters import URL

_CONVERSION = r"[-+#0']*(?:\d+|\*)?(?:\.(?:\d+|\*))?(?:hh?|ll?|[zjtL])?[diouxXeEfFgGcsp@r]"
_UNNUMBERED = re.compile(f"%{_CONVERSION}")
_CODE = re.compile(
    rf"(?P<html>{HTML_TAG})|(?P<line>[ \t]*+\r?\n[ \t]*+)|(?P<tab>\t)|(?P<text>%%|{URL})"
    rf"|%(?:\d+\$|\(\w+\))?{_CONVERSION}|%\d(?!\d)|\{{\{{[^{{}}\n]+\}}\}}"
    r"|[$%]?\{(?a:[\w.\[\]]*)(?:[!:,][^{}\n]{0,20})?\}"
)
_MAY_HAVE_CODE = re.compile(r"[<\n\t%{]")


def add_message(
    inline: Inline[str],
    text: str,
    as_code: Callable[[str], str] = str,
    as_text: Callable[[str], str] = str,
) -> None:
    """Add text, with tags for its placeholders, markup and line breaks."""
    done, arguments = 0, count()
    for match in _CODE.finditer(text) if _MAY_HAVE_CODE.search(text) else ():
        if match.lastgroup == "text":
            continue
        inline.text(as_text(text[done : match.start()]))
        done = match.end()
        if match.lastgroup == "html":
            add_html_tag(inline, match[0], as_code)
        elif match.lastgroup:
            label = TAB if match["tab"] else LINE_BREAK
            inline.single(as_code(match[0]), label, label)
        else:
            inline.single(as_code(match[0]), match[0], _identity(match[0], arguments))
    inline.text(as_text(text[done:]))


def arguments_kept(
    parts: Sequence[Piece], codes: Mapping[tuple[int, str], str], *, can_number: bool = True
) -> dict[tuple[int, str], str] | None:
    """The codes, with arguments numbered if the translation has changed their order.

    None if they would have to be, and cannot.
    """
    kept = dict(codes)
    for is_argument, number in ((_UNNUMBERED.fullmatch, _as_printf), ("{}".__eq__, _as_brace)):
        found = [p.key for p in parts if isinstance(p, Tag) and is_argument(codes[p.key])]
        if found != sorted(found):
            if number is _as_printf and not can_number:
                return None
            kept |= {key: number(codes[key], place) for place, key in enumerate(sorted(found))}
    return kept


def _identity(placeholder: str, arguments: Iterator[int]) -> str:
    """The second `%s` of a message is the `%2$s` of its translation."""
    if _UNNUMBERED.fullmatch(placeholder):
        return _as_printf(placeholder, next(arguments))
    return _as_brace(placeholder, next(arguments)) if placeholder == "{}" else placeholder


def _as_printf(code: str, place: int) -> str:
    return f"%{place + 1}${code[1:]}"


def _as_brace(code: str, place: int) -> str:
    return f"{{{place}}}"
