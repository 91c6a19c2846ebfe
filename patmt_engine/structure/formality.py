"""Tells the short sentences of manuals, mail and news from everyday ones."""

import re

from patmt_engine.patterns.knowledge import Knowledge
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.structure.numerals import reference_numerals
from patmt_engine.structure.quantities import possible_quantities
from patmt_engine.structure.tables import vocabulary, word_class
from patmt_engine.text.tokens import Pos, Word

FORMAL = 0.18
"""The least formality at which a tree is worth making."""

# By a regression of the tree's gain in chrF, on dev and on short formal sentences.
_PER_TERM, _PER_RARE_TERM, _POLITE = 0.13, 0.36, 0.13
_RARE = 1 / 5_000
_TERM = re.compile("[一-龥]{2,}|[ァ-ー]{2,}")


def is_formal(knowledge: Knowledge, sentence: Sentence) -> bool:
    if formality(knowledge, sentence) >= FORMAL:
        return True
    has_digits = any(map(str.isdigit, sentence.text))
    return has_digits and bool(reference_numerals(sentence, possible_quantities(sentence)))


def formality(knowledge: Knowledge, sentence: Sentence) -> float:
    """Grows with politeness, and with terms of the formal vocabulary that the examples lack."""
    words, few = sentence.words, _RARE * len(knowledge.model.corpus.ids)
    if any(map(is_casual, words)):
        return 0.0
    content = max(sum(word.content for word in words), 1)
    terms = [
        (word, (_PER_RARE_TERM if count <= few else _PER_TERM) / content)
        for word, count in zip(words, sentence.counts, strict=True)
        if word.pos != Pos.NAME and _TERM.fullmatch(word.key)
    ]
    polite = _POLITE * any(word.lemma in word_class("polite") for word in words)
    if polite + sum(weight for _, weight in terms) < FORMAL or words[-1].key == "?":
        return 0.0  # The usual case, for which the vocabulary is not even loaded.
    return polite + sum(weight for word, weight in terms if _is_listed(word))


def is_casual(word: Word) -> bool:
    """The ん of ません is no contraction."""
    is_listed = word.key in word_class("conversational")
    return is_listed and word.pos != Pos.VERB and word.standard != "ず"


def _is_listed(word: Word) -> bool:
    return any(word.key in vocabulary()[kind] for kind in ("noun", "verb", "adjective"))
