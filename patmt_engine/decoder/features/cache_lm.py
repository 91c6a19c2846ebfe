"""What the language model would gain from the examples that came after its training.

Their counts are merged with those that the model was trained on, for the longest history that the
new examples have. So a new wording counts for much where training saw little.
"""

import numpy as np

from patmt_engine.grammar.extraction.retrieval import index_range
from patmt_engine.kernels import Array, kernel, step
from patmt_engine.models.corpus.suffix_array import Text
from patmt_engine.models.lm.language_model import END

_HISTORY = 3


@kernel
def cache_gains(trained: Text, recent: Text, words: Array, scores: Array) -> Array:
    """For each word of some sentences, each closed by `END`, given the model's scores."""
    gains, first = np.zeros(len(words)), 0
    for place in range(len(words)):
        for start in range(max(place - _HISTORY, first), place):
            histories = _occurrences(recent, words, start, place)
            if histories > 0:
                known = _occurrences(trained, words, start, place) + 1
                continued = _occurrences(recent, words, start, place + 1) / np.exp(scores[place])
                gains[place] = np.log((known + continued) / (known + histories))
                break
        first = place + 1 if words[place] == END else first
    return gains


@step
def _occurrences(text: Text, words: Array, start: int, end: int) -> int:
    low, high = index_range(text, words, start, end)
    return int(high - low)
