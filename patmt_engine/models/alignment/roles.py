"""Guesses which words translate each other where training saw one of them never."""

from enum import IntEnum

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.models.corpus.vocabulary import END_FORM, Vocabulary
from patmt_engine.text.brackets import is_bracket
from patmt_engine.text.tokens import Pos, Word


class Role(IntEnum):
    GRAMMAR = 0
    NOUN = 1
    PREDICATE = 2
    PRONOUN = 3
    NUMBER = 4
    QUOTE = 5
    COMMA = 6
    STOP = 7


AFFINITY = np.full((len(Role), len(Role)), 0.02)
"""By the roles of two words, how much of the usual guess they get."""
np.fill_diagonal(AFFINITY[1:, 1:], 1.0)
AFFINITY[Role.NOUN, Role.PREDICATE] = AFFINITY[Role.PREDICATE, Role.NOUN] = 0.1
AFFINITY[Role.NUMBER, Role.NUMBER] = 0.001  # Equal ones are vouched for.

_ROLES = {
    **dict.fromkeys((Pos.NOUN, Pos.NAME, Pos.VERBATIM, Pos.PLACEABLE), Role.NOUN),
    **dict.fromkeys((Pos.VERB, Pos.ADJECTIVE, Pos.ADVERB), Role.PREDICATE),
    Pos.PRONOUN: Role.PRONOUN,
    Pos.NUMBER: Role.NUMBER,
}


def stem_roles(forms: Array, vocabulary: Vocabulary) -> Array:
    """By stem, for the stems of these forms."""
    stems = vocabulary.table["stem"]
    roles = np.zeros(stems[forms].max(initial=0) + 1, np.int8)
    for form in sorted(set(forms.tolist()) - {END_FORM}):
        roles[stems[form]] = _role(vocabulary.form(form).word)
    return roles


def _role(word: Word) -> Role:
    if word.pos == Pos.PUNCTUATION:
        if is_bracket(word) or word.key in "「」『』\"'":
            return Role.QUOTE
        return Role.STOP if word.key in ".。?!" else Role.COMMA
    if word.key in ("this", "these", "those", "この", "その", "あの"):
        return Role.PRONOUN
    role = _ROLES.get(word.pos, Role.GRAMMAR)
    return Role.GRAMMAR if word.pos == Pos.VERB and not word.content else role
