"""The one MeCab tagger of the process."""

import shlex
import threading
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

# MeCab's time and memory grow badly on very long input.
_PIECE_LENGTH = 2000
_KNOWN = r"%m\t%f[0]\t%f[1]\t%f[2]\t%f[4]\t%f[5]\t%f[7]\t%f[10]\t%f[18]\t%f[17]\n"
_UNKNOWN = r"%m\t%f[0]\t%f[1]\t%f[2]\t\t\t\t\t\t\n"
_END = "EOS"
_lock = threading.Lock()


class Morpheme(NamedTuple):
    """A line of the tagger's output. An unknown word has nothing after `detail`."""

    surface: str
    category: str
    subcategory: str
    detail: str
    conjugation: str
    form: str
    lexeme: str
    base: str
    base_kana: str
    kana: str


def tag(text: str) -> list[str]:
    """One line for each word of `text`, which must hold no control character or surrogate."""
    lines: list[str] = []
    start = 0
    while start < len(text):
        end = start + _PIECE_LENGTH
        if end < len(text):
            end = max(text.rfind(mark, start, end) for mark in "。、 を") + 1 or end
        with _lock:
            output = _tagger().parse(text[start:end])
        lines += output.split("\n")[:-1]
        start = end
    return lines


def read_line(line: str) -> Morpheme:
    return Morpheme(*line.split("\t"))


@cache
def _tagger() -> Any:
    import fugashi
    import unidic_lite

    folder = Path(unidic_lite.DICDIR)
    paths = ["-r", str(folder / "mecabrc"), "-d", str(folder)]
    formats = ["-O", "", "-F", _KNOWN, "-U", _UNKNOWN, "-E", _END]
    return fugashi.GenericTagger(shlex.join(paths + formats))
