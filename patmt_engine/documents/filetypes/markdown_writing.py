"""Writes a translation as Markdown in which text stays text and emphasis takes effect."""

import html
import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import Literal

from patmt_engine.documents.tags import Piece, Tag

Context = Literal["paragraph", "cell", "html"]

_SPECIAL = re.compile(
    r"`|\\(?![\w\s])|(?<! )\*|\*(?! )|(?<![^\W_])_|_(?![^\W_])|~(?=~)|<(?=[A-Za-z/!?])|&(?=#?\w+;)"
    r"|\](?=[(\[:])"
)
_BLOCK_START = re.compile(r"(?:\d{1,9}(?=[.)](?: |$))|(?=[-+](?: |$)|#{1,6}(?: |$)|>|[-=]+$))")
_EMPHASIS = ("*", "**", "_", "__", "~~")


def markdown_of(
    parts: Sequence[Piece], codes: Mapping[tuple[int, str], str], context: Context
) -> str:
    written = [
        _escaped(part, context, in_link=_in_link(parts[:index], codes))
        if isinstance(part, str)
        else codes[part.key]
        for index, part in enumerate(parts)
    ]
    places = {part.key: index for index, part in enumerate(parts) if isinstance(part, Tag)}
    for (number, kind), index in places.items():
        if kind == "close" and written[index] in _EMPHASIS:
            _emphasise(written, places[number, "open"], index)
    for index, part in enumerate(parts):
        starts_line = index == 0 or "\n" in written[index - 1]
        if isinstance(part, str) and starts_line and context == "paragraph":
            text = written[index].lstrip(" \t")
            start = _BLOCK_START.match(text)
            written[index] = f"{start[0]}\\{text[start.end() :]}" if start else text
        elif written[index] == "[" and index and written[index - 1].endswith("!"):
            written[index - 1] = written[index - 1][:-1] + "\\!"
    return "".join(written)


def _in_link(before: Sequence[Piece], codes: Mapping[tuple[int, str], str]) -> bool:
    marks = [codes[part.key] for part in before if isinstance(part, Tag) and part.kind != "single"]
    return sum(mark.endswith("[") - mark.startswith("]") for mark in marks) > 0


def _escaped(text: str, context: Context, *, in_link: bool) -> str:
    text = re.sub(r"\s*[\r\n]\s*", " ", text)
    if context == "html":
        return html.escape(text, quote=False)
    text = _SPECIAL.sub(r"\\\g<0>", text)
    if in_link:
        text = re.sub(r"\[|(?<!\\)\]", r"\\\g<0>", text)
    return text.replace("|", "\\|") if context == "cell" else text


def _emphasise(written: list[str], start: int, end: int) -> None:
    """Marks count only if they touch their text, and not between its punctuation and a letter."""
    inner, marks = "".join(written[start + 1 : end]), written[end]
    words = inner.strip()
    written[start : end + 1] = [inner] + [""] * (end - start)
    if not words:
        return
    lead, trail = inner[: len(inner) - len(inner.lstrip())], inner[len(inner.rstrip()) :]
    before = ("".join(written[:start]) + lead)[-1:]
    after = (trail + "".join(written[end + 1 :]))[:1]
    if before.isalnum() or after.isalnum():
        marks = marks.replace("_", "*")
    bare = words.strip("*") or words
    lead += " " * (before.isalnum() and _is_punctuation(bare[0]))
    trail += " " * (after.isalnum() and _is_punctuation(bare[-1]))
    written[start] = f"{lead}{marks}{words}{marks}{trail}"


def _is_punctuation(character: str) -> bool:
    return unicodedata.category(character)[0] in "PS"
