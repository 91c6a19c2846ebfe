"""Tells a component's frequent words from its rare ones, which its models know by class alone."""

import numpy as np

from patmt_engine.kernels import Array, Record, kernel, step
from patmt_engine.models.corpus.vocabulary import FIRST_TAG, FIRST_WORD
from patmt_engine.models.lm.language_model import END

GRAMMAR_WORDS = 256
COMMON_WORDS = 3_000
NETWORK_WORDS = 12_000
_FEWEST_USES = 5


def ranks_of(counts: Array) -> Array:
    """By word: its number if the commonest came first; 0 if it was seen once at most."""
    ranks = np.zeros(len(counts), np.int32)
    order = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts > 1)]
    ranks[order] = FIRST_WORD + np.arange(len(order))
    ranks[END] = END
    return ranks


@step
def value_for(by_word: Array, form: Record) -> int:
    """A component's arrays end with the words that it knew."""
    return int(by_word[form["word"]]) if form["word"] < len(by_word) else 0


@step
def classify(form: Record, ranks: Array) -> None:
    rank, kind = value_for(ranks, form), FIRST_TAG + form["tag"]
    form["for_network"] = rank if 0 < rank < NETWORK_WORDS else kind
    form["for_context"] = rank if 0 < rank < COMMON_WORDS else kind
    form["for_classes"] = rank if 0 < rank < GRAMMAR_WORDS and not form["content"] else kind


@kernel
def classified(forms: Array, ranks: Array) -> Array:
    copies = np.empty_like(forms)
    for place in range(len(forms)):
        copies[place] = forms[place]
        classify(copies[place], ranks)
    return copies


@step
def usage_gap(form: Record, counts: Array, size: int) -> float:
    """From -1 if general text has the word a tenth as often as a corpus of this size, to 1."""
    zipf = 9 + np.log10((value_for(counts, form) + _FEWEST_USES) / (size + 1))
    return float(min(max(form["commonness"] / 10 - zipf, -1.0), 1.0))


@kernel
def usage_gaps(forms: Array, counts: Array, size: int) -> Array:
    gaps = np.empty(len(forms))
    for place in range(len(forms)):
        gaps[place] = usage_gap(forms[place], counts, size)
    return gaps
