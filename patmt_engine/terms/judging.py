"""Picks, among the English phrases that go with a Japanese one, the one that translates it."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from patmt_engine.progress import Progress
from patmt_engine.store import Store
from patmt_engine.store.db import sql
from patmt_engine.terms.agreement import Comparison
from patmt_engine.terms.dictionary_check import (
    English,
    HeadwordGlossary,
    ListedWords,
    Matching,
    english_phrase,
    headwords,
    main_stems,
    match,
)
from patmt_engine.terms.edges import ARTICLES
from patmt_engine.terms.function_words import is_grammatical, is_silent_in_english
from patmt_engine.terms.ngrams import Ngrams
from patmt_engine.terms.pairing import Pairs, unrivalled
from patmt_engine.text.memo import Memo
from patmt_engine.text.tokens import Pos, Word

_PHRASES_AT_ONCE = 2000
_KEPT_PHRASES = 50_000
_MAIN_WORDS = (Pos.NOUN, Pos.NAME, Pos.VERB, Pos.ADJECTIVE, Pos.AFFIX)
# The least frequency and Dice at which the examples alone vouch for an unrivalled pair.
_UNKNOWN_TO_THE_DICTIONARIES = (2, 0.65)
_AGAINST_THE_DICTIONARIES = (3, 0.8)


class Pair(NamedTuple):
    japanese: int
    english: int
    frequency: int
    dice: float


class _Japanese:
    """A phrase, and what the dictionaries offer for it."""

    def __init__(self, words: Sequence[Word], units: Sequence[ListedWords]) -> None:
        self.words, self.units = words, units
        self.offered = frozenset[str]().union(*(unit.senses.words for unit in units))
        self.spoken = {
            place
            for place, word in enumerate(words)
            if not is_silent_in_english(word, words[place - 1])
        }
        """The places of the words that need a counterpart."""
        self.has_subject = any(word.key in ("は", "が") for word in words)

    def beyond(self, stems: frozenset[str]) -> set[int]:
        """The spoken words for which no gloss has any of these stems."""
        met = [unit.places for unit in self.units if not unit.senses.words.isdisjoint(stems)]
        return self.spoken.difference(*met)

    def are_main(self, places: Collection[int]) -> bool:
        return all(self.words[place].pos in _MAIN_WORDS for place in places)


class Judge:
    def __init__(
        self, japanese: Ngrams, english: Ngrams, pairs: Pairs, store: Store, broad: bool
    ) -> None:
        self._japanese, self._english, self._pairs = japanese, english, pairs
        self._broad = broad
        self._glossary = HeadwordGlossary(store)
        self._unrivalled = unrivalled(pairs, japanese, english)
        self._phrases = Memo[int, English](
            lambda ngram: english_phrase(english.words(ngram)), _KEPT_PHRASES
        )
        self._main_stems = Memo[int, Sequence[frozenset[str]]](
            lambda ngram: main_stems(english.words(ngram)), len(english)
        )

    def chosen(self, progress: Progress) -> Iterator[Pair]:
        """At most one pair for each Japanese n-gram."""
        total = len(self._pairs.dice)
        ngrams, starts = np.unique(self._pairs.japanese, return_index=True)
        ends = np.append(starts, total)[1:]
        groups = zip(ngrams.tolist(), starts.tolist(), ends.tolist(), strict=True)
        for batch in sql.batches(groups, _PHRASES_AT_ONCE):
            progress("Checking with the dictionaries", batch[0][1] / total)
            phrases = [self._japanese.words(ngram) for ngram, _, _ in batch]
            edges = (self._japanese.edges(ngram) for ngram, _, _ in batch)
            keys = [list(headwords(*each)) for each in zip(phrases, edges, strict=True)]
            self._glossary.load({key for own in keys for _, key, _ in own})
            for words, own, (ngram, start, end) in zip(phrases, keys, batch, strict=True):
                japanese = _Japanese(words, self._glossary.units(words, own))
                if best := self._best(japanese, self._hopeful(japanese, ngram, start, end)):
                    yield best

    def _hopeful(self, japanese: _Japanese, ngram: int, start: int, end: int) -> Iterator[Pair]:
        """Leaves out quickly the many pairs in which too many words have no possible match."""
        if not japanese.are_main(japanese.beyond(japanese.offered)):
            return
        pairs, is_stranger = self._pairs, japanese.offered.isdisjoint
        for row, english in enumerate(pairs.english[start:end].tolist(), start):
            main = self._main_stems[english]
            is_near = sum(map(is_stranger, main)) <= (self._broad and len(main) > 2)
            if (is_near and self._may_match(japanese, english)) or (
                (ngram, english) in self._unrivalled
            ):
                yield Pair(ngram, english, int(pairs.frequencies[row]), float(pairs.dice[row]))

    def _may_match(self, japanese: _Japanese, ngram: int) -> bool:
        """False only where `_best` would refuse the pair, as far as the dictionaries go."""
        english = self._phrases[ngram]
        opening = english.words[0].key
        if opening in ARTICLES and not (japanese.has_subject or opening in japanese.offered):
            return False
        if len(unmatched := japanese.beyond(english.all_stems)) > self._broad:
            return False
        strangers = [
            english.words[place]
            for place in english.spoken
            if japanese.offered.isdisjoint(english.stems[place])
        ]
        return _are_plain(strangers) and japanese.are_main(unmatched)

    def _best(self, japanese: _Japanese, rivals: Iterator[Pair]) -> Pair | None:
        """The one with the most matches; among equals, the highest Dice, then the longest."""
        ranked = []
        for pair in rivals:
            english = self._phrases[pair.english]
            found = match(japanese.units, english)
            # A term is listed without its article, but the subject of a clause needs it.
            has_idle_article = english.words[0].key in ARTICLES and 0 not in found.literal
            if has_idle_article and not japanese.has_subject:
                continue
            matches = sum(not is_grammatical(japanese.words[place]) for place in found.japanese)
            is_complete = self._is_complete(pair, japanese, found, matches)
            if is_complete and Comparison(japanese.words, english.words, found).agrees():
                ranked.append((matches, has_idle_article, pair.dice, len(english.words), pair))
        return max(ranked)[-1] if ranked else None

    def _is_complete(self, pair: Pair, japanese: _Japanese, found: Matching, matches: int) -> bool:
        """Whether every word has a counterpart, by the dictionaries or else by the examples."""
        english, words = self._phrases[pair.english], japanese.words
        unmatched = japanese.spoken - found.japanese.keys()
        extra = [english.words[place] for place in english.spoken if place not in found.english]
        if not (unmatched or extra):
            return matches > 0
        if not (japanese.are_main(unmatched) and _are_plain(extra)):
            return False
        if self._broad and matches > len(unmatched) == len(extra) == 1:
            return True
        known = {unit.places[0] for unit in japanese.units if len(unit.places) == 1}
        is_unknown = unmatched and extra and known.isdisjoint(unmatched)
        if words[-1].pos is Pos.PARTICLE or (not is_unknown and any(word.form for word in words)):
            return False  # Mostly an idiom, or the rest of a repeated sentence.
        frequency, dice = _UNKNOWN_TO_THE_DICTIONARIES if is_unknown else _AGAINST_THE_DICTIONARIES
        return pair[:2] in self._unrivalled and pair.frequency >= frequency and pair.dice >= dice


def _are_plain(english: Sequence[Word]) -> bool:
    """Nothing but a dictionary can vouch for a pronoun, a number or a word of grammar."""
    return all(word.content and not word.numeral for word in english)
