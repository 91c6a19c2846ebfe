"""Markdown: CommonMark with tables and footnotes. Code and front matter are left alone."""

import re
from collections.abc import Iterator, Mapping
from itertools import groupby, pairwise
from typing import Any, NamedTuple

from markdown_it import MarkdownIt
from markdown_it.token import Token

from patmt_engine.documents.filetypes.base import Target, TextUnit
from patmt_engine.documents.filetypes.front_matter import front_matter, shown_values
from patmt_engine.documents.filetypes.inline import Inline
from patmt_engine.documents.filetypes.markdown_inline import InlineReader
from patmt_engine.documents.filetypes.markdown_writing import Context, markdown_of
from patmt_engine.documents.filetypes.textual import TextualFile
from patmt_engine.documents.filetypes.wrapping import ends_sentence, joint, width
from patmt_engine.results import Language, Span

_MATH_BLOCK = re.compile(r"^\$\$[ \t]*\n(?:.+\n)+?\$\$[ \t]*$", re.MULTILINE)
_FOOTNOTE = re.compile(r"^\[\^[^\]\s]+\]:[ \t]*", re.MULTILINE)
_DIRECTIVE = re.compile(r"\[![A-Z]+\]$|:::|!!! |\[TOC\]$")
_TASK = re.compile(r"\[[ xX]\] +")
_CELL = re.compile(r"(?:\\.|[^|])+")
_BETWEEN_HTML_TEXTS = re.compile(
    r"<(pre|script|style|textarea|svg)\b.*?(?:</\1>|\Z)|<!--.*?(?:-->|\Z)|<[!?][^>]*>"
    r"|</?(?!(?:a|abbr|b|br|cite|code|del|em|font|i|img|ins|kbd|mark|q|s|samp|small|span|strong"
    r"|sub|sup|u|var)[\s/>])[a-z][^>]*>",
    re.DOTALL | re.IGNORECASE,
)
_SHORT_LINE = 30


class _Block(NamedTuple):
    span: Span
    context: Context
    inline: Inline[str]


class Markdown(TextualFile):
    def __init__(self, name: str, data: bytes) -> None:
        super().__init__(name, data)
        self._lines = self.lines()
        self._blocks: list[_Block] = []
        found: dict[str, Any] = {}
        parser = MarkdownIt("commonmark", {"maxNesting": 100}).enable("table")
        tokens = parser.disable(["inline", "text_join"]).parse(self._for_parser(), found)
        self._references = found.get("references", {})
        for lines, context, kind in self._texts(tokens):
            self._add(lines, context, kind)

    def write(self, targets: Mapping[int, Target], to: Language) -> bytes:
        self.report_left("front matter", shown_values(self._front_matter), to)
        blocks = ((self._blocks[unit], target) for unit, target in targets.items())
        return self.edited(
            (block.span, markdown_of(target.parts, block.inline.codes, block.context))
            for block, target in blocks
        )

    def _for_parser(self) -> str:
        """The same lines, with the extensions that the parser lacks made harmless."""

        def blank(match: re.Match[str]) -> str:
            return "\n" * match[0].count("\n")

        text = "\n".join(self.text[start:end] for start, end in self._lines)
        self._front_matter = front_matter(text)
        text = "\n" * self._front_matter.count("\n") + text[len(self._front_matter) :]
        return _FOOTNOTE.sub("- ", _MATH_BLOCK.sub(blank, text))

    def _texts(self, tokens: list[Token]) -> Iterator[tuple[list[Span], Context, str]]:
        """The lines of each, with how they are written and the kind of unit that they are."""
        for before, token in pairwise([Token("", "", 0), *tokens]):
            if token.map is None:
                continue
            if token.type == "tr_open":
                yield from (([cell], "cell", "cell") for cell in self._cells(token.map[0]))
            elif token.type == "html_block":
                texts = self._html_texts(self._located(token))
                yield from ((lines, "html", "") for lines in texts)
            elif token.type == "inline" and before.type not in ("th_open", "td_open"):
                for is_directive, lines in groupby(self._located(token), self._is_directive):
                    if not is_directive:
                        yield list(lines), "paragraph", "heading" * (before.type == "heading_open")

    def _is_directive(self, line: Span) -> bool:
        return _DIRECTIVE.match(self.text, *line) is not None

    def _located(self, token: Token) -> list[Span]:
        """Where each line of a block is, without the marks of the lists and quotes around it."""
        spans = []
        first = token.map[0] if token.map else 0
        for (start, end), line in zip(
            self._lines[first : first + token.content.count("\n") + 1],
            token.content.split("\n"),
            strict=False,
        ):
            written = self.text[start:end].replace("\0", "\ufffd")
            if (words := line.strip()) and (place := written.rfind(words)) >= 0:
                spans.append((start + place, start + place + len(words)))
        return spans

    def _cells(self, line: int) -> Iterator[Span]:
        start, end = self._lines[line]
        row = self.text[start:end]
        for cell in _CELL.finditer(self.text, end - len(row.lstrip("> \t")), end):
            yield from self._trimmed(*cell.span())

    def _html_texts(self, lines: list[Span]) -> Iterator[list[Span]]:
        if not lines:
            return
        done, end = lines[0][0], lines[-1][1]
        markup = [match.span() for match in _BETWEEN_HTML_TEXTS.finditer(self.text, done, end)]
        first = 0
        for start, stop in (*markup, (end, end)):
            own: list[Span] = []
            while first < len(lines) and lines[first][0] < start:
                own += self._trimmed(max(lines[first][0], done), min(lines[first][1], start))
                if lines[first][1] > start:
                    break
                first += 1
            if own:
                yield own
            done = stop

    def _trimmed(self, start: int, end: int) -> list[Span]:
        text = self.text[start:end]
        left = end - len(text.lstrip())
        return [(left, start + len(text.rstrip()))] if text.strip() else []

    def _add(self, lines: list[Span], context: Context, kind: str) -> None:
        if task := _TASK.match(self.text, *lines[0]):
            lines[0] = task.end(), lines[0][1]
        text, breaks = "", []
        for (start, end), (following, last) in pairwise(lines):
            line, between = self.text[start:end], self.text[end:following]
            if line.endswith("\\") and context != "html":
                line, between = line[:-1], "\\" + between
            upcoming = self.text[following:last]
            if between.startswith(("  ", "\\")) or _is_meant(line, upcoming):
                text += line + "\n"
                breaks.append(between)
            else:
                text += line + joint(line, upcoming)
        reader = InlineReader(text + self.text[slice(*lines[-1])], breaks, self._references)
        text = reader.read(is_html=context == "html")
        self.units.append(TextUnit(text, kind=kind, tag_names=reader.inline.names))
        self._blocks.append(_Block((lines[0][0], lines[-1][1]), context, reader.inline))


def _is_meant(line: str, following: str) -> bool:
    """Whether a line break is the writer's choice, and not the end of a full line."""
    if following[:1].islower() or line.endswith(("、", ",")):
        return False
    return ends_sentence(line) or width(line) < _SHORT_LINE
