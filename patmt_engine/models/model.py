"""Everything that training derives."""

from typing import NamedTuple

from patmt_engine.kernels import Array
from patmt_engine.models.alignment.aligner import Aligner
from patmt_engine.models.alignment.word_dictionary import Lexicon, WordDictionary
from patmt_engine.models.copy_classifier import Spelling
from patmt_engine.models.corpus.suffix_array import Corpus
from patmt_engine.models.corpus.vocabulary import Vocabulary
from patmt_engine.models.lm.language_model import LanguageModel
from patmt_engine.models.neural.word_network import WordNetwork
from patmt_engine.results import Language


class LanguageParts(NamedTuple):
    """The models of one language. Its network translates into it."""

    vocabulary: Vocabulary
    language_model: LanguageModel
    class_model: LanguageModel
    """Of grammatical words, and the classes of the others."""
    trigrams: LanguageModel
    """The paper's model: trigrams, with no classes for rare words."""
    network: WordNetwork
    wholeness: Array


class Model(NamedTuple):
    corpus: Corpus
    aligner: Aligner
    word_dictionary: WordDictionary
    spelling: Spelling
    japanese: LanguageParts
    english: LanguageParts

    def parts(self, language: Language) -> LanguageParts:
        return self.japanese if language == "ja" else self.english

    def lexicon(self, source: Language) -> Lexicon:
        return Lexicon(self.word_dictionary.table, self.aligner.stems, source == "ja")
