import numpy as np

from patmt_engine.tuning.metrics import Reference
from patmt_engine.tuning.optimiser import Pool, optimise


def test_fitting_turns_the_weights_but_never_makes_them_outgrow_the_fixed_ones():
    reference = Reference("the pump stops when the tank is full", "en")
    texts = ("a tank has halted the full pumps now", "the pump stops when the tank is full")
    statistics = np.array([reference.statistics(text) for text in texts])
    values = np.array([[1.0, 0, 0], [0, 1, 0]])
    prior, free = np.array([1.0, 0.5, -4]), np.array([True, True, False])
    fitted = optimise([Pool.of([(values, statistics)] * 500)], prior, prior, free)
    assert fitted[1] > fitted[0]
    assert np.linalg.norm(fitted[free]) <= np.linalg.norm(prior[free]) + 1e-6
    assert fitted[2] == -4
