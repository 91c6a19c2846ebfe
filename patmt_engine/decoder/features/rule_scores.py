"""Adds to each rule what the word dictionary, language model and word network say of it."""

import numpy as np

from patmt_engine.grammar import features
from patmt_engine.grammar.rules import Rules, first_place
from patmt_engine.kernels import Array, Record, kernel, step
from patmt_engine.models.alignment.word_dictionary import (
    Lexicon,
    deleted_probabilities,
    inserted_probability,
    word_probabilities,
)
from patmt_engine.models.corpus.suffix_array import UNLINKED
from patmt_engine.models.corpus.vocabulary import FIRST_WORD, FORM
from patmt_engine.models.hash_index import HashIndex, register
from patmt_engine.models.lm.language_model import FRAGMENT, LanguageModel, append_word, clear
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


@kernel
def score_words(
    rules: Rules, source: Array, lexicon: Lexicon, target_table: Array, persons: int
) -> None:
    """`persons` are those that the source names."""
    explained = np.zeros(len(source))
    unlinked = np.zeros(len(source))
    for place in range(len(source)):
        unlinked[place] = max(deleted_probabilities(lexicon, source[place])[1], _FLOOR)
    for rule in rules.table:
        symbols = rules.symbols[rule["start"] :][: rule["length"]]
        if rule["offer"] >= 0:
            _link_offer(rule["literals"], symbols, source, lexicon, target_table)
        for place in range(len(source)):
            explained[place] = unlinked[place]
        _score_target(rule, symbols, source, lexicon, target_table, explained)
        _score_source(rule, symbols, source, target_table, explained)
        for symbol in symbols:
            if persons and symbol["form"] >= 0:
                stray = target_table[symbol["form"]]["person"] & ~persons
                rule["values"][features.STRAY_PRONOUNS] += stray != 0


@step
def _link_offer(
    literals: int, symbols: Array, source: Array, lexicon: Lexicon, target_table: Array
) -> None:
    """No alignment comes with a dictionary entry: link each word to its likeliest partner."""
    places = literals
    while places:
        place, best, best_product = first_place(places), -1, 0.0
        places &= places - 1
        for index in range(len(symbols)):
            if symbols[index]["form"] >= 0:
                form = target_table[symbols[index]["form"]]
                forward, backward = word_probabilities(lexicon, source[place], form)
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
def _score_target(
    rule: Record,
    symbols: Array,
    source: Array,
    lexicon: Lexicon,
    target_table: Array,
    explained: Array,
) -> None:
    """Also raises `explained` to each source literal's best probability given a target word."""
    values = rule["values"]
    for symbol in symbols:
        if symbol["form"] < 0:
            values[features.VARIABLES] += rule["literals"] != 0
            continue
        form, places = target_table[symbol["form"]], rule["literals"]
        best = max(inserted_probability(lexicon, form), _FLOOR)
        while places:
            place = first_place(places)
            places &= places - 1
            forward, backward = word_probabilities(lexicon, source[place], form)
            best, explained[place] = max(best, forward), max(explained[place], backward)
        values[features.FORWARD] += np.log(np.float32(best))
        values[features.LENGTH] += 1
        values[features.CONTENT_WORDS] += form["content"]
        values[features.RARE_WORDS] += form["for_language_model"] < FIRST_WORD
        if symbol["anchor"] == UNLINKED:
            values[features.ADDED if form["content"] else features.UNLINKED_TARGET] += 1


@step
def _score_source(
    rule: Record, symbols: Array, source: Array, target_table: Array, explained: Array
) -> None:
    values, places = rule["values"], rule["literals"]
    linked, negative_source, negative_target = 0, False, False
    for symbol in symbols:
        linked |= symbol["links"]
        negative_target |= symbol["form"] >= 0 and target_table[symbol["form"]]["negative"]
    while places:
        place = first_place(places)
        places &= places - 1
        values[features.BACKWARD] += np.log(np.float32(explained[place]))
        negative_source |= source[place]["negative"]
        if not linked >> place & 1:
            values[features.DROPPED if source[place]["content"] else features.UNLINKED_SOURCE] += 1
    values[features.SPLIT_NEGATION] = negative_source != negative_target


@kernel
def score_wording(rules: Rules, model: LanguageModel, target_table: Array) -> None:
    """The language model's score of each run of literals, without context."""
    fragments = np.zeros(2, FRAGMENT)
    for rule in rules.table:
        clear(fragments[0])
        for symbol in rules.symbols[rule["start"] :][: rule["length"]]:
            if symbol["form"] < 0:
                clear(fragments[0])
            else:
                word = target_table[symbol["form"]]["for_language_model"]
                score = append_word(model, fragments[0], word, fragments[1])
                rule["values"][features.FAMILIARITY] += score


@kernel
def score_choice(
    rules: Rules,
    source: Array,
    network: WordNetwork,
    target_table: Array,
    scratch: Scratch,
    seen: HashIndex,
) -> None:
    """The word network's score of each rule's words, which can see only the rule's own words."""
    read_sentence(network, source, scratch)
    target, anchors = np.empty(len(rules.symbols), FORM), np.empty(len(rules.symbols), np.int32)
    scores = np.empty(len(rules.symbols))
    for rule in rules.table:
        symbols = rules.symbols[rule["start"] :][: rule["length"]]
        _anchor_words(rule, symbols, network.into_english, anchors)
        known = 0
        for place in range(len(symbols)):
            if symbols[place]["form"] < 0:
                known = 0
                continue
            target[place] = target_table[symbols[place]["form"]]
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
