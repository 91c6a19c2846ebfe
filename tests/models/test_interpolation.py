import math
import random

import numpy as np
import pytest

from patmt_engine.models.corpus.vocabulary import FIRST_WORD, FORM
from patmt_engine.models.lm import kneser_ney
from patmt_engine.models.lm.interpolation import Interpolated, word_scores
from patmt_engine.models.lm.language_model import BEGIN, END, last_word_score

WORDS = list(range(FIRST_WORD, FIRST_WORD + 6))


def model_of(seed, weights):
    rng = random.Random(seed)
    text = [w for _ in range(300) for w in (*rng.choices(WORDS, weights, k=rng.randint(1, 9)), END)]
    return kneser_ney.estimate(np.array(text, np.int32), 5)


def test_each_word_gets_the_weighted_mean_of_the_models_probabilities():
    models = model_of(0, [9, 7, 5, 1, 1, 1]), model_of(1, [1, 1, 1, 5, 7, 9])
    table, ranks = np.zeros(WORDS[-1] + 1, FORM), np.ones(WORDS[-1] + 1, np.int32)
    table["word"] = [END, *range(1, len(table))]
    shares, rng = np.array([0.7, 0.3]), random.Random(2)
    mixed = Interpolated((*models, models[0]), (ranks,) * 3, shares)
    for _ in range(50):
        words = rng.choices(WORDS, k=rng.randint(1, 12))
        text = np.array([BEGIN, *words, END])
        expected = [
            math.log(shares @ [math.exp(last_word_score(*each, text[:end])) for each in models])
            for end in range(2, len(text) + 1)
        ]
        found = word_scores(mixed, table, np.array([*words, -1]), whole=True)
        assert found.tolist() == pytest.approx(expected, abs=1e-3)
