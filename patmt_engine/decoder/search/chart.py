"""Bottom-up search with cube pruning: the best distinct translations of each span of the input."""

from typing import NamedTuple

import numpy as np

from patmt_engine.decoder.search.cube_queue import CORNER, QUEUED, TAKEN, push, take
from patmt_engine.decoder.search.items import ITEM, Grammar, add_fluency, assemble, span_score
from patmt_engine.grammar.rules import MAX_TOKENS, MAX_VARIABLES, first_place, last_place
from patmt_engine.kernels import Array, Record, kernel, record, step
from patmt_engine.models.hash_index import HashIndex, new_hash_index, register
from patmt_engine.models.hashing import SEED, mix
from patmt_engine.models.lm.interpolation import new_states

_ROW = MAX_TOKENS + 2
_TRIES_PER_ITEM = 4
"""Many derivations give words that the cell already has."""

# Rules with the same source side: `ranked_rules[first : first + count]`.
_GROUP = record(
    first="i4",
    count="i4",
    inner_cells=("i2", MAX_VARIABLES),
    inner="i2",
    start="i2",
    end="i2",
    leading="?",
    trailing="?",
    joins="?",
)
_CELL = record(first="i4", count="i4")


class Pruning(NamedTuple):
    per_span: int
    per_sentence: int
    beam: float
    """How far below a span's most promising choice the search still looks."""
    longest_span: int
    """Longer spans are translated only from the open starts, or up to the end."""


class Chart(NamedTuple):
    items: Array
    ranked: Array
    """Numbers of items; each cell's are together, best first."""
    cells: Array

    def in_span(self, start: int, end: int) -> Array:
        first, count = self.cells[start * _ROW + end].item()
        return self.ranked[first : first + count]


class _Search(NamedTuple):
    grammar: Grammar
    groups: Array
    ranked_rules: Array
    chart: Chart
    wordings: HashIndex
    heap: Array
    states: Array
    groups_by_end: Array
    """The first group that ends at each place or later."""


def search(grammar: Grammar, tokens: int, open_starts: set[int], effort: Pruning) -> Chart:
    rules = grammar.rules.table
    order = np.lexsort(
        (-grammar.heuristics, 2 * rules["leading"] + rules["trailing"], rules["literals"])
    )
    groups = _group_rules(rules, order)
    spans = _spans(tokens, open_starts, effort.longest_span)
    capacity = (len(spans) - 1) * effort.per_span + effort.per_sentence + 1
    cells = np.zeros(_ROW * _ROW, _CELL)
    chart = Chart(np.empty(capacity, ITEM), np.empty(capacity, np.int32), cells)
    most_tries = _TRIES_PER_ITEM * max(effort.per_span, effort.per_sentence)
    heap = np.empty(len(groups) + tokens + MAX_VARIABLES * most_tries + 2, CORNER)
    states = new_states(grammar.language_model, capacity + 1)
    by_end = np.searchsorted(groups["end"], np.arange(_ROW + 1))
    state = _Search(grammar, groups, order, chart, new_hash_index(capacity), heap, states, by_end)
    used = _fill_chart(state, spans, effort)
    return Chart(chart.items[:used], chart.ranked[:used], cells)


def _spans(tokens: int, starts: set[int], longest: int) -> Array:
    return np.array(
        [
            (start, start + length)
            for length in range(1, tokens + 1)
            for start in range(tokens - length + 1)
            if length <= longest or start in starts or start + length >= tokens - 1
        ]
    )


@kernel
def _group_rules(rules: Array, order: Array) -> Array:
    groups = np.zeros(len(order), _GROUP)
    count, before = 0, (np.int64(-1), False, False)
    for rank in range(len(order)):
        rule = rules[order[rank]]
        shape = (rule["literals"], rule["leading"], rule["trailing"])
        if shape != before:
            groups[count]["first"] = rank
            _describe_group(groups[count], rule)
            count, before = count + 1, shape
        groups[count - 1]["count"] += 1
    return groups[:count]


@step
def _describe_group(group: Record, rule: Record) -> None:
    literals = rule["literals"]
    group["leading"], group["trailing"], group["joins"] = (
        rule["leading"],
        rule["trailing"],
        not literals,
    )
    if literals:
        group["start"], group["end"] = first_place(literals), last_place(literals) + 1
    place = int(group["start"])
    while place < group["end"]:
        gap = first_place(literals >> place)
        if gap:
            group["inner_cells"][group["inner"]] = place * _ROW + place + gap
            group["inner"] += 1
        place += gap + 1


@kernel
def _fill_chart(state: _Search, spans: Array, effort: Pruning) -> int:
    used = 0
    for index in range(len(spans)):
        start, end, whole = spans[index, 0], spans[index, 1], index == len(spans) - 1
        cell = state.chart.cells[start * _ROW + end]
        cell["first"] = used
        room = effort.per_sentence if whole else effort.per_span
        _fill_cell(state, start, end, room, whole, np.inf if whole else effort.beam)
        _rank_cell(state.chart, cell)
        used += cell["count"]
    return used


@step
def _fill_cell(state: _Search, start: int, end: int, room: int, whole: bool, beam: float) -> None:
    heap, cell = state.heap, state.chart.cells[start * _ROW + end]
    size = _queue_groups(state, start, end)
    floor = heap[1]["heuristic"] - beam
    for _ in range(_TRIES_PER_ITEM * room):
        if size == 0 or cell["count"] == room or heap[1]["heuristic"] < floor:
            break
        size = take(heap, size)
        item = state.chart.items[cell["first"] + cell["count"]]
        item["start"], item["end"] = start, end
        cell["count"] += _try_corner(state, heap[TAKEN], item, whole)
        size = _queue_neighbours(state, size)


@step
def _queue_groups(state: _Search, start: int, end: int) -> int:
    corner, size = state.heap[QUEUED], 0
    corner["choice"][:] = 0
    corner["changed"] = 0
    first, joiners = state.groups_by_end[start + 1], state.groups_by_end[1]
    for index in range(joiners + state.groups_by_end[end + 1] - first):
        number = index if index < joiners else first + index - joiners
        group = state.groups[number]
        corner["group"] = number
        if group["joins"]:
            for middle in range(start + 1, end):
                corner["cells"][0], corner["cells"][1] = start * _ROW + middle, middle * _ROW + end
                corner["variables"] = 2
                size = _queue(state, size)
        elif _covers(group, start, end):
            _place_variables(corner, group, start, end)
            size = _queue(state, size)
    return size


@step
def _covers(group: Record, start: int, end: int) -> bool:
    left = group["start"] > start if group["leading"] else group["start"] == start
    right = group["end"] < end if group["trailing"] else group["end"] == end
    return bool(left and right)


@step
def _place_variables(corner: Record, group: Record, start: int, end: int) -> None:
    count = 0
    if group["leading"]:
        corner["cells"][0], count = start * _ROW + group["start"], 1
    for inner in range(group["inner"]):
        corner["cells"][count] = group["inner_cells"][inner]
        count += 1
    if group["trailing"]:
        corner["cells"][count] = group["end"] * _ROW + end
        count += 1
    corner["variables"] = count


@step
def _queue(state: _Search, size: int) -> int:
    """Queue the corner in the heap's first row, if its rule and fillers exist."""
    corner, chart, grammar = state.heap[QUEUED], state.chart, state.grammar
    group = state.groups[corner["group"]]
    if corner["choice"][0] >= group["count"]:
        return size
    number = state.ranked_rules[group["first"] + corner["choice"][0]]
    rule, heuristic = grammar.rules.table[number], grammar.heuristics[number]
    for variable in range(corner["variables"]):
        cell, rank = chart.cells[corner["cells"][variable]], corner["choice"][variable + 1]
        if rank >= cell["count"]:
            return size
        filler = chart.items[chart.ranked[cell["first"] + rank]]
        heuristic += filler["score"] + span_score(grammar, rule, variable, filler)
    corner["heuristic"] = heuristic
    return push(state.heap, size)


@step
def _queue_neighbours(state: _Search, size: int) -> int:
    heap = state.heap
    for changed in range(heap[TAKEN]["changed"], heap[TAKEN]["variables"] + 1):
        heap[QUEUED] = heap[TAKEN]
        heap[QUEUED]["choice"][changed] += 1
        heap[QUEUED]["changed"] = changed
        size = _queue(state, size)
    return size


@step
def _try_corner(state: _Search, corner: Record, item: Record, whole: bool) -> bool:
    """Build the corner's item. False if the cell has its words already; the better way is kept."""
    chart = state.chart
    item["rule"] = state.ranked_rules[state.groups[corner["group"]]["first"] + corner["choice"][0]]
    for variable in range(corner["variables"]):
        first = chart.cells[corner["cells"][variable]]["first"]
        item["fillers"][variable] = chart.ranked[first + corner["choice"][variable + 1]]
    assemble(state.grammar, chart.items, item)
    key = mix(mix(SEED, item["start"] * _ROW + item["end"]), np.int64(item["wording"]))
    number, is_new = register(state.wordings, key)
    if is_new:
        add_fluency(state.grammar, chart.items, state.states, number, whole)
        return True
    rival = chart.items[number]
    if item["score"] > rival["score"] - rival["fluency"]:
        rival["score"], rival["rule"] = item["score"] + rival["fluency"], item["rule"]
        rival["first_tag"], rival["last_tag"] = item["first_tag"], item["last_tag"]
        for variable in range(corner["variables"]):
            rival["fillers"][variable] = item["fillers"][variable]
    return False


@step
def _rank_cell(chart: Chart, cell: Record) -> None:
    for number in range(cell["first"], cell["first"] + cell["count"]):
        place, score = number, chart.items[number]["score"]
        while place > cell["first"] and chart.items[chart.ranked[place - 1]]["score"] < score:
            chart.ranked[place] = chart.ranked[place - 1]
            place -= 1
        chart.ranked[place] = number
