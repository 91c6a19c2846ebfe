"""Kernels of the word aligner: which words of one sentence explain each word of the other.

Both directions are worked out together, and only links on which they agree count as evidence
(Liang, Taskar and Klein, "Alignment by agreement", 2006).
"""

from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array, kernel, record, step, view
from patmt_engine.models.alignment.symmetrisation import choose_links, write_links

MAX_WORDS = 200
"""The longest sentence that is aligned."""
UNIT = record(stem="i4", kind="i4")

_NULL_SHARE = 0.2
_SIZE = MAX_WORDS + 1


class AlignerSide(NamedTuple):
    """One language's words, and how they are generated from the other's."""

    units: Array
    starts: Array
    """Where each sentence begins; each is followed by one unit that is not aligned."""
    null: Array
    """The probability of each stem when nothing explains it."""
    jumps: Array
    """For each kind of word, the weight of each distance, offset by `MAX_WORDS`."""
    cumulative_jumps: Array


class Cells(NamedTuple):
    """Each Japanese word of each sentence against each English one."""

    pair: Array
    starts: Array
    probabilities: Array
    """For each pair: Japanese given English, then English given Japanese."""


class ExpectedCounts(NamedTuple):
    pairs: Array
    japanese_null: Array
    english_null: Array
    japanese_jumps: Array
    english_jumps: Array


# Planes of a trellis. Column 0 is the place before the sentence; its words are 1 to n.
_EMISSION, _POSTERIOR, _FORWARD, _LEAVING, _BACKWARD, _SCALE = range(6)


@view
def _sentence(side: AlignerSide, sentence: int) -> Array:
    return side.units[side.starts[sentence] : side.starts[sentence + 1] - 1]


@step
def _reach(side: AlignerSide, kind: int, place: int, places: int) -> float:
    """The total weight of the jumps from `place` that land in the sentence."""
    cumulative = side.cumulative_jumps[kind]
    return float(cumulative[MAX_WORDS + places - place] - cumulative[MAX_WORDS - place])


@step
def _model1(side: AlignerSide, words: Array, places: int, trellis: Array) -> None:
    for word in range(len(words)):
        emission = trellis[_EMISSION, word]
        total = side.null[words[word]["stem"]]
        for place in range(1, places + 1):
            total += emission[place]
        for place in range(1, places + 1):
            trellis[_POSTERIOR, word, place] = emission[place] / total


@step
def _forward(side: AlignerSide, words: Array, places: int, trellis: Array) -> None:
    trellis[_FORWARD, 0, : places + 1] = 0
    trellis[_FORWARD, 0, 0] = 1
    for word in range(len(words)):
        kind, null = words[word]["kind"], _NULL_SHARE * side.null[words[word]["stem"]]
        before, after = trellis[_FORWARD, word], trellis[_FORWARD, word + 1]
        arriving = trellis[_POSTERIOR, word]
        arriving[: places + 1] = 0
        for place in range(places + 1):
            leaving = np.float32(before[place] / _reach(side, kind, place, places))
            trellis[_LEAVING, word, place] = leaving
            jumps = side.jumps[kind, MAX_WORDS - place :]
            for to in range(places + 1):
                arriving[to] += leaving * jumps[to]
        scale = 0.0
        for place in range(places + 1):
            arriving[place] *= trellis[_EMISSION, word, place]
            after[place] = arriving[place] + null * before[place]
            scale += after[place]
        trellis[_SCALE, word, 0] = scale
        for place in range(places + 1):
            after[place] /= scale


@step
def _backward(
    side: AlignerSide, words: Array, places: int, trellis: Array, jump_counts: Array
) -> None:
    future, landing = trellis[_BACKWARD, 0], trellis[_BACKWARD, 1]
    future[: places + 1] = 1
    for word in range(len(words) - 1, -1, -1):
        kind, null = words[word]["kind"], _NULL_SHARE * side.null[words[word]["stem"]]
        for place in range(places + 1):
            future[place] /= trellis[_SCALE, word, 0]
            trellis[_POSTERIOR, word, place] *= future[place]
            landing[place] = trellis[_EMISSION, word, place] * future[place]
        for place in range(places + 1):
            jumps = side.jumps[kind, MAX_WORDS - place :]
            counts = jump_counts[kind, MAX_WORDS - place :]
            leaving, onward = trellis[_LEAVING, word, place], np.float32(0)
            for to in range(places + 1):
                onward += jumps[to] * landing[to]
                counts[to] += leaving * jumps[to] * landing[to]
            future[place] = null * future[place] + onward / _reach(side, kind, place, places)


@step
def _fill_emissions(cells: Cells, sentence: int, rows: int, columns: int, trellises: Array) -> None:
    pairs = cells.pair[cells.starts[sentence] :]
    for row in range(rows):
        for column in range(columns):
            both = cells.probabilities[pairs[row * columns + column]]
            trellises[0, _EMISSION, row, column + 1] = both[0]
            trellises[1, _EMISSION, column, row + 1] = both[1]


@step
def _posteriors(
    side: AlignerSide, words: Array, places: int, ordered: bool, trellis: Array, jump_counts: Array
) -> None:
    if ordered:
        _forward(side, words, places, trellis)
        _backward(side, words, places, trellis, jump_counts)
    else:
        _model1(side, words, places, trellis)


@step
def _count_agreement(
    japanese: Array, english: Array, pairs: Array, trellises: Array, counts: ExpectedCounts
) -> None:
    for row in range(len(japanese)):
        counts.japanese_null[japanese[row]["stem"]] += 1
    for column in range(len(english)):
        counts.english_null[english[column]["stem"]] += 1
    for row in range(len(japanese)):
        for column in range(len(english)):
            agreed = trellises[0, _POSTERIOR, row, column + 1]
            agreed *= trellises[1, _POSTERIOR, column, row + 1]
            if agreed > 1e-6:
                counts.pairs[pairs[row * len(english) + column]] += agreed
                counts.japanese_null[japanese[row]["stem"]] -= agreed
                counts.english_null[english[column]["stem"]] -= agreed


@kernel
def expect(
    japanese: AlignerSide,
    english: AlignerSide,
    cells: Cells,
    first: int,
    last: int,
    ordered: bool,
    counts: ExpectedCounts,
    links: Array,
) -> int:
    """Add the expected counts of some sentences or, given room in `links`, write their links.

    Without `ordered`, word order is ignored (IBM model 1). Returns the number of links.
    """
    trellises = np.zeros((2, _SCALE + 1, _SIZE, _SIZE), np.float32)
    chosen, found = np.zeros((_SIZE + 1, _SIZE + 1), np.float32), 0
    for sentence in range(first, last):
        ja, en = _sentence(japanese, sentence), _sentence(english, sentence)
        _fill_emissions(cells, sentence, len(ja), len(en), trellises)
        _posteriors(japanese, ja, len(en), ordered, trellises[0], counts.japanese_jumps)
        _posteriors(english, en, len(ja), ordered, trellises[1], counts.english_jumps)
        if len(links) == 0:
            _count_agreement(ja, en, cells.pair[cells.starts[sentence] :], trellises, counts)
        else:
            from_japanese = trellises[0, _POSTERIOR, : len(ja), 1 : len(en) + 1]
            from_english = trellises[1, _POSTERIOR, : len(en), 1 : len(ja) + 1]
            choose_links(from_japanese, from_english, chosen)
            corner = japanese.starts[sentence], english.starts[sentence]
            found = write_links(chosen[: len(ja), : len(en)], corner, links, found)
    return found


@kernel
def number_pairs(
    japanese: AlignerSide, english: AlignerSide, by_stem: Array, cells: Cells
) -> tuple[Array, Array]:
    """Give each pair of stems that meet a number, write it in its cells, and list the pairs.

    `by_stem` has a (sentence, word) row for each Japanese word, with equal stems together.
    """
    japanese_stems, english_stems = np.empty_like(cells.pair), np.empty_like(cells.pair)
    latest = np.full(len(english.null), -1, np.int64)
    pairs = 0
    for row in range(len(by_stem)):
        sentence, word = by_stem[row, 0], by_stem[row, 1]
        stem, others = _sentence(japanese, sentence)[word]["stem"], _sentence(english, sentence)
        for column in range(len(others)):
            other = others[column]["stem"]
            if latest[other] < 0 or japanese_stems[latest[other]] != stem:
                latest[other] = pairs
                japanese_stems[pairs], english_stems[pairs] = stem, other
                pairs += 1
            cells.pair[cells.starts[sentence] + word * len(others) + column] = latest[other]
    return japanese_stems[:pairs].copy(), english_stems[:pairs].copy()
