"""Trains the word network of one direction."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array, kernel, step
from patmt_engine.models.alignment.hmm import MAX_WORDS
from patmt_engine.models.corpus.suffix_array import Text
from patmt_engine.models.corpus.vocabulary import END_FORM, FORM
from patmt_engine.models.corpus.word_classes import COMMON_WORDS, NETWORK_WORDS
from patmt_engine.models.hashing import build_table, pair_hashes
from patmt_engine.models.neural.vectors import spread_anchors
from patmt_engine.models.neural.word_network import (
    ANCHOR_SLOT,
    WIDTH,
    Lessons,
    Scratch,
    WordNetwork,
    learn_words,
    network_scratch,
)

_MOST_EPOCHS = 4
_ENOUGH_WORDS = 9_000_000
"""A corpus is read fewer times if that still shows the network so many."""
_SENTENCES_BETWEEN_REPORTS = 5_000
_FIRST_HISTORY = 0.01
_FIRST_WEIGHTS = np.float32(0.03)


class NetworkSide(NamedTuple):
    text: Text
    table: Array
    word_count: int


class NetworkTrainer:
    """`steps()` trains `network` bit by bit, yielding the share done."""

    def __init__(self, source: NetworkSide, target: NetworkSide, into_english: bool) -> None:
        self._sides = source, target
        self._random = np.random.default_rng(0)
        self._anchors = _all_anchors(target.text, into_english)
        size = min(max(source.word_count, target.word_count), COMMON_WORDS)
        sources, targets = (min(side.word_count, NETWORK_WORDS) for side in self._sides)
        anchor_words, words = self._anchored_words()
        keys, counts = np.unique(anchor_words * targets + words, return_counts=True)
        times = np.bincount(anchor_words, minlength=sources)
        hashes = pair_hashes(keys // targets, keys % targets)
        rows = ANCHOR_SLOT * size + sources
        self.network = WordNetwork(
            size,
            self._random.standard_normal((rows, WIDTH), np.float32) * _FIRST_WEIGHTS,
            np.zeros((targets, WIDTH), np.float32),
            build_table(hashes, counts / times[keys // targets], counts),
            (np.bincount(words, minlength=targets) + 1) / (len(words) + targets),
            into_english,
        )
        self._lessons = Lessons(
            np.full(rows, _FIRST_HISTORY),
            np.full(targets, _FIRST_HISTORY),
            np.repeat(keys % targets, counts).astype(np.int16),
            np.concatenate(([0], np.cumsum(times))),
        )

    def steps(self) -> Iterator[float]:
        sentences, scratch = len(self._sides[0].text.starts) - 1, network_scratch()
        learner = self.network, self._lessons, scratch
        epochs = min(_MOST_EPOCHS, _ENOUGH_WORDS // (len(self._anchors) + 1) + 1)
        for epoch in range(epochs):
            shuffled = self._random.permutation(sentences)
            for start in range(0, sentences, _SENTENCES_BETWEEN_REPORTS):
                done = (epoch + start / sentences) / epochs
                batch = shuffled[start : start + _SENTENCES_BETWEEN_REPORTS]
                pace, seed = min(1.0, 2 * (1 - done)), int(self._random.integers(2**31))
                _learn(learner, self._sides, self._anchors, batch, pace, seed)
                yield done

    def _anchored_words(self) -> tuple[Array, Array]:
        source, target = self._sides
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
def _copy_forms(side: NetworkSide, sentence: int, forms: Array) -> int:
    tokens = side.text.tokens[side.text.starts[sentence] : side.text.starts[sentence + 1] - 1]
    for place in range(len(tokens)):
        forms[place] = side.table[tokens[place]["form"]]
    return len(tokens)


@kernel
def _learn(
    learner: tuple[WordNetwork, Lessons, Scratch],
    sides: tuple[NetworkSide, NetworkSide],
    all_anchors: Array,
    sentences: Array,
    pace: float,
    seed: int,
) -> None:
    np.random.seed(seed)
    network, lessons, scratch = learner
    forms = np.zeros((2, MAX_WORDS), FORM)
    for sentence in sentences:
        source = forms[0, : _copy_forms(sides[0], sentence, forms[0])]
        target = forms[1, : _copy_forms(sides[1], sentence, forms[1])]
        anchors = all_anchors[sides[1].text.starts[sentence] :]
        learn_words(network, lessons, source, target, anchors, scratch, pace)
