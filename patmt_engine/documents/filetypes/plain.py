"""Plain text. A line is a unit, unless its paragraph was wrapped to a fixed width."""

import re
from collections.abc import Iterator, Mapping
from itertools import groupby, pairwise

from patmt_engine.documents.filetypes.base import Target, TextUnit
from patmt_engine.documents.filetypes.textual import NEWLINE, TextualFile
from patmt_engine.documents.filetypes.wrapping import (
    ends_sentence,
    unbreakable_runs,
    unwrapped,
    width,
    wrapped,
)
from patmt_engine.documents.tags import TAB, Piece, Tag, tagged
from patmt_engine.results import Language, Span
from patmt_engine.text.grammar import word_list
from patmt_engine.text.markers import LIST_MARKER
from patmt_engine.text.normalise import has_japanese

_WRAPPING_WIDTHS = range(40, 121)
_USUAL_WIDTH = 60
_ENDS_A_WORD = re.compile("(?![こそあど][のれこちう]|[おご][^ぁ-ん])[ぁ-んー]")
_SLACK = 6
"""People who wrap by hand leave some columns unused."""


class PlainText(TextualFile):
    def __init__(self, name: str, data: bytes) -> None:
        super().__init__(name, data)
        self._paragraphs = [
            paragraph
            for is_blank, block in groupby(self.lines(), lambda span: not self._line(span).strip())
            if not is_blank
            for paragraph in self._paragraphs_of(list(block))
        ]
        self.units = [
            TextUnit(tagged(_with_tabs(unwrapped([self._line(span) for span in paragraph]))))
            for paragraph in self._paragraphs
        ]

    def write(self, targets: Mapping[int, Target], to: Language) -> bytes:
        return self.edited(
            self._edit(self._paragraphs[unit], target) for unit, target in targets.items()
        )

    def _edit(self, paragraph: list[Span], target: Target) -> tuple[Span, str]:
        lines = [self._line(span) for span in paragraph]
        text = "".join(part if isinstance(part, str) else "\t" for part in target.parts)
        if len(lines) > 1:
            indent = _indent(lines[1])
            columns = max(map(width, lines)) - width(indent)
            text = f"\n{indent}".join(wrapped(text, columns))
        start = paragraph[0][0] + len(_indent(lines[0]))
        end = paragraph[-1][0] + len(lines[-1].rstrip())
        return (start, end), NEWLINE.sub(self.newline, text)

    def _line(self, span: Span) -> str:
        return self.text[slice(*span)]

    def _paragraphs_of(self, block: list[Span]) -> Iterator[list[Span]]:
        lines = [self._line(span).rstrip() for span in block]
        paragraph, columns = block[:1], 0
        is_prose = any(map(ends_sentence, lines))
        for span, (line, following) in zip(block[1:], pairwise(lines), strict=True):
            if is_prose and not ends_sentence(line):
                columns = columns or max(map(width, lines))
                if _runs_on(line, following, columns):
                    paragraph.append(span)
                    continue
            yield paragraph
            paragraph = [span]
        yield paragraph


def _runs_on(line: str, following: str, columns: int) -> bool:
    """Whether a line that ends no sentence was broken only because it was full."""
    start = following.lstrip()
    if "\t" in line.strip() + start or LIST_MARKER.match(start) or following[0] == "\u3000":
        return False
    if has_japanese(line) != has_japanese(start) or not any(map(str.isalpha, line)):
        return False
    if line.endswith("、") or (start[0].islower() and width(line) >= _WRAPPING_WIDTHS[0] - 10):
        return True
    is_full = width(line) + width(unbreakable_runs(start)[0]) + _SLACK > columns
    return is_full and columns in _WRAPPING_WIDTHS and not _is_heading(line, start)


def _is_heading(line: str, following: str) -> bool:
    """A heading may happen to be the longest line of its block."""
    if has_japanese(line):
        is_prose = width(line) >= _USUAL_WIDTH or re.search("[、。，]", line)
        return not is_prose and not _ENDS_A_WORD.match(following)
    first_word = re.split(r"\W", following, maxsplit=1)[0]
    is_title = all(word[0].isupper() for word in line.split() if len(word) > 4)
    return is_title or (first_word != "I" and first_word in word_list("en", "sentence_starters"))


def _indent(line: str) -> str:
    return line[: len(line) - len(line.lstrip())]


def _with_tabs(text: str) -> Iterator[Piece]:
    for number, cell in enumerate(text.split("\t")):
        if number:
            yield Tag(number, "single", TAB)
        yield cell
