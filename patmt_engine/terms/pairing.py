"""Counts how often a Japanese and an English n-gram share an example."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from patmt_engine.progress import Progress
from patmt_engine.terms.ngrams import LEAST_FREQUENCY, LOWEST_CAP, NEVER, Ngrams
from patmt_engine.terms.sides import Numbers

LEAST_DICE = 0.5
_GREATEST_LENGTH_DIFFERENCE = 2
_MEETINGS_AT_ONCE = 1_000_000


class Pairs(NamedTuple):
    """In the order of their Japanese n-grams."""

    japanese: Numbers
    english: Numbers
    frequencies: Numbers
    dice: NDArray[np.float64]

    def where(self, kept: NDArray[np.bool_]) -> "Pairs":
        return Pairs(
            self.japanese[kept], self.english[kept], self.frequencies[kept], self.dice[kept]
        )


def frequent_pairs(japanese: Ngrams, english: Ngrams, broad: bool, progress: Progress) -> Pairs:
    """The pairs that pass the filters of frequency and length and, unless `broad`, the others."""
    parts = []
    for ja, en in _meetings(japanese, english, progress):
        possible = abs(japanese.lengths[ja] - english.lengths[en]) <= _GREATEST_LENGTH_DIFFERENCE
        if not broad:  # Dice is highest when the rarer never stands without the other.
            one, other = japanese.frequencies[ja], english.frequencies[en]
            possible &= 2 * np.minimum(one, other) >= LEAST_DICE * (one + other)
        both, times = np.unique(ja[possible] * len(english) + en[possible], return_counts=True)
        ja, en = np.divmod(both[times >= LEAST_FREQUENCY], len(english))
        times = times[times >= LEAST_FREQUENCY]
        pairs = Pairs(
            ja, en, times, 2 * times / (japanese.frequencies[ja] + english.frequencies[en])
        )
        if not broad:
            pairs = pairs.where((pairs.dice >= LEAST_DICE) & _survive(pairs, japanese, english))
        parts.append(pairs)
    return Pairs(*map(np.concatenate, zip(*parts, strict=True)))


def unrivalled(pairs: Pairs, japanese: Ngrams, english: Ngrams) -> set[tuple[int, int]]:
    """The pairs whose sides are no fragments, and go with each other better than with any other."""
    whole = pairs.where(
        (pairs.dice >= LEAST_DICE)
        & (japanese.suppressed_from[pairs.japanese] == NEVER)
        & (english.suppressed_from[pairs.english] == NEVER)
        & ~english.has_article[pairs.english]
    )
    kept = np.ones(len(whole.dice), bool)
    for ngrams, size in ((whole.japanese, len(japanese)), (whole.english, len(english))):
        best = np.zeros(size)
        np.maximum.at(best, ngrams, whole.dice)
        is_best = whole.dice == best[ngrams]
        kept &= is_best & (np.bincount(ngrams[is_best], minlength=size)[ngrams] == 1)
    return set(zip(whole.japanese[kept].tolist(), whole.english[kept].tolist(), strict=True))


def _survive(pairs: Pairs, japanese: Ngrams, english: Ngrams) -> NDArray[np.bool_]:
    """Whether extraction under any cap finds the pair.

    Raising the cap only suppresses more, so the lowest cap that admits both sides decides, and
    one pass gives what a pass for each cap would give when merged.
    """
    longer = np.maximum(japanese.lengths[pairs.japanese], english.lengths[pairs.english])
    cap = np.maximum(longer, LOWEST_CAP)
    lowest = np.minimum(
        japanese.suppressed_from[pairs.japanese], english.suppressed_from[pairs.english]
    )
    survives: NDArray[np.bool_] = cap < lowest
    return survives


def _meetings(
    japanese: Ngrams, english: Ngrams, progress: Progress
) -> Iterator[tuple[Numbers, Numbers]]:
    """The two n-grams of every meeting in an example, for a few Japanese n-grams at a time."""
    sentences = english.side.sentences[english.places]
    order = np.argsort(sentences, kind="stable")
    by_sentence = np.repeat(np.arange(len(english)), english.frequencies)[order]
    sizes = np.bincount(sentences, minlength=len(english.side.texts))
    firsts = np.cumsum(sizes) - sizes
    owners = np.repeat(np.arange(len(japanese)), japanese.frequencies)
    homes = japanese.side.sentences[japanese.places]
    work = np.cumsum(sizes[homes])[japanese.starts] // _MEETINGS_AT_ONCE
    cuts = [0, *japanese.starts[1:][np.diff(work) > 0].tolist(), len(homes)]
    for start, end in pairwise(cuts):
        progress("Pairing the phrases", start / len(homes))
        met = sizes[homes[start:end]]
        shifts = np.repeat(firsts[homes[start:end]] - (np.cumsum(met) - met), met)
        yield np.repeat(owners[start:end], met), by_sentence[shifts + np.arange(len(shifts))]
