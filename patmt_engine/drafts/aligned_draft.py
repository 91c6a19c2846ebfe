"""A draft, aligned with its source.

The trained aligner gives every word some link, and knows only the examples' words. Repair must
know how sure a link is, in text unlike the examples. So words compete for each other by belief
propagation, over the evidence of examples, dictionaries and sound, and over their neighbours'
links.
"""

import re

import numpy as np

from patmt_engine.drafts.evidence import evidence
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.inductive.word_forms import is_katakana
from patmt_engine.kernels import Array
from patmt_engine.text import lexicon
from patmt_engine.text.analysis import analyse
from patmt_engine.text.english_words import describe
from patmt_engine.text.tokens import Pos, Token, Word

EVIDENT = 0.025
_UNLINKED = 0.01
"""The evidence at which a link is as likely as none."""
_GUESS = np.array([[0, 0, 0], [0, 0.25, 0.04], [0, 0.04, 0.1]])
"""The odds of a link that has no evidence, between small words, nouns and predicates."""
_NEARNESS = (1.0, 0.6, 0.3, 0.15)
"""How much a link counts for the words that stand one, two and more places away."""
_BY_NEIGHBOURS = 8.0
_PART = re.compile(r"[-/]|[\u3040-\u9fff]+|(?P<latin>[^-/\u3040-\u9fff]+)")
_ROUNDS, _MESSAGES = 3, 6


class AlignedDraft:
    def __init__(self, context: TranslationContext, source: Sentence, draft: Sentence) -> None:
        self.source, self.draft = source, draft
        self.evidence = evidence(context, source, draft)
        guesses = _GUESS[np.ix_(_classes(source), _classes(draft))]
        self._own_odds = self.evidence / _UNLINKED + guesses
        self._near = _nearness(len(source)), _nearness(len(draft))
        self.links = np.zeros_like(self.evidence)
        """The probability of each link, with a row for each word of the source."""
        for _ in range(_ROUNDS):
            self.odds = self._own_odds * self._support()
            """Of each link, were there no rivals."""
            self.claims = _claims(self.odds)
            """The same, given what else the source word could translate."""
            self.links = self.claims / (1 + self.claims.sum(axis=0))
        self.evident = self.links * (self.evidence >= EVIDENT)
        """Without the links that are mere guesses."""

    def _support(self) -> Array:
        """Words that stand together mostly do so in a translation, in whichever order."""
        firm = self.links * np.minimum(self.evidence / (5 * _UNLINKED), 1)
        return np.asarray((1 + _BY_NEIGHBOURS * (self._near[0] @ firm @ self._near[1])) / 3)


def draft_sentence(context: TranslationContext, text: str) -> Sentence:
    tokens = [part for token in analyse(text, context.to) for part in _parts(text, token)]
    return Sentence.of(text, tokens, context.to, context.target)


def _parts(text: str, token: Token) -> list[Token]:
    """A term may be one half of `cream-colored`, or stand against a stray kanji."""
    word, start, end = token
    parts = list(_PART.finditer(text, start, end))
    is_whole = word.pos in (Pos.PLACEABLE, Pos.NUMBER) or word.numeral or lexicon.lemmas(word.key)
    if is_whole or len(parts) < 2 or not any(part["latin"] for part in parts):
        return [token]
    return [
        Token(describe(part[0]) if part["latin"] else _mark(part[0]), *part.span())
        for part in parts
    ]


def _mark(text: str) -> Word:
    return Word(text, text, Pos.VERBATIM if text[0].isalnum() else Pos.PUNCTUATION)


def is_nominal(word: Word) -> bool:
    if word.pos in (Pos.NOUN, Pos.NAME, Pos.VERBATIM):
        return True
    return is_katakana(word) or (word.pos == Pos.AFFIX and not word.key.isascii())


def _classes(sentence: Sentence) -> list[int]:
    return [
        1 if is_nominal(word) and word.pos != Pos.AFFIX else 2 * _is_predicate(word)
        for word in sentence.words
    ]


def _is_predicate(word: Word) -> bool:
    return word.content and word.pos in (Pos.VERB, Pos.ADJECTIVE)


def _nearness(length: int) -> Array:
    distances = np.abs(np.subtract.outer(np.arange(length), np.arange(length)))
    return np.array([0, *_NEARNESS, 0])[np.minimum(distances, len(_NEARNESS) + 1)]


def _claims(odds: Array) -> Array:
    """Belief propagation for a matching, in which any word may also stay alone."""
    free = np.ones_like(odds)
    for _ in range(_MESSAGES):
        offers = odds * free
        claims = odds / (1 + offers.sum(axis=1, keepdims=True) - offers)
        free = 1 / (1 + claims.sum(axis=0) - claims)
    return np.asarray(claims)
