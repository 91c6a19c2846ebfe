"""Makes one set of links from the two directions' probabilities.

It starts from the links on which both agree, and grows by those that one direction is sure of and
that lie beside a link, or that join two words still free.
"""

from patmt_engine.kernels import Array, record, step

LINK = record(japanese="i4", english="i4", strength="f4")

_AGREED = 0.2
"""For the product of the two probabilities."""
_SUPPORTED = 0.4
"""For their mean."""


@step
def choose_links(from_japanese: Array, from_english: Array, chosen: Array) -> None:
    """Write each link's strength in `chosen`, whose last row and column mark the linked words."""
    rows, columns = from_japanese.shape
    chosen[: rows + 1, : columns + 1] = 0
    chosen[-1, :columns] = 0
    chosen[:rows, -1] = 0
    for stage in range(4):
        for row in range(rows):
            for column in range(columns):
                forward, backward = from_japanese[row, column], from_english[column, row]
                strength = (forward + backward) / 2
                if stage == 0:
                    accepted = forward * backward > _AGREED
                else:
                    accepted = strength > _SUPPORTED and _may_grow(chosen, row, column, stage == 3)
                if accepted:
                    chosen[row, column] = strength
                    chosen[row, -1] = chosen[-1, column] = 1


@step
def _may_grow(chosen: Array, row: int, column: int, anywhere: bool) -> bool:
    row_free, column_free = chosen[row, -1] == 0, chosen[-1, column] == 0
    if row_free and column_free and anywhere:
        return True
    beside_row = chosen[row + 1, column] > 0 or (row > 0 and chosen[row - 1, column] > 0)
    beside_column = chosen[row, column + 1] > 0 or (column > 0 and chosen[row, column - 1] > 0)
    return bool((row_free and beside_row) or (column_free and beside_column))


@step
def write_links(chosen: Array, corner: tuple[int, int], links: Array, found: int) -> int:
    """`corner` has the places at which the two sentences start."""
    for row in range(chosen.shape[0]):
        for column in range(chosen.shape[1]):
            if chosen[row, column] > 0:
                links[found]["japanese"] = corner[0] + row
                links[found]["english"] = corner[1] + column
                links[found]["strength"] = chosen[row, column]
                found += 1
    return found
