"""Pairs the sentences of a paragraph with those of its translation, or declines to.

Like Gale and Church's aligner, it weighs groups of sentences by their lengths, and it adds what
both languages write alike. It cuts only where nearly all the probability agrees.
Trained models cite sentences by their place, so a change here takes a new `ANALYSIS_VERSION`.
"""

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from patmt_engine.results import Language, Span
from patmt_engine.text.normalise import has_japanese
from patmt_engine.text.sentences import LINE_BREAKS, split_sentences

_MAY_HOLD_TWO = re.compile(rf"[.!?。｡．！？{LINE_BREAKS}]\W*+\w")
_ENDS_SENTENCE = re.compile(r"[.!?:。｡．！？：]\W{0,4}\Z")
_LINE_BREAK = re.compile(rf"\r\n|[{LINE_BREAKS}]")
_ANCHOR = re.compile(r"[a-z_][a-z0-9_]+|[0-9]+|[(?]|::")
_MOST_SENTENCES = 40
_SHAPE_COSTS = {(1, 1): 0, (2, 1): 2, (1, 2): 3, (3, 1): 4.5, (1, 3): 6, (2, 2): 4.5}
"""By the numbers of Japanese and English sentences: minus the log of the odds against 1 to 1."""
_LENGTH_VARIANCE = 5
_OUTLIER_DEGREES = 6
"""Lengths follow Student's t, since a translator may add or drop a whole clause."""
_ANCHOR_COST = 1
_SURE = 0.9

Cut = tuple[int, int]
"""How many Japanese and English sentences lie before it."""


class _Passage(NamedTuple):
    """One sentence, or a few in a row."""

    length: float
    """Scaled so that both texts are equally long."""
    anchors: frozenset[str]
    """Code, numbers, Latin words and marks that the other text has too."""


def align_sentences(japanese: str, english: str) -> list[tuple[str, str]]:
    """Pairs that cover both texts in order. Sentences stay together where a cut is in doubt."""
    whole = [(japanese, english)]
    if not (_MAY_HOLD_TWO.search(japanese) and _MAY_HOLD_TWO.search(english)):
        return whole
    spans = _spans(japanese, "ja"), _spans(english, "en")
    is_listing = 2 * sum(has_japanese(japanese[a:b]) for a, b in spans[0]) < len(spans[0])
    if is_listing or not all(1 < len(side) <= _MOST_SENTENCES for side in spans):
        return whole
    ja, en = _passages(japanese, spans[0], english), _passages(english, spans[1], japanese)
    end = len(spans[0]), len(spans[1])
    cuts = _sure_cuts(ja, en, end)
    return [
        (_text(japanese, spans[0][i:k]), _text(english, spans[1][j:m]))
        for (i, j), (k, m) in pairwise([(0, 0), *cuts, end])
    ]


def _text(text: str, spans: list[Span]) -> str:
    return text[spans[0][0] : spans[-1][1]]


def _spans(text: str, language: Language) -> list[Span]:
    """Sentences. One goes on after an ellipsis, and after a line that was merely wrapped."""
    spans: list[Span] = []
    for start, end in split_sentences(text, language):
        if spans and _goes_on(text, spans[-1][1], start):
            start = spans.pop()[0]
        spans.append((start, end))
    return spans


def _goes_on(text: str, end: int, start: int) -> bool:
    if text.endswith("...", 0, end):
        return True
    breaks = len(_LINE_BREAK.findall(text, end, start))
    return breaks == 1 and not _ENDS_SENTENCE.search(text, max(end - 5, 0), end)


def _passages(text: str, spans: list[Span], translation: str) -> dict[Span, _Passage]:
    """By the number of the first sentence, and of the one after the last."""
    shared, longest = _anchors(translation), max(map(max, _SHAPE_COSTS))
    scale = (weighted_length(text) + weighted_length(translation)) / 2 / weighted_length(text)
    sentences = [
        (weighted_length(text[a:b]) * scale, _anchors(text[a:b]) & shared) for a, b in spans
    ]
    passages = {}
    for first in range(len(spans)):
        length, anchors = 0.0, frozenset[str]()
        for stop, (own_length, own) in enumerate(sentences[first : first + longest], first + 1):
            length, anchors = length + own_length, anchors | own
            passages[first, stop] = _Passage(length, anchors)
    return passages


def weighted_length(text: str) -> int:
    """A kana or kanji says about as much as two letters."""
    return 2 * len(text) - len(text.encode("ascii", "ignore"))


def _anchors(text: str) -> frozenset[str]:
    return frozenset(_ANCHOR.findall(unicodedata.normalize("NFKC", text).lower()))


def _sure_cuts(ja: dict[Span, _Passage], en: dict[Span, _Passage], end: Cut) -> list[Cut]:
    """By the forward-backward algorithm. None if the numbers of sentences are too far apart."""
    steps = [
        ((i, j), (k, m), math.exp(-_SHAPE_COSTS[k - i, m - j] - _misfit(ja[i, k], en[j, m])))
        for (i, j), (k, m) in _steps(end)
    ]
    before, after = defaultdict(float, {(0, 0): 1.0}), defaultdict(float, {end: 1.0})
    for start, stop, weight in steps:
        before[stop] += before[start] * weight
    for start, stop, weight in reversed(steps):
        after[start] += after[stop] * weight
    inner = sorted(set(before) - {(0, 0), end})
    return [cut for cut in inner if before[cut] * after[cut] > _SURE * before[end]]


def _steps(end: Cut) -> Iterator[tuple[Cut, Cut]]:
    for i in range(end[0]):
        for j in range(end[1]):
            for down, across in _SHAPE_COSTS:
                if i + down <= end[0] and j + across <= end[1]:
                    yield (i, j), (i + down, j + across)


def _misfit(ja: _Passage, en: _Passage) -> float:
    squared = (ja.length - en.length) ** 2 / (_LENGTH_VARIANCE * (ja.length + en.length) / 2)
    by_length = (_OUTLIER_DEGREES + 1) / 2 * math.log1p(squared / _OUTLIER_DEGREES)
    return by_length + _ANCHOR_COST * len(ja.anchors ^ en.anchors)
