"""Numbers distinct 64-bit hashes in the order they are met."""

from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array, kernel, step
from patmt_engine.models.hashing import home_slot


class HashIndex(NamedTuple):
    slots: Array
    """A key's number plus one; the last element counts the keys."""
    keys: Array


def new_hash_index(capacity: int) -> HashIndex:
    return HashIndex(np.zeros(2 * capacity + 1, np.int32), np.empty(capacity, np.int64))


@step
def registered(registry: HashIndex) -> int:
    return int(registry.slots[-1])


@step
def _slot_of(registry: HashIndex, key: int) -> int:
    size = len(registry.slots) - 1
    slot = home_slot(key, size)
    while registry.slots[slot] and registry.keys[registry.slots[slot] - 1] != key:
        slot = slot + 1 if slot + 1 < size else 0
    return slot


@step
def number_of(registry: HashIndex, key: int) -> int:
    """-1 if it was never met."""
    return int(registry.slots[_slot_of(registry, key)]) - 1


@step
def register(registry: HashIndex, key: int) -> tuple[int, bool]:
    """The key's number and whether it is new; -1 if it is new and there is no room."""
    slot = _slot_of(registry, key)
    if registry.slots[slot]:
        return registry.slots[slot] - 1, False
    number = registered(registry)
    if number == len(registry.keys):
        return -1, False
    registry.keys[number] = key
    registry.slots[slot] = registry.slots[-1] = number + 1
    return number, True


def distinct(hashes: Array) -> tuple[Array, Array]:
    """The different hashes, and where each given one is among them. Linear, unlike sorting."""
    registry = new_hash_index(len(hashes))
    numbers = _register_all(registry, hashes)
    return registry.keys[: registry.slots[-1]].copy(), numbers


@kernel
def _register_all(registry: HashIndex, hashes: Array) -> Array:
    numbers = np.empty(len(hashes), np.int32)
    for place in range(len(hashes)):
        numbers[place] = register(registry, hashes[place])[0]
    return numbers
