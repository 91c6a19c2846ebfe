"""Trains the word network and the order network of one direction."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array, kernel, step
from patmt_engine.training.corpus import Text
from patmt_engine.training.hashing import build_table, pair_hashes
from patmt_engine.training.hmm import MAX_WORDS
from patmt_engine.training.order_network import (
    OUTPUT_SLOT,
    SMALLEST_SLOT,
    OrderNetwork,
    OrderScratch,
    learn_order,
    order_scratch,
)
from patmt_engine.training.order_network import WIDTH as ORDER_WIDTH
from patmt_engine.training.vectors import spread_anchors
from patmt_engine.training.vocabulary import COMMON_WORDS, END_FORM, FORM, NETWORK_WORDS
from patmt_engine.training.word_network import (
    ANCHOR_SLOT,
    SCRATCH_ROWS,
    WIDTH,
    Lessons,
    WordNetwork,
    learn_words,
)

_WORD_EPOCHS = 3
_ORDER_EPOCHS = 2
_SENTENCES_BETWEEN_REPORTS = 5_000
_FIRST_HISTORY = 0.01


class Networks(NamedTuple):
    words: WordNetwork
    order: OrderNetwork
    into_english: bool


class Scratch(NamedTuple):
    rows: Array
    vectors: Array
    order: OrderScratch


class Side(NamedTuple):
    text: Text
    table: Array
    word_count: int


def network_scratch() -> Scratch:
    vectors = np.zeros((SCRATCH_ROWS, WIDTH), np.float32)
    return Scratch(np.zeros(MAX_WORDS + ANCHOR_SLOT, np.int32), vectors, order_scratch())


class NetworkTrainer:
    """`steps()` trains `networks` bit by bit, yielding the share done."""

    def __init__(self, source: Side, target: Side, into_english: bool) -> None:
        self._source, self._target = source, target
        self._random = np.random.default_rng(0)
        self._anchors = _all_anchors(target.text, into_english)
        size = min(max(source.word_count, target.word_count, SMALLEST_SLOT), COMMON_WORDS)
        sources, targets = (min(side.word_count, NETWORK_WORDS) for side in (source, target))
        anchor_words, words = self._anchored_words()
        keys, counts = np.unique(anchor_words * targets + words, return_counts=True)
        times = np.bincount(anchor_words, minlength=sources)
        hashes = pair_hashes(keys // targets, keys % targets)
        word_network = WordNetwork(
            size,
            self._weights(ANCHOR_SLOT * size + sources, WIDTH),
            np.zeros((targets, WIDTH), np.float32),
            build_table(hashes, counts / times[keys // targets], counts),
            (np.bincount(words, minlength=targets) + 1) / (len(words) + targets),
        )
        order_network = OrderNetwork(size, self._weights(OUTPUT_SLOT * size + 1, ORDER_WIDTH))
        self.networks = Networks(word_network, order_network, into_english)
        self._lessons = Lessons(
            np.full(len(word_network.inputs), _FIRST_HISTORY),
            np.full(targets, _FIRST_HISTORY),
            np.repeat(keys % targets, counts).astype(np.int16),
            np.concatenate(([0], np.cumsum(times))),
        )
        self._order_history = np.full(len(order_network.inputs), _FIRST_HISTORY)

    def steps(self) -> Iterator[float]:
        sentences, scratch = len(self._source.text.starts) - 1, network_scratch()
        for epoch in range(_WORD_EPOCHS):
            shuffled = self._random.permutation(sentences)
            for start in range(0, sentences, _SENTENCES_BETWEEN_REPORTS):
                done = (epoch + start / sentences) / _WORD_EPOCHS
                _learn(
                    self.networks,
                    self._lessons,
                    self._order_history,
                    self._source,
                    self._target,
                    self._anchors,
                    shuffled[start : start + _SENTENCES_BETWEEN_REPORTS],
                    scratch,
                    min(1.0, 2 * (1 - done)),
                    epoch >= _WORD_EPOCHS - _ORDER_EPOCHS,
                    int(self._random.integers(2**31)),
                )
                yield done

    def _weights(self, rows: int, width: int) -> Array:
        return self._random.standard_normal((rows, width), np.float32) * np.float32(0.03)

    def _anchored_words(self) -> tuple[Array, Array]:
        source, target = self._source, self._target
        places = np.repeat(source.text.starts[:-1], np.diff(target.text.starts)) + self._anchors
        real = target.text.tokens["form"] != END_FORM
        anchor_words = source.table["for_network"][source.text.tokens["form"][places[real]]]
        words = target.table["for_network"][target.text.tokens["form"][real]]
        return anchor_words.astype(np.int64), words.astype(np.int64)


@kernel
def _all_anchors(target: Text, into_english: bool) -> Array:
    anchors = np.zeros(len(target.tokens), np.int32)
    for sentence in range(len(target.starts) - 1):
        start, end = target.starts[sentence], target.starts[sentence + 1] - 1
        for place in range(start, end):
            anchors[place] = target.tokens[place]["best"]
        spread_anchors(anchors[start:end], into_english)
    return anchors


@step
def _copy_forms(side: Side, sentence: int, forms: Array) -> int:
    tokens = side.text.tokens[side.text.starts[sentence] : side.text.starts[sentence + 1] - 1]
    for place in range(len(tokens)):
        forms[place] = side.table[tokens[place]["form"]]
    return len(tokens)


@kernel
def _learn(
    networks: Networks,
    lessons: Lessons,
    order_history: Array,
    source_side: Side,
    target_side: Side,
    all_anchors: Array,
    sentences: Array,
    scratch: Scratch,
    pace: float,
    with_order: bool,
    seed: int,
) -> None:
    np.random.seed(seed)
    forms = np.zeros((2, MAX_WORDS), FORM)
    for sentence in sentences:
        source = forms[0, : _copy_forms(source_side, sentence, forms[0])]
        target = forms[1, : _copy_forms(target_side, sentence, forms[1])]
        anchors = all_anchors[target_side.text.starts[sentence] :]
        learn_words(
            networks.words, lessons, source, target, anchors, scratch.rows, scratch.vectors, pace
        )
        if with_order:
            learn_order(networks.order, order_history, source, target, anchors, scratch.order, pace)
