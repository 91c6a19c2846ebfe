"""A compact table from 64-bit hashes to two numbers, for language models and word dictionaries."""

from typing import Any

import numpy as np

from patmt_engine.kernels import Array, kernel, record, step

SEED = 0x243F6A8885A308D3
SLOT = record(check="i4", first="f4", second="f4")
_SLOTS_PER_KEY = 1.4
_MULTIPLIER = np.uint64(0x5851F42D4C957F2D)


def mix_all(hashed: Any, value: Any) -> Any:
    """Extend a hash by a value; on int64 arrays, element by element."""
    product = np.uint64(hashed ^ value) * _MULTIPLIER  # Signed overflow is undefined in kernels.
    return np.int64(product ^ (product >> np.uint64(32)))


mix = step(mix_all)


def pair_hashes(first: Array, second: Array) -> Array:
    hashes: Array = mix_all(mix_all(SEED, first.astype(np.int64)), second.astype(np.int64))
    return hashes


@step
def pair_hash(first: int, second: int) -> int:
    hashed: int = mix(mix(SEED, first), second)
    return hashed


@step
def home_slot(hashed: int, size: int) -> int:
    return (((hashed >> 33) & 0x7FFFFFFF) * size) >> 31


@step
def _check(hashed: int) -> int:
    """Never 0, which marks a free slot."""
    return (hashed & 0x3FFFFFFF) + 1


@step
def find(table: Array, hashed: int) -> int:
    """The slot that holds the hash, or -1."""
    slot, check = home_slot(hashed, len(table)), _check(hashed)
    while table[slot]["check"] != check:
        if table[slot]["check"] == 0:
            return -1
        slot = slot + 1 if slot + 1 < len(table) else 0
    return slot


@kernel
def _insert_all(table: Array, hashes: Array, first: Array, second: Array) -> None:
    for index in range(len(hashes)):
        slot = home_slot(hashes[index], len(table))
        while table[slot]["check"] != 0:
            slot = slot + 1 if slot + 1 < len(table) else 0
        table[slot]["check"] = _check(hashes[index])
        table[slot]["first"] = first[index]
        table[slot]["second"] = second[index]


def build_table(hashes: Array, first: Array, second: Array) -> Array:
    table = np.zeros(int(len(hashes) * _SLOTS_PER_KEY) + 2, SLOT)
    _insert_all(table, hashes, first.astype(np.float32), second.astype(np.float32))
    return table


@kernel
def look_up_all(table: Array, hashes: Array) -> Array:
    """A row of both numbers for each hash; zeros where it is missing."""
    values = np.zeros((len(hashes), 2), np.float32)
    for index in range(len(hashes)):
        slot = find(table, hashes[index])
        if slot >= 0:
            values[index, 0], values[index, 1] = table[slot]["first"], table[slot]["second"]
    return values
