"""Scores word sequences, which the search builds by joining fragments in any order.

A fragment remembers only what a neighbour can change: its first words, as long as their whole
history inside the fragment was found and so might extend to the left, and its last words.
"""

from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array, Record, kernel, record, step
from patmt_engine.models.hashing import SEED, find, mix

UNSEEN = -1
BEGIN = 0
END = 1
MAX_ORDER = 5

_EDGE = MAX_ORDER - 1
FRAGMENT = record(
    left_hash=("i8", _EDGE),
    left_score=("f4", _EDGE),
    right_word=("i4", _EDGE),  # The last word comes first.
    right_backoff=("f4", _EDGE),
    # Of its first words: what the last `append` added to each one's score, and, for interpolating,
    # each one's probability times this model's share.
    changes=("f4", MAX_ORDER),
    first_shares=("f4", _EDGE),
    first_count="i2",
    left_length="i2",
    right_length="i2",
    closed="?",  # Some word is out of reach of any context on the left.
)


class LanguageModel(NamedTuple):
    table: Array
    """Natural log probability and back-off of each n-gram, hashed from its last word back."""
    order: int


@step
def clear(fragment: Record) -> None:
    fragment["left_length"] = fragment["right_length"] = fragment["first_count"] = 0
    fragment["closed"] = False


@step
def set_word(model: LanguageModel, fragment: Record, word: int) -> float:
    """Make the fragment one word, and return that word's score without context."""
    hashed = mix(SEED, word)
    slot = find(model.table, hashed)
    entry = model.table[slot if slot >= 0 else find(model.table, mix(SEED, UNSEEN))]
    fragment["left_hash"][0] = hashed
    fragment["left_score"][0] = entry["first"]
    fragment["right_word"][0] = word
    fragment["right_backoff"][0] = entry["second"]
    fragment["left_length"] = fragment["right_length"] = 1
    fragment["closed"] = False
    return float(entry["first"])


@step
def append(model: LanguageModel, left: Record, right: Record) -> float:
    """Extend `left` by `right`, and return how much the context changes the score of `right`."""
    change = 0.0
    for index in range(MAX_ORDER):
        left["changes"][index] = 0
    context = whole = int(left["right_length"])
    for index in range(right["left_length"]):
        if context == 0 and left["closed"]:
            break
        matched, hashed, score = _extend(model, left, right, index, context)
        own = score + _backoffs(left, matched, context) - right["left_score"][index]
        change, left["changes"][index] = change + own, own
        _note_left_word(model, left, matched == whole, hashed, score)
        context = min(matched, model.order - 2 - index)
    if right["closed"]:
        own = _backoffs(left, 0, context)
        change, left["changes"][right["left_length"]] = change + own, own
        left["closed"] = True
        context = 0
    _shift_in(left, right, context)
    return change


@step
def _extend(
    model: LanguageModel, left: Record, right: Record, index: int, context: int
) -> tuple[int, int, float]:
    """Lengthen the history of a word of `right` by as many words of `left` as the model knows."""
    hashed, score = right["left_hash"][index], right["left_score"][index]
    for matched in range(context):
        longer = mix(hashed, left["right_word"][matched])
        slot = find(model.table, longer)
        if slot < 0:
            return matched, hashed, score
        hashed, score = longer, model.table[slot]["first"]
        left["right_backoff"][matched] = model.table[slot]["second"]
    return context, hashed, score


@step
def _backoffs(fragment: Record, start: int, end: int) -> float:
    total = 0.0
    for index in range(start, end):
        total += fragment["right_backoff"][index]
    return total


@step
def _note_left_word(
    model: LanguageModel, fragment: Record, reaches_start: bool, hashed: int, score: float
) -> None:
    length = fragment["left_length"]
    if fragment["closed"] or not reaches_start or length == model.order - 1:
        fragment["closed"] = True
    else:
        fragment["left_hash"][length] = hashed
        fragment["left_score"][length] = score
        fragment["left_length"] = length + 1


@step
def _shift_in(left: Record, right: Record, kept: int) -> None:
    added = right["right_length"]
    for index in range(kept - 1, -1, -1):
        left["right_word"][index + added] = left["right_word"][index]
        left["right_backoff"][index + added] = left["right_backoff"][index]
    for index in range(added):
        left["right_word"][index] = right["right_word"][index]
        left["right_backoff"][index] = right["right_backoff"][index]
    left["right_length"] = kept + added


@step
def append_word(model: LanguageModel, fragment: Record, word: int, spare: Record) -> float:
    """Extend the fragment by a word, and return that word's score."""
    return set_word(model, spare, word) + append(model, fragment, spare)


@step
def begin_sentence(model: LanguageModel, fragment: Record) -> None:
    set_word(model, fragment, BEGIN)
    fragment["closed"] = True


@kernel
def sentence_score(model: LanguageModel, words: Array) -> float:
    """The natural log probability of a whole sentence, with its end."""
    fragments = np.zeros(2, FRAGMENT)
    begin_sentence(model, fragments[0])
    score = 0.0
    for index in range(len(words) + 1):
        word = words[index] if index < len(words) else END
        score += append_word(model, fragments[0], word, fragments[1])
    return score


@kernel
def last_word_score(table: Array, order: int, words: Array) -> float:
    """The natural log probability of the last word after the others."""
    model, fragments, score = LanguageModel(table, order), np.zeros(2, FRAGMENT), 0.0
    for word in words:
        score = append_word(model, fragments[0], word, fragments[1])
    return score
