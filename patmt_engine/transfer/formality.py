"""Tells the short sentences of manuals, mail and news from everyday ones."""

import re
from collections.abc import Sequence
from itertools import pairwise

from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.text.formal_vocabulary import vocabulary
from patmt_engine.text.tokens import Pos, Word
from patmt_engine.transfer.analysis.numerals import has_digits, reference_numerals
from patmt_engine.transfer.analysis.quantities import possible_quantities
from patmt_engine.transfer.tables import word_class

FORMAL = 0.18
"""The least formality at which a tree is worth making."""

# Chosen on dev and on short formal sentences.
_PER_TERM, _PER_RARE_TERM = 0.22, 0.36
_POLITE, _COMPOUND, _PERSONAL = 0.13, 0.08, -0.1
_RARE = 1 / 5_000
_TERM = re.compile("[一-龥]{2,}|[ァ-ー]{2,}")


def is_formal(context: TranslationContext, sentence: Sentence) -> bool:
    if formality(context, sentence) >= FORMAL:
        return True
    if not any(map(str.isdigit, sentence.text)):
        return False
    return has_digits(sentence, reference_numerals(sentence, possible_quantities(sentence)))


def formality(context: TranslationContext, sentence: Sentence) -> float:
    """Grows with terms, above all those that the examples lack."""
    words, few = sentence.words, _RARE * context.model.size
    if any(map(is_casual, words)) or words[-1].key == "?":
        return 0.0
    content = max(sum(word.content for word in words), 1)
    terms = [
        (word, count, (_PER_RARE_TERM if count <= few else _PER_TERM) / content)
        for word, count in zip(words, sentence.counts, strict=True)
        if _is_term(word)
    ]
    style = _style(words)
    if style + sum(weight for *_, weight in terms) < FORMAL:
        return 0.0  # The usual case, for which the vocabulary is not even loaded.
    return style + sum(weight for word, count, weight in terms if _is_known(word, count))


def _style(words: Sequence[Word]) -> float:
    is_polite = any(word.lemma in word_class("polite") for word in words)
    has_compound = any(_is_term(a) and _is_term(b) for a, b in pairwise(words))
    is_personal = any(word.pos in (Pos.PRONOUN, Pos.NAME) for word in words)
    return _POLITE * is_polite + _COMPOUND * has_compound + _PERSONAL * is_personal


def is_casual(word: Word) -> bool:
    """The ん of ません is no contraction."""
    is_listed = word.key in word_class("conversational")
    return is_listed and word.pos != Pos.VERB and word.standard != "ず"


def _is_term(word: Word) -> bool:
    return word.pos != Pos.NAME and _TERM.fullmatch(word.key) is not None


def _is_known(term: Word, count: int) -> bool:
    """A loanword has much the same sense everywhere, so the formal vocabulary lists few."""
    if count and "ァ" <= term.key[0] <= "ー":
        return True
    return any(term.key in vocabulary()[kind] for kind in ("noun", "verb", "adjective"))
