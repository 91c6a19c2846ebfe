"""Learns which words translate each other, and links the words of sentence pairs."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.models.alignment import hmm
from patmt_engine.models.alignment.roles import AFFINITY, Role
from patmt_engine.models.alignment.symmetrisation import LINK
from patmt_engine.models.corpus.suffix_array import sentence_starts
from patmt_engine.models.corpus.vocabulary import FIRST_WORD, TAGS
from patmt_engine.models.hashing import build_table, look_up_all, pair_hashes
from patmt_engine.progress import Progress
from patmt_engine.workers import worker_count

_UNORDERED_ROUNDS = 4
_ORDERED_ROUNDS = 4
_SENTENCES_BETWEEN_REPORTS = 40_000
_OWN_KIND_WORDS = 60
"""So many of the commonest words have their own jump distances; others share their class's."""
_KINDS = TAGS + _OWN_KIND_WORDS
_FAR_JUMP = 9
_DICTIONARY_COUNT = 1.0
"""A pair in a dictionary counts as linked so many more times."""
_SMOOTHING_COUNT = 0.5
_KEPT_PROBABILITY = 1e-3
_FLOOR = 1e-7
_UNLINKED_GRAMMAR = 0.05
"""A new particle or article most likely translates nothing."""


class Aligner(NamedTuple):
    """What is kept to align further sentences. Pairs of arrays are Japanese, then English."""

    stems: Array
    """A hash table: P(English stem | Japanese stem), and the reverse."""
    japanese_null: Array
    english_null: Array
    jumps: Array


class Words(NamedTuple):
    """Sentences of one language, end to end, and the table that describes their forms."""

    forms: Array
    table: Array


def train_aligner(
    japanese: Words, english: Words, dictionary: Array, progress: Progress
) -> tuple[Aligner, Array]:
    """Returns the aligner and the corpus's links. `dictionary` has hashes of pairs of stems."""
    jumps = np.ones((_KINDS, 2 * hmm.MAX_WORDS + 1), np.float32)
    sides = [_side(words, np.zeros(0), jumps, unseen=0.1) for words in (japanese, english)]
    cells, stems = _cells(*sides)
    cells.probabilities[:] = 0.1
    hashes = pair_hashes(*stems)
    prior = (np.isin(hashes, dictionary) * _DICTIONARY_COUNT).astype(np.float32)
    possible = _possible(japanese.table, english.table, stems)
    rounds = _UNORDERED_ROUNDS + _ORDERED_ROUNDS
    for done in range(rounds):
        ordered = done >= _UNORDERED_ROUNDS
        counts, _ = _expect(sides, cells, ordered, False, progress, done / (rounds + 1))
        counts.pairs[:] *= possible
        _maximise(sides, cells, stems, counts, prior)
    _, links = _expect(sides, cells, True, True, progress, rounds / (rounds + 1))
    kept = cells.probabilities.max(axis=1) > _KEPT_PROBABILITY
    table = build_table(hashes[kept], cells.probabilities[kept, 1], cells.probabilities[kept, 0])
    all_jumps = np.stack([side.jumps for side in sides])
    return Aligner(table, sides[0].null, sides[1].null, all_jumps), links


def align(
    aligner: Aligner, japanese: Words, english: Words, dictionary: Array, roles: Sequence[Array]
) -> Array:
    """The links of sentences that training need not have seen. `roles` are by side and stem."""
    sides = [
        _side(japanese, aligner.japanese_null, aligner.jumps[0], _FLOOR),
        _side(english, aligner.english_null, aligner.jumps[1], _FLOOR),
    ]
    cells, stems = _cells(*sides)
    hashes = pair_hashes(*stems)
    new_japanese = stems[0] >= len(aligner.japanese_null)
    new_english = stems[1] >= len(aligner.english_null)
    # Words never seen are likelier to translate each other than any word that is known.
    guess = np.where(
        new_japanese & new_english, 0.05, np.where(new_japanese | new_english, 1e-4, 0)
    )
    guess *= AFFINITY[roles[0][stems[0]], roles[1][stems[1]]]
    trained = len(aligner.japanese_null), len(aligner.english_null)
    for side, own, known in zip(sides, roles, trained, strict=True):
        side.null[known + np.flatnonzero(own[known:] == Role.GRAMMAR)] = _UNLINKED_GRAMMAR
    guess = np.where(np.isin(hashes, dictionary), 0.5, guess + _FLOOR)
    cells.probabilities[:] = np.maximum(look_up_all(aligner.stems, hashes)[:, ::-1], guess[:, None])
    return _run_lane(sides, cells, 0, len(cells.starts) - 1, True, _no_counts(sides, cells), True)


def _possible(japanese: Array, english: Array, stems: tuple[Array, Array]) -> Array:
    """A full stop translates only punctuation. It is in every sentence, and would attract は."""
    marks, stops = (
        [
            np.isin(side, table["stem"][table[field]])
            for side, table in zip(stems, (japanese, english), strict=True)
        ]
        for field in ("mark", "full_stop")
    )
    possible: Array = ~(stops[0] & ~marks[1] | stops[1] & ~marks[0])
    return possible


def _side(words: Words, null: Array, jumps: Array, unseen: float) -> hmm.AlignerSide:
    units = np.zeros(len(words.forms), hmm.UNIT)
    units["stem"] = words.table["stem"][words.forms]
    rank = words.table["word"][words.forms] - FIRST_WORD
    own = (rank >= 0) & (rank < _OWN_KIND_WORDS)
    units["kind"] = np.where(own, TAGS + rank, words.table["tag"][words.forms])
    all_null = np.full(max(units["stem"].max(initial=0) + 1, len(null)), unseen, np.float32)
    all_null[: len(null)] = null
    starts = sentence_starts(words.forms)
    return hmm.AlignerSide(units, starts, all_null, jumps.copy(), np.cumsum(jumps, 1, np.float64))


def _cells(
    japanese: hmm.AlignerSide, english: hmm.AlignerSide
) -> tuple[hmm.Cells, tuple[Array, Array]]:
    lengths = np.diff(japanese.starts)
    sizes = (lengths - 1).astype(np.int64) * (np.diff(english.starts) - 1)
    starts = np.concatenate(([0], np.cumsum(sizes)))
    cells = hmm.Cells(np.empty(starts[-1], np.int32), starts, np.zeros((0, 2), np.float32))
    # The units that close sentences have the lowest stem, and are cut off.
    places = np.argsort(japanese.units["stem"], kind="stable")[len(lengths) :]
    sentences = np.repeat(np.arange(len(lengths)), lengths)[places]
    by_stem = np.stack((sentences, places - japanese.starts[sentences]), axis=1)
    stems = hmm.number_pairs(japanese, english, by_stem, cells)
    return cells._replace(probabilities=np.zeros((len(stems[0]), 2), np.float32)), stems


def _no_counts(sides: Sequence[hmm.AlignerSide], cells: hmm.Cells) -> hmm.ExpectedCounts:
    nulls = [np.zeros(len(side.null)) for side in sides]
    jumps = [np.zeros_like(side.jumps) for side in sides]
    return hmm.ExpectedCounts(np.zeros(len(cells.probabilities), np.float32), *nulls, *jumps)


def _run_lane(
    sides: Sequence[hmm.AlignerSide],
    cells: hmm.Cells,
    first: int,
    last: int,
    ordered: bool,
    counts: hmm.ExpectedCounts,
    with_links: bool,
) -> Array:
    words = sum(int(side.starts[last] - side.starts[first]) for side in sides)
    links = np.empty(4 * words if with_links else 0, LINK)
    return links[: hmm.expect(sides[0], sides[1], cells, first, last, ordered, counts, links)]


def _expect(
    sides: Sequence[hmm.AlignerSide],
    cells: hmm.Cells,
    ordered: bool,
    with_links: bool,
    progress: Progress,
    done: float,
) -> tuple[hmm.ExpectedCounts, Array]:
    sentences = len(cells.starts) - 1
    lanes = [_no_counts(sides, cells) for _ in range(worker_count())]
    links = [np.zeros(0, LINK)]
    with ThreadPoolExecutor(len(lanes)) as threads:
        for start in range(0, sentences, _SENTENCES_BETWEEN_REPORTS):
            progress("Aligning words", done)
            end = min(start + _SENTENCES_BETWEEN_REPORTS, sentences)
            cuts = pairwise(np.linspace(start, end, len(lanes) + 1, dtype=int).tolist())
            running = [
                threads.submit(_run_lane, sides, cells, first, last, ordered, counts, with_links)
                for (first, last), counts in zip(cuts, lanes, strict=True)
            ]
            links += [lane.result() for lane in running]
    totals = (np.sum(parts, axis=0) for parts in zip(*lanes, strict=True))
    return hmm.ExpectedCounts(*totals), np.concatenate(links)


def _maximise(
    sides: Sequence[hmm.AlignerSide],
    cells: hmm.Cells,
    stems: tuple[Array, Array],
    counts: hmm.ExpectedCounts,
    prior: Array,
) -> None:
    pairs = counts.pairs + prior
    nulls = (counts.japanese_null, counts.english_null)
    jumps = (counts.japanese_jumps, counts.english_jumps)
    for index, side in enumerate(sides):
        given = stems[1 - index]
        totals = (np.bincount(given, pairs) + _SMOOTHING_COUNT).astype(np.float32)
        cells.probabilities[:, index] = np.maximum(pairs / totals[given], _FLOOR)
        side.null[:] = np.maximum(nulls[index] / max(nulls[index].sum(), 1), _FLOOR)
        if jumps[index].any():
            side.jumps[:] = _smoothed_jumps(jumps[index])
            side.cumulative_jumps[:] = np.cumsum(side.jumps, 1, np.float64)


def _smoothed_jumps(counts: Array) -> Array:
    """Each kind leans on the average of all; far jumps share their counts, decaying slowly."""
    distance = np.arange(counts.shape[1]) - hmm.MAX_WORDS
    weights = counts + 20 * counts.sum(axis=0) / counts.sum() + 0.01
    for far in (distance >= _FAR_JUMP, distance <= -_FAR_JUMP):
        decay = 1 / distance[far] ** 2.0
        weights[:, far] = weights[:, far].sum(axis=1, keepdims=True) * decay / decay.sum()
    shares: Array = weights / weights.sum(axis=1, keepdims=True)
    return shares
