"""Everything that training derives: a component for each memory, over one vocabulary."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.models.alignment.aligner import Aligner
from patmt_engine.models.alignment.word_dictionary import WordDictionary
from patmt_engine.models.copy_classifier import Spelling
from patmt_engine.models.corpus.suffix_array import Corpus
from patmt_engine.models.corpus.vocabulary import Vocabulary
from patmt_engine.models.lm.language_model import LanguageModel
from patmt_engine.models.neural.word_network import WordNetwork
from patmt_engine.results import Language
from patmt_engine.text.japanese_style import JapaneseStyle
from patmt_engine.text.tokens import Word, other_language

LARGE_PROJECT = 25_000
"""With fewer examples than these the models say little, and the weights must allow for that."""
_PARTNERS = 12


class LanguageParts(NamedTuple):
    """A component's models of one language. Its network translates into that."""

    counts: Array
    ranks: Array
    """By word."""
    pair_stems: Array
    """The stem of this language's word in each pair of the word dictionary."""
    language_model: LanguageModel
    class_model: LanguageModel
    """Of grammatical words, and the classes of the others."""
    trigrams: LanguageModel
    """The paper's model: trigrams, with no classes for rare words."""
    collocations: LanguageModel
    """Of the stems of content words, each numbered from after `END`."""
    network: WordNetwork
    boundaries: Array


@dataclass(frozen=True, eq=False)
class Component:
    """The models of one memory, of a part of a very large one, or of all small ones together."""

    memories: list[int]
    corpus: Corpus
    trained: int
    """So many sentences, the first, made the models. The others are held out to fit the ranker."""
    aligner: Aligner
    word_dictionary: WordDictionary
    spelling: Spelling
    style: JapaneseStyle
    japanese: LanguageParts
    english: LanguageParts

    def __len__(self) -> int:
        return len(self.corpus.ids)

    def parts(self, language: Language) -> LanguageParts:
        return self.japanese if language == "ja" else self.english


class Model(NamedTuple):
    vocabularies: dict[Language, Vocabulary]
    components: dict[str, Component]
    """Those in use, by the name of their file, the largest first. There is at least one."""

    @property
    def size(self) -> int:
        return sum(map(len, self.components.values()))

    def partners(self, stem: int, language: Language) -> tuple[list[tuple[Word, int]], int]:
        """The words most often aligned with any form of a stem, with their counts and the total."""
        counts, vocabulary = Counter[int](), self.vocabularies[other_language(language)]
        for component in self.components.values():
            rows = np.flatnonzero(component.parts(language).pair_stems == stem)
            pairs = component.word_dictionary.pairs.take(rows)
            for word, count in pairs[
                ["english" if language == "ja" else "japanese", "count"]
            ].tolist():
                counts[word] += count
        forms = (
            (int(vocabulary.usual_forms[w]), count) for w, count in counts.most_common(_PARTNERS)
        )
        return [
            (vocabulary.form(form).word, count) for form, count in forms if form
        ], counts.total()
