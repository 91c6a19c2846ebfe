"""Finds a negation that only one of a source and its draft has, though both may have others."""

import re
from collections.abc import Iterator

import numpy as np

from patmt_engine.drafts.aligned_draft import AlignedDraft
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.kernels import Array
from patmt_engine.results import Flag
from patmt_engine.text import lexicon
from patmt_engine.text.negation import is_negated, may_be_negated
from patmt_engine.text.tokens import Word

_IDIOM_REACH = 7
_SCOPE = {"ja": range(-4, 1), "en": range(4)}
"""Where the words that a negative denies stand, seen from it."""
_UNDONE = re.compile(r"un(.{2,}(?:ed|able|ry|al|ful|ar|ant|ent|own|ure|afe|ely|ppy))|un(able|less)")
_LINKED = 0.3
_GLOSS = 0.4


def negation_flags(aligned: AlignedDraft) -> Iterator[Flag]:
    source, draft = aligned.source, aligned.draft
    if lost := _unanswered(source, draft, aligned.evident, aligned.evidence):
        message = "The draft seems to lack a negation of the source."
        yield Flag("negation", message, source.span(lost[0], lost[0] + 1))
    elif is_negated(draft.words, draft.language) and _unanswered(
        draft, source, aligned.evident.T, aligned.evidence.T
    ):
        yield Flag("negation", "The draft seems to have a negation that the source lacks.")


def _unanswered(text: Sentence, other: Sentence, links: Array, evidence: Array) -> list[int]:
    """The text's negatives, if they are too many for the other: first the least accounted for."""
    own = _definite(text)
    if not own:
        return []
    scopes = {n: [n + d for d in _SCOPE[text.language] if 0 <= n + d < len(text)] for n in own}
    denied = sorted({place for scope in scopes.values() for place in scope})
    answers = _definite(other)
    for place, word in enumerate(other.words):
        if place not in answers and may_be_negated([word], other.language):
            # `hardly` may answer a negative, unless it translates something else.
            here = links[denied, place].sum()
            # The `forget` of 忘れない denies nothing.
            is_plain = np.delete(evidence[:, place], own).max(initial=0) >= _GLOSS
            near = links[denied, max(place - 3, 0) : place + 3].sum()
            is_elsewhere = links[:, place].sum() - here > _LINKED
            answers += [place] * bool(near > _LINKED and not (is_elsewhere or is_plain))
    if len(answers) >= len(own):
        return []
    if not answers and _has_negative_phrase(other):
        return []
    answered = sorted(
        {a + d for a in answers for d in _SCOPE[other.language]} & {*range(len(other))}
    )
    return sorted(own, key=lambda place: links[scopes[place]][:, answered].sum())


def _definite(text: Sentence) -> list[int]:
    """The negatives that are no part of a set phrase."""
    words, found = text.words, []
    for place, word in enumerate(words):
        if word.negative:
            start, end = max(place - _IDIOM_REACH, 0), place + _IDIOM_REACH
            # With the others made harmless, except those that one idiom may share with it.
            near = [
                each._replace(negative=False) if abs(n - place) > 4 and each.negative else each
                for n, each in enumerate(words[start:end], start)
            ]
            found += [place] * is_negated(near, text.language)
        elif _denies_by_itself(word, words[place - 1].key if place else ""):
            found.append(place)
    return found


def _denies_by_itself(word: Word, before: str) -> bool:
    """As `unmarked` and 跡形もなくなる do."""
    if undone := _UNDONE.fullmatch(word.key):
        return bool(lexicon.lemmas(undone[1] or undone[2]))
    return word.standard == "無くなる" and before in ("も", "が")


def _has_negative_phrase(text: Sentence) -> bool:
    """As `too heavy to lift`, in which no word is negative by itself."""
    plain = [word for word in text.words if not may_be_negated([word], text.language)]
    return may_be_negated(plain, text.language)
