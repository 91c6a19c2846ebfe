"""Finds the pairs of stems that the dictionaries vouch for."""

from collections.abc import Iterable
from itertools import product

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.models.corpus.vocabulary import Vocabulary, stem_of
from patmt_engine.models.hashing import pair_hashes
from patmt_engine.results import Language
from patmt_engine.text.analysis import analyse
from patmt_engine.text.normalise import fold
from patmt_engine.text.tokens import Pos

_LONGEST_GLOSS = 3


def stem_pairs(
    dictionary: Iterable[tuple[str, str]], japanese: Vocabulary, english: Vocabulary
) -> Array:
    """Hashes that pair each one-word headword with the main words of its short glosses."""
    minor = np.zeros(english.stem_count, bool)
    minor[english.table["stem"][~english.table["content"]]] = True
    pairs = []
    headword, stem = "", None
    for written, gloss in dictionary:
        if written != headword:  # A headword's glosses come together.
            headword, stem = written, japanese.stem_for(fold(written))
        if stem is not None and len(words := fold(gloss).split()) <= _LONGEST_GLOSS:
            for other in filter(None, map(english.stem_for, words)):
                if len(words) == 1 or not minor[other]:
                    pairs.append((stem, other))
    stems = np.array(pairs, np.int64).reshape(-1, 2)
    return pair_hashes(stems[:, 0], stems[:, 1])


def learned_stem_pairs(
    learned: Iterable[tuple[str, str]], japanese: Vocabulary, english: Vocabulary
) -> Array:
    """Hashes that pair all main words of each learned word, if one side has only one."""
    pairs: list[tuple[int, int]] = []
    for ja, en in learned:
        sides = _main_stems(ja, "ja", japanese), _main_stems(en, "en", english)
        if min(map(len, sides)) == 1:
            pairs += product(*sides)
    stems = np.array(pairs, np.int64).reshape(-1, 2)
    return pair_hashes(stems[:, 0], stems[:, 1])


def _main_stems(text: str, language: Language, vocabulary: Vocabulary) -> list[int]:
    words = [token.word for token in analyse(text, language)]
    main = [word for word in words if word.content or word.pos == Pos.AFFIX or len(words) == 1]
    return list(filter(None, (vocabulary.stem_for(stem_of(word)) for word in main)))
