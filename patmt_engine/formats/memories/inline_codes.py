"""What the formatting codes inside a TMX or XLIFF segment amount to as plain text."""

import html
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from patmt_engine.text.english_words import is_common_word
from patmt_engine.text.normalise import has_japanese
from patmt_engine.text.placeables import Kind, find_placeables

_LINE_BREAK = re.compile(r"<br\b[^>]*>|\\n|\n", re.IGNORECASE)
_REFERENCE = re.compile(r"&(?:amp;)*(#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|\w+);")
_TOOLS_OWN = re.compile(r"\{\d+\}")
_PAIRED_TAG = re.compile(r"</([\w:-]+)")
_WORD_GAP = re.compile(r"""(?<![.!?] )(?<=[ (\["“])\0(?:[ ,.;:!?)\]"”]|'s|\Z)|(?<![^ ])\0 [a-z]""")
_DROPPED = re.compile(r"([A-Za-z0-9]*+[.,;:!?]?)( ?\0[ \0]*+)(?=([A-Za-z0-9]*+))|[A-Za-z0-9]++")


class Code(NamedTuple):
    """One end of some formatting, unless it stands alone."""

    original: str = ""
    id: str = ""
    stands_alone: bool = False


Side = Sequence[str | Code]


def code_as_text(code: str) -> str:
    """A code that stands for a character gives that character; markup gives nothing."""
    if match := _REFERENCE.fullmatch(code):
        character = html.unescape(f"&{match[1]};")
        return character if len(character) == 1 else ""
    if _LINE_BREAK.fullmatch(code):
        return " "
    return code if len(code) == 1 and code not in "<>{}" else ""


def plain_sides(first: Side, second: Side) -> list[str]:
    """A segment and its translation without their formatting, but with their placeholders.

    A code that takes the place of a word, and does not tell which, becomes `{1}` on both sides.
    """
    match first, second:
        case [str(left)], [str(right)]:  # Most have no code.
            return [left.strip(" \t\n"), right.strip(" \t\n")]
    sides = [list(_resolved(side)) for side in (first, second)]
    codes = [[part for part in side if isinstance(part, Code)] for side in sides]
    words = [code for side in sides for code in _in_place_of_words(side)]
    shared = dict.fromkeys(code for code in words if code in codes[0] and code in codes[1])
    names = {code: f"{{{number}}}" for number, code in enumerate(shared, 1)}
    texts = ["".join(p if isinstance(p, str) else names.get(p, "\0") for p in s) for s in sides]
    return [_closed_up(texts[n], texts[1 - n].replace("\0", "")).strip(" \t\n") for n in (0, 1)]


def _resolved(side: Side) -> Iterator[str | Code]:
    """With text for each code that has any, and an id of its own for every other."""
    closed = {m[1] for p in side if isinstance(p, Code) and (m := _PAIRED_TAG.match(p.original))}
    seen = Counter[str]()
    for part in side:
        if isinstance(part, str) or not part.stands_alone:
            yield part
        elif text := code_as_text(part.original) or _placeholder(part.original):
            yield text
        elif re.split(r"[\s>]", part.original.lstrip("</"))[0] in closed:
            yield Code()
        else:
            seen[id := part.id or part.original] += 1
            yield Code("", f"{id} {seen[id]}", stands_alone=True)


def _placeholder(code: str) -> str:
    is_one = find_placeables(code) == [(Kind.ARGUMENT, 0, len(code))]
    return code if is_one and not _TOOLS_OWN.fullmatch(code) else ""


def _in_place_of_words(side: Side) -> Iterator[Code]:
    """Only the spaces of English show which they are."""
    text = "".join(part if isinstance(part, str) else "\0" * part.stands_alone for part in side)
    alone = [part for part in side if isinstance(part, Code) and part.stands_alone]
    if alone and not has_japanese(text):
        for code, place in zip(alone, re.finditer("\0", text), strict=True):
            yield from [code] * bool(_WORD_GAP.match(text, place.start()))


def _closed_up(text: str, other_side: str) -> str:
    """Where codes were dropped, one space is left, and two words are never joined."""

    def closed(match: re.Match[str]) -> str:
        before, gap, after = match.groups()
        if gap is None:
            return match[0]
        is_apart = " " in gap or (before + after not in other_side and _are_two(before, after))
        return before + " " * is_apart

    return _DROPPED.sub(closed, text) if "\0" in text else text


def _are_two(before: str, after: str) -> bool:
    """Word processors also cut a word in two, as in `<b>O</b>pen` and `H<sub>2</sub>O`."""
    if before.endswith(tuple(",;:!?")):
        return after[:1].isalpha()
    if len(before) < 2 or len(after) < 2:
        return False
    words = before.lower(), after.lower()
    return after.istitle() or (
        all(map(is_common_word, words)) and not is_common_word("".join(words))
    )
