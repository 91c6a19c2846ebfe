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
_BORROWED_COUNT = 3.0
"""So does a pair of which another component's aligner is sure."""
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
    """By stem; 0 for one that it never saw."""
    jumps: Array


class Words(NamedTuple):
    """Sentences of one language, end to end, and the classified table of their forms."""

    forms: Array
    table: Array


def train_aligner(
    japanese: Words,
    english: Words,
    dictionary: Array,
    teacher: Aligner | None,
    progress: Progress,
) -> tuple[Aligner, Array]:
    """Returns the aligner and the corpus's links. `dictionary` has hashes of pairs of stems."""
    jumps = np.ones((_KINDS, 2 * hmm.MAX_WORDS + 1), np.float32)
    sides = [_side(words, np.zeros(0), jumps, unseen=0.1) for words in (japanese, english)]
    cells, stems = _cells(*sides)
    cells.probabilities[:] = 0.1
    hashes = pair_hashes(*stems)
    listed = _among(hashes, dictionary)
    prior = listed * np.float32(_DICTIONARY_COUNT)
    if teacher:
        known = look_up_all(teacher.stems, hashes)
        prior += _BORROWED_COUNT * np.sqrt(known[:, 0] * known[:, 1])
    possible = _possible(japanese.table, english.table, stems)
    possible &= listed | ~_has_placeable(japanese.table, english.table, stems)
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
    for side in sides:
        side.null[np.bincount(side.units["stem"], minlength=len(side.null)) == 0] = 0
    return Aligner(table, sides[0].null, sides[1].null, all_jumps), links


def align(
    aligners: Sequence[Aligner],
    japanese: Words,
    english: Words,
    dictionary: Array,
    roles: Sequence[Array],
) -> Array:
    """The links of sentences that training need not have seen. `roles` are by side and stem.

    The first aligner, for whose component the tables are classified, gives the jumps.
    """
    nulls = [
        _highest([each.japanese_null for each in aligners], len(roles[0])),
        _highest([each.english_null for each in aligners], len(roles[1])),
    ]
    both = zip((japanese, english), nulls, aligners[0].jumps, strict=True)
    sides = [_side(words, null, jumps, _FLOOR) for words, null, jumps in both]
    cells, stems = _cells(*sides)
    hashes = pair_hashes(*stems)
    new_japanese, new_english = nulls[0][stems[0]] == 0, nulls[1][stems[1]] == 0
    # Words never seen are likelier to translate each other than any word that is known.
    guess = np.where(
        new_japanese & new_english, 0.05, np.where(new_japanese | new_english, 1e-4, 0)
    )
    guess *= AFFINITY[roles[0][stems[0]], roles[1][stems[1]]]
    guess[_has_placeable(japanese.table, english.table, stems)] = 0
    for side, own, null in zip(sides, roles, nulls, strict=True):
        side.null[np.flatnonzero((own == Role.GRAMMAR) & (null == 0))] = _UNLINKED_GRAMMAR
    cells.probabilities[:] = np.where(np.isin(hashes, dictionary), 0.5, guess + _FLOOR)[:, None]
    for aligner in aligners:
        known = look_up_all(aligner.stems, hashes)[:, ::-1]
        np.maximum(cells.probabilities, known, out=cells.probabilities)
    return _run_lane(sides, cells, 0, len(cells.starts) - 1, True, _no_counts(sides, cells), True)


def _highest(arrays: Sequence[Array], length: int) -> Array:
    found = np.zeros(length, np.float32)
    for array in arrays:
        shared = found[: len(array)]
        np.maximum(shared, array[:length], out=shared)
    return found


def _among(hashes: Array, listed: Array) -> Array:
    """As `np.isin`, without sorting millions of hashes."""
    keys = np.unique(listed)
    ones = np.ones(len(keys), np.float32)
    found: Array = look_up_all(build_table(keys, ones, ones), hashes)[:, 0] > 0
    return found


def _flagged(table: Array, field: str, stems: Array) -> Array:
    return np.isin(stems, table["stem"][table[field]], kind="table")


def _has_placeable(japanese: Array, english: Array, stems: tuple[Array, Array]) -> Array:
    """A placeable translates only itself."""
    found: Array = _flagged(japanese, "placeable", stems[0]) | _flagged(
        english, "placeable", stems[1]
    )
    return found


def _possible(japanese: Array, english: Array, stems: tuple[Array, Array]) -> Array:
    """A full stop translates only punctuation. It is in every sentence, and would attract は."""
    marks, stops = (
        (_flagged(japanese, field, stems[0]), _flagged(english, field, stems[1]))
        for field in ("mark", "full_stop")
    )
    possible: Array = ~(stops[0] & ~marks[1] | stops[1] & ~marks[0])
    return possible


def _side(words: Words, null: Array, jumps: Array, unseen: float) -> hmm.AlignerSide:
    units = np.zeros(len(words.forms), hmm.UNIT)
    units["stem"] = words.table["stem"][words.forms]
    rank = words.table["for_context"][words.forms] - FIRST_WORD
    own = (rank >= 0) & (rank < _OWN_KIND_WORDS)
    units["kind"] = np.where(own, TAGS + rank, words.table["tag"][words.forms])
    all_null = np.full(max(units["stem"].max(initial=0) + 1, len(null)), unseen, np.float32)
    all_null[: len(null)] = np.where(null > 0, null, unseen)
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
