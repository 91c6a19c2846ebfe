"""Counts the matches of examples, by source side (shape) and by rule."""

from typing import NamedTuple

import numpy as np

from patmt_engine.grammar.rules import CITED_EXAMPLES, MAX_VARIABLES
from patmt_engine.kernels import Array, Record, record, step
from patmt_engine.models.hash_index import HashIndex, new_hash_index, register
from patmt_engine.models.hashing import SEED, mix

_RULES_PER_TOKEN = 1_500
_CONTEXT_SHARPNESS = 4.0

# One way in which one example matches. `first` and `last` are the example's outermost literals,
# holes are the source spans made variables, and gaps are those spans' targets.
MATCH = record(
    literals="i8",
    likeness="f4",  # Of the words beside the literals, in the example and in the input.
    first="i2",
    last="i2",
    literal_count="i2",
    edges="i2",
    holes="i2",
    target_start="i2",
    target_end="i2",
    hole_start=("u1", MAX_VARIABLES),
    hole_end=("u1", MAX_VARIABLES),
    gap_start=("u1", MAX_VARIABLES),
    gap_end=("u1", MAX_VARIABLES),
    leading="?",
    trailing="?",
)

# Each count is kept plain, weighted by the example's similarity, and weighted by context.
# In all three an example counts by the relevance of its memory.
PLAIN, NEAR, IN_CONTEXT = range(3)
SHAPE = record(counts=("f4", 3), sighting="i4", yielded="i4", latest="i4")
FOUND = record(
    match=MATCH,  # In the most similar example.
    first_tags=("i8", MAX_VARIABLES),
    last_tags=("i8", MAX_VARIABLES),
    counts=("f4", 3),
    likeness="f4",
    relevance="f4",
    support="i4",
    shape="i4",
    latest="i4",
    examples=("i4", CITED_EXAMPLES),
)


class MatchedExample(NamedTuple):
    """The example at hand."""

    row: int
    start: int
    end: int
    """Of the part of its source that may match."""
    similarity: float
    relevance: float
    source: Array
    target: Array
    spans: Array


class RuleCounts(NamedTuple):
    sighting_numbers: HashIndex
    sightings: Array
    """How often a set of literals matched, whether or not a rule came of it."""
    shape_numbers: HashIndex
    shapes: Array
    found_numbers: HashIndex
    found: Array


def new_rule_counts(tokens: int) -> RuleCounts:
    rules = _RULES_PER_TOKEN * (tokens + 2)
    shapes = rules // 4
    return RuleCounts(
        new_hash_index(shapes),
        np.empty(shapes, np.int32),
        new_hash_index(shapes),
        np.empty(shapes, SHAPE),
        new_hash_index(rules),
        np.empty(rules, FOUND),
    )


@step
def gap_at(match: Record, place: int) -> int:
    """The variable whose target begins at this place, or -1."""
    for hole in range(match["holes"]):
        if match["gap_start"][hole] == place:
            return hole
    return -1


@step
def count_rule(pair: MatchedExample, match: Record, sighting: int, tally: RuleCounts) -> None:
    shape_key = mix(mix(SEED, match["literals"]), 2 * match["leading"] + match["trailing"])
    shape_number, is_new = register(tally.shape_numbers, shape_key)
    if shape_number < 0:
        return
    shape = tally.shapes[shape_number]
    if is_new:
        shape["counts"][:] = 0
        shape["sighting"], shape["yielded"], shape["latest"] = sighting, 0, -1
    number, is_new = register(tally.found_numbers, _with_target(shape_key, pair.target, match))
    if number < 0:
        return
    found = tally.found[number]
    if is_new:
        _start_found(found, match, shape_number)
    for hole in range(match["holes"]):
        found["first_tags"][hole] |= 1 << pair.target[match["gap_start"][hole]]["tag"]
        found["last_tags"][hole] |= 1 << pair.target[match["gap_end"][hole] - 1]["tag"]
    shape["yielded"] += shape["latest"] != pair.row
    shape["latest"] = pair.row
    if found["latest"] != pair.row:
        _add_example(pair, match, shape, found)


@step
def _with_target(key: int, target: Array, match: Record) -> int:
    place = int(match["target_start"])
    while place < match["target_end"]:
        hole = gap_at(match, place)
        key = mix(key, np.int64(target[place]["word"]) if hole < 0 else -1 - hole)
        place = place + 1 if hole < 0 else match["gap_end"][hole]
    return key


@step
def _start_found(found: Record, match: Record, shape_number: int) -> None:
    found["match"] = match
    found["first_tags"][:] = 0
    found["last_tags"][:] = 0
    found["counts"][:] = 0
    found["examples"][:] = 0
    found["support"] = found["relevance"] = 0
    found["likeness"], found["shape"], found["latest"] = 0, shape_number, -1


@step
def _add_example(pair: MatchedExample, match: Record, shape: Record, found: Record) -> None:
    if found["support"] < CITED_EXAMPLES:
        found["examples"][found["support"]] = pair.row + 1
    found["latest"], found["support"] = pair.row, found["support"] + 1
    found["relevance"] = max(found["relevance"], pair.relevance)
    found["likeness"] = max(found["likeness"], match["likeness"])
    in_context = np.exp(np.float32(_CONTEXT_SHARPNESS * match["likeness"]))
    for kind, weight in enumerate((1.0, pair.similarity**3 + 1e-4, 1.0 * in_context)):
        found["counts"][kind] += weight * pair.relevance
        shape["counts"][kind] += weight * pair.relevance
