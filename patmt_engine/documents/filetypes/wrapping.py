"""Joins lines that were broken to fit a width, and breaks them again."""

import re
import unicodedata

_WIDE = "\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef\U00020000-\U000323af"
_IS_WIDE = re.compile(f"[{_WIDE}]")
_NEVER_FIRST = "、。，．！？」』）】〉》ーぁぃぅぇぉっゃゅょァィゥェォッャュョ々…・"
_UNBREAKABLE = re.compile(
    rf"[「『（【〈《]*(?:[ァ-ー]{{1,12}}|[{_WIDE}]|[^ {_WIDE}]+)[{_NEVER_FIRST}]* *|."
)
_SENTENCE_END = re.compile(r"""[.!?:。．！？：]["'”’」』）)]*$""")


def ends_sentence(line: str) -> bool:
    return _SENTENCE_END.search(line[-6:]) is not None


def width(text: str) -> int:
    """In the columns of a fixed-width font."""
    if text.isascii():
        return len(text)
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)


def joint(before: str, after: str) -> str:
    """What a line break inside a sentence amounts to: a space, but nothing in Japanese."""
    return "" if _IS_WIDE.search(before[-1:] + after[:1]) else " "


def unwrapped(lines: list[str]) -> str:
    text = ""
    for line in lines:
        text += (joint(text, line.strip()) if text else "") + line.strip()
    return text


def unbreakable_runs(text: str) -> list[str]:
    """A line may end after any of these. Each has the spaces that follow it."""
    return _UNBREAKABLE.findall(text)


def wrapped(text: str, columns: int) -> list[str]:
    lines = [""]
    for run in unbreakable_runs(text):
        if lines[-1] and width(lines[-1] + run.rstrip()) > columns:
            lines.append("")
        lines[-1] += run
    return [line.rstrip(" ") for line in lines]
