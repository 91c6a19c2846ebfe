"""Works out every line of the score of whole translations, from their derivations alone."""

from typing import NamedTuple

import numpy as np

from patmt_engine.decoder.search.items import Grammar, misfits, order_value
from patmt_engine.grammar import features
from patmt_engine.grammar.rules import MAX_TOKENS, first_place
from patmt_engine.kernels import Array, kernel, step
from patmt_engine.models.alignment.hmm import MAX_WORDS
from patmt_engine.models.corpus.suffix_array import UNLINKED
from patmt_engine.models.corpus.vocabulary import FORM
from patmt_engine.models.corpus.word_classes import classify
from patmt_engine.models.lm.language_model import (
    END,
    FRAGMENT,
    LanguageModel,
    append,
    append_word,
    begin_sentence,
    set_word,
)
from patmt_engine.models.neural.vectors import spread_anchors
from patmt_engine.models.neural.word_network import (
    HISTORY,
    Scratch,
    WordNetwork,
    read_sentence,
    word_score,
)


class FeatureMatrix(NamedTuple):
    values: Array
    """A row of feature values for each translation."""
    symbols: Array
    """A row for each translation: its words, as places among the rules' symbols."""
    lengths: Array


@kernel
def search_features(grammar: Grammar, items: Array, roots: Array) -> FeatureMatrix:
    """Those that the search sees too, but for the language model."""
    longest = 0
    for root in roots:
        longest = max(longest, items[root]["length"])
    measured = FeatureMatrix(
        np.zeros((len(roots), features.FEATURE_COUNT)),
        np.zeros((len(roots), longest), np.int32),
        np.zeros(len(roots), np.int32),
    )
    stack = np.zeros((2 * MAX_TOKENS, 3), np.int64)
    for row in range(len(roots)):
        values, words = measured.values[row], measured.symbols[row]
        measured.lengths[row] = _unfold(grammar, items, roots[row], stack, values, words)
    return measured


@step
def _unfold(
    grammar: Grammar, items: Array, root: int, stack: Array, values: Array, words: Array
) -> int:
    """Walk in target order. A stack row is an item, its next symbol, and its first word."""
    stack[0, 0], stack[0, 1], stack[0, 2] = root, 0, 0
    depth = length = 0
    while depth >= 0:
        item = items[stack[depth, 0]]
        rule = grammar.rules.table[item["rule"]]
        if stack[depth, 1] == rule["length"]:
            for feature in range(features.RULE_FEATURES):
                values[feature] += rule["values"][feature]
            if depth:
                _judge_filler(
                    grammar, items, stack[depth - 1], words[stack[depth, 2] : length], values
                )
            depth -= 1
            continue
        place = rule["start"] + stack[depth, 1]
        stack[depth, 1] += 1
        form = grammar.rules.symbols[place]["form"]
        if form >= 0:
            words[length] = place
            length += 1
        else:
            depth += 1
            stack[depth, 0], stack[depth, 1], stack[depth, 2] = (
                item["fillers"][-1 - form],
                0,
                length,
            )
    return length


@step
def _judge_filler(
    grammar: Grammar, items: Array, parent: Array, words: Array, values: Array
) -> None:
    symbols, item = grammar.rules.symbols, items[parent[0]]
    rule = grammar.rules.table[item["rule"]]
    variable = -1 - symbols[rule["start"] + parent[1] - 1]["form"]
    first_tag = grammar.target_table[symbols[words[0]]["form"]]["tag"]
    last_tag = grammar.target_table[symbols[words[-1]]["form"]]["tag"]
    first, last = misfits(rule, variable, first_tag, last_tag)
    filler = items[item["fillers"][variable]]
    values[features.FIRST_MISFIT] += first
    values[features.LAST_MISFIT] += last
    values[features.WHOLENESS] += grammar.wholeness[filler["start"], filler["end"]]
    values[features.ORDER] += order_value(grammar, rule, variable, filler)


@kernel
def add_sentence_scores(
    measured: FeatureMatrix,
    symbols: Array,
    target_table: Array,
    classes: LanguageModel,
    ranks: Array,
    persons: int,
    is_sentence: bool,
) -> None:
    """Negation is set to how many the translation has; the caller compares the source's."""
    fragments, room = np.zeros(2, FRAGMENT), np.zeros(1, FORM)
    for row in range(len(measured.values)):
        values, named, before = measured.values[row], persons, END
        begin_sentence(classes, fragments[0])
        for place in measured.symbols[row, : measured.lengths[row]]:
            room[0] = target_table[symbols[place]["form"]]
            form = room[0]
            classify(form, ranks)
            values[features.CLASS_MODEL] += append_word(
                classes, fragments[0], form["for_classes"], fragments[1]
            )
            values[features.NEGATION] += form["negative"]
            values[features.NEW_PERSONS] += form["person"] & ~named != 0
            values[features.REPEATS] += form["word"] == before and not (
                form["mark"] or form["placeable"]
            )
            values[features.POLITE] = form["polite"] or (
                values[features.POLITE] > 0 and not form["content"]
            )
            named, before = named | form["person"], form["word"]
        if is_sentence:
            values[features.CLASS_MODEL] += append_word(classes, fragments[0], END, fragments[1])


@kernel
def add_collocations(
    measured: FeatureMatrix, symbols: Array, target_table: Array, model: LanguageModel
) -> None:
    """What each content word gains from those before it, however many small words are between."""
    fragments = np.zeros(2, FRAGMENT)
    for row in range(len(measured.values)):
        begin_sentence(model, fragments[0])
        for place in measured.symbols[row, : measured.lengths[row]]:
            form = target_table[symbols[place]["form"]]
            if form["content"]:
                set_word(model, fragments[1], form["stem"] + END)
                measured.values[row, features.COLLOCATION] += append(
                    model, fragments[0], fragments[1]
                )


@kernel
def add_network_scores(
    measured: FeatureMatrix,
    symbols: Array,
    source: Array,
    target_table: Array,
    ranks: Array,
    networks: tuple[WordNetwork, WordNetwork],
    scratch: Scratch,
) -> None:
    """`networks` are those of this direction, then of the reverse. `source` is classified."""
    target, anchors = np.zeros(MAX_WORDS, FORM), np.zeros((2, MAX_WORDS), np.int32)
    for backward in (0, 1):
        for row in range(len(measured.values)):
            words = measured.symbols[row, : min(measured.lengths[row], MAX_WORDS)]
            _read_translation(words, symbols, target_table, target, anchors)
            for place in range(len(words)):
                classify(target[place], ranks)
            sides = (source, target[: len(words)])
            given, written = sides[backward], sides[1 - backward]
            if backward or row == 0:
                read_sentence(networks[backward], given, scratch)
            choice = _judge(networks[backward], given, written, anchors[backward], scratch)
            measured.values[row, features.BACK_CHOICE if backward else features.CHOICE] = choice


@step
def _read_translation(
    words: Array, symbols: Array, target_table: Array, target: Array, anchors: Array
) -> None:
    anchors[1, :MAX_TOKENS] = UNLINKED
    for place in range(len(words)):
        symbol = symbols[words[place]]
        target[place], anchors[0, place] = target_table[symbol["form"]], symbol["anchor"]
        links = symbol["links"]
        while links:
            anchors[1, first_place(links)] = place
            links &= links - 1


@step
def _judge(
    network: WordNetwork, given: Array, written: Array, anchors: Array, scratch: Scratch
) -> float:
    spread_anchors(anchors[: len(written)], network.into_english)
    choice = 0.0
    for place in range(len(written)):
        choice += word_score(network, given, written, anchors, place, HISTORY, scratch)
    return choice
