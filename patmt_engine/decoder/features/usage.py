"""Scores a rule's words by how people write in general, which the examples may not show."""

from patmt_engine.grammar import features
from patmt_engine.grammar.rules import Rules, first_place
from patmt_engine.kernels import Array, Record, kernel, step
from patmt_engine.models.corpus.suffix_array import UNLINKED
from patmt_engine.models.corpus.word_classes import usage_gap

_COMMON = 4.5
"""As a Zipf value."""


@kernel
def score_usage(rules: Rules, source: Array, table: Array, counts: Array, words: int) -> None:
    """`counts` are by word, of a memory that has so many `words` in all."""
    for rule in rules.table:
        values, symbols = rule["values"], rules.symbols[rule["start"] :][: rule["length"]]
        commas, digits = _commas_and_digits(source, rule["literals"])
        for index in range(len(symbols)):
            if symbols[index]["form"] < 0:
                continue
            form = table[symbols[index]["form"]]
            values[features.PRONOUNS] += form["person"] != 0
            commas, digits = commas - form["comma"], digits - form["digits"]
            if form["content"] and not (form["placeable"] or form["numeral"]):
                _score_content_word(form, source, symbols[index]["anchor"], values)
                values[features.GENERAL_USE] += usage_gap(form, counts, words)
        if rule["offer"] >= 0 and values[features.PRIORITY] + values[features.LEARNED] > 0:
            values[features.RARER] = values[features.GENERAL_USE] = 0  # The user knows better.
        values[features.LOST_COMMAS], values[features.SPELLED_DIGITS] = (
            max(commas, 0),
            max(digits, 0),
        )
        values[features.SPLIT_COMPOUNDS] = _splits_compound(rule, symbols[0]["form"], source, table)


@step
def _splits_compound(rule: Record, first_form: int, source: Array, table: Array) -> bool:
    if rule["leading"] or first_form < 0 or not table[first_form]["article"]:
        return False
    place = first_place(rule["literals"])
    return bool(place > 0 and source[place]["noun"] and source[place - 1]["noun"])


@step
def _commas_and_digits(source: Array, places: int) -> tuple[int, int]:
    commas = digits = 0
    while places:
        commas += source[first_place(places)]["comma"]
        digits += source[first_place(places)]["digits"]
        places &= places - 1
    return commas, digits


@step
def _score_content_word(form: Record, source: Array, anchor: int, values: Array) -> None:
    zipf = form["commonness"] / 10
    if anchor != UNLINKED:
        values[features.RARER] += max(min(source[anchor]["commonness"] / 10, _COMMON) - zipf, 0)
        values[features.SAME_SOUND] += (
            form["sound"] != 0 and form["sound"] == source[anchor]["sound"]
        )
