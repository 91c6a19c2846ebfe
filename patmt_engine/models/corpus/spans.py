"""The spans of an example that are consistent with its word alignment."""

import numpy as np

from patmt_engine.kernels import Array, kernel, record, step
from patmt_engine.models.corpus.suffix_array import UNLINKED

# Indexed by the source's start and end. A span is consistent if it has a link and no link leaves
# it or its target; it is tight if, besides, its first and last words are linked.
SPAN = record(start="u1", end="u1", consistent="?", tight="?")


@step
def mark_spans(source: Array, target: Array, spans: Array) -> None:
    for start in range(len(source)):
        for end in range(start + 1, len(source) + 1):
            spans[start, end]["consistent"] = spans[start, end]["tight"] = False
        _mark_from(source, target, start, spans[start])


@step
def _mark_from(source: Array, target: Array, start: int, spans: Array) -> None:
    low, high, furthest = UNLINKED, -1, -1
    for last in range(start, len(source)):
        token = source[last]
        if token["low"] != UNLINKED:
            wider_low, wider_high = min(low, int(token["low"])), max(high, int(token["high"]))
            for place in range(wider_low, wider_high + 1):
                if not low <= place <= high:
                    if target[place]["low"] < start:
                        return
                    furthest = max(furthest, int(target[place]["high"]))
            low, high = wider_low, wider_high
        if high >= 0 and furthest <= last:
            span = spans[last + 1]
            span["start"], span["end"], span["consistent"] = low, high + 1, True
            span["tight"] = source[start]["low"] != UNLINKED and token["low"] != UNLINKED


@kernel
def example_spans(source: Array, target: Array) -> Array:
    spans = np.zeros((len(source) + 1, len(source) + 1), SPAN)
    mark_spans(source, target, spans)
    return spans
