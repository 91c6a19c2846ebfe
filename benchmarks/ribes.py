"""RIBES, a score of word order (Isozaki and others, 2010), with its usual exponents."""

from collections.abc import Sequence
from itertools import combinations
from math import exp

_PRECISION_EXPONENT, _BREVITY_EXPONENT = 0.25, 0.10
Words = Sequence[str]


def ribes(output: Words, reference: Words) -> float:
    places = [p for n in range(len(output)) if (p := _place(output, reference, n)) is not None]
    if len(places) < 2:
        return 0.0
    pairs = list(combinations(places, 2))
    in_order = sum(first < second for first, second in pairs) / len(pairs)
    brevity = min(1.0, exp(1 - len(reference) / len(output)))
    precision = len(places) / len(output)
    return float(in_order * precision**_PRECISION_EXPONENT * brevity**_BREVITY_EXPONENT)


def _place(output: Words, reference: Words, word: int) -> int | None:
    """Where the reference has the word, by the shortest context that is unique in both."""
    for width in range(max(word + 1, len(output) - word)):
        for start in (word - width, word):
            context = output[start : start + width + 1] if start >= 0 else ()
            if len(context) > width:
                found = _starts(reference, context)
                if len(found) == 1 == len(_starts(output, context)):
                    return found[0] + word - start
    return None


def _starts(words: Words, run: Words) -> list[int]:
    return [n for n in range(len(words)) if list(words[n : n + len(run)]) == list(run)]
