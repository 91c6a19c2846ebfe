"""How much of a wording the translations of the most similar examples have.

These are the "translation pieces" of Zhang and others (2018). Unlike a rule they need no word
alignment, so they also speak for what no source word stands for, such as a subject or an ending.
"""

from typing import NamedTuple

import numpy as np

from patmt_engine.decoder.features.rescoring import FeatureMatrix
from patmt_engine.grammar import features
from patmt_engine.grammar.extraction.retrieval import RetrievedExamples
from patmt_engine.grammar.rules import Rules
from patmt_engine.kernels import Array, kernel, step
from patmt_engine.models.hash_index import HashIndex, new_hash_index, number_of, register
from patmt_engine.models.hashing import SEED, mix

_NEAREST, _LONGEST = 40, 3
_SHARPNESS = 4
_UNSEEN = 0.03
"""The weight of the similar sentences that no memory has."""


class Precedents(NamedTuple):
    ngrams: HashIndex
    shares: Array
    """For each n-gram, the weight of the examples that have it. All together weigh under 1."""


def precedents_in(examples: RetrievedExamples) -> Precedents:
    rows = examples.rows[:_NEAREST]
    weights = rows["relevance"] * rows["similarity"].astype(float) ** _SHARPNESS
    room = _LONGEST * int(rows["target_length"].sum()) + 1
    found = Precedents(new_hash_index(room), np.zeros(room))
    _count(examples, weights / (weights.sum() + _UNSEEN), found)
    return found


@kernel
def _count(examples: RetrievedExamples, weights: Array, found: Precedents) -> None:
    latest = np.full(len(found.shares), -1)
    for row in range(len(weights)):
        example = examples.rows[row]
        tokens = examples.target[example["target"] :][: example["target_length"]]
        for end in range(len(tokens)):
            key = SEED
            for back in range(min(_LONGEST, end + 1)):
                key = mix(key, tokens[end - back]["word"])
                number, _ = register(found.ngrams, key)
                found.shares[number] += weights[row] * (latest[number] != row)
                latest[number] = row


@step
def _score(precedents: Precedents, symbols: Array, table: Array, values: Array) -> None:
    values[features.PRECEDENT_WORDS] = values[features.PRECEDENT_PHRASES] = 0
    for end in range(len(symbols)):
        key = SEED
        for back in range(min(_LONGEST, end + 1)):
            form = symbols[end - back]["form"]
            key = mix(key, table[max(form, 0)]["word"])
            number = number_of(precedents.ngrams, key)
            if form < 0 or number < 0:
                break
            feature = features.PRECEDENT_PHRASES if back else features.PRECEDENT_WORDS
            values[feature] += np.sqrt(precedents.shares[number])


@kernel
def score_rule_precedents(precedents: Precedents, rules: Rules, table: Array) -> None:
    for rule in rules.table:
        _score(precedents, rules.symbols[rule["start"] :][: rule["length"]], table, rule["values"])


@kernel
def score_sentence_precedents(
    precedents: Precedents, measured: FeatureMatrix, symbols: Array, table: Array
) -> None:
    """Again, since a phrase may span two rules."""
    for row in range(len(measured.values)):
        own = symbols[measured.symbols[row, : measured.lengths[row]]]
        _score(precedents, own, table, measured.values[row])
