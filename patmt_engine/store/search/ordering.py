"""Picks one page out of a million rows without sorting them all."""

from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from patmt_engine.store.search.lines import Ints, Lines
from patmt_engine.store.search.segments import SEGMENT_ROWS, Number

_SAMPLE = 2048
_MARGIN = 64
_SORT_DIRECTLY = 300
_MAX_DEPTH = 512


def sorted_slice(keys: NDArray[Number], start: int, stop: int) -> NDArray[Number]:
    """The same as `np.sort(keys)[start:stop]`. A sample tells which few keys need sorting.

    `np.partition` would do, but it is slow where most keys are equal.
    """
    sample = np.sort(keys[:: max(1, len(keys) // _SAMPLE)])
    first = start * len(sample) // len(keys) - _MARGIN
    last = stop * len(sample) // len(keys) + _MARGIN
    low = sample[first] if first >= 0 else keys.min()
    high = sample[last] if last < len(sample) else keys.max()
    if np.count_nonzero(keys < low) > start or np.count_nonzero(keys <= high) < stop:
        return np.sort(keys)[start:stop]  # The sample misled.
    above_low = keys > low
    ordered = np.concatenate([[low], np.sort(keys[above_low & (keys < high)]), [high]])
    up_to_low = len(keys) - np.count_nonzero(above_low)
    return ordered.take(np.arange(start, stop) - up_to_low + 1, mode="clip")


def slice_by_text(
    lines: Mapping[int, Lines], ids: Ints, start: int, stop: int, depth: int = 0
) -> list[int]:
    """A slice of the ascending `ids` as sorted by their lines, which agree up to byte `depth`.

    Only the rows whose next eight bytes place them in or beside the slice are looked at again.
    """
    if len(ids) <= max(_SORT_DIRECTLY, stop - start) or depth >= _MAX_DEPTH:
        ordered = sorted(
            ids.tolist(), key=lambda n: lines[n // SEGMENT_ROWS].line(n % SEGMENT_ROWS)
        )
        return ordered[start:stop]
    keys = np.concatenate([lines[number].sort_keys(rows, depth) for number, rows in _parts(ids)])
    low, high = sorted_slice(keys, start, stop)[[0, -1]]
    skipped = start - int(np.count_nonzero(keys < low))

    def tied(key: np.uint64, first: int, count: int) -> list[int]:
        places = np.flatnonzero(keys == key)
        last = min(first + count, len(places))
        if int(key) & 0xFF == 0:  # The lines have ended, so they are the same.
            return list(ids.take(places[first:last]).tolist())
        return slice_by_text(lines, ids.take(places), first, last, depth + 8)

    page = tied(low, skipped, stop - start)
    if high != low:
        between = ids[(keys > low) & (keys < high)]
        page += slice_by_text(lines, between, 0, len(between), depth)
        page += tied(high, 0, stop - start - len(page))
    return page


def _parts(ids: Ints) -> Iterator[tuple[int, Ints]]:
    """The segments that `ids` touch, each with its rows."""
    numbers = range(int(ids[0]) // SEGMENT_ROWS, int(ids[-1]) // SEGMENT_ROWS + 1)
    bounds = ids.searchsorted([number * SEGMENT_ROWS for number in numbers[1:]])
    for number, part in zip(numbers, np.split(ids, bounds), strict=True):
        if len(part):
            yield number, part - number * SEGMENT_ROWS
