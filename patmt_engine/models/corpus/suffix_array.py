"""Aligned examples as arrays, with an index of their word sequences."""

from typing import NamedTuple

import numpy as np

from patmt_engine.kernels import Array, record
from patmt_engine.models.corpus.vocabulary import END_FORM
from patmt_engine.results import Language

UNLINKED = 255
INDEX_DEPTH = 8
"""The index orders the places of the text by so many words."""

# `low` and `high` bound the words of the other sentence that this one is linked to, and `best` is
# the strongest link. With no link they are UNLINKED, 0 and UNLINKED, which suits min and max.
TOKEN = record(word="i4", form="i4", low="u1", high="u1", best="u1", tag="u1")


class Text(NamedTuple):
    """One language's sentences end to end, each closed by an `END` token."""

    tokens: Array
    starts: Array
    suffixes: Array
    """Every place of `tokens`, sorted by the words from there on."""
    suffix_sentences: Array


class Corpus(NamedTuple):
    ids: Array
    memories: Array
    """The id of each sentence's memory."""
    japanese: Text
    english: Text

    def text(self, language: Language) -> Text:
        return self.japanese if language == "ja" else self.english


def first_sentences(text: Text, count: int) -> Text:
    """Without an index."""
    nothing = text.suffixes[:0]
    return Text(text.tokens[: text.starts[count]], text.starts[: count + 1], nothing, nothing)


def sentence_starts(forms: Array) -> Array:
    return np.concatenate(([0], np.flatnonzero(forms == END_FORM) + 1)).astype(np.int32)


def build_text(
    forms: Array, table: Array, linked: Array, partners: Array, strength: Array, other_forms: Array
) -> Text:
    """Index one side, whose places `linked` are linked to the other side's places `partners`."""
    starts = sentence_starts(forms)
    sentences = np.repeat(np.arange(len(starts) - 1, dtype=np.int32), np.diff(starts))
    tokens = np.zeros(len(forms), TOKEN)
    tokens["form"], tokens["word"], tokens["tag"] = forms, table["word"][forms], table["tag"][forms]
    tokens["low"] = tokens["best"] = UNLINKED
    partners = (partners - sentence_starts(other_forms)[sentences[linked]]).astype(np.uint8)
    np.minimum.at(tokens["low"], linked, partners)
    np.maximum.at(tokens["high"], linked, partners)
    strongest = np.zeros(len(forms), np.float32)
    np.maximum.at(strongest, linked, strength)
    is_best = strength == strongest[linked]
    np.minimum.at(tokens["best"], linked[is_best], partners[is_best])
    suffixes = _sorted_suffixes(tokens["word"])
    return Text(tokens, starts, suffixes, sentences[suffixes])


def _sorted_suffixes(words: Array) -> Array:
    """Prefix doubling, stopped at `INDEX_DEPTH`."""
    ranks, depth = words.astype(np.int64), 1
    while True:
        following = np.concatenate((ranks[depth:], np.zeros(min(depth, len(ranks)), np.int64)))
        keys = ranks * (ranks.max(initial=0) + 1) + following
        depth *= 2
        if depth >= INDEX_DEPTH:
            return np.argsort(keys, kind="stable").astype(np.int32)
        ranks = np.unique(keys, return_inverse=True)[1]
