"""The queue of cube pruning: untried choices of a rule and its fillers, most promising first."""

from patmt_engine.grammar.rules import MAX_VARIABLES
from patmt_engine.kernels import Array, record, step

# `choice[0]` ranks the rule in its group, and the others rank each filler in its cell. Only
# choices from `changed` on may advance, so that no combination is queued twice.
CORNER = record(
    heuristic="f4",
    group="i4",
    cells=("i2", MAX_VARIABLES),
    choice=("i2", MAX_VARIABLES + 1),
    variables="i1",
    changed="i1",
)

# The heap is rows 1 to `size`. Row 0 is the corner being queued, the last row the one just taken.
QUEUED, TAKEN = 0, -1


@step
def push(heap: Array, size: int) -> int:
    if size + 2 == len(heap):
        return size
    place = size + 1
    while place > 1 and heap[place // 2]["heuristic"] < heap[QUEUED]["heuristic"]:
        heap[place] = heap[place // 2]
        place //= 2
    heap[place] = heap[QUEUED]
    return size + 1


@step
def take(heap: Array, size: int) -> int:
    heap[TAKEN] = heap[1]
    place, child = 1, 2
    while child < size:
        child += child + 1 < size and heap[child + 1]["heuristic"] > heap[child]["heuristic"]
        if heap[child]["heuristic"] <= heap[size]["heuristic"]:
            break
        heap[place] = heap[child]
        place, child = child, 2 * child
    heap[place] = heap[size]
    return size - 1
