"""Japanese spacing and punctuation."""

import re
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

from patmt_engine.text.characters import ALNUM, UNIT
from patmt_engine.text.japanese_style import JapaneseStyle
from patmt_engine.text.numerals import japanese_value
from patmt_engine.text.placeables.kinds import CLOSER_OF, CLOSERS, MARKS, Kind
from patmt_engine.text.placeables.spacing import is_light_markup, needs_gap

_PUNCTUATION = {"?": "？", "!": "！", "...": "…"}
_WITHIN_LATIN = (",", ".", ":", ";")
_ENGLISH_QUOTES = ('"', "“", "”")
_LATIN_START = re.compile(f"[{ALNUM}０-９Ａ-Ｚａ-ｚΑ-ωА-я&]")
_LATIN_END = re.compile(rf"(?:[{ALNUM}０-９Ａ-Ｚａ-ｚΑ-ωА-я&]|[A-Za-z][.+#/])\Z")
_UNIT = re.compile(UNIT)
_STARTS_WITH_NUMBER = re.compile(r"\d[^A-Za-z。]{0,15}")
_SCALE_IN_A_WORD = re.compile(
    "[十百千万億](?![円人個年倍回本枚台件分秒歳ド])[^十百千万億一二三四五六七八九0-9]"
)
_WIDE_DIGITS = str.maketrans("0123456789,./", "０１２３４５６７８９，．／")
_NARROW_DIGITS = str.maketrans("０１２３４５６７８９，．", "0123456789,.")
_UNSEEN = (Kind.ELEMENT, Kind.ELEMENT_END)


def lay_out(
    pieces: Sequence[str],
    verbatim: Collection[int],
    placeables: Mapping[int, str],
    style: JapaneseStyle,
) -> list[tuple[str, str]]:
    """For each piece, the space before it and its spelling."""
    spelled, within_latin = _spell(pieces, verbatim, placeables, style)
    spaces = [""] * len(pieces)
    shown = [n for n, piece in enumerate(spelled) if piece and placeables.get(n) not in _UNSEEN]
    for left, right in pairwise(shown):
        before, after = spelled[left], spelled[right]
        if left in placeables or right in placeables:
            space = _beside_placeable(
                before, placeables.get(left, ""), after, placeables.get(right, ""), style
            )
            if style.markup_gap == "" and not space:
                space = _for_markdown(spelled, placeables, left, right)
        elif _SCALE_IN_A_WORD.match(after) and japanese_value(before) is not None:
            space = style.comma  # 百 and 十字 would run into 百十.
        else:
            space = " " * (left in within_latin or _is_spaced(before, after, style))
        # The space stays outside an element.
        opened = (n for n in range(left + 1, right) if placeables.get(n) == Kind.ELEMENT)
        spaces[next(opened, right)] = space
    return list(zip(spaces, spelled, strict=True))


def _spell(
    pieces: Sequence[str],
    verbatim: Collection[int],
    placeables: Mapping[int, str],
    style: JapaneseStyle,
) -> tuple[list[str], set[int]]:
    """Also the places of the marks that stay narrow, since they part two Latin words."""
    punctuation = _punctuation(style)
    spelled, within_latin = [], set()
    after_latin = False
    open_quotes = 0
    for index, piece in enumerate(pieces):
        written = piece
        if index in placeables or not piece:
            pass
        elif piece[0].isdigit():
            written = _in_width(piece, style) if len(pieces) > 1 else piece
        elif index in verbatim:
            pass
        elif piece in _WITHIN_LATIN and after_latin and _latin_follows(pieces, index):
            within_latin.add(index)
        elif piece in ("、", ",") and _parts_digits(pieces, index):
            written = ","
            within_latin.add(index)
        elif piece in _ENGLISH_QUOTES:
            written = "」" if open_quotes or 0 < index == len(pieces) - 1 else "「"
        else:
            written = punctuation.get(piece, piece)
        open_quotes = max(open_quotes + (written == "「") - (written == "」"), 0)
        spelled.append(written)
        if written:
            after_latin = index not in placeables and bool(_LATIN_END.search(written[-2:]))
    _drop_stray_commas(spelled, {*verbatim, *placeables}, style)
    return spelled, within_latin


def _drop_stray_commas(spelled: list[str], kept: Collection[int], style: JapaneseStyle) -> None:
    """Two rules may each bring a mark to the place where they meet."""
    for left, right in pairwise([n for n, piece in enumerate(spelled) if piece]):
        is_doubled = spelled[left] == style.comma and spelled[right] in (
            style.comma,
            style.full_stop,
        )
        if is_doubled and left not in kept:
            spelled[left] = ""


def _punctuation(style: JapaneseStyle) -> dict[str, str]:
    opening, closing = "()" if style.narrow_brackets else "（）"
    return {
        **_PUNCTUATION,
        "--": "--" if style.spaced_latin else "――",
        **dict.fromkeys(".．｡。", style.full_stop),
        **dict.fromkeys(",，､、;", style.comma),
        **dict.fromkeys(":：", ":" if style.narrow_colon else "："),
        **dict.fromkeys("(（", opening),
        **dict.fromkeys(")）", closing),
    }


def _in_width(piece: str, style: JapaneseStyle) -> str:
    if style.digits == "either" or not _STARTS_WITH_NUMBER.fullmatch(piece):
        return piece
    return piece.translate(_WIDE_DIGITS if style.digits == "wide" else _NARROW_DIGITS)


def _latin_follows(pieces: Sequence[str], index: int) -> bool:
    following = pieces[index + 1][:1] if index + 1 < len(pieces) else ""
    return following.isascii() and following.isalpha()


def _parts_digits(pieces: Sequence[str], index: int) -> bool:
    """`1、366` would be read as one number."""
    before, after = "".join(pieces[index - 1 : index]), "".join(pieces[index + 1 : index + 2])
    return before.isdecimal() and bool(re.match(r"\d{3}(?!\d)", after))


def _is_spaced(before: str, after: str, style: JapaneseStyle) -> bool:
    last, first = before[-1], after[0]
    if _LATIN_END.search(before[-2:]) and _LATIN_START.match(after):
        return not (last.isdigit() and _UNIT.fullmatch(after))
    if _LATIN_END.search(before[-2:]) and re.match(r"[-+]\d", after):
        return True
    if last.isalnum() and first.isalnum():
        narrow = last if last.isascii() else first
        return narrow.isascii() and (
            style.spaced_digits if narrow.isdigit() else style.spaced_latin
        )
    if before.startswith("--") or after.startswith("--"):
        return style.spaced_latin
    if before == ":":
        return style.narrow_colon and after != ":"
    is_outside = (first == "(" and last.isalnum()) or (last == ")" and first.isalnum())
    return is_outside and style.spaced_latin


def _beside_placeable(before: str, left: str, after: str, right: str, style: JapaneseStyle) -> str:
    """`left` and `right` are the kinds of the two pieces, or empty for a word."""
    if right == Kind.LINK_END and after.startswith("<"):
        return " "
    if left in CLOSER_OF or right in CLOSERS or Kind.BREAK in (left, right) or right == Kind.BLOCK:
        return ""
    last, first = before[-1], after[0]
    if left and is_light_markup(left, before) and needs_gap(first):
        return _markup_gap(before, first, style)
    if right and is_light_markup(right, after) and needs_gap(last, is_before=True):
        return _markup_gap(after, last, style)
    if right == Kind.NOTE:
        return ""
    if left and right:
        return " "
    if Kind.MEASURE in (left, right):
        return " " * _is_spaced("0" if left else before, "0" if right else after, style)
    kind, neighbour = (left, first) if left else (right, last)
    if kind in MARKS or not neighbour.isalnum():
        return " " * (before == ":" or (after == "(" and kind not in MARKS))
    return " " * (style.spaced_placeables or bool(_LATIN_START.match(neighbour)))


def _markup_gap(markup: str, neighbour: str, style: JapaneseStyle) -> str:
    if neighbour.isascii():
        return " "
    only_markdown_may_touch = "``" in markup or markup[0] in ":<[|_" or markup[-1] == "_"
    return style.markup_gap or " " * only_markdown_may_touch


def _for_markdown(spelled: list[str], placeables: Mapping[int, str], left: int, right: int) -> str:
    """Markdown reads no emphasis between a letter outside and punctuation inside."""
    if placeables.get(right) == Kind.EMPHASIS:
        outside, inside = spelled[left][-1], "".join(spelled[right + 1 : right + 2])[:1]
    elif placeables.get(left) == Kind.EMPHASIS_END:
        outside, inside = spelled[right][0], spelled[left - 1][-1:]
    else:
        return ""
    return " " * (outside.isalnum() and not inside.isalnum())
