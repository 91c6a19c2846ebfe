"""How often words occur in the examples, alone, together and side by side."""

from collections.abc import Sequence

import numpy as np

from patmt_engine.grammar.extraction.retrieval import Shard, index_range
from patmt_engine.kernels import Array, kernel
from patmt_engine.models.corpus.suffix_array import Text

_SAMPLE = 48
"""The partners of a commoner word are estimated from so many of its examples."""


def dice_grid(shards: Sequence[Shard], japanese: Array, english: Array, *, unseen: bool) -> Array:
    """Dice's coefficient of each Japanese word (rows) with each English word of one example.

    An example that is `unseen` is not in the shards yet, and is counted here.
    """
    own = [np.full(len(words), float(unseen)) for words in (japanese, english)]
    together = [np.full((len(japanese), len(english)), float(unseen)) for _ in own]
    for corpus, withdrawn, _ in shards:
        _count(corpus.japanese, corpus.english, withdrawn, japanese, english, own[0], together[0])
        mirrored = np.zeros((len(english), len(japanese)))
        _count(corpus.english, corpus.japanese, withdrawn, english, japanese, own[1], mirrored)
        together[1] += mirrored.T
    rows, columns = own[0][:, None], own[1][None, :]
    by_rarer = np.where(rows <= columns, *together)
    grid: Array = (
        2 * np.minimum(by_rarer, np.minimum(rows, columns)) / np.maximum(rows + columns, 1)
    )
    return grid


def occurs(texts: Sequence[Text], first: int, second: int) -> bool:
    """Whether the bigram has a probability above zero."""
    return any(_occurrences(text, np.array([first, second])) for text in texts)


@kernel
def _occurrences(text: Text, words: Array) -> int:
    low, high = index_range(text, words, 0, len(words))
    return high - low


@kernel
def _count(
    text: Text,
    other: Text,
    withdrawn: Array,
    words: Array,
    partners: Array,
    own: Array,
    together: Array,
) -> None:
    for row in range(len(words)):
        low, high = index_range(text, words, row, row + 1)
        samples = min(high - low, _SAMPLE)
        for sample in range(samples):
            sentence = text.suffix_sentences[low + sample * (high - low) // samples]
            weight = 0.0 if withdrawn[sentence] else (high - low) / samples
            own[row] += weight
            for column in range(len(partners)):
                for place in range(other.starts[sentence], other.starts[sentence + 1]):
                    if other.tokens[place]["word"] == partners[column]:
                        together[row, column] += weight
                        break
