import math
import random

import numpy as np
import pytest

from patmt_engine.kernels import kernel
from patmt_engine.models.lm import kneser_ney
from patmt_engine.models.lm.language_model import (
    BEGIN,
    END,
    FRAGMENT,
    append,
    append_word,
    begin_sentence,
    last_word_score,
    sentence_score,
)

A, B, C, NEW = 10, 11, 12, 99


def train(sentences, order):
    words = [word for sentence in sentences for word in (*sentence, END)]
    return kneser_ney.estimate(np.array(words, np.int32), order)


def probability(model, *words):
    return math.exp(last_word_score(*model, np.array(words)))


def random_sentences(seed, count):
    rng = random.Random(seed)
    return [rng.choices(range(10, 18), range(8, 0, -1), k=rng.randint(1, 9)) for _ in range(count)]


def test_bigrams_worked_out_by_hand():
    model = train([[A, B], [A, C], [A, B]], 2)
    # Distinct left neighbours: A 1, B 1, C 1, END 2. The discounts 0.5 and 1 save 2.5 of 5,
    # which is spread over those four words and the unseen one.
    alone = {A: 0.5 / 5 + 0.1, B: 0.5 / 5 + 0.1, END: 1 / 5 + 0.1, NEW: 0.1}
    assert probability(model, B) == pytest.approx(alone[B])
    assert probability(model, END) == pytest.approx(alone[END])
    # After A: B twice and C once, which saves 1.5 of 3.
    assert probability(model, A, B) == pytest.approx(1 / 3 + 0.5 * alone[B])
    assert probability(model, A, A) == pytest.approx(0.5 * alone[A])
    assert probability(model, A, NEW) == pytest.approx(0.5 * alone[NEW])
    assert probability(model, BEGIN, A) == pytest.approx(1.5 / 3 + 0.5 * alone[A])


@pytest.mark.parametrize("order", [2, 3, 5])
def test_probabilities_after_any_history_add_up_to_one(order):
    model = train(random_sentences(0, 400), order)
    for history in random_sentences(1, 20):
        total = sum(probability(model, BEGIN, *history, w) for w in (*range(10, 18), END, NEW))
        assert total == pytest.approx(1, abs=1e-4)


@kernel
def joined_from_the_right(model, words, cuts):
    fragments, score = np.zeros(len(cuts) + 2, FRAGMENT), 0.0
    for part in range(len(cuts) - 2, -1, -1):
        for word in words[cuts[part] : cuts[part + 1]]:
            score += append_word(model, fragments[part], word, fragments[-1])
        score += append(model, fragments[part], fragments[part + 1])
    begin_sentence(model, fragments[-2])
    score += append(model, fragments[-2], fragments[0])
    return score + append_word(model, fragments[-2], END, fragments[-1])


@pytest.mark.parametrize("order", [3, 5])
def test_fragments_score_the_same_however_they_are_joined(order):
    model, rng = train(random_sentences(0, 400), order), random.Random(2)
    for sentence in random_sentences(3, 300):
        words = np.array([NEW if rng.random() < 0.05 else word for word in sentence])
        cuts = np.array([0, *sorted(rng.choices(range(len(words) + 1), k=3)), len(words)])
        expected = sentence_score(model, words)
        assert joined_from_the_right(model, words, cuts) == pytest.approx(expected, abs=1e-3)
