"""Estimates an interpolated, modified Kneser-Ney language model."""

from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.models.hash_index import distinct
from patmt_engine.models.hashing import SEED, build_table, mix_all
from patmt_engine.models.lm.language_model import BEGIN, END, UNSEEN, LanguageModel

_FALLBACK_DISCOUNTS = np.array([0.0, 0.5, 1.0, 1.5])


class _Ngrams(NamedTuple):
    """The distinct n-grams of one length."""

    hashes: Array
    counts: Array
    place: Array
    """Where an occurrence of each ends."""
    ending_at: Array
    """The n-gram that ends at each place of the text."""


def estimate(words: Array, order: int) -> LanguageModel:
    """Train on sentences laid end to end, each closed by `END`."""
    text, depth = _with_beginnings(words)
    levels = _collect(text, depth, order)
    kinds = max(len(levels[0].hashes), 2)  # BEGIN is never predicted; UNSEEN takes its share.
    hashes = [mix_all(SEED, np.array([UNSEEN], np.int64))]
    probabilities = [np.array([1 / kinds])]
    backoffs = []
    for length, ngrams in enumerate(levels, start=1):
        counts = _adjusted_counts(levels, length, depth)
        if length == 1:
            context = suffix = np.zeros(len(counts), np.int64)
        else:
            shorter = levels[length - 2].ending_at
            context, suffix = shorter[ngrams.place - 1], shorter[ngrams.place]
        probability, backoff = _interpolate(counts, context, probabilities[-1], suffix)
        hashes.append(ngrams.hashes)
        probabilities.append(probability)
        backoffs.append(backoff)
    probabilities[0] = probabilities[0] * backoffs[0]
    backoffs = [np.ones(1), *backoffs[1:], np.ones(len(hashes[-1]))]
    logs = (np.log(np.concatenate(parts)) for parts in (probabilities, backoffs))
    return LanguageModel(build_table(np.concatenate(hashes), *logs), order)


def _with_beginnings(words: Array) -> tuple[Array, Array]:
    """The text with `BEGIN` before each sentence, and each word's distance from its `BEGIN`."""
    starts = np.concatenate(([0], np.flatnonzero(words == END) + 1))[:-1]
    text = np.insert(words.astype(np.int64), starts, BEGIN)
    places = np.arange(len(text))
    return text, places - np.maximum.accumulate(np.where(text == BEGIN, places, 0))


def _collect(text: Array, depth: Array, order: int) -> list[_Ngrams]:
    levels = []
    hashed = np.full(len(text), SEED, np.int64)
    for back in range(order):
        hashed = mix_all(hashed, np.roll(text, back))
        places = np.flatnonzero(depth >= back)
        hashes, inverse = distinct(hashed[places])
        counts = np.bincount(inverse, minlength=len(hashes))
        place = np.zeros(len(hashes), np.int32)
        place[inverse] = places
        ending_at = np.zeros(len(text), np.int32)
        ending_at[places] = inverse
        levels.append(_Ngrams(hashes, counts, place, ending_at))
    return levels


def _adjusted_counts(levels: list[_Ngrams], length: int, depth: Array) -> Array:
    """Below the top order an n-gram counts its distinct left neighbours, if it can have any."""
    ngrams = levels[length - 1]
    opens_sentence = depth[ngrams.place] == length - 1
    counts = ngrams.counts
    if length < len(levels):
        extended = ngrams.ending_at[levels[length].place]
        counts = np.where(opens_sentence, counts, np.bincount(extended, minlength=len(counts)))
    return np.where(opens_sentence, 0, counts) if length == 1 else counts


def _discounts(counts: Array) -> Array:
    """Chen and Goodman's discounts for counts of 0, 1, 2 and more."""
    times = np.bincount(np.minimum(counts, 5), minlength=6).astype(float)
    if not times[1:5].all():
        return _FALLBACK_DISCOUNTS
    ratio = times[1] / (times[1] + 2 * times[2])
    found = np.array([0.0] + [k - (k + 1) * ratio * times[k + 1] / times[k] for k in (1, 2, 3)])
    return found if (found[1:] > 0).all() else _FALLBACK_DISCOUNTS


def _interpolate(counts: Array, context: Array, lower: Array, suffix: Array) -> tuple[Array, Array]:
    """Each n-gram's probability, and the share that each context leaves to the order below."""
    discount = _discounts(counts)[np.minimum(counts, 3)]
    totals = np.bincount(context, counts, len(lower))
    saved = np.bincount(context, discount, len(lower))
    backoff = np.divide(saved, totals, out=np.ones(len(lower)), where=totals > 0)
    own = (counts - discount) / np.maximum(totals[context], 1)
    return own + backoff[context] * lower[suffix], backoff
