"""The features by which the ranker sets a tree's candidate against those of the patterns."""

import math
import re

from patmt_engine.grammar import features
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.transfer.analysis.numerals import has_digits
from patmt_engine.transfer.formality import formality
from patmt_engine.transfer.source import SourceSentence

LONG = 20
"""In tokens. Shorter sentences never load the parser."""
BEST_FLUENCY = -4.0
"""For each source word. No tree earns more, so one that cannot win need not be made."""
_KANJI_OR_KATAKANA = re.compile("[一-龥ァ-ー]")


def source_features(context: TranslationContext, source: SourceSentence) -> dict[int, float]:
    """Those that are known before the sentence is parsed. Like a score, each grows with length."""
    sentence, words = source.sentence, len(source.sentence)
    written = len(_KANJI_OR_KATAKANA.findall(sentence.text)) / len(sentence.text)
    return {
        features.TREE: 1,
        features.TREE_WORDS: words,
        features.TREE_LENGTH: words * math.log(min(words, 2 * LONG) / LONG),
        features.TREE_FORMALITY: words * (formality(context, sentence) + written),
        features.TREE_CONVERSATION: words * source.is_conversational,
        features.TREE_HEADING: words * sentence.ends_in_noun,
        features.TREE_NUMERALS: words * has_digits(sentence, source.numerals),
    }
