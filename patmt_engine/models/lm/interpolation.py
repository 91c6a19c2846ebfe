"""The language models of several components, linearly interpolated word by word.

A state is an array with a fragment for each model in use.
"""

from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array, Record, kernel, step
from patmt_engine.models.corpus.vocabulary import END_FORM, FIRST_TAG
from patmt_engine.models.corpus.word_classes import value_for
from patmt_engine.models.lm.language_model import (
    END,
    FRAGMENT,
    MAX_ORDER,
    LanguageModel,
    append,
    append_word,
    begin_sentence,
    clear,
    set_word,
)

MOST_MIXED = 3
_SHARE_OF_CLASS = 1e-3
"""A model that knows a word only by its class must not outbid one that knows the word."""


class Interpolated(NamedTuple):
    """The tuples are padded, so that kernels see one type."""

    models: tuple[LanguageModel, ...]
    ranks: tuple[Array, ...]
    shares: Array
    """One for each model in use."""


def modelled_words(forms: Array, ranks: Array) -> Array:
    """The words of a training text, with each rare one's class in its place."""
    return np.where(ranks[forms["word"]] > 0, forms["word"], FIRST_TAG + forms["tag"])


@step
def _is_rare(mixed: Interpolated, form: Record) -> bool:
    ranks = 0
    for part in range(len(mixed.shares)):
        ranks += value_for(mixed.ranks[part], form)
    return ranks == 0


@step
def begin(mixed: Interpolated, state: Array, sentence: bool) -> None:
    for part in range(len(state)):
        clear(state[part])
        if sentence:
            begin_sentence(mixed.models[part], state[part])


@step
def join(mixed: Interpolated, left: Array, right: Array) -> float:
    """Extend `left` by `right`, and return how much the context changes the score of `right`."""
    change = 0.0
    for part in range(len(left)):
        change = append(mixed.models[part], left[part], right[part])
    return change if len(left) == 1 else _mixed_change(left, right)


@step
def _mixed_change(left: Array, right: Array) -> float:
    ratio, count = 1.0, left[0]["first_count"]
    for index in range(right[0]["first_count"]):
        before = after = 0.0
        for part in range(len(left)):
            share, change = right[part]["first_shares"][index], left[part]["changes"][index]
            before += share
            share = share * np.exp(change) if change else share
            after += share
            if count + index < MAX_ORDER - 1:
                left[part]["first_shares"][count + index] = share
        ratio *= after / before
    left[0]["first_count"] = min(count + right[0]["first_count"], MAX_ORDER - 1)
    return float(np.log(ratio))


@step
def set_form(mixed: Interpolated, state: Array, form: Record) -> float:
    """Make the state one word, and return that word's score without context."""
    score = total = 0.0
    for part in range(len(state)):
        is_known = value_for(mixed.ranks[part], form) > 0
        word = form["word"] if is_known else FIRST_TAG + form["tag"]
        score = set_word(mixed.models[part], state[part], word)
        if len(state) > 1:
            share = mixed.shares[part] * np.exp(np.float32(score))
            share *= 1.0 if is_known or _is_rare(mixed, form) else _SHARE_OF_CLASS
            state[part]["first_shares"][0], total = share, total + share
    state[0]["first_count"] = 1
    return score if len(state) == 1 else float(np.log(total))


def new_states(mixed: Interpolated, count: int) -> Array:
    return np.empty((count, len(mixed.shares)), FRAGMENT)


@kernel
def _run_scores(
    mixed: Interpolated, table: Array, forms: Array, states: Array, whole: bool
) -> Array:
    """The score of each word of some runs, each ended by a negative number. Takes two states.

    With `whole` each run is a sentence, and its end has a score too.
    """
    scores = np.zeros(len(forms))
    begin(mixed, states[0], whole)
    for place in range(len(forms)):
        if forms[place] >= 0 or whole:
            scores[place] = set_form(mixed, states[1], table[max(forms[place], END_FORM)])
            scores[place] += join(mixed, states[0], states[1])
        if forms[place] < 0:
            begin(mixed, states[0], whole)
    return scores


def word_scores(mixed: Interpolated, table: Array, forms: Array, *, whole: bool) -> Array:
    scores: Array = _run_scores(mixed, table, forms.astype(np.int32), new_states(mixed, 2), whole)
    return scores


@kernel
def word_likelihoods(model: LanguageModel, ranks: Array, forms: Array) -> Array:
    """The probability of each word of a text, under one model. `END` closes each sentence."""
    fragments, found = np.zeros(2, FRAGMENT), np.zeros(len(forms))
    begin_sentence(model, fragments[0])
    for place in range(len(forms)):
        form = forms[place]
        is_known = value_for(ranks, form) > 0
        word = form["word"] if is_known else FIRST_TAG + form["tag"]
        found[place] = np.exp(append_word(model, fragments[0], word, fragments[1]))
        found[place] *= 1.0 if is_known else _SHARE_OF_CLASS / 10
        if word == END:
            begin_sentence(model, fragments[0])
    return found
