"""The translation that the user asks about, in a spelling that rules can be matched against."""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise

from patmt_engine.errors import PatmtError
from patmt_engine.results import Alignment, Language
from patmt_engine.text.analysis import analyse
from patmt_engine.text.normalise import fold
from patmt_engine.text.sentences import split_sentences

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


def divided(target: str, to: Language, offsets: Sequence[int], alignment: Alignment) -> list[str]:
    """The target of each segment, given where the segments start in the source.

    Unless there is a sentence for each, it is cut where the fewest word links cross.
    """
    if len(sentences := split_sentences(target, to)) == len(offsets):
        return [target[start:end] for start, end in sentences]
    starts = [(alignment.japanese[ja][0], alignment.english[en][0]) for ja, en in alignment.links]
    links = starts if to == "en" else [(english, japanese) for japanese, english in starts]
    words = [start for _, start, _ in analyse(target, to) if target[start].isalnum()]
    if len(words) < len(offsets):
        raise PatmtError("The source has more sentences than the translation. Take one at a time.")
    cuts = [0]
    for later, offset in zip(range(len(offsets) - 1, 0, -1), offsets[1:], strict=True):
        crossing = {
            number: sum((own < offset) != (other < words[number]) for own, other in links)
            - 0.5 * (not target[: words[number]].rstrip()[-1].isalnum())
            for number in range(cuts[-1] + 1, len(words) - later + 1)
        }
        cuts.append(min(crossing, key=crossing.__getitem__))
    edges = [0, *(words[number] for number in cuts[1:]), len(target)]
    return [target[start:end].strip() for start, end in pairwise(edges)]


class Wanted:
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

    def places(self, run: str) -> dict[int, int]:
        """The end of each occurrence of a spelling, by its start."""
        if run not in self._spelling:
            return {}
        return {
            start: start + len(run)
            for start in sorted(self._cuts)
            if self._spelling.startswith(run, start) and start + len(run) in self._cuts
        }
