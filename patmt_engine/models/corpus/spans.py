"""The spans of an example that are consistent with its word alignment."""

import numpy as np

from patmt_engine.kernels import Array, kernel, record, step
from patmt_engine.models.corpus.suffix_array import UNLINKED

# Indexed by the source's start and end. A span is consistent if it has a link and no link leaves
# it or its target; it is tight if, besides, its first and last words are linked.
SPAN = record(start="u1", end="u1", consistent="?", tight="?")


@step
def mark_spans(source: Array, target: Array, spans: Array) -> None:
    mark_spans_within(source, target, spans, 0, len(source))


@step
def mark_spans_within(source: Array, target: Array, spans: Array, first: int, end: int) -> None:
    for start in range(first, end):
        for last in range(start, end):
            spans[start, last + 1]["consistent"] = spans[start, last + 1]["tight"] = False
        _mark_from(source[:end], target, start, spans[start])


@step
def _mark_from(source: Array, target: Array, start: int, spans: Array) -> None:
    """The target words from `low` to `high` are linked to source words up to `furthest`."""
    low, high, furthest = UNLINKED, -1, -1
    for last in range(start, len(source)):
        token = source[last]
        if token["low"] != UNLINKED and high < 0:
            low, high = int(token["low"]), int(token["low"]) - 1
        while token["low"] != UNLINKED and (token["low"] < low or token["high"] > high):
            is_left = token["low"] < low
            low, high = low - is_left, high + (not is_left)
            added = target[low if is_left else high]
            if added["low"] < start:
                return
            furthest = max(furthest, int(added["high"]))
        if high >= 0 and furthest <= last:
            span = spans[last + 1]
            span["start"], span["end"], span["consistent"] = low, high + 1, True
            span["tight"] = source[start]["low"] != UNLINKED and token["low"] != UNLINKED


@kernel
def example_spans(source: Array, target: Array) -> Array:
    spans = np.zeros((len(source) + 1, len(source) + 1), SPAN)
    mark_spans(source, target, spans)
    return spans
