"""Reads Markdown's inline markup as tags. A tag's code is the markup as it was written."""

import html
import re
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from functools import partial

from markdown_it.common.utils import normalizeReference

from patmt_engine.documents.filetypes.inline import Inline, add_html_tag
from patmt_engine.documents.tags import LINE_BREAK
from patmt_engine.text.characters import URL
from patmt_engine.text.placeables.syntax import HTML_TAG, KEYS_IN_HTML

_HTML = (
    rf"(?P<keys>{KEYS_IN_HTML})|"
    r"(?P<verbatim><(?P<element>code|kbd|samp|var)\b[^>]*>(?P<shown>.*?)</(?P=element)>)"
    rf"|(?P<html>{HTML_TAG})|(?P<entity>&#?\w+;)|(?P<line>\n)"
    r"|(?P<mark><!--.*?-->|\{[%#][^{}]*\}|\{\{[<%].*?\}\}|\[\^[^\]\s]+\](?!\())"
    r"|(?P<literal><[\w+.-]+[:@][^\s<>]+>|\{\{[^{}]*\}\}|(?<![A-Za-z0-9:]):[a-z][a-z0-9_]+:(?![A-Za-z0-9:])"
    rf"|(?<![A-Za-z0-9_])(?!_)(?:{URL})(?<![*_~]))"
)
_MARKDOWN = (
    r"(?P<escape>\\[!-/:-@\[-`{-~])|(?P<code>(?P<ticks>`++)(?P<body>.+?)(?<!`)(?P=ticks)(?!`))|`++"
    r"|(?P<math>\$\$.+?\$\$|\$(?![\s\d])[^$\n]+(?<!\s)\$(?!\d)|\[\[[^\[\]]+\]\](?!\())"
    r"|(?P<run>\*+|_+|~~)|(?P<bracket>!?\[)|(?P<end>\])"
)
_IN_HTML = re.compile(_HTML, re.DOTALL)
_IN_MARKDOWN = re.compile(f"{_HTML}|{_MARKDOWN}", re.DOTALL)
_MAY_HAVE_MARKUP = re.compile(r"[<&\n{\[\]\\`$*_~@:]|www\.")
_DESTINATION = re.compile(r"\((?:[^()\\]|\\.|\([^()]*\))*+\)|\[(?P<reference>[^\[\]^]*)\]")


@dataclass
class _Opener:
    """A bracket or a run of emphasis marks, which is text as far as nothing pairs with it."""

    text: str
    end: int
    length: int = 0
    can_close: bool = False
    openings: list[tuple[str, object]] = field(default_factory=list)


class InlineReader:
    def __init__(self, text: str, breaks: list[str], references: Collection[str]) -> None:
        """`breaks` has the markup of each line feed in `text`."""
        self.inline = Inline[str]()
        self._text, self._breaks, self._references = text, iter(breaks), references
        self._steps: list[Callable[[], None]] = []
        self._runs: list[_Opener] = []
        self._brackets: list[_Opener] = []

    def read(self, *, is_html: bool) -> str:
        text, done = self._text, 0
        tokens = _IN_HTML if is_html else _IN_MARKDOWN
        while _MAY_HAVE_MARKUP.search(text, done) and (match := tokens.search(text, done)):
            self._steps.append(partial(self.inline.text, text[done : match.start()]))
            done = match.end()
            if match.lastgroup == "run":
                self._take_run(match)
            elif match.lastgroup == "bracket":
                self._brackets.append(self._add_opener(_Opener(match[0], done)))
            elif match.lastgroup == "end":
                done = self._take_link(done)
            else:
                self._steps.append(partial(self._add_token, match))
        for step in self._steps:
            step()
        self.inline.text(text[done:])
        return self.inline.numbered()

    def _add_token(self, match: re.Match[str]) -> None:
        kind, inline = match.lastgroup, self.inline
        code = re.sub("\n", lambda _: next(self._breaks, "\n"), match[0])
        if kind == "html":
            add_html_tag(inline, code)
        elif kind == "line":
            inline.single(code, LINE_BREAK)
        elif kind == "keys":
            inline.single(code, re.sub("</?kbd>", "", code))
        elif kind == "mark":
            inline.single(code)
        elif kind in ("verbatim", "code"):
            inline.single(code, match["shown" if kind == "verbatim" else "body"])
        elif kind in ("literal", "math"):
            inline.single(code, code)
        else:
            inline.text(code[1:] if kind == "escape" else html.unescape(code))

    def _add_opener(self, opener: _Opener) -> _Opener:
        def add() -> None:
            self.inline.text(opener.text)
            for code, pair in reversed(opener.openings):
                self.inline.open(code, pair)

        self._steps.append(add)
        return opener

    def _close(self, opener: _Opener, opening: str, closing: str) -> None:
        opener.text = opener.text.removesuffix(opening)
        opener.openings.append((opening, pair := object()))
        self._steps.append(partial(self.inline.close, closing, pair))

    def _take_link(self, place: int) -> int:
        """Returns where the link ends."""
        if self._brackets:
            opener = self._brackets.pop()
            label, match = self._text[opener.end : place - 1], _DESTINATION.match(self._text, place)
            reference = (match and match["reference"]) or label
            if match and match["reference"] is None:
                self._close(opener, opener.text, "]" + match[0])
                return match.end()
            if normalizeReference(reference) in self._references:
                # The label is named outright, since the link's text will change.
                self._close(opener, opener.text, f"][{reference}]")
                return match.end() if match else place
        self._steps.append(partial(self.inline.text, "]"))
        return place

    def _take_run(self, match: re.Match[str]) -> None:
        """Looser than CommonMark about punctuation, as Japanese writers expect."""
        start, end = match.span()
        before, after = self._text[start - 1 : start], self._text[end : end + 1]
        is_underscore = match[0][0] == "_"
        can_close = bool(before.strip()) and not (is_underscore and after.isalnum())
        can_open = bool(after.strip()) and not (is_underscore and before.isalnum())
        run = _Opener(match[0], match.end(), len(match[0]), can_close)
        for index in self._partners(run, can_open=can_open) if can_close else ():
            opener = self._runs[index]
            while opener.text and run.text:
                marks = run.text[: min(2, len(opener.text))]
                run.text = run.text.removeprefix(marks)
                self._close(opener, marks, marks)
            del self._runs[index + bool(opener.text) :]
        if run.text:
            self._add_opener(run)
            self._runs += [run] * can_open

    def _partners(self, run: _Opener, *, can_open: bool) -> Iterator[int]:
        for index in reversed(range(len(self._runs))):
            opener = self._runs[index]
            # In *a**b**c* the double marks belong together.
            is_inner = (can_open or opener.can_close) and opener.length + run.length == 3
            if run.text and opener.text[0] == run.text[0] and not is_inner:
                yield index
