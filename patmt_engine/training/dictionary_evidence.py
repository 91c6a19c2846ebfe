"""Finds the pairs of stems that the dictionaries vouch for."""

from collections.abc import Iterable

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.text.analysis import analyse
from patmt_engine.text.normalise import fold
from patmt_engine.text.tokens import Pos
from patmt_engine.training.hashing import pair_hashes
from patmt_engine.training.vocabulary import Vocabulary, stem_of


def stem_pairs(
    dictionary: Iterable[tuple[str, str]], japanese: Vocabulary, english: Vocabulary
) -> Array:
    """Hashes that pair each one-word headword with the main words of its short glosses."""
    pairs = set()
    for headword, gloss in dictionary:
        stem = japanese.stem_for(fold(headword))
        if stem is None or gloss.count(" ") > 2:
            continue
        words = [token.word for token in analyse(gloss, "en")]
        for word in words:
            if (word.content or len(words) == 1) and word.pos != Pos.PUNCTUATION:
                pairs.add((stem, english.stem_for(stem_of(word)) or 0))
    stems = np.array(sorted(pairs), np.int64).reshape(-1, 2)
    return pair_hashes(stems[:, 0], stems[:, 1])
