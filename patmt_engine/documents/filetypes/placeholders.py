"""The placeholders in a program's messages: `%s`, `%(name)d`, `%2$s`, `{0}`, `--all`."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import count

from patmt_engine.documents.filetypes.inline import HTML_TAG, Inline, add_html_tag
from patmt_engine.documents.tags import LINE_BREAK, TAB, Piece, Tag
from patmt_engine.text.characters import URL
from patmt_engine.text.normalise import has_japanese

_CONVERSION = r"[-+#0']*(?:\d+|\*)?(?:\.(?:\d+|\*))?(?:hh?|ll?|[zjtL])?[diouxXeEfFgGcsp@r]"
_UNNUMBERED = re.compile(f"%{_CONVERSION}")
_ACCESS_KEY = r"\([&_][A-Z0-9]\)"
_MARKED_LETTER = re.compile(r"((?:[^&_]* )?)([&_])([A-Za-z][^&_;]*?)(\s*)")
_CODE = re.compile(
    rf"(?P<key>{_ACCESS_KEY})|(?P<html>{HTML_TAG})|(?P<line>[ \t]*+\r?\n[ \t]*+)"
    rf"|(?P<tab>\t)|(?P<text>%%|{URL})"
    rf"|%(?:\d+\$|\(\w+\))?{_CONVERSION}|%\d(?!\d)|\{{\{{[^{{}}\n]+\}}\}}"
    r"|(?<![\w-])(?:--[a-z][a-z-]+(?:=[A-Z]+)?|-[A-Za-z](?=, --))"
    r"|[$%]?\{(?a:[\w.\[\]]*)(?:[!:,][^{}\n]{0,20})?\}"
)
_LONGEST_COMMAND = 60
_MAY_HAVE_CODE = re.compile(r"[<\n\t%{(]|--")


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
        elif match.lastgroup == "key":
            inline.single(as_code(match[0]))
        elif match.lastgroup:
            label = TAB if match["tab"] else LINE_BREAK
            inline.single(as_code(match[0]), label, label)
        else:
            inline.single(as_code(match[0]), match[0], _identity(match[0], arguments))
    inline.text(as_text(text[done:]))


def with_access_key_last(message: str) -> str:
    """`Save _As` becomes `Save As(_A)`, since Japanese has no letter to mark."""
    match = _MARKED_LETTER.fullmatch(message)
    if match is None or len(message) > _LONGEST_COMMAND or has_japanese(message):
        return message
    before, mark, rest, space = match.groups()
    return f"{before}{rest}({mark}{rest[0].upper()}){space}"


def with_access_key_settled(translation: str) -> str:
    """The key goes before an ellipsis or a colon."""
    return re.sub(rf"([.…・:：]+)({_ACCESS_KEY})", r"\2\1", translation)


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
