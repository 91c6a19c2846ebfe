"""The word sequences that one side repeats, and which of them are fragments of longer ones."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from patmt_engine.results import Language
from patmt_engine.terms.edges import ARTICLES, CLOSES, IN_COMPOUND, INSIDE, OPENS
from patmt_engine.terms.folding import counted_as
from patmt_engine.terms.sides import CorpusSide, Numbers
from patmt_engine.text.tokens import Word

LOWEST_CAP, HIGHEST_CAP = 2, 6
LEAST_FREQUENCY = 2
NEVER = HIGHEST_CAP + 1


@dataclass(frozen=True)
class Ngrams:
    """Each array but `places` has an item for each n-gram."""

    side: CorpusSide
    lengths: Numbers
    frequencies: Numbers
    """In how many sentences it stands."""
    places: Numbers
    """Its first place in each of those sentences, for one n-gram after another."""
    starts: Numbers
    """Where its part of `places` starts."""
    has_article: Numbers
    suppressed_from: Numbers
    """The lowest cap on length under which it is a fragment of a longer n-gram, or `NEVER`."""

    def __len__(self) -> int:
        return len(self.lengths)

    def places_of(self, ngram: int) -> Numbers:
        return self.places[self.starts[ngram] : self.starts[ngram] + self.frequencies[ngram]]

    def words(self, ngram: int) -> list[Word]:
        """As analysed where it first stands."""
        return [self.side.words[number - 1] for number in self._column(ngram, 0)]

    def edges(self, ngram: int) -> list[int]:
        return self._column(ngram, 1)

    def found_in(self, sentence: Sequence[Word]) -> NDArray[np.bool_]:
        """For each n-gram, whether a sentence from elsewhere holds it."""
        language = self.side.language
        text = f"\n{_joined(sentence, language)}\n"
        return np.array(
            [f"\n{_joined(self.words(n), language)}\n" in text for n in range(len(self))], bool
        )

    def _column(self, ngram: int, column: int) -> list[int]:
        place = self.places[self.starts[ngram]]
        found: list[int] = self.side.table[place : place + self.lengths[ngram], column].tolist()
        return found


def repeated_ngrams(side: CorpusSide) -> Ngrams:
    """Those of up to `HIGHEST_CAP` words that obey the rules for first and last words."""
    lengths, frequencies, places, at_place = [], [], [], []
    count = 0
    for length, found, kinds in _sequences(side):
        asked = CLOSES if length == 1 else CLOSES | IN_COMPOUND
        closes = (side.edges[found + length - 1] & asked) == CLOSES
        found, kinds = found[closes], kinds[closes]
        order = np.argsort(kinds, kind="stable")
        found, kinds = found[order], kinds[order]
        is_first = np.diff(kinds * len(side.texts) + side.sentences[found], prepend=-1) != 0
        times = np.bincount(kinds[is_first])
        is_repeated = times >= LEAST_FREQUENCY
        kept = is_repeated[kinds]
        numbers = np.full(len(side.table), -1, np.int32)
        numbers[found[kept]] = count + np.cumsum(is_repeated)[kinds[kept]] - 1
        at_place.append(numbers)
        places.append(found[kept & is_first])
        frequencies.append(times[is_repeated])
        lengths.append(np.full(len(frequencies[-1]), length))
        count += len(frequencies[-1])
    length_of, times, all_places = map(np.concatenate, (lengths, frequencies, places))
    starts = np.cumsum(times) - times
    is_article = np.array([False, *(key in ARTICLES for key in side.keys)])
    has_article = is_article[side.table[all_places[starts], 0]] & (side.language == "en")
    suppressed_from = np.full(count, NEVER)
    for cap in range(HIGHEST_CAP, LOWEST_CAP - 1, -1):
        longer = np.flatnonzero(length_of == cap)
        for length in range(1, cap):
            for offset in range(cap - length + 1):
                inner = at_place[length - 1][all_places[starts[longer]] + offset]
                is_fragment = (inner >= 0) & (times[inner] == times[longer])
                if (offset, length) == (1, cap - 1):  # A term is whole without its article.
                    is_fragment &= ~has_article[longer]
                suppressed_from[inner[is_fragment]] = cap
    return Ngrams(side, length_of, times, all_places, starts, has_article, suppressed_from)


def _joined(words: Sequence[Word], language: Language) -> str:
    return "\n".join(counted_as(word, language) for word in words)


def _sequences(side: CorpusSide) -> Iterator[tuple[int, Numbers, Numbers]]:
    """For each length: where a sequence that occurs twice opens, and a number for its words."""
    keys = side.key_numbers()
    found = np.flatnonzero(side.edges & OPENS)
    kinds = np.zeros(len(found), np.int64)
    for length in range(1, HIGHEST_CAP + 1):
        goes_on = (side.edges[found + length - 1] & INSIDE) > 0
        found, kinds = found[goes_on], kinds[goes_on]
        longer = kinds * (len(side.keys) + 1) + keys[found + length - 1]
        _, kinds, times = np.unique(longer, return_inverse=True, return_counts=True)
        is_repeated = times[kinds] >= LEAST_FREQUENCY
        found, kinds = found[is_repeated], kinds[is_repeated]
        yield length, found, kinds
