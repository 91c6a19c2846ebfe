"""Vector steps of the word network, whose first layer is a sum of table rows."""

import numpy as np

from patmt_engine.kernels import Array, step
from patmt_engine.models.corpus.suffix_array import UNLINKED
from patmt_engine.models.lm.language_model import BEGIN, END

_RATE = 0.05


@step
def context_word(forms: Array, place: int) -> int:
    if place < 0:
        return BEGIN
    return int(forms[place]["for_context"]) if place < len(forms) else END


@step
def add_scaled(total: Array, vector: Array, scale: float) -> None:
    factor = np.float32(scale)
    for index in range(len(total)):
        total[index] += factor * vector[index]


@step
def dot(first: Array, second: Array) -> float:
    total = np.float32(0)
    for index in range(len(first)):
        total += first[index] * second[index]
    return float(total)


@step
def add_rows(total: Array, table: Array, rows: Array) -> None:
    for row in rows:
        add_scaled(total, table[row], 1.0)


@step
def step_size(history: Array, row: int, squared_gradient: float) -> float:
    """AdaGrad, with one sum of squares for a whole row."""
    history[row] += squared_gradient
    return float(_RATE / np.sqrt(history[row]))


@step
def descend_rows(table: Array, history: Array, rows: Array, gradient: Array, pace: float) -> None:
    squared = dot(gradient, gradient) / len(gradient)
    for row in rows:
        add_scaled(table[row], gradient, -pace * step_size(history, row, squared))


@step
def spread_anchors(anchors: Array, to_the_left: bool) -> None:
    """Give each unlinked word the source place of a neighbour.

    An English article or auxiliary belongs to the next word, a Japanese particle to the one
    before: with `to_the_left`, anchors spread leftwards first.
    """
    for leftwards in (to_the_left, not to_the_left):
        carried = UNLINKED
        for index in range(len(anchors)):
            place = len(anchors) - 1 - index if leftwards else index
            if anchors[place] == UNLINKED:
                anchors[place] = carried
            carried = anchors[place]
    for place in range(len(anchors)):
        if anchors[place] == UNLINKED:
            anchors[place] = 0
