"""Picks, among the English phrases that go with a Japanese one, the one that translates it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from patmt_engine.progress import Progress
from patmt_engine.store import Store, sql
from patmt_engine.terms.agreement import Comparison
from patmt_engine.terms.dictionary_check import (
    English,
    Glossary,
    Matching,
    Unit,
    english_phrase,
    headwords,
    main_stems,
    match,
)
from patmt_engine.terms.function_words import (
    is_grammatical,
    is_silent_in_english,
    is_silent_in_japanese,
)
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


class Judge:
    def __init__(
        self, japanese: Ngrams, english: Ngrams, pairs: Pairs, store: Store, broad: bool
    ) -> None:
        self._japanese, self._english, self._pairs = japanese, english, pairs
        self._broad = broad
        self._glossary = Glossary(store)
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
            phrases = [(self._japanese.words(n), self._japanese.edges(n)) for n, _, _ in batch]
            self._glossary.load({key for each in phrases for _, key, _ in headwords(*each)})
            for (words, edges), (ngram, start, end) in zip(phrases, batch, strict=True):
                units = self._glossary.units(words, edges)
                if best := self._best(words, units, self._hopeful(ngram, units, start, end)):
                    yield best

    def _hopeful(self, ngram: int, units: Sequence[Unit], start: int, end: int) -> Iterator[Pair]:
        """Leaves out quickly the many pairs whose English has words that nothing accounts for."""
        pairs = self._pairs
        offered = frozenset().union(*(unit.senses.words for unit in units))
        for row, english in enumerate(pairs.english[start:end].tolist(), start):
            main = self._main_stems[english]
            strangers = sum(map(offered.isdisjoint, main))
            if strangers <= (self._broad and len(main) > 2) or (ngram, english) in self._unrivalled:
                yield Pair(ngram, english, int(pairs.frequencies[row]), float(pairs.dice[row]))

    def _best(
        self, words: Sequence[Word], units: Sequence[Unit], rivals: Iterator[Pair]
    ) -> Pair | None:
        """The one with the most matches; among equals, the highest Dice, then the longest."""
        ranked = []
        for pair in rivals:
            english = self._phrases[pair.english]
            found = match(units, english)
            # A term is listed without its article, but the subject of a clause needs it.
            has_idle_article = self._english.has_article[pair.english] and 0 not in found.literal
            if has_idle_article and not any(word.key in ("は", "が") for word in words):
                continue
            matches = sum(not is_grammatical(words[place]) for place in found.japanese)
            is_complete = self._is_complete(pair, words, units, found, matches)
            if is_complete and Comparison(words, english.words, found).agrees():
                ranked.append(
                    (matches, bool(has_idle_article), pair.dice, len(english.words), pair)
                )
        return max(ranked)[-1] if ranked else None

    def _is_complete(
        self,
        pair: Pair,
        words: Sequence[Word],
        units: Sequence[Unit],
        found: Matching,
        matches: int,
    ) -> bool:
        """Whether every word has a counterpart, by the dictionaries or else by the examples."""
        unmatched = [
            place
            for place, word in enumerate(words)
            if place not in found.japanese and not is_silent_in_english(word, words[place - 1])
        ]
        extra = [
            word
            for place, word in enumerate(self._phrases[pair.english].words)
            if place not in found.english and not is_silent_in_japanese(word)
        ]
        if not (unmatched or extra):
            return matches > 0
        are_plain = all(words[place].pos in _MAIN_WORDS for place in unmatched) and all(
            word.content and not word.numeral for word in extra
        )
        if not are_plain:  # Nothing else can stand for a pronoun, a number or a word of grammar.
            return False
        if self._broad and matches > len(unmatched) == len(extra) == 1:
            return True
        known = {unit.places[0] for unit in units if len(unit.places) == 1}
        is_unknown = unmatched and extra and known.isdisjoint(unmatched)
        if words[-1].pos is Pos.PARTICLE or (not is_unknown and any(word.form for word in words)):
            return False  # Mostly an idiom, or the rest of a repeated sentence.
        frequency, dice = _UNKNOWN_TO_THE_DICTIONARIES if is_unknown else _AGAINST_THE_DICTIONARIES
        return pair[:2] in self._unrivalled and pair.frequency >= frequency and pair.dice >= dice
