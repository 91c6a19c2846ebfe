"""Finds substrings in many lines of folded text at once, and grades the matches."""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from patmt_engine.store.search import blocks

Ints = NDArray[np.int64]

EXACT, WORD, PREFIX, WORD_PREFIX, INSIDE, MISS = range(6)
"""How well a line matches, best first."""

_EDGE, _BREAK, _LETTER = range(3)
_BYTE_CLASS = np.array(
    [
        _EDGE if chr(byte) in "\t\n" else _LETTER if byte > 127 or chr(byte).isalnum() else _BREAK
        for byte in range(256)
    ],
    np.uint8,
)
# By the class of the byte before the match, then of the byte after it.
_QUALITY = np.array(
    [[EXACT, WORD, PREFIX], [WORD, WORD, WORD_PREFIX], [INSIDE, INSIDE, INSIDE]], np.uint8
).ravel()
_LEADING_BYTES = np.array([(1 << 64) - (1 << 8 * (8 - count)) for count in range(9)], np.uint64)


class Lines:
    """One text field of a segment's rows."""

    def __init__(self, data: bytes, rows: int) -> None:
        # Padded so that the byte before any line, and eight bytes from any place, can be read.
        self._data = b"".join([b"\n", data, bytes(8)])
        self._bytes = np.frombuffer(self._data, np.uint8)
        self._rows = rows
        self._strays: dict[bool, Ints | None] = {}
        self._starts = np.flatnonzero(self._bytes == ord("\n")).astype(np.int32) + 1
        if len(self._starts) != rows + 1:
            raise blocks.malformed()

    def line(self, row: int) -> bytes:
        return self._data[self._starts[row] : self._starts[row + 1] - 1]

    def lengths(self, rows: Ints) -> NDArray[np.int32]:
        return self._starts[1:].take(rows) - self._starts.take(rows) - 1

    def match(self, needle: bytes) -> NDArray[np.uint8] | None:
        """How well each row matches, or None if none does."""
        size = len(needle)
        unchecked = range(size - 1, -1, -1)
        if (places := self._few_places(needle)) is None:
            if size == 1:
                return self._match_byte(self._bytes == needle[0])
            # In Japanese a character's last bytes tell the most, so compare from the end.
            places, unchecked = self._places_of_pair(needle[-2:]) - (size - 2), unchecked[2:]
        for offset in unchecked:
            if not len(places):
                return None
            # Places beyond either end are clipped to padding, which no needle holds.
            places = places[self._bytes.take(places + offset, mode="clip") == needle[offset]]
        return self._grade(places, size)

    def _few_places(self, needle: bytes) -> Ints | None:
        """Where the needle could start, if it is in a script that this field seldom uses."""
        is_ascii = needle[0] < 128
        if is_ascii not in self._strays:
            signed = self._bytes.view(np.int8)
            mask = signed > ord("\n") if is_ascii else signed < 0
            rare = np.count_nonzero(mask) < len(mask) // 50
            self._strays[is_ascii] = np.flatnonzero(mask) if rare else None
        return self._strays[is_ascii] if needle[0] > ord("\n") else None

    def _places_of_pair(self, pair: bytes) -> Ints:
        """Where two bytes occur: first the even places, then the odd ones."""
        wanted, count = int.from_bytes(pair, "little"), (len(self._data) - 1) // 2
        return np.concatenate(
            [
                2 * np.flatnonzero(np.frombuffer(self._data, "<u2", count, odd) == wanted) + odd
                for odd in (0, 1)
            ]
        )

    def _grade(self, places: Ints, size: int) -> NDArray[np.uint8] | None:
        if not len(places):
            return None
        before = _BYTE_CLASS.take(self._bytes.take(places - 1))
        after = _BYTE_CLASS.take(self._bytes.take(places + size))
        rows = self._starts.searchsorted(places.astype(np.int32), side="right") - 1
        quality = np.full(self._rows, MISS, np.uint8)
        np.minimum.at(quality, rows, _QUALITY.take(3 * before + after))
        return quality

    def _match_byte(self, found: NDArray[np.bool_]) -> NDArray[np.uint8] | None:
        """A common letter occurs too often to grade each place, so grade by rows."""
        if np.count_nonzero(found) < self._rows // 4:
            return self._grade(np.flatnonzero(found), 1)
        starts = self._starts[:-1]
        quality = MISS - _any_between(found, self._starts).view(np.uint8) * np.uint8(MISS - INSIDE)
        first = np.flatnonzero(found.take(starts))
        quality[first] = _QUALITY.take(_BYTE_CLASS.take(self._bytes.take(starts[first] + 1)))
        return quality

    def sort_keys(self, rows: Ints, depth: int) -> NDArray[np.uint64]:
        """Eight bytes of each line from `depth` on, as numbers that sort as the text does."""
        return self._first_keys.take(rows) if depth == 0 else self._keys(rows, depth)

    @cached_property
    def _first_keys(self) -> NDArray[np.uint64]:
        return self._keys(np.arange(self._rows), 0)

    def _keys(self, rows: Ints, depth: int) -> NDArray[np.uint64]:
        words: NDArray[np.uint64] = np.ndarray(len(self._data) - 7, ">u8", self._data, strides=(1,))
        keep = _LEADING_BYTES.take(np.minimum(self.lengths(rows) - depth, 8))
        return words[self._starts.take(rows) + depth] & keep


def _any_between(flags: NDArray[np.bool_], bounds: NDArray[np.int32]) -> NDArray[np.bool_]:
    """For each two neighbouring bounds, whether a flag is set from the one up to the other."""
    packed = np.packbits(flags, bitorder="little")
    words = np.concatenate([packed, np.zeros(8 - len(packed) % 8, np.uint8)]).view("<u8")
    word = bounds >> 6
    from_bound = words.take(word) >> (bounds & 63).astype(np.uint8)
    before = np.bitwise_count(words).cumsum(dtype=np.int32).take(word) - np.bitwise_count(
        from_bound
    )
    return np.asarray(before[1:] > before[:-1])
