"""Adds to each rule what the word dictionary, language model and word network say of it."""

from typing import NamedTuple

import numpy as np

from patmt_engine.grammar import features
from patmt_engine.grammar.rules import MAX_TOKENS, MAX_VARIABLES, Rules, first_place
from patmt_engine.kernels import Array, Record, kernel, step
from patmt_engine.models.alignment.word_dictionary import (
    Lexicon,
    deleted_probabilities,
    inserted_probability,
    word_probabilities,
)
from patmt_engine.models.boundary_model import IN_ORDER, NO_NEIGHBOUR, SWAPPED
from patmt_engine.models.corpus.suffix_array import UNLINKED
from patmt_engine.models.corpus.vocabulary import FORM
from patmt_engine.models.corpus.word_classes import classify
from patmt_engine.models.hash_index import HashIndex, distinct, register
from patmt_engine.models.lm.interpolation import Interpolated, word_scores
from patmt_engine.models.neural.vectors import spread_anchors
from patmt_engine.models.neural.word_network import (
    HISTORY,
    Scratch,
    WordNetwork,
    read_sentence,
    word_key,
    word_score,
)

_FLOOR = 1e-7
_LONGEST = 256
_SPREAD = 0x5851F42D4C957F2D


class _Pairs(NamedTuple):
    """The word probabilities of the source with the rules' words, each looked up once."""

    lexicon: Lexicon
    source: Array
    target_table: Array
    rows: Array
    """For each symbol, its row of `known`."""
    known: Array
    """By row and source place: P(target | source) and the reverse, or zeros. The last place has
    P(target | nothing)."""


def score_words(
    rules: Rules, source: Array, lexicon: Lexicon, target_table: Array, persons: int
) -> None:
    """`persons` are those that the source names."""
    forms, rows = distinct(rules.symbols["form"].astype(np.int64) * _SPREAD)
    known = np.zeros((len(forms), len(source) + 1, 2), np.float32)
    _score_rules(rules, _Pairs(lexicon, source, target_table, rows, known), persons)


@step
def _probabilities(pairs: _Pairs, symbol: int, form: Record, place: int) -> tuple[float, float]:
    known = pairs.known[pairs.rows[symbol], place]
    if known[0] == 0:
        known[0], known[1] = word_probabilities(pairs.lexicon, pairs.source[place], form)
    return float(known[0]), float(known[1])


@kernel
def _score_rules(rules: Rules, pairs: _Pairs, persons: int) -> None:
    source, target_table = pairs.source, pairs.target_table
    explained, unlinked = np.zeros(len(source)), np.zeros(len(source))
    places = np.zeros(MAX_VARIABLES, np.int64)
    for place in range(len(source)):
        unlinked[place] = max(deleted_probabilities(pairs.lexicon, source[place])[1], _FLOOR)
    for rule in rules.table:
        symbols = rules.symbols[rule["start"] :][: rule["length"]]
        for place in range(len(source)):
            explained[place] = unlinked[place]
        _score_target(rule, symbols, pairs, explained)
        if rule["offer"] >= 0:
            _link_offer(rule, symbols, pairs)
        _score_source(rule, symbols, source, target_table, explained)
        _note_orders(rule, symbols, places)
        for symbol in symbols:
            if persons and symbol["form"] >= 0:
                stray = target_table[symbol["form"]]["person"] & ~persons
                rule["values"][features.STRAY_PRONOUNS] += stray != 0


@step
def _link_offer(rule: Record, symbols: Array, pairs: _Pairs) -> None:
    """No alignment comes with a dictionary entry: link each word to its likeliest partner."""
    source, target_table = pairs.source, pairs.target_table
    literals = places = rule["literals"]
    while places:
        place, best, best_product = first_place(places), -1, 0.0
        places &= places - 1
        for index in range(len(symbols)):
            if symbols[index]["form"] >= 0:
                forward, backward = pairs.known[pairs.rows[rule["start"] + index], place]
                if forward * backward > best_product:
                    best, best_product = index, forward * backward
        if best >= 0:
            symbols[best]["links"] |= 1 << place
            if symbols[best]["anchor"] == UNLINKED or source[place]["content"]:
                symbols[best]["anchor"] = place
    for symbol in symbols:
        unlinked = symbol["form"] >= 0 and symbol["anchor"] == UNLINKED
        if unlinked and target_table[symbol["form"]]["content"]:
            symbol["anchor"] = first_place(literals)


@step
def _score_target(rule: Record, symbols: Array, pairs: _Pairs, explained: Array) -> None:
    """Also raises `explained` to each source literal's best probability given a target word."""
    values = rule["values"]
    for index in range(rule["start"], rule["start"] + len(symbols)):
        number = symbols[index - rule["start"]]["form"]
        if number < 0:
            values[features.VARIABLES] += rule["literals"] != 0
            continue
        form, places = pairs.target_table[number], rule["literals"]
        inserted = pairs.known[pairs.rows[index], -1]
        if inserted[0] == 0:
            inserted[0] = max(inserted_probability(pairs.lexicon, form), _FLOOR)
        best = float(inserted[0])
        while places:
            place = first_place(places)
            places &= places - 1
            forward, backward = _probabilities(pairs, index, form, place)
            best, explained[place] = max(best, forward), max(explained[place], backward)
        values[features.FORWARD] += np.log(np.float32(best))
        values[features.LENGTH] += 1
        values[features.CONTENT_WORDS] += form["content"]
        values[features.RARE_WORDS] += form["count"] < 2


@step
def _note_orders(rule: Record, symbols: Array, places: Array) -> None:
    """Whether each variable has changed places with the nearest linked word on either side."""
    literals, count = rule["literals"], 0
    if rule["leading"]:
        places[0] = -1
        count = 1
    gaps = literals << 1 & ~literals  # The place after each run of literals.
    while gaps & gaps - 1:
        places[count] = first_place(gaps)
        count, gaps = count + 1, gaps & gaps - 1
    if rule["trailing"]:
        places[count] = MAX_TOKENS
    for index in range(len(symbols)):
        variable = -1 - int(symbols[index]["form"])
        if variable >= 0:
            for side in range(2):
                rule["orders"][2 * variable + side] = _order(symbols, places, index, 2 * side - 1)


@step
def _order(symbols: Array, places: Array, index: int, direction: int) -> int:
    own, nearest, order = places[-1 - symbols[index]["form"]], UNLINKED, NO_NEIGHBOUR
    for other in range(len(symbols)):
        form = symbols[other]["form"]
        place = symbols[other]["anchor"] if form >= 0 else places[-1 - form]
        if place != UNLINKED and 0 < direction * (place - own) < nearest:
            nearest = direction * (place - own)
            order = IN_ORDER if direction * (other - index) > 0 else SWAPPED
    return order


@step
def _score_source(
    rule: Record, symbols: Array, source: Array, target_table: Array, explained: Array
) -> None:
    values, places = rule["values"], rule["literals"]
    linked, negative_source, negative_target = 0, False, False
    for symbol in symbols:
        linked |= symbol["links"]
        if symbol["form"] >= 0 and symbol["anchor"] == UNLINKED:
            is_content = target_table[symbol["form"]]["content"]
            values[features.ADDED if is_content else features.UNLINKED_TARGET] += 1
        negative_target |= symbol["form"] >= 0 and target_table[symbol["form"]]["negative"]
    while places:
        place = first_place(places)
        places &= places - 1
        values[features.BACKWARD] += np.log(np.float32(explained[place]))
        negative_source |= source[place]["negative"]
        if not linked >> place & 1:
            values[features.DROPPED if source[place]["content"] else features.UNLINKED_SOURCE] += 1
    values[features.SPLIT_NEGATION] = negative_source != negative_target


def score_wording(rules: Rules, model: Interpolated, target_table: Array) -> None:
    """The language model's score of each run of literals, without context."""
    starts, lengths = rules.table["start"], rules.table["length"]
    forms = np.insert(rules.symbols["form"], starts, -1)
    totals = np.append(0, np.cumsum(word_scores(model, target_table, forms, whole=False)))
    firsts = starts + np.argsort(np.argsort(starts, kind="stable")) + 1
    rules.table["values"][:, features.FAMILIARITY] = totals[firsts + lengths] - totals[firsts]


@kernel
def score_choice(
    rules: Rules,
    source: Array,
    network: WordNetwork,
    ranks: Array,
    target_table: Array,
    scratch: Scratch,
    seen: HashIndex,
) -> None:
    """The word network's score of each rule's words, which can see only the rule's own words.

    `source` is classified, and `ranks` are those of the target language.
    """
    read_sentence(network, source, scratch)
    target, anchors = np.empty(_LONGEST, FORM), np.empty(_LONGEST, np.int32)
    scores = np.empty(len(rules.symbols))
    for rule in rules.table:
        symbols = rules.symbols[rule["start"] :][: rule["length"]]
        symbols = symbols[:_LONGEST]
        _anchor_words(rule, symbols, network.into_english, anchors)
        known = 0
        for place in range(len(symbols)):
            if symbols[place]["form"] < 0:
                known = 0
                continue
            target[place] = target_table[symbols[place]["form"]]
            classify(target[place], ranks)
            number, is_new = register(seen, word_key(target, anchors, place, known))
            if is_new:
                scores[number] = word_score(
                    network,
                    source,
                    target,
                    anchors,
                    place,
                    known,
                    scratch,
                )
            rule["values"][features.LOCAL_CHOICE] += scores[number]
            known = min(known + 1, HISTORY)


@step
def _anchor_words(rule: Record, symbols: Array, into_english: bool, anchors: Array) -> None:
    linked = False
    for place in range(len(symbols)):
        anchors[place] = symbols[place]["anchor"]
        linked |= anchors[place] != UNLINKED
    if not linked:
        anchors[0] = first_place(rule["literals"])
    spread_anchors(anchors[: len(symbols)], into_english)
