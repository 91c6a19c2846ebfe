"""Cuts HTML into tags and text, each with its place, however loosely it is written."""

import re
from collections.abc import Iterator, Sequence
from html.parser import HTMLParser
from itertools import pairwise
from typing import Literal, NamedTuple

from patmt_engine.results import Span

Kind = Literal["start", "end", "empty", "text", "other"]
_Attributes = Sequence[tuple[str, str | None]]

_VOID = "area base br col embed hr img input link meta param source track wbr"
_ATTRIBUTE = re.compile(r"""([^\s"'<>/=]++)(?:\s*+=\s*+("[^"]*+"|'[^']*+'|[^\s>]++))?""")


class Token(NamedTuple):
    kind: Kind
    name: str
    start: int
    end: int
    attributes: dict[str, str]

    @property
    def span(self) -> Span:
        return self.start, self.end


class _Parser(HTMLParser):
    def __init__(self, text: str) -> None:
        super().__init__()
        self.tokens: list[Token] = []
        self._lines = [0, *(match.end() for match in re.finditer("\n", text))]

    def _note(self, kind: Kind, name: str = "", attrs: _Attributes = ()) -> None:
        line, column = self.getpos()
        attributes = {key: value or "" for key, value in reversed(attrs)}
        self.tokens.append(Token(kind, name, self._lines[line - 1] + column, 0, attributes))

    def handle_starttag(self, tag: str, attrs: _Attributes) -> None:
        self._note("empty" if tag in _VOID.split() else "start", tag, attrs)

    def handle_startendtag(self, tag: str, attrs: _Attributes) -> None:
        self._note("empty", tag, attrs)

    def handle_endtag(self, tag: str) -> None:
        self._note("end", tag)

    def handle_data(self, data: str) -> None:
        if not self.tokens or self.tokens[-1].kind != "text":
            self._note("text")

    def handle_comment(self, data: str) -> None:
        self._note("other")

    handle_pi = unknown_decl = handle_comment

    def handle_decl(self, decl: str) -> None:
        self._note("other")


def html_tokens(text: str) -> list[Token]:
    parser = _Parser(text)
    # The parser gives up at Word's `<![if …]>` and its like, which browsers take for comments.
    parser.feed(re.sub(r"<!\[(?!CDATA\[|endif\]--)", "<!?", text))
    parser.close()
    last = Token("other", "", len(text), len(text), {})
    return [each._replace(end=after.start) for each, after in pairwise([*parser.tokens, last])]


def attribute_spans(text: str, tag: Token) -> Iterator[tuple[str, Span]]:
    """Where the value of each attribute is, with its quotes."""
    for match in _ATTRIBUTE.finditer(text, tag.start + 1 + len(tag.name), tag.end):
        if match[2]:
            yield match[1].lower(), match.span(2)
