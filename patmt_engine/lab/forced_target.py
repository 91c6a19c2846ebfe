"""The translation that the user asks about, in a spelling that rules can be matched against."""

import re
from collections.abc import Callable, Sequence
from itertools import accumulate, product

from patmt_engine.results import Language
from patmt_engine.text.analysis import analyse
from patmt_engine.text.normalise import fold

Pair = tuple[str, str]
"""A source phrase and its target."""

# Detokenising chooses these shapes, and `a` or `an`, so a rule may spell them otherwise.
_SHAPES = str.maketrans({"。": ".", "、": ",", **dict.fromkeys("「」『』“”", '"')})
_ARTICLE = re.compile(r"\ban\b")
_INNER_MARK = re.compile(r'[;"()・]|(?<!\d)[,:]|[,:](?!\d)')
_STOP = re.compile(r"[.!?]+")
_FINAL_MARKS = ".!?。．｡！？… \u3000"


def spelling(text: str, *, marks: bool = True) -> str:
    """Without case, width and spaces. Unless `marks`, all that is left of punctuation is stops."""
    plain = _ARTICLE.sub("a", fold(text).translate(_SHAPES))
    return "".join((plain if marks else _STOP.sub(".", _INNER_MARK.sub("", plain))).split())


def without_ending(text: str) -> str:
    return text.rstrip(_FINAL_MARKS)


def ending_like(target: str, source: str) -> str:
    return without_ending(target) + fold(source[len(without_ending(source)) :]).translate(_SHAPES)


def attempts(target: str, source: str) -> list[tuple[str, bool]]:
    """The texts to try, each with whether its commas and quotes count, the most exact first."""
    ended = ending_like(target, source)
    texts = [ended, target] if without_ending(target) == target else [target, ended]
    found: dict[tuple[str, bool], tuple[str, bool]] = {}
    for marks, text in product((True, False), texts):
        found.setdefault((spelling(text, marks=marks), marks), (text, marks))
    return list(found.values())


def place_among(target: str, texts: Sequence[str]) -> int | None:
    """Of the text that is most nearly the target. An ending counts only if one was typed."""
    keys: list[Callable[[str], str]] = [str, spelling, without_ending, _bare_spelling]
    if without_ending(target) == target:
        keys.remove(spelling)
    for key in keys:
        if key(target) in (among := list(map(key, texts))):
            return among.index(key(target))
    return None


def _bare_spelling(text: str) -> str:
    return spelling(without_ending(text))


class ForcedTarget:
    """A target sentence. Its places count the characters of its `spelling`."""

    def __init__(self, text: str, language: Language, *, marks: bool) -> None:
        self.text, self.marks = text, marks
        self.tokens = analyse(text, language)
        words = [spelling(text[start:end], marks=marks) for _, start, end in self.tokens]
        self.edges = [0, *accumulate(map(len, words))]
        """Where each token starts, then the end."""
        self._spelling = "".join(words)
        # Japanese is cut into other tokens in another context; English words stay whole.
        self._cuts = set(range(len(self._spelling) + 1) if language == "ja" else self.edges)

    def __len__(self) -> int:
        return len(self._spelling)

    def holds(self, word: str) -> bool:
        return spelling(word, marks=self.marks) in self._spelling

    def places(self, run: str) -> dict[int, int]:
        """The end of each occurrence of a spelling, by its start."""
        if run not in self._spelling:
            return {}
        return {
            start: start + len(run)
            for start in sorted(self._cuts)
            if self._spelling.startswith(run, start) and start + len(run) in self._cuts
        }
