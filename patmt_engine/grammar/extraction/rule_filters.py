"""What a rule from an example must keep, however loosely the example was translated."""

import numpy as np

from patmt_engine.grammar.rules import first_place
from patmt_engine.kernels import Array, step


@step
def keeps_brackets(
    literals: int, symbols: Array, source: Array, partners: Array, target_table: Array
) -> bool:
    """Whether it takes both brackets of a pair or neither, and has as many in its target.

    `partners` masks, for each place of the input, the bracket that pairs with it.
    """
    surplus, places = 0, literals
    while places:
        if partners[first_place(places)] & ~literals:
            return False
        surplus += source[first_place(places)]["bracket"]
        places &= places - 1
    for symbol in symbols:
        surplus -= symbol["form"] >= 0 and target_table[symbol["form"]]["bracket"]
    return surplus == 0


@step
def keeps_numbers(literals: int, symbols: Array, source: Array, target_table: Array) -> bool:
    """Whether each number stated on either side has a word of its own, of equal value, opposite."""
    unmatched = literals
    for symbol in symbols:
        if symbol["form"] >= 0 and not np.isnan(target_table[symbol["form"]]["value"]):
            form = target_table[symbol["form"]]
            partner = _with_value(unmatched, source, form["value"])
            if form["numeral"] and not partner:
                return False
            unmatched &= ~partner
    while unmatched:
        if source[first_place(unmatched)]["numeral"]:
            return False
        unmatched &= unmatched - 1
    return True


@step
def _with_value(places: int, source: Array, value: float) -> int:
    while places and source[first_place(places)]["value"] != value:
        places &= places - 1
    return places & -places
