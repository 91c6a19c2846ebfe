"""Writes a translation as Markdown in which text stays text and emphasis takes effect."""

import html
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from typing import Literal

from patmt_engine.documents.tags import Piece, Tag
from patmt_engine.text.normalise import has_japanese

Context = Literal["paragraph", "cell", "html"]

_SPECIAL = re.compile(
    r"`|\\(?![\w\s])|(?<! )\*|\*(?! )|(?<![^\W_])_|_(?![^\W_])|~(?=~)|<(?=[A-Za-z/!?])|&(?=#?\w+;)"
    r"|\](?=[(\[:])"
)
_BLOCK_START = re.compile(r"^(?:\d{1,9}(?=[.)](?: |$))|(?=[-+](?: |$)|#{1,6}(?: |$)|>|[-=]+$))")
_EMPHASIS = ("*", "**", "_", "__", "~~")


def markdown_of(
    parts: Sequence[Piece], codes: Mapping[tuple[int, str], str], context: Context
) -> str:
    written = list(_written(parts, codes, context))
    places = {part.key: index for index, part in enumerate(parts) if isinstance(part, Tag)}
    closed = -2
    for (number, kind), index in places.items():
        if kind == "close" and written[index] in _EMPHASIS:
            start = places[number, "open"]
            if start - 1 == closed:
                written[closed] += " "  # Two runs of marks would merge.
            _emphasise(written, start, closed := index)
    for index, part in enumerate(parts):
        starts_line = index == 0 or "\n" in written[index - 1]
        if isinstance(part, str) and starts_line and context == "paragraph":
            text = written[index].lstrip(" \t")
            written[index] = _BLOCK_START.sub(r"\g<0>\\", text, count=1)
        elif written[index] == "[" and index and written[index - 1].endswith("!"):
            written[index - 1] = written[index - 1][:-1] + "\\!"
    return "".join(written)


def _written(
    parts: Sequence[Piece], codes: Mapping[tuple[int, str], str], context: Context
) -> Iterator[str]:
    links = 0
    for part in parts:
        if isinstance(part, str):
            yield _escaped(part, context, in_link=links > 0)
        else:
            yield (code := codes[part.key])
            links += code.endswith("[") - code.startswith("]")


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
    before = (lead or _nearest(written, range(start - 1, -1, -1)))[-1:]
    after = (trail or _nearest(written, range(end + 1, len(written))))[:1]
    if before.isalnum() or after.isalnum() or has_japanese(words):
        marks = marks.replace("_", "*")
    bare = words.strip("*") or words
    lead += " " * (before.isalnum() and _is_punctuation(bare[0]))
    trail += " " * (after.isalnum() and _is_punctuation(bare[-1]))
    written[start] = f"{lead}{marks}{words}{marks}{trail}"


def _nearest(written: list[str], places: range) -> str:
    return next((written[place] for place in places if written[place]), "")


def _is_punctuation(character: str) -> bool:
    return unicodedata.category(character)[0] in "PS"
