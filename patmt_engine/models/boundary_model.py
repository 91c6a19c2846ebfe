"""Learns how likely a span of words is to be translated as a unit, from the words at its edges."""

import numpy as np

from patmt_engine.kernels import Array, kernel, step
from patmt_engine.models.alignment.hmm import MAX_WORDS
from patmt_engine.models.corpus.spans import SPAN, mark_spans
from patmt_engine.models.corpus.suffix_array import Text
from patmt_engine.models.corpus.vocabulary import FORM
from patmt_engine.models.hashing import SEED, home_slot, mix

_WEIGHTS = 1 << 18
_SENTENCES = 25_000
_LONGEST_SENTENCE = 40
_CUES = 7


def train_boundary_model(source: Text, target: Text, table: Array) -> Array:
    """The weights of a logistic model over hashed cues."""
    sentences = np.random.default_rng(0).permutation(len(source.starts) - 1)[:_SENTENCES]
    return _train(source, target, table, sentences)


@step
def _kind(forms: Array, place: int) -> int:
    if not 0 <= place < len(forms):
        return 0
    return int(forms[place]["for_classes"])


@step
def _note_cues(forms: Array, start: int, end: int, cues: Array) -> None:
    before, first = _kind(forms, start - 1), _kind(forms, start)
    last, after = _kind(forms, end - 1), _kind(forms, end)
    length = min(end - start, 3) + (end - start > 5)
    pairs = (
        (before, first),
        (last, after),
        (first, last),
        (before, after),
        (before, last),
        (first, after),
    )
    for cue in range(len(pairs)):
        key = mix(mix(mix(SEED, 2 * cue + (length > 1)), pairs[cue][0]), pairs[cue][1])
        cues[cue] = home_slot(key, _WEIGHTS)
    cues[_CUES - 1] = home_slot(mix(mix(SEED, -length), 2 * (before == 0) + (after == 0)), _WEIGHTS)


@step
def _probability(weights: Array, cues: Array) -> float:
    total = 0.0
    for cue in cues:
        total += weights[cue]
    return float(1 / (1 + np.exp(-total)))


@kernel
def _train(source: Text, target: Text, table: Array, sentences: Array) -> Array:
    weights, history = np.zeros(_WEIGHTS, np.float32), np.ones(_WEIGHTS, np.float32)
    spans, cues = np.zeros((MAX_WORDS + 1, MAX_WORDS + 1), SPAN), np.zeros(_CUES, np.int64)
    room = np.zeros(MAX_WORDS, FORM)
    for sentence in sentences:
        tokens = source.tokens[source.starts[sentence] : source.starts[sentence + 1] - 1]
        if len(tokens) > _LONGEST_SENTENCE:
            continue
        mark_spans(tokens, target.tokens[target.starts[sentence] :], spans)
        for place in range(len(tokens)):
            room[place] = table[tokens[place]["form"]]
        for start in range(len(tokens)):
            for end in range(start + 1, len(tokens) + 1):
                _note_cues(room[: len(tokens)], start, end, cues)
                error = _probability(weights, cues) - spans[start, end]["tight"]
                for cue in cues:
                    history[cue] += error * error
                    weights[cue] -= 0.2 * error / np.sqrt(history[cue])
    return weights


@kernel
def span_values(weights: Array, forms: Array) -> Array:
    """The log probability of each span, by start and end."""
    values, cues = np.zeros((len(forms) + 1, len(forms) + 1)), np.zeros(_CUES, np.int64)
    for start in range(len(forms)):
        for end in range(start + 1, len(forms) + 1):
            _note_cues(forms, start, end, cues)
            values[start, end] = np.log(_probability(weights, cues))
    return values
