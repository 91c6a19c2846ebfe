"""Word translation probabilities, and the paper's score of a phrase pair or pattern."""

from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array, Record, kernel, record, step
from patmt_engine.models.corpus.word_classes import value_for
from patmt_engine.models.hashing import build_table, find, pair_hash, pair_hashes
from patmt_engine.models.lm.language_model import END

NOTHING = END
"""The partner of a word that has no link."""
WORD_PAIR = record(
    japanese="i4", english="i4", count="i4", to_english="f4", to_japanese="f4", product="f4"
)

_OTHER_FORM_SHARE = 0.2
"""What a pair of stems lends to two of their forms that were never linked."""
_UNSEEN_COUNT = 0.02
"""A pair never linked counts as linked so many times."""


class WordDictionary(NamedTuple):
    pairs: Array
    """A `WORD_PAIR` for each two words that were ever linked, sorted by the Japanese."""
    table: Array


class LexiconPart(NamedTuple):
    """One component's word dictionary and its aligner's stems."""

    words: Array
    stems: Array
    source_counts: Array
    target_counts: Array


class Lexicon(NamedTuple):
    """The word probabilities of some components, as one direction of translation sees them."""

    parts: tuple[LexiconPart, ...]
    """Padded, so that kernels see one type."""
    shares: Array
    """For each part in use."""
    weights: Array
    """What one occurrence of a word counts for in each: its share over its size."""
    from_japanese: bool


def count_word_pairs(japanese: Array, english: Array, links: Array) -> WordDictionary:
    """Relative frequencies of the links between two texts, given as word numbers."""
    lone_japanese = np.delete(japanese, links["japanese"])
    lone_english = np.delete(english, links["english"])
    left = [japanese[links["japanese"]], lone_japanese, np.full(len(lone_english), NOTHING)]
    right = [english[links["english"]], np.full(len(lone_japanese), NOTHING), lone_english]
    keys = np.concatenate(left).astype(np.int64) << 32 | np.concatenate(right)
    keys, counts = np.unique(keys[keys != (END << 32 | END)], return_counts=True)
    pairs = np.zeros(len(keys), WORD_PAIR)
    pairs["japanese"], pairs["english"], pairs["count"] = keys >> 32, keys & 0xFFFFFFFF, counts
    for given, probability in (("japanese", "to_english"), ("english", "to_japanese")):
        pairs[probability] = counts / np.bincount(pairs[given], counts)[pairs[given]]
    pairs["product"] = pairs["to_english"] * pairs["to_japanese"]
    hashes = pair_hashes(pairs["japanese"], pairs["english"])
    return WordDictionary(pairs, build_table(hashes, pairs["to_english"], pairs["to_japanese"]))


@step
def _both_ways(table: Array, from_japanese: bool, source: int, target: int) -> tuple[float, float]:
    slot = find(table, pair_hash(source, target) if from_japanese else pair_hash(target, source))
    if slot < 0:
        return 0.0, 0.0
    first, second = float(table[slot]["first"]), float(table[slot]["second"])
    return (first, second) if from_japanese else (second, first)


@step
def _in_part(lexicon: Lexicon, number: int, source: Record, target: Record) -> tuple[float, float]:
    part, from_japanese = lexicon.parts[number], lexicon.from_japanese
    forward, backward = _both_ways(part.words, from_japanese, source["word"], target["word"])
    if forward > 0:
        return forward, backward
    forward, backward = _both_ways(part.stems, from_japanese, source["stem"], target["stem"])
    return _OTHER_FORM_SHARE * forward, _OTHER_FORM_SHARE * backward


@step
def word_probabilities(lexicon: Lexicon, source: Record, target: Record) -> tuple[float, float]:
    """P(target | source) and P(source | target) of two forms; never zero.

    A component counts by its share and by how much it uses the given word. The rarer that word,
    the less its never having been linked speaks against a pair.
    """
    forward = backward = sources = targets = 0.0
    for number in range(len(lexicon.weights)):
        part, weight = lexicon.parts[number], lexicon.weights[number]
        given_source = weight * (value_for(part.source_counts, source) + _UNSEEN_COUNT)
        given_target = weight * (value_for(part.target_counts, target) + _UNSEEN_COUNT)
        both = _in_part(lexicon, number, source, target)
        forward, backward = forward + given_source * both[0], backward + given_target * both[1]
        sources, targets = sources + given_source, targets + given_target
    return (
        max(forward / sources, _UNSEEN_COUNT / (1 + source["count"])),
        max(backward / targets, _UNSEEN_COUNT / (1 + target["count"])),
    )


@step
def _by_shares(lexicon: Lexicon, source: int, target: int) -> tuple[float, float]:
    forward = backward = 0.0
    for number in range(len(lexicon.shares)):
        both = _both_ways(lexicon.parts[number].words, lexicon.from_japanese, source, target)
        forward += lexicon.shares[number] * both[0]
        backward += lexicon.shares[number] * both[1]
    return forward, backward


@step
def inserted_probability(lexicon: Lexicon, target: Record) -> float:
    """P(target | nothing)."""
    return _by_shares(lexicon, NOTHING, target["word"])[0]


@step
def deleted_probabilities(lexicon: Lexicon, source: Record) -> tuple[float, float]:
    """P(nothing | source) and P(source | nothing)."""
    return _by_shares(lexicon, source["word"], NOTHING)


@kernel
def probability_grid(lexicon: Lexicon, source: Array, target: Array) -> Array:
    """`word_probabilities` of every source form (rows) with every target form (columns)."""
    grid = np.zeros((2, len(source), len(target)))
    for row in range(len(source)):
        for column in range(len(target)):
            both = word_probabilities(lexicon, source[row], target[column])
            grid[0, row, column], grid[1, row, column] = both
    return grid


@kernel
def stem_probability(lexicon: Lexicon, source: Array, target: Array) -> float:
    """The highest P(target | source) among these forms, whatever their inflections."""
    best = 0.0
    for given in source:
        for form in target:
            for number in range(len(lexicon.shares)):
                stems = lexicon.parts[number].stems
                both = _both_ways(stems, lexicon.from_japanese, given["stem"], form["stem"])
                best = max(best, both[0])
    return best


def paper_score(grid: Array) -> float:
    """Each word's log of its best translation probability on the other side, summed both ways.

    A word that has nothing opposite counts as an unseen pair.
    """
    _, sources, targets = grid.shape
    if not (sources and targets):
        return float((sources + targets) * np.log(_UNSEEN_COUNT))
    return float(np.log(grid[0].max(axis=1)).sum() + np.log(grid[1].max(axis=0)).sum())
