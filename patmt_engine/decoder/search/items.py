"""A translation of one span of the input, and how it is put together from a rule and fillers."""

from typing import NamedTuple

import numpy as np

from patmt_engine.grammar import features
from patmt_engine.grammar.rules import MAX_VARIABLES, Rules
from patmt_engine.kernels import Array, Record, record, step
from patmt_engine.models.corpus.vocabulary import END_FORM
from patmt_engine.models.lm.interpolation import Interpolated, begin, join, set_form

_BASE = np.uint64(0x9E3779B97F4A7C15)

ITEM = record(
    wording="u8",  # A polynomial hash of the words, and the base to the power of their number.
    power="u8",
    score="f4",
    fluency="f4",  # The language model's weighted part of the score.
    rule="i4",
    fillers=("i4", MAX_VARIABLES),
    start="i2",
    end="i2",
    length="i2",
    first_tag="u1",
    last_tag="u1",
)


class Grammar(NamedTuple):
    """The rules for one input, weighted."""

    rules: Rules
    scores: Array
    """Each rule's score without the language model."""
    heuristics: Array
    """The same, with the language model's score of the rule's own words."""
    wholeness: Array
    """By start and end, the value of a span as a filler."""
    orders: Array
    """By start, end, side and way, the value of a filler's order."""
    weights: Array
    language_model: Interpolated
    target_table: Array
    closer: int
    """The form that follows the whole: `END_FORM` after a sentence, and another after a term."""


@step
def misfits(rule: Record, variable: int, first_tag: int, last_tag: int) -> tuple[int, int]:
    """1 for each end of a filler whose class of word no example had in this variable."""
    first, last = rule["first_tags"][variable], rule["last_tags"][variable]
    return 1 - (first >> first_tag & 1), 1 - (last >> last_tag & 1)


@step
def assemble(grammar: Grammar, items: Array, item: Record) -> None:
    """From the item's rule and fillers, work out all but the language model's part."""
    rule = grammar.rules.table[item["rule"]]
    wording, power = np.uint64(0), np.uint64(1)
    score, length = float(grammar.scores[item["rule"]]), 0
    for symbol in grammar.rules.symbols[rule["start"] : rule["start"] + rule["length"]]:
        if symbol["form"] >= 0:
            form = grammar.target_table[symbol["form"]]
            word = np.uint64(form["word"] + (np.int64(form["tag"] * (form["count"] < 2)) << 32))
            wording, power = wording * _BASE + word, power * _BASE
            first_tag, last_tag, added = form["tag"], form["tag"], 1
        else:
            filler = items[item["fillers"][-1 - symbol["form"]]]
            wording, power = wording * filler["power"] + filler["wording"], power * filler["power"]
            first_tag, last_tag, added = filler["first_tag"], filler["last_tag"], filler["length"]
            score += _filler_score(grammar, rule, -1 - symbol["form"], filler)
        if length == 0:
            item["first_tag"] = first_tag
        item["last_tag"] = last_tag
        length += added
    item["wording"], item["power"], item["length"] = wording, power, length
    item["score"], item["fluency"] = score, 0


@step
def _filler_score(grammar: Grammar, rule: Record, variable: int, filler: Record) -> float:
    first, last = misfits(rule, variable, filler["first_tag"], filler["last_tag"])
    weights = grammar.weights
    fit = weights[features.FIRST_MISFIT] * first + weights[features.LAST_MISFIT] * last
    return float(
        filler["score"] - filler["fluency"] + fit + span_score(grammar, rule, variable, filler)
    )


@step
def order_value(grammar: Grammar, rule: Record, variable: int, filler: Record) -> float:
    values, ways = grammar.orders[filler["start"], filler["end"]], rule["orders"]
    return float(values[0, ways[2 * variable]] + values[1, ways[2 * variable + 1]])


@step
def span_score(grammar: Grammar, rule: Record, variable: int, filler: Record) -> float:
    """What a filler's span earns in this variable, whatever its words become."""
    whole = grammar.weights[features.WHOLENESS] * grammar.wholeness[filler["start"], filler["end"]]
    return float(
        whole + grammar.weights[features.ORDER] * order_value(grammar, rule, variable, filler)
    )


@step
def add_fluency(grammar: Grammar, items: Array, states: Array, number: int, whole: bool) -> None:
    """`states` has the language model's for each item, and a spare. `whole` is the sentence."""
    item, state, model = items[number], states[number], grammar.language_model
    rule = grammar.rules.table[item["rule"]]
    begin(model, state, whole and grammar.closer == END_FORM)
    inherited, own = 0.0, 0.0
    for place in range(rule["start"], rule["start"] + rule["length"] + whole):
        is_end = place == rule["start"] + rule["length"]
        form = grammar.closer if is_end else grammar.rules.symbols[place]["form"]
        if form >= 0:
            own += set_form(model, states[-1], grammar.target_table[form])
            right = len(states) - 1
        else:
            right = item["fillers"][-1 - form]
            inherited += items[right]["fluency"]
        own += join(model, state, states[right])
    item["fluency"] = inherited + grammar.weights[features.LANGUAGE_MODEL] * own
    item["score"] += item["fluency"]
