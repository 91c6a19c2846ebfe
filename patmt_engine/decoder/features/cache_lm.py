"""What the language model would gain from the examples that came after its training.

Their counts are merged with those that the model was trained on, for the longest history that the
new examples have. So a new wording counts for much where training saw little.
"""

import numpy as np

from patmt_engine.decoder.features.rescoring import FeatureMatrix
from patmt_engine.grammar import features
from patmt_engine.grammar.extraction.retrieval import index_range
from patmt_engine.kernels import Array, kernel, step
from patmt_engine.models.corpus.suffix_array import Text
from patmt_engine.models.lm.language_model import (
    END,
    FRAGMENT,
    LanguageModel,
    append_word,
    begin_sentence,
)

_HISTORY = 3


@kernel
def add_cache_lm(
    measured: FeatureMatrix,
    symbols: Array,
    target_table: Array,
    model: LanguageModel,
    texts: tuple[Text, Text],
) -> None:
    """`texts` are the trained one, then the new one."""
    fragments, words = np.zeros(2, FRAGMENT), np.zeros(measured.symbols.shape[1] + 1, np.int64)
    for row in range(len(measured.values)):
        length, gain = measured.lengths[row], 0.0
        begin_sentence(model, fragments[0])
        for place in range(length + 1):
            words[place] = modelled = END
            if place < length:
                form = target_table[symbols[measured.symbols[row, place]]["form"]]
                words[place], modelled = form["word"], form["for_language_model"]
            score = append_word(model, fragments[0], modelled, fragments[1])
            gain += _gain(texts[0], texts[1], words, place, np.exp(score))
        measured.values[row, features.RECENT_WORDING] = gain


@step
def _gain(trained: Text, recent: Text, words: Array, place: int, probability: float) -> float:
    for start in range(max(place - _HISTORY, 0), place):
        histories = _occurrences(recent, words, start, place)
        if histories > 0:
            known = _occurrences(trained, words, start, place) + 1
            continued = _occurrences(recent, words, start, place + 1)
            return float(np.log((known + continued / probability) / (known + histories)))
    return 0.0


@step
def _occurrences(text: Text, words: Array, start: int, end: int) -> int:
    low, high = index_range(text, words, start, end)
    return int(high - low)
