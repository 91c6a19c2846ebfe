"""Finds content that a draft has left out or made up."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from patmt_engine.drafts.aligned_draft import AlignedDraft
from patmt_engine.drafts.negations import negation_flags
from patmt_engine.grammar.dictionary.lookup import Hits
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.kernels import Array
from patmt_engine.results import Flag, Span
from patmt_engine.text.quantities import numbers_agree
from patmt_engine.text.sentence_alignment import weighted_length


class _Odds(NamedTuple):
    """The log odds that a translation lacks a clause of its source."""

    base: float
    per_lone_word: float
    per_shortfall: float
    per_size: float


# A logistic regression, by the source's language, on drafts with and without one of their clauses.
# `base` is set so that one whole draft in 25 passes 0.
_ODDS = {"ja": _Odds(-4.0, 1.01, 0.74, 0.19), "en": _Odds(-0.3, 1.04, 1.08, -0.29)}
_MADE_UP = 2.5
"""A translation rightly says more than its source more often than less."""
_LINKED_WORD = 1.5
"""A linked word makes up for so many lone ones around it."""
_DIGITS = re.compile(r"[0-9]+")
_WELL_KNOWN = 5
_LONGEST_QUOTE = 40


def draft_flags(aligned: AlignedDraft, hits: Hits) -> Iterator[Flag]:
    source, draft = aligned.source, aligned.draft
    yield from negation_flags(aligned)
    yield from _lost_number(source, draft)
    listed = {place for span in hits for place in range(*span)}
    known = [n in listed or count >= _WELL_KNOWN for n, count in enumerate(source.counts)]
    odds, run = _unanswered(source, draft, aligned.evident.sum(axis=1), known)
    if odds > 0 and run:
        message = f"“{_quoted(source, run)}” seems to be left out."
        yield Flag("dropped_word", message, source.span(*run))
    elif odds > 0 and len(source) > 2 * _WELL_KNOWN:
        yield Flag("dropped_word", "The draft is so short that something seems to be left out.")
    known = [count >= _WELL_KNOWN for count in draft.counts]
    odds, run = _unanswered(draft, source, aligned.evident.sum(axis=0), known)
    if odds > _MADE_UP and run:
        yield Flag("added_words", f"“{_quoted(draft, run)}” seems to have no source.")


def _lost_number(source: Sentence, draft: Sentence) -> Iterator[Flag]:
    """The general check is content with one mention of a number, or with a hint of it.

    Where the draft has no number of its own, nothing was converted, and they can be counted.
    """
    if not any(word.numeral for word in source.words):
        return
    wanted, given = (Counter(_values(text)) for text in (source, draft))
    stated = Counter(w.value for w in source.words if w.numeral and w.value and w.value != 1)
    lost = stated - given
    is_converted = any(word.numeral and word.value not in wanted for word in draft.words)
    if lost and not is_converted and numbers_agree(source.text, draft.text, source.language):
        place = max(n for n, word in enumerate(source.words) if word.numeral and word.value in lost)
        message = f"The number {source.written(place, place + 1)} is missing or changed."
        yield Flag("number", message, source.span(place, place + 1))


def _values(text: Sentence) -> Iterator[float]:
    for word in text.words:
        if word.value is not None:
            yield word.value
        else:
            yield from map(float, _DIGITS.findall(word.lemma))


def _unanswered(
    text: Sentence, other: Sentence, linked: Array, known: Sequence[bool]
) -> tuple[float, Span | None]:
    """The log odds that the other text lacks something, and the tokens that it most likely is.

    That a word has no link says nothing unless the project knows how it is translated.
    """
    best, total, start, run = 0.0, 0.0, 0, None
    for place, (word, share) in enumerate(zip(text.words, linked.clip(0, 1).tolist(), strict=True)):
        if word.content:
            start = place if total <= 0 else start
            total = max(total, 0) + (1 - share) * known[place] - _LINKED_WORD * share
            if total > max(best, 0.5):
                best, run = total, (start, place + 1)
    own, others = weighted_length(text.text), weighted_length(other.text)
    size, odds = math.sqrt(own + others), _ODDS[text.language]
    by_length = odds.per_shortfall * (own - others) / size + odds.per_size * size
    return odds.base + odds.per_lone_word * best + by_length, run


def _quoted(text: Sentence, run: Span) -> str:
    written = text.written(*run)
    return written if len(written) <= _LONGEST_QUOTE else written[: _LONGEST_QUOTE - 1] + "…"
