"""Cuts HTML into tags and text, each with its place, however loosely it is written.

`html.parser` gives no places, and takes quadratic time over tags that are never closed.
"""

import html
import re
from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from patmt_engine.results import Span

_VOID = re.compile("area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr")
_RAW_TEXT = ("script", "style", "textarea", "title", "xmp")
_MARKUP = re.compile(
    r"""<(/?)([A-Za-z][^\s/>]*+)(?:=\s*+"[^"]*+"|=\s*+'[^']*+'|[^>])*+>?"""
    r"|<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|<\?(?:php|=).*?(?:\?>|\Z)|<[!?][^>]*+>?",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""([^\s"'<>/=]++)\s*+(?:=\s*+("[^"]*+"|'[^']*+'|[^\s>]++))?""")


class Token(NamedTuple):
    kind: Literal["start", "end", "empty", "text", "other"]
    name: str
    span: Span
    attributes: Mapping[str, tuple[str, Span]] = {}
    """Each value, and where it is with its quotes."""

    def get(self, name: str) -> str:
        return self.attributes[name][0] if name in self.attributes else ""


def html_tokens(text: str) -> Iterator[Token]:
    done = resume = 0
    while match := _MARKUP.search(text, resume):
        if done < match.start():
            yield Token("text", "", (done, match.start()))
        yield (token := _token(match))
        done = resume = match.end()
        if token.kind == "start" and token.name in _RAW_TEXT:
            end = re.compile(rf"</{token.name}\b|\Z", re.IGNORECASE).search(text, done)
            resume = end.start() if end else done
    if done < len(text):
        yield Token("text", "", (done, len(text)))


def _token(match: re.Match[str]) -> Token:
    name = (match[2] or "").lower()
    if match[1] or not name:
        return Token("end" if name else "other", name, match.span())
    attributes, last = {}, ""
    for each in _ATTRIBUTE.finditer(match.string, match.end(2), match.end()):
        if last := each[2] or "":
            bare = last[1:-1] if last[0] in "\"'" else last
            attributes[each[1].lower()] = html.unescape(bare), each.span(2)
    # The slash of <a href=/> belongs to the address.
    is_empty = _VOID.fullmatch(name) or (match[0][-2:] == "/>" and not last.endswith("/"))
    return Token("empty" if is_empty else "start", name, match.span(), attributes)
