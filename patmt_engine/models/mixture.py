"""How much each component counts for one text: by its likeness to the text, and its priority."""

from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from typing import TypeVar

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.models.alignment.word_dictionary import Lexicon, LexiconPart
from patmt_engine.models.corpus.word_classes import usage_gaps
from patmt_engine.models.lm.interpolation import MOST_MIXED, Interpolated, word_likelihoods
from patmt_engine.models.lm.language_model import END
from patmt_engine.models.model import Component
from patmt_engine.results import Language
from patmt_engine.text.tokens import other_language

_Part = TypeVar("_Part")

_ROUNDS = 12
_PRIOR_WORDS = 1.0
"""Before the text is read, a component counts by the root of its size, for so many words."""
_DOCUMENT_WORDS = 15.0
"""The rest of a document counts for so many words."""
_DOUBLING_PRIORITY = 100
_STEPS = 20
"""Shares are rounded, so that a small edit of a text seldom changes them."""
_SMALLEST_SHARE = 0.01
_WORTH_A_LANGUAGE_MODEL = 0.1
_FEWEST_TO_LEAD = 300
# A logistic regression that tells held-out starter examples from business and general text.
_ODDS, _PER_WORD, _PER_SURPRISE, _PER_GAP = -0.3, -0.24, 0.065, 0.45


class Mixture:
    def __init__(self, shares: Mapping[Component, float]) -> None:
        self.shares = dict(sorted(shares.items(), key=lambda each: -each[1]))
        """The largest first."""
        large = (each for each in self.shares if len(each) >= _FEWEST_TO_LEAD)
        self.lead = next(large, None) or max(self.shares, key=len)
        """Gives what is not mixed: the networks, the class model, the style and the ranker."""
        self._mixed = list(dict.fromkeys([self.lead, *self.shares]))[:MOST_MIXED]
        self.unfamiliarity = 0.0
        """From 0 for a text like the starter examples to 1; 0 too if those do not lead."""

    @classmethod
    def by_size(cls, components: Sequence[Component]) -> "Mixture":
        return cls(dict(zip(components, _prior(components).tolist(), strict=True)))

    @classmethod
    def for_text(
        cls,
        priorities: Mapping[Component, int],
        language: Language,
        text: Array,
        document: Array | None = None,
    ) -> "Mixture":
        """The shares under which the source language models find these forms likeliest."""
        components = list(priorities)
        prior = _PRIOR_WORDS * _prior(components)
        if document is not None:
            prior = prior + _DOCUMENT_WORDS * _likeliest(components, language, document, prior)
        shares = _likeliest(components, language, text, prior)
        shares *= 2 ** (np.array(list(priorities.values())) / _DOUBLING_PRIORITY)
        rounded = np.maximum(np.round(_STEPS * shares / shares.sum()) / _STEPS, _SMALLEST_SHARE)
        return cls(dict(zip(components, rounded.tolist(), strict=True)))

    def with_unfamiliarity(
        self, language: Language, text: Array, document: Array | None
    ) -> "Mixture":
        odds = _ODDS + _signs_of_other_text(self.lead, language, text).sum()
        if document is not None:
            odds += _DOCUMENT_WORDS * _signs_of_other_text(self.lead, language, document).mean()
        judged = Mixture(self.shares)
        judged.unfamiliarity = round(float(1 + np.tanh(odds / 2)) / 2, 1)
        return judged

    @cached_property
    def key(self) -> Hashable:
        return *self.shares.items(), self.unfamiliarity

    @property
    def largest(self) -> Component:
        """Of those that are mixed."""
        return max(self._mixed, key=len)

    def language_model(self, language: Language) -> Interpolated:
        used = [self.lead]
        used += (each for each in self._mixed[1:] if self.shares[each] >= _WORTH_A_LANGUAGE_MODEL)
        parts = _padded([each.parts(language) for each in used])
        models, ranks = tuple(p.language_model for p in parts), tuple(p.ranks for p in parts)
        return Interpolated(models, ranks, self._shares_of(used))

    def lexicon(self, source: Language) -> Lexicon:
        parts = [
            LexiconPart(
                each.word_dictionary.table,
                each.aligner.stems,
                each.parts(source).counts,
                each.parts(other_language(source)).counts,
            )
            for each in self._mixed
        ]
        shares = self._shares_of(self._mixed)
        sizes = [len(each.corpus.japanese.tokens) + 1 for each in self._mixed]
        return Lexicon(_padded(parts), shares, shares / sizes, source == "ja")

    def _shares_of(self, components: Sequence[Component]) -> Array:
        shares = np.array([self.shares[each] for each in components])
        return np.asarray(shares / shares.sum())


def _padded(parts: list[_Part]) -> tuple[_Part, ...]:
    return tuple(parts + parts[:1] * (MOST_MIXED - len(parts)))


def _prior(components: Sequence[Component]) -> Array:
    roots = np.sqrt([len(each) + 1 for each in components])
    return np.asarray(roots / roots.sum())


def _likeliest(
    components: Sequence[Component], language: Language, forms: Array, prior: Array
) -> Array:
    """Expectation maximisation."""
    parts = [each.parts(language) for each in components]
    likelihoods = np.array([word_likelihoods(p.language_model, p.ranks, forms) for p in parts])
    shares = np.full(len(parts), 1 / len(parts))
    for _ in range(_ROUNDS):
        counts = shares * (likelihoods @ (1 / (shares @ likelihoods))) + prior
        shares = counts / counts.sum()
    return shares


def _signs_of_other_text(component: Component, language: Language, forms: Array) -> Array:
    """For each word: how it surprises the language model, and how much commoner it is elsewhere."""
    parts, size = component.parts(language), len(component.corpus.text(language).tokens)
    surprises = -np.log(word_likelihoods(parts.language_model, parts.ranks, forms))
    gaps = usage_gaps(forms, parts.counts, size) * (forms["word"] != END)
    return np.asarray(_PER_WORD + _PER_SURPRISE * surprises + _PER_GAP * gaps)
