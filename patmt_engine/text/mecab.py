"""The one MeCab tagger of the process."""

import csv
import shlex
import threading
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

# MeCab's time and memory grow badly on very long input.
_PIECE_LENGTH = 2000
# MeCab picks fields slowly, so it prints them all; callers read each distinct line only once.
_LINE = r"%m\t%H\n"
_FIELDS = (0, 1, 2, 4, 5, 7, 10, 18)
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
    surface, _, features = line.partition("\t")
    fields = next(csv.reader([features]))
    chosen = (fields[index] if index < len(fields) else "*" for index in _FIELDS)
    return Morpheme(surface, *("" if field == "*" else field for field in chosen))


@cache
def _tagger() -> Any:
    import fugashi
    import unidic_lite

    folder = Path(unidic_lite.DICDIR)
    paths = ["-r", str(folder / "mecabrc"), "-d", str(folder)]
    formats = ["-O", "", "-F", _LINE, "-U", _LINE, "-E", _END]
    return fugashi.GenericTagger(shlex.join(paths + formats))
