"""A small network that judges each target word by the source around it and the words before it.

It learns only how far the context raises or lowers a word's usual probability, by telling the true
word from others drawn with that usual probability (noise-contrastive estimation). So it needs no
sum over the vocabulary, and says nothing where it has learned nothing.
"""

from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array, step
from patmt_engine.models.alignment.hmm import MAX_WORDS
from patmt_engine.models.hashing import find, mix, pair_hash
from patmt_engine.models.lm.language_model import END
from patmt_engine.models.neural.vectors import (
    add_rows,
    add_scaled,
    context_word,
    descend_rows,
    dot,
    step_size,
)

WIDTH = 96
HISTORY = 3
_WINDOW = 3
_TAIL = 4
_LONGEST_JUMP = 6
_RIVALS = 6
_FREE_SHARE = 0.25
"""The share of rivals that are drawn whatever the source word is."""

# A table row is slot * slot_size + word. The anchor's own slot is last, as it knows more words.
_JUMP_SLOT = HISTORY
_FROM_SLOT = _JUMP_SLOT + 1
_WINDOW_SLOTS = _FROM_SLOT + 1
_TAIL_SLOTS = _WINDOW_SLOTS + 2 * _WINDOW + 1
_BAG_SLOT = _TAIL_SLOTS + _TAIL
ANCHOR_SLOT = _BAG_SLOT + 1

# Rows of the scratch vectors.
_SENTENCE, _HIDDEN, _GRADIENT, _SENTENCE_GRADIENT = range(4)


class WordNetwork(NamedTuple):
    slot_size: int
    inputs: Array
    outputs: Array
    """A row for each target word. The first hidden unit is always 1, and makes its bias."""
    usual: Array
    """A hash table of P(target word | anchor word)."""
    frequencies: Array
    into_english: bool


class Scratch(NamedTuple):
    rows: Array
    vectors: Array


def network_scratch() -> Scratch:
    vectors = np.zeros((_SENTENCE_GRADIENT + 1, WIDTH), np.float32)
    return Scratch(np.zeros(MAX_WORDS + ANCHOR_SLOT, np.int32), vectors)


class Lessons(NamedTuple):
    """What only training needs."""

    input_history: Array
    output_history: Array
    rivals: Array
    """Every target word of the corpus, grouped by its anchor word."""
    rival_starts: Array


@step
def _sentence_rows(network: WordNetwork, source: Array, rows: Array) -> int:
    for back in range(_TAIL):
        word = context_word(source, len(source) - 1 - back)
        rows[back] = (_TAIL_SLOTS + back) * network.slot_size + word
    for place in range(len(source)):
        rows[_TAIL + place] = _BAG_SLOT * network.slot_size + context_word(source, place)
    return _TAIL + len(source)


@step
def _bag_share(source: Array) -> float:
    return float(1 / np.sqrt(len(source)))


@step
def read_sentence(network: WordNetwork, source: Array, scratch: Scratch) -> None:
    rows, vectors = scratch
    count = _sentence_rows(network, source, rows)
    vectors[_SENTENCE] = 0
    add_rows(vectors[_SENTENCE], network.inputs, rows[:_TAIL])
    for row in rows[_TAIL:count]:
        add_scaled(vectors[_SENTENCE], network.inputs[row], _bag_share(source))


@step
def _word_rows(
    size: int, source: Array, target: Array, anchors: Array, place: int, known: int, rows: Array
) -> int:
    """The rows for a target word, of whose predecessors only the last `known` can be seen."""
    anchor = anchors[place]
    for back in range(HISTORY):
        rows[back] = back * size + (context_word(target, place - 1 - back) if back < known else END)
    previous = anchors[place - 1] if place > 0 else -1
    jump = min(max(anchor - previous, -_LONGEST_JUMP), _LONGEST_JUMP) + _LONGEST_JUMP + 1
    rows[_JUMP_SLOT] = _JUMP_SLOT * size + (jump if known else 0)
    rows[_FROM_SLOT] = _FROM_SLOT * size + (context_word(source, previous) if known else END)
    for slot in range(_WINDOW_SLOTS, _TAIL_SLOTS):
        rows[slot] = slot * size + context_word(source, anchor + slot - _WINDOW_SLOTS - _WINDOW)
    rows[_TAIL_SLOTS] = ANCHOR_SLOT * size + source[anchor]["for_network"]
    return _TAIL_SLOTS + 1


@step
def word_key(target: Array, anchors: Array, place: int, known: int) -> int:
    """A hash of all that a word's score depends on, within one source sentence."""
    key: int = mix(pair_hash(target[place]["for_network"], anchors[place]), known)
    for back in range(known):
        key = mix(key, context_word(target, place - 1 - back))
    return int(mix(key, anchors[place - 1])) if known and place else key


@step
def _activate(network: WordNetwork, rows: Array, vectors: Array) -> None:
    hidden = vectors[_HIDDEN]
    hidden[:] = 0
    add_scaled(hidden, vectors[_SENTENCE], 1.0)
    add_rows(hidden, network.inputs, rows)
    for index in range(len(hidden)):
        hidden[index] = max(hidden[index], np.float32(0))
    hidden[0] = 1


@step
def word_score(
    network: WordNetwork,
    source: Array,
    target: Array,
    anchors: Array,
    place: int,
    known: int,
    scratch: Scratch,
) -> float:
    """The log probability of one target word, after `read_sentence`."""
    rows, vectors = scratch
    count = _word_rows(network.slot_size, source, target, anchors, place, known, rows)
    _activate(network, rows[:count], vectors)
    word = target[place]["for_network"]
    slot = find(network.usual, pair_hash(source[anchors[place]]["for_network"], word))
    usual = _FREE_SHARE * network.frequencies[word]
    if slot >= 0:
        usual += (1 - _FREE_SHARE) * network.usual[slot]["first"]
    return float(np.log(usual) + dot(network.outputs[word], vectors[_HIDDEN]))


@step
def _draw_rival(lessons: Lessons, anchor_word: int) -> int:
    first, end = lessons.rival_starts[anchor_word], lessons.rival_starts[anchor_word + 1]
    if np.random.random() < _FREE_SHARE:
        first, end = 0, len(lessons.rivals)
    return int(lessons.rivals[first + int(np.random.random() * (end - first))])


@step
def _contrast(
    network: WordNetwork, lessons: Lessons, word: int, true: int, vectors: Array, pace: float
) -> None:
    """Learn that `word` came `true` times and was drawn as a rival once if not."""
    hidden, output = vectors[_HIDDEN], network.outputs[word]
    error = 1 / (1 + _RIVALS * np.exp(-dot(output, hidden))) - true
    add_scaled(vectors[_GRADIENT], output, error)
    size = step_size(lessons.output_history, word, error * error * 0.1)
    add_scaled(output, hidden, -pace * size * error)


@step
def learn_words(
    network: WordNetwork,
    lessons: Lessons,
    source: Array,
    target: Array,
    anchors: Array,
    scratch: Scratch,
    pace: float,
) -> None:
    read_sentence(network, source, scratch)
    rows, vectors = scratch
    hidden, gradient = vectors[_HIDDEN], vectors[_GRADIENT]
    vectors[_SENTENCE_GRADIENT] = 0
    for place in range(len(target)):
        # Sometimes hiding the history lets the network judge a pattern before it has neighbours.
        known = HISTORY if np.random.random() > 0.25 else int(np.random.random() ** 2 * HISTORY)
        count = _word_rows(network.slot_size, source, target, anchors, place, known, rows)
        _activate(network, rows[:count], vectors)
        gradient[:] = 0
        _contrast(network, lessons, target[place]["for_network"], 1, vectors, pace)
        for _ in range(_RIVALS):
            rival = _draw_rival(lessons, source[anchors[place]]["for_network"])
            _contrast(network, lessons, rival, 0, vectors, pace)
        for index in range(len(hidden)):
            gradient[index] *= np.float32(hidden[index] > 0)
        descend_rows(network.inputs, lessons.input_history, rows[:count], gradient, pace)
        add_scaled(vectors[_SENTENCE_GRADIENT], gradient, 1.0)
    count, gradient = _sentence_rows(network, source, rows), vectors[_SENTENCE_GRADIENT]
    descend_rows(network.inputs, lessons.input_history, rows[:_TAIL], gradient, pace)
    pace *= _bag_share(source)
    descend_rows(network.inputs, lessons.input_history, rows[_TAIL:count], gradient, pace)
