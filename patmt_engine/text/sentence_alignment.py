"""Pairs the sentences of a paragraph with those of its translation, or declines to."""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from patmt_engine.results import Language, Span
from patmt_engine.text.sentences import LINE_BREAKS, split_sentences

_MAY_HOLD_TWO = re.compile(rf"[.!?。｡．！？{LINE_BREAKS}].*\w", re.DOTALL)
_ANCHOR = re.compile(r"[a-z_][a-z0-9_]+|\d+")
_MOST_SENTENCES = 60
_SHAPE_COSTS = {(1, 1): 0.0, (2, 1): 2.5, (1, 2): 3.0}
"""By the number of Japanese and English sentences: minus the log of the odds against 1-1."""
_LENGTH_VARIANCE = 4.0
_ANCHOR_COST = 2.0
_SURE = 0.9

Point = tuple[int, int]
"""How many Japanese and English sentences lie before a cut."""


class _Sentence(NamedTuple):
    span: Span
    length: float
    anchors: Counter[str]


def align_sentences(japanese: str, english: str) -> list[tuple[str, str]]:
    """Pairs that cover both texts in order. Sentences stay together where a cut is in doubt."""
    if not (_MAY_HOLD_TWO.search(japanese) and _MAY_HOLD_TWO.search(english)):
        return [(japanese, english)]
    ja, en = _sentences(japanese, "ja", english), _sentences(english, "en", japanese)
    if not (1 < len(ja) <= _MOST_SENTENCES and 1 < len(en) <= _MOST_SENTENCES):
        return [(japanese, english)]
    cuts = [(0, 0), *_sure_cuts(ja, en), (len(ja), len(en))]
    return [
        (japanese[ja[i].span[0] : ja[k - 1].span[1]], english[en[j].span[0] : en[m - 1].span[1]])
        for (i, j), (k, m) in pairwise(cuts)
    ]


def _sentences(text: str, language: Language, translation: str) -> list[_Sentence]:
    shared = set(_anchors(translation))
    return [
        _Sentence(
            (start, end),
            sum(1 if letter.isascii() else 2 for letter in text[start:end]),
            Counter(word for word in _anchors(text[start:end]) if word in shared),
        )
        for start, end in split_sentences(text, language)
    ]


def _anchors(text: str) -> list[str]:
    return _ANCHOR.findall(unicodedata.normalize("NFKC", text).lower())


def _sure_cuts(ja: list[_Sentence], en: list[_Sentence]) -> list[Point]:
    """The cuts that nearly all the probability of the alignments passes through."""
    end = len(ja), len(en)
    ratio = sum(each.length for each in en) / sum(each.length for each in ja)
    steps = [
        (start, stop, math.exp(-_cost(ja[start[0] : stop[0]], en[start[1] : stop[1]], ratio)))
        for start, stop in _steps(end)
    ]
    before: Counter[Point] = Counter({(0, 0): 1})
    after: Counter[Point] = Counter({end: 1})
    for start, stop, weight in steps:
        before[stop] += before[start] * weight  # type: ignore[assignment]
    for start, stop, weight in reversed(steps):
        after[start] += after[stop] * weight  # type: ignore[assignment]
    inner = sorted(set(before) - {(0, 0), end})
    return [cut for cut in inner if before[cut] * after[cut] > _SURE * before[end]]


def _steps(end: Point) -> Iterator[tuple[Point, Point]]:
    for i in range(end[0]):
        for j in range((i + 1) // 2, min(2 * i + 1, end[1])):
            for down, across in _SHAPE_COSTS:
                if i + down <= end[0] and j + across <= end[1]:
                    yield (i, j), (i + down, j + across)


def _cost(ja: list[_Sentence], en: list[_Sentence], ratio: float) -> float:
    expected, found = ratio * sum(s.length for s in ja), sum(s.length for s in en)
    ours, theirs = (sum((s.anchors for s in side), Counter[str]()) for side in (ja, en))
    misfit = (expected - found) ** 2 / (_LENGTH_VARIANCE * (expected + found))
    return _SHAPE_COSTS[len(ja), len(en)] + misfit + _ANCHOR_COST * len(set(ours) ^ set(theirs))
