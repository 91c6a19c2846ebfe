"""Inline tags as the translator sees them.

`‹1›…‹/1›` encloses formatted text, `‹2/›` marks a place, and `‹3:%s›` stands for text that must
not change. `‹4=*name*›` is a literal tag: markup that is text in the file, and that a translator
may as well type, repeat or leave out. A `‹` of the text itself is doubled, so no text
is ever taken for a tag.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Literal, NamedTuple

from patmt_engine.results import Span
from patmt_engine.text.normalise import has_japanese

LINE_BREAK, TAB = "↵", "⇥"
"""The labels of tags that stand for white space."""

_MARKUP = re.compile(r"‹(?:‹|/([1-9][0-9]{0,5})›|([1-9][0-9]{0,5})(/|[:=][^‹›]+)?›)")


class Tag(NamedTuple):
    number: int
    kind: Literal["open", "close", "single"]
    label: str = ""
    is_literal: bool = False

    def __str__(self) -> str:
        if self.is_literal:
            return f"‹{self.number}={self.label}›"
        if self.kind == "single":
            return f"‹{self.number}:{self.label}›" if self.label else f"‹{self.number}/›"
        return f"‹{self.number}›" if self.kind == "open" else f"‹/{self.number}›"

    @property
    def key(self) -> tuple[int, str]:
        """What tells tags apart. A label is only for reading."""
        return self.number, self.kind

    @property
    def is_break(self) -> bool:
        return self.label in (LINE_BREAK, TAB)

    @property
    def is_word(self) -> bool:
        return bool(self.label) and not self.is_break


Piece = str | Tag


class Stripped(NamedTuple):
    """Text without its tags, and the way back."""

    text: str
    tags: list[tuple[Tag, Span]]
    """Each tag, and what stands for it in `text`: mostly nothing."""
    origins: list[Span]
    """Where each character of `text` is in the tagged text."""

    def tagged_span(self, start: int, end: int) -> Span:
        return self.origins[start][0], self.origins[end - 1][1]


def find_tags(text: str) -> list[tuple[Tag, Span]]:
    """Each tag of a segment's text, and where it is."""
    return [(piece, span) for piece, span in _scan(text) if isinstance(piece, Tag)]


def plain_text(text: str) -> str:
    """A segment's text as it is translated, matched and learned."""
    return strip_tags(text).text if "‹" in text else text


def own_words(text: str) -> str:
    """What is left with a space for each tag, and so without their labels."""
    return _MARKUP.sub(" ", text)


def missing_tags(source: str, target: str) -> list[Tag]:
    """The tags that the target still lacks, in the source's order."""
    present = {tag.key for tag, _ in find_tags(target)}
    return [tag for tag, _ in find_tags(source) if tag.key not in present]


def escape(text: str) -> str:
    """Plain text as the text of a segment."""
    return text.replace("‹", "‹‹")


def pieces(text: str) -> list[Piece]:
    found: list[Piece] = []
    for piece, _ in _scan(text):
        if isinstance(piece, str) and found and isinstance(last := found[-1], str):
            found[-1] = last + piece
        else:
            found.append(piece)
    return found


def tagged(parts: Iterable[Piece]) -> str:
    return "".join(escape(part) if isinstance(part, str) else str(part) for part in parts)


def renumbered(text: str, numbers: Mapping[int, int]) -> str:
    """Tags that `numbers` lacks are left out, unless they are literal."""
    return tagged(
        part
        if isinstance(part, str)
        else part._replace(number=numbers.get(part.number, part.number))
        for part in pieces(text)
        if isinstance(part, str) or part.is_literal or part.number in numbers
    )


def spelled_out(text: str) -> str:
    """With the markup itself for each literal tag."""
    return tagged(p.label if isinstance(p, Tag) and p.is_literal else p for p in pieces(text))


def strip_tags(text: str) -> Stripped:
    plain = ""
    tags: list[tuple[Tag, Span]] = []
    origins: list[Span] = []
    for piece, (start, end) in _scan(text):
        shown = piece if isinstance(piece, str) else _stand_in(piece, plain)
        if isinstance(piece, Tag):
            tags.append((piece, (len(plain), len(plain) + len(shown))))
        if shown == text[start:end]:
            origins += zip(range(start, end), range(start + 1, end + 1), strict=True)
        else:
            origins += [(start, end)] * len(shown)
        plain += shown
    return Stripped(plain, tags, origins)


def well_nested(parts: Iterable[Piece]) -> list[Piece]:
    """The same text and tags, with pairs that cross or are reversed closed early."""
    nested: list[Piece] = []
    opened: list[int] = []
    closed: set[int] = set()
    for part in parts:
        if isinstance(part, str) or part.kind == "single":
            nested.append(part)
        elif part.number not in closed:
            if part.number not in opened:
                opened.append(part.number)
                nested.append(Tag(part.number, "open"))
            while part.kind == "close" and part.number not in closed:
                closed.add(opened[-1])
                nested.append(Tag(opened.pop(), "close"))
    return nested + [Tag(number, "close") for number in reversed(opened)]


def _stand_in(tag: Tag, before: str) -> str:
    if not tag.is_break:
        return tag.label
    last = before[-1:]
    return "" if last.isspace() or last in "、。" or has_japanese(last) else " "


def _scan(text: str) -> Iterator[tuple[Piece, Span]]:
    done = 0
    for match in _MARKUP.finditer(text):
        if match.start() > done:
            yield text[done : match.start()], (done, match.start())
        closing, number, rest = match.groups()
        if closing:
            yield Tag(int(closing), "close"), match.span()
        elif number:
            sign, label = (rest[0], rest[1:]) if rest else ("", "")
            yield Tag(int(number), "single" if sign else "open", label, sign == "="), match.span()
        else:
            yield "‹", match.span()
        done = match.end()
    if done < len(text):
        yield text[done:], (done, len(text))
