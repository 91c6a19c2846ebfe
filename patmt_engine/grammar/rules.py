"""Patterns and phrase pairs as the search sees them: already placed in one input."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import leading_zeros, trailing_zeros

from patmt_engine.grammar.features import RULE_FEATURES
from patmt_engine.kernels import Array, concatenate, record, step

MAX_TOKENS = 62
"""The longest input of one search: a set of its places is a 64-bit mask."""
MAX_VARIABLES = 4
CITED_EXAMPLES = 4
ANY_TAG = -1

# `literals` masks the input's places that the rule itself covers. Each gap between them is a
# variable, and so is what comes before (`leading`) or after (`trailing`), to any length. A rule
# with no literals and both of those joins two neighbouring spans.
RULE = record(
    literals="i8",
    first_tags=("i8", MAX_VARIABLES),  # The tags with which each variable's fillers began.
    last_tags=("i8", MAX_VARIABLES),
    values=("f4", RULE_FEATURES),
    examples=("i4", CITED_EXAMPLES),  # Rows of the retrieved examples, plus one.
    offer="i4",  # Which offer it is, or -1 if it was made from examples.
    start="i4",  # Where its target is among the symbols.
    length="i4",
    orders=("u1", 2 * MAX_VARIABLES),  # Of each variable, to its left and right neighbours.
    leading="?",
    trailing="?",
)

# A target word, or variable number `-1 - form`, counted in source order. `anchor` is the input's
# place that the word is best linked to; `links` masks the places that are best linked to the word.
SYMBOL = record(links="i8", form="i4", anchor="i4")


class Rules(NamedTuple):
    table: Array
    symbols: Array


def join_rules(first: Rules, second: Rules) -> Rules:
    table = concatenate(first.table, second.table)
    table["start"][len(first.table) :] += len(first.symbols)
    return Rules(table, concatenate(first.symbols, second.symbols))


def has_any(rules: Rules, marked: Array) -> Array:
    """For each rule, whether one of its symbols is marked."""
    totals, starts = np.append(0, np.cumsum(marked)), rules.table["start"]
    return np.asarray(totals[starts + rules.table["length"]] > totals[starts])


def span_mask(start: int, end: int) -> int:
    return (1 << end) - (1 << start)


def places_of(mask: int) -> list[int]:
    return [place for place in range(mask.bit_length()) if mask >> place & 1]


def gaps_of(mask: int, length: int) -> list[tuple[int, int]]:
    """The runs of places that the mask leaves out."""
    edges = [-1, *places_of(mask), length]
    return [(left + 1, right) for left, right in pairwise(edges) if right > left + 1]


@step
def first_place(mask: int) -> int:
    return int(trailing_zeros(mask))


@step
def last_place(mask: int) -> int:
    return 63 - int(leading_zeros(mask))
