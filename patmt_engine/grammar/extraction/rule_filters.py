"""What a rule from an example must keep, however loosely the example was translated."""

import numpy as np

from patmt_engine.grammar.extraction.rule_extraction import ExtractionQuery
from patmt_engine.grammar.rules import first_place
from patmt_engine.kernels import Array, step
from patmt_engine.models.corpus.suffix_array import UNLINKED


@step
def is_faithful(literals: int, symbols: Array, query: ExtractionQuery, target_table: Array) -> bool:
    """Also puts the input's placeables in the places of the example's."""
    return (
        _copy_placeables(literals, symbols, query, target_table)
        and _keeps_latin(literals & query.fixed, symbols, query.forms, target_table)
        and keeps_numbers(literals, symbols, query.forms, target_table)
        and _keeps_brackets(literals, symbols, query.forms, query.partners, target_table)
    )


@step
def _copy_placeables(
    literals: int, symbols: Array, query: ExtractionQuery, target_table: Array
) -> bool:
    """False unless those of the two sides are linked one to one."""
    for symbol in symbols:
        if symbol["form"] >= 0 and target_table[symbol["form"]]["placeable"]:
            anchor = symbol["anchor"]
            if anchor == UNLINKED or not literals >> anchor & 1 or not query.copies[anchor]:
                return False
            if target_table[query.copies[anchor]]["word"] != target_table[symbol["form"]]["word"]:
                return False
            symbol["form"] = query.copies[anchor]
            literals &= ~(1 << anchor)
    while literals:
        if query.copies[first_place(literals)]:
            return False
        literals &= literals - 1
    return True


@step
def _keeps_latin(places: int, symbols: Array, source: Array, target_table: Array) -> bool:
    while places:
        wanted, found = source[first_place(places)]["spelling"], False
        for symbol in symbols:
            found |= symbol["form"] >= 0 and target_table[symbol["form"]]["spelling"] == wanted
        if wanted and not found:
            return False
        places &= places - 1
    return True


@step
def _keeps_brackets(
    literals: int, symbols: Array, source: Array, partners: Array, target_table: Array
) -> bool:
    """Whether it takes both brackets of a pair or neither, and has as many in its target.

    The same goes for the words of a run of Latin text.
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
