"""Learns from the words at a span's edges whether it is translated as a unit, and if so, whether
it changes places with its neighbours (lexicalised reordering).
"""

import numpy as np

from patmt_engine.kernels import Array, kernel, step
from patmt_engine.models.alignment.hmm import MAX_WORDS
from patmt_engine.models.corpus.spans import SPAN, mark_spans
from patmt_engine.models.corpus.suffix_array import UNLINKED, Text
from patmt_engine.models.corpus.vocabulary import FORM
from patmt_engine.models.hashing import SEED, home_slot, mix

_WEIGHTS = 1 << 17
_SENTENCES = 25_000
_LONGEST_SENTENCE = 50
_CUES = 7
_WHOLE, _SWAPS_LEFT, _SWAPS_RIGHT = range(3)

NO_NEIGHBOUR, IN_ORDER, SWAPPED = range(3)
"""How a variable stands to what is beside it in its rule's source."""


def train_boundary_model(source: Text, target: Text, table: Array) -> Array:
    """The weights of three logistic models over hashed cues, a column each."""
    sentences = np.random.default_rng(0).permutation(len(source.starts) - 1)[:_SENTENCES]
    learner = np.zeros((2, _WEIGHTS, 3), np.float32)
    learner[1] = 1  # AdaGrad's sums of squares.
    _train(source, target, table, sentences, learner)
    return np.array(learner[0])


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
def _probability(weights: Array, cues: Array, model: int) -> float:
    total = np.float32(0)
    for cue in cues:
        total += weights[cue, model]
    return float(1 / (1 + np.exp(-min(max(total, np.float32(-12)), np.float32(12)))))


@step
def _learn(weights: Array, history: Array, cues: Array, model: int, truth: bool) -> None:
    error = _probability(weights, cues, model) - truth
    for cue in cues:
        history[cue, model] += error * error
        weights[cue, model] -= 0.2 * error / np.sqrt(history[cue, model])


@step
def _nearest_link(tokens: Array, place: int, direction: int) -> int:
    while 0 <= place < len(tokens):
        if tokens[place]["best"] != UNLINKED:
            return int(tokens[place]["best"])
        place += direction
    return -1


@step
def _learn_spans(tokens: Array, forms: Array, spans: Array, learner: Array, cues: Array) -> None:
    for start in range(len(tokens)):
        for end in range(start + 1, len(tokens) + 1):
            span = spans[start, end]
            _note_cues(forms, start, end, cues)
            _learn(learner[0], learner[1], cues, _WHOLE, span["tight"])
            for model in range(_SWAPS_LEFT, _SWAPS_RIGHT + 1 if span["consistent"] else 0):
                is_left = model == _SWAPS_LEFT
                link = _nearest_link(tokens, start - 1 if is_left else end, -1 if is_left else 1)
                if link >= 0:
                    _learn(learner[0], learner[1], cues, model, (link >= span["end"]) == is_left)


@kernel
def _train(source: Text, target: Text, table: Array, sentences: Array, learner: Array) -> None:
    spans, cues = np.zeros((MAX_WORDS + 1, MAX_WORDS + 1), SPAN), np.zeros(_CUES, np.int64)
    room = np.zeros(MAX_WORDS, FORM)
    for sentence in sentences:
        tokens = source.tokens[source.starts[sentence] : source.starts[sentence + 1] - 1]
        if len(tokens) <= _LONGEST_SENTENCE:
            mark_spans(tokens, target.tokens[target.starts[sentence] :], spans)
            for place in range(len(tokens)):
                room[place] = table[tokens[place]["form"]]
            _learn_spans(tokens, room[: len(tokens)], spans, learner, cues)


def span_values(weights: Array, forms: Array) -> tuple[Array, Array]:
    """Log probabilities by start and end: of being a unit, and by side and way, of the order."""
    whole, *swaps = _span_probabilities(weights, forms)
    order = np.zeros((*whole.shape, 2, SWAPPED + 1), np.float32)
    for side, swap in enumerate(swaps):
        order[..., side, IN_ORDER], order[..., side, SWAPPED] = np.log1p(-swap), np.log(swap)
    return np.log(whole), order


@kernel
def _span_probabilities(weights: Array, forms: Array) -> Array:
    found, cues = np.full((3, len(forms) + 1, len(forms) + 1), 0.5), np.zeros(_CUES, np.int64)
    for start in range(len(forms)):
        for end in range(start + 1, len(forms) + 1):
            _note_cues(forms, start, end, cues)
            for model in range(3):
                found[model, start, end] = _probability(weights, cues, model)
    return found
