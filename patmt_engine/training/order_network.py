"""A small network that judges word order: which source word a translation turns to next.

For each target word, and once more for the end, it scores every source place by the words there,
the words just written, the distance, and what is still untranslated.
"""

from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array, step
from patmt_engine.training.hmm import MAX_WORDS
from patmt_engine.training.vectors import add_rows, add_scaled, context_word, descend_rows

WIDTH = 48
_HISTORY = 2
_WINDOW = 5
_LONGEST_JUMP = 8
_NEGLIGIBLE = 0.03

# A table row is slot * slot_size + word.
_FROM_SLOTS = _HISTORY
_TO_SLOTS = _FROM_SLOTS + _WINDOW
_JUMP_SLOT = _TO_SLOTS + _WINDOW
_REMAINDER_SLOT = _JUMP_SLOT + 1
OUTPUT_SLOT = _REMAINDER_SLOT + 1
SMALLEST_SLOT = 8 * (2 * _LONGEST_JUMP + 1)

# Planes of the scratch vectors, a row for each source place; and the rows of the last plane.
_PLACES, _HIDDEN, _PLACE_GRADIENTS, _SINGLES = range(4)
_QUERY, _QUERY_GRADIENT, _GRADIENT, _OUTPUT_GRADIENT = range(4)
# Rows of the scratch numbers.
_COVERED, _OPEN_BEFORE, _JUMP_ROW, _REMAINDER_ROW, _ROWS = range(5)


class OrderNetwork(NamedTuple):
    slot_size: int
    inputs: Array
    """The last row is the output layer."""


class OrderScratch(NamedTuple):
    vectors: Array
    numbers: Array
    shares: Array


def order_scratch() -> OrderScratch:
    places = MAX_WORDS + 3
    vectors = np.zeros((_SINGLES + 1, places, WIDTH), np.float32)
    return OrderScratch(vectors, np.zeros((_ROWS + 1, places), np.int32), np.zeros(places))


@step
def _window_rows(size: int, first_slot: int, source: Array, place: int, rows: Array) -> None:
    for index in range(_WINDOW):
        word = context_word(source, place + index - _WINDOW // 2)
        rows[index] = (first_slot + index) * size + word


@step
def read_places(network: OrderNetwork, source: Array, scratch: OrderScratch) -> None:
    rows = scratch.numbers[_ROWS, :_WINDOW]
    for place in range(len(source) + 1):
        _window_rows(network.slot_size, _TO_SLOTS, source, place, rows)
        scratch.vectors[_PLACES, place] = 0
        add_rows(scratch.vectors[_PLACES, place], network.inputs, rows)


@step
def _describe_moves(size: int, source: Array, previous: int, numbers: Array) -> None:
    """The two table rows that describe the move to each place. `covered` is offset by one."""
    covered, open_before = numbers[_COVERED], numbers[_OPEN_BEFORE]
    for place in range(len(source)):
        is_open = source[place]["content"] and not covered[place + 1]
        open_before[place + 1] = open_before[place] + is_open
    for place in range(len(source) + 1):
        jump = min(max(place - previous, -_LONGEST_JUMP), _LONGEST_JUMP) + _LONGEST_JUMP
        around = 4 * covered[place] + 2 * covered[place + 1] + covered[place + 2]
        numbers[_JUMP_ROW, place] = _JUMP_SLOT * size + 8 * jump + around
        skipped = open_before[max(place, previous)] - open_before[min(place, previous) + 1]
        later = open_before[len(source)] - open_before[min(place + 1, len(source))]
        state = 16 * min(max(skipped, 0), 3) + 4 * min(open_before[place], 3) + min(later, 3)
        numbers[_REMAINDER_ROW, place] = _REMAINDER_SLOT * size + 2 * state + (place > previous)


@step
def _place_score(network: OrderNetwork, place: int, scratch: OrderScratch) -> float:
    query, words = scratch.vectors[_SINGLES, _QUERY], scratch.vectors[_PLACES, place]
    jump = network.inputs[scratch.numbers[_JUMP_ROW, place]]
    remainder = network.inputs[scratch.numbers[_REMAINDER_ROW, place]]
    hidden, output = scratch.vectors[_HIDDEN, place], network.inputs[-1]
    score = np.float32(0)
    for unit in range(WIDTH):
        value = max(query[unit] + words[unit] + jump[unit] + remainder[unit], np.float32(0))
        hidden[unit] = value
        score += value * output[unit]
    return float(score)


@step
def _predict(
    network: OrderNetwork,
    source: Array,
    target: Array,
    written: int,
    previous: int,
    scratch: OrderScratch,
) -> None:
    """Fill `scratch.shares` with the probability of each place, after `written` target words."""
    rows, shares = scratch.numbers[_ROWS, :_TO_SLOTS], scratch.shares[: len(source) + 1]
    for back in range(_HISTORY):
        rows[back] = back * network.slot_size + context_word(target, written - 1 - back)
    _window_rows(network.slot_size, _FROM_SLOTS, source, previous, rows[_FROM_SLOTS:])
    scratch.vectors[_SINGLES, _QUERY] = 0
    add_rows(scratch.vectors[_SINGLES, _QUERY], network.inputs, rows)
    _describe_moves(network.slot_size, source, previous, scratch.numbers)
    highest, total = -1e9, 0.0
    for place in range(len(shares)):
        shares[place] = _place_score(network, place, scratch)
        highest = max(highest, shares[place])
    for place in range(len(shares)):
        shares[place] = np.exp(np.float32(max(shares[place] - highest, -20)))
        total += shares[place]
    for place in range(len(shares)):
        shares[place] /= total


@step
def order_score(
    network: OrderNetwork, source: Array, target: Array, anchors: Array, scratch: OrderScratch
) -> float:
    """The log probability of the whole sequence of anchors, after `read_places`."""
    scratch.numbers[_COVERED, : len(source) + 3] = 0
    score, previous = 0.0, -1
    for written in range(len(target) + 1):
        _predict(network, source, target, written, previous, scratch)
        previous = anchors[written] if written < len(target) else len(source)
        score += np.log(scratch.shares[previous])
        scratch.numbers[_COVERED, previous + 1] = 1
    return score


@step
def _learn_place(
    network: OrderNetwork, place: int, error: float, scratch: OrderScratch, pace: float
) -> None:
    hidden, singles = scratch.vectors[_HIDDEN, place], scratch.vectors[_SINGLES]
    gradient, output = singles[_GRADIENT], network.inputs[-1]
    for unit in range(WIDTH):
        gradient[unit] = output[unit] * np.float32(hidden[unit] > 0)
    add_scaled(singles[_OUTPUT_GRADIENT], hidden, error)
    add_scaled(singles[_QUERY_GRADIENT], gradient, error)
    add_scaled(scratch.vectors[_PLACE_GRADIENTS, place], gradient, error)
    for kind in (_JUMP_ROW, _REMAINDER_ROW):
        add_scaled(network.inputs[scratch.numbers[kind, place]], gradient, -0.01 * pace * error)


@step
def learn_order(
    network: OrderNetwork,
    history: Array,
    source: Array,
    target: Array,
    anchors: Array,
    scratch: OrderScratch,
    pace: float,
) -> None:
    read_places(network, source, scratch)
    singles, rows = scratch.vectors[_SINGLES], scratch.numbers[_ROWS]
    scratch.numbers[_COVERED, : len(source) + 3] = 0
    scratch.vectors[_PLACE_GRADIENTS, : len(source) + 1] = 0
    singles[_OUTPUT_GRADIENT] = 0
    previous = -1
    for written in range(len(target) + 1):
        _predict(network, source, target, written, previous, scratch)
        previous = anchors[written] if written < len(target) else len(source)
        scratch.numbers[_COVERED, previous + 1] = 1
        singles[_QUERY_GRADIENT] = 0
        wrong = 0.0
        for place in range(len(source) + 1):
            if place != previous and scratch.shares[place] > _NEGLIGIBLE:
                _learn_place(network, place, scratch.shares[place], scratch, pace)
                wrong += scratch.shares[place]
        _learn_place(network, previous, -wrong, scratch, pace)
        descend_rows(network.inputs, history, rows[:_TO_SLOTS], singles[_QUERY_GRADIENT], pace)
    for place in range(len(source) + 1):
        _window_rows(network.slot_size, _TO_SLOTS, source, place, rows)
        gradient = scratch.vectors[_PLACE_GRADIENTS, place]
        descend_rows(network.inputs, history, rows[:_WINDOW], gradient, pace)
    rows[0] = len(network.inputs) - 1
    descend_rows(network.inputs, history, rows[:1], singles[_OUTPUT_GRADIENT], pace)
