"""Collects a unit's text and its file's own codes, and numbers the codes as tags."""

import html
import re
import unicodedata
from collections.abc import Callable, Hashable, Iterator
from typing import Generic, Literal, NamedTuple, TypeVar, cast

from patmt_engine.documents.tags import LINE_BREAK, Piece, Tag, tagged

Code = TypeVar("Code")

_HTML_NAME = re.compile(r"</?([^\s/>]+)")
_LONGEST_LABEL = 60
_NOTE_NUMBER = re.compile(r"[-+−*＊(（]?\d[\d,，–-]{0,20}[)）+−]?")
_RAISED = {
    "superscript": str.maketrans("0123456789+-−–()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁽⁾", "*"),
    "subscript": str.maketrans("0123456789+-−–()", "₀₁₂₃₄₅₆₇₈₉₊₋₋₋₍₎", "*"),
}
_MARKUP_BY_NAME = {
    "bold": "b strong ** __",
    "italic": "i em * _",
    "underline": "u",
    "struck out": "s del ~~",
    "superscript": "sup",
    "subscript": "sub",
    "link": "a [",
    "image": "img ![",
}
_NAMES = {markup: name for name, each in _MARKUP_BY_NAME.items() for markup in each.split()}


class _Mark(NamedTuple, Generic[Code]):
    kind: Literal["open", "close", "single"]
    code: Code
    label: str
    pair: Hashable
    """What an opening and its closing have in common."""
    identity: Hashable
    """What a code has in common with its copy in a translation."""
    name: str = ""
    is_literal: bool = False


class Inline(Generic[Code]):
    """Halves of a pair that lack a partner, or cross another pair, become single tags."""

    def __init__(self) -> None:
        self.codes: dict[tuple[int, str], Code] = {}
        """By `Tag.key`, once `numbered` has been called."""
        self.names: dict[int, str] = {}
        """What the tags stand for, where that is known."""
        self._items: list[str | _Mark[Code]] = []
        self._numbers: list[tuple[Hashable, int]] = []

    def text(self, text: str) -> None:
        self._items.append(text)

    def single(
        self, code: Code, label: str = "", identity: Hashable = None, name: str = ""
    ) -> None:
        self._items.append(_Mark("single", code, _as_label(label), None, identity, name))

    def literal(self, code: Code, text: str) -> None:
        self._items.append(_Mark("single", code, text, None, None, is_literal=True))

    def open(self, code: Code, pair: Hashable, identity: Hashable = None, name: str = "") -> None:
        self._items.append(_Mark("open", code, "", pair, identity, name))

    def close(self, code: Code, pair: Hashable, identity: Hashable = None) -> None:
        match self._items[-2:]:
            case [_Mark("open", str(first), _, own, known, name), str(text)] if own == pair:
                if label := raised(text, name or name_of(first)):
                    del self._items[-2:]
                    self.single(cast(Code, f"{first}{text}{code}"), label, known)
                    return
        self._items.append(_Mark("close", code, "", pair, identity))

    def numbered(self) -> str:
        """The tagged text collected so far. A second text shares the first one's numbers."""
        items, self._items = self._items, []
        return tagged(self._pieces(items))

    def _pieces(self, items: list[str | _Mark[Code]]) -> Iterator[Piece]:
        openers = _openers(items)
        paired = {*openers, *openers.values()}
        unused, numbers = list(self._numbers), dict[int, int]()
        for index, item in enumerate(items):
            if isinstance(item, str):
                yield item
                continue
            kind = item.kind if index in paired else "single"
            if kind == "close":
                numbers[index] = numbers[openers[index]]
            else:
                numbers[index] = self._number((kind, item.identity or item.code), unused)
            self.codes.setdefault((numbers[index], kind), item.code)
            if kind != "close" and not item.label and (name := item.name or name_of(item.code)):
                self.names.setdefault(numbers[index], name)
            yield Tag(numbers[index], kind, item.label, item.is_literal)

    def _number(self, identity: Hashable, unused: list[tuple[Hashable, int]]) -> int:
        for index, (known, _) in enumerate(unused):
            if known == identity:
                return unused.pop(index)[1]
        self._numbers.append((identity, len(self._numbers) + 1))
        return len(self._numbers)


def add_html_tag(inline: Inline[str], tag: str, as_code: Callable[[str], str] = str) -> None:
    name = match[1].lower() if (match := _HTML_NAME.match(tag)) else ""
    if name == "br":
        inline.single(as_code(tag), LINE_BREAK)
    elif tag.endswith("/>"):
        inline.single(as_code(tag))
    else:
        (inline.close if tag.startswith("</") else inline.open)(as_code(tag), name)


def raised(text: str, position: str) -> str:
    """The label for digits set as a "superscript" or "subscript". Empty for any other text.

    As plain digits they would run into the number before them: 500¹ is not 5001.
    """
    if position not in _RAISED or not _NOTE_NUMBER.fullmatch(text):
        return ""
    return unicodedata.normalize("NFKC", text).translate(_RAISED[position])


def name_of(code: object) -> str:
    """A common name for a piece of HTML or Markdown, or else the start of the code itself."""
    if not isinstance(code, str):
        return ""
    element = _HTML_NAME.match(code := html.unescape(code))
    return _NAMES.get(element[1].lower() if element else code.strip()) or _as_label(code)


def _openers(items: list[str | _Mark[Code]]) -> dict[int, int]:
    """For the place of each closing that nests well, the place of its opening."""
    openers = {}
    places: list[int] = []
    pairs: list[Hashable] = []
    for index, item in enumerate(items):
        if isinstance(item, str):
            continue
        if item.kind == "open":
            places.append(index)
            pairs.append(item.pair)
        elif item.kind == "close" and item.pair in pairs:
            while pairs.pop() != item.pair:
                places.pop()
            openers[index] = places.pop()
    return openers


def _as_label(text: str) -> str:
    label = " ".join(text.split()).replace("‹", "<").replace("›", ">")
    return label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1] + "…"
