"""Tells by its letters whether an unknown English word should be copied into Japanese.

Two character language models are learned from the corpus's rare words: from those that the
Japanese repeats in Latin letters, and from the others. The one less surprised by a word decides.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.models.corpus.suffix_array import Corpus
from patmt_engine.models.corpus.vocabulary import Vocabulary
from patmt_engine.models.lm import kneser_ney
from patmt_engine.models.lm.language_model import END, LanguageModel, sentence_score

_ORDER = 3
_RARE = 20
_ALLOWANCE = 0.3
"""For each letter: the copied words are few, so their model is surprised by everything."""


class Spelling(NamedTuple):
    copied: LanguageModel
    translated: LanguageModel
    wide: bool
    """The corpus's Japanese mostly writes Latin letters in full width."""


class RareWords(NamedTuple):
    copied: list[str]
    translated: list[str]
    wide: bool


def rare_words(corpus: Corpus, japanese: Vocabulary, english: Vocabulary) -> RareWords:
    """Sort the rare English words by whether the Japanese side has them too."""
    times = np.bincount(corpus.japanese.tokens["form"], minlength=len(japanese.table))
    latin, widths = set(), [0, 0]
    for key, word in japanese.trained_words():
        if japanese.counts[word] and key.isascii() and any(letter.isalpha() for letter in key):
            latin.add(key)
            form = int(japanese.usual_forms[word])
            widths[not japanese.form(form).written.isascii()] += int(times[form])
    words = RareWords([], [], widths[1] > widths[0])
    for key, word in english.trained_words():
        if 0 < english.counts[word] <= _RARE and any(letter.isalpha() for letter in key):
            written = english.form(int(english.usual_forms[word])).written
            (words.copied if key in latin else words.translated).append(written)
    return words


def train_spelling(words: RareWords) -> Spelling:
    copied, translated = (kneser_ney.estimate(_letters(side), _ORDER) for side in words[:2])
    return Spelling(copied, translated, words.wide)


def is_copied(spelling: Spelling, word: str) -> bool:
    letters = _letters([word])[:-1]
    if len(spelling.copied.table) < 100:
        # Too few copied words to learn from: capitals and digits are the one safe sign.
        return any(letter.isupper() or letter.isdigit() for letter in word[1:])
    lead = sentence_score(spelling.copied, letters) - sentence_score(spelling.translated, letters)
    return lead > -_ALLOWANCE * (len(letters) + 1)


def _letters(words: Iterable[str]) -> Array:
    codes = [code for word in words for code in (*(ord(c) + END + 1 for c in word), END)]
    return np.array(codes, np.int32)
