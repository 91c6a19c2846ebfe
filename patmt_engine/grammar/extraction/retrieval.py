"""Finds the examples that are nearest to an input, and some for each of its word sequences.

The work for one input is bounded, whatever the size of the corpus.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from patmt_engine.grammar.rules import first_place
from patmt_engine.kernels import Array, concatenate, kernel, record, step
from patmt_engine.models.alignment.hmm import MAX_WORDS
from patmt_engine.models.corpus.suffix_array import INDEX_DEPTH, Corpus, Text
from patmt_engine.models.lm.language_model import END
from patmt_engine.models.model import Component
from patmt_engine.results import Language
from patmt_engine.text.tokens import other_language

_LONGEST_LIST = 2_000
"""A word sequence with more occurrences says too little to be worth counting."""
_SHORTLIST_FACTOR = 3
_PROBES = 8
_MARGIN = 6
"""An example of a word sequence gives rules of so many words on each side of that."""
_PLACE_SLOTS = 1024
_CHOSEN = 2.0**20
_SMALLEST_SHARE = 0.15
_FEWEST_NEAREST = 6

EXAMPLE = record(
    id="i8",
    source="i4",
    source_length="i4",
    target="i4",
    target_length="i4",
    similarity="f4",
    relevance="f4",  # Of its memory to the text: 1 for the likest.
    window=("u1", 2),  # The stretch of its source that rules are made of.
    memory="i4",
)


class Shard(NamedTuple):
    """A corpus to search."""

    corpus: Corpus
    withdrawn: Array
    """True for the examples that were changed or deleted since."""
    component: Component | None
    """None for the examples that are newer than the training."""


class RetrievedExamples(NamedTuple):
    """Copies of the retrieved examples, the most similar first."""

    rows: Array
    source: Array
    target: Array

    def without(self, dropped: Array) -> "RetrievedExamples":
        """Their words go too, or a scan of the tokens would take them for a neighbour's."""
        if not dropped.any():
            return self
        source, target = self.source.copy(), self.target.copy()
        for row in self.rows.take(np.flatnonzero(dropped)):
            for side, tokens in (("source", source), ("target", target)):
                tokens["word"][row[side] :][: row[f"{side}_length"]] = END
        return RetrievedExamples(self.rows.take(np.flatnonzero(~dropped)), source, target)


class SampleSize(NamedTuple):
    nearest: int
    per_phrase: int


def retrieve(
    shards: Sequence[Shard],
    shares: Mapping[Component, float],
    language: Language,
    words: Array,
    counts: Array,
    reach: SampleSize,
) -> RetrievedExamples:
    """`words` are the input's; `counts` say how often the memories have each word."""
    rows: list[Array] = []
    sources: list[Array] = []
    targets: list[Array] = []
    total, top = float(sum(len(shard.corpus.ids) for shard in shards)), max(shares.values())
    ranges = [find_ranges(shard.corpus.text(language), words) for shard in shards]
    sizes, query = (
        _sample_sizes(shards, shares, ranges, reach),
        (place_table(words), words, counts, total),
    )
    for (corpus, withdrawn, component), own, size in zip(shards, ranges, sizes, strict=True):
        source, target = corpus.text(language), corpus.text(other_language(language))
        sentences, windows = _choose(source, withdrawn, own, size, query)
        found = np.zeros(len(sentences), EXAMPLE)
        found["id"], found["memory"] = corpus.ids[sentences], corpus.memories[sentences]
        found["similarity"], found["window"] = _similarities(source, sentences, *query), windows
        found["relevance"] = 1 if component is None else (shares[component] / top) ** 0.5
        for side, text, copies in (("source", source, sources), ("target", target, targets)):
            tokens, starts, found[f"{side}_length"] = _copy_sentences(text, sentences)
            found[side] = starts + sum(map(len, copies))
            copies.append(tokens)
        rows.append(found)
    joined = concatenate(*rows)
    order = np.lexsort((-joined["id"], -joined["similarity"]))
    return RetrievedExamples(joined.take(order), concatenate(*sources), concatenate(*targets))


def _sample_sizes(
    shards: Sequence[Shard],
    shares: Mapping[Component, float],
    ranges: Sequence[Array],
    reach: SampleSize,
) -> Iterator[tuple[int, Array]]:
    """For each shard: how many nearest examples, and how many for each word sequence.

    A memory gives the examples of a sequence by its share and by how much it uses that sequence.
    """
    weights = [
        0
        if c is None
        else shares[c] * (own[..., 1] - own[..., 0]) / (len(c.corpus.english.tokens) + 1)
        for (_, _, c), own in zip(shards, ranges, strict=True)
    ]
    everything = np.maximum(np.sum([w + np.zeros(ranges[0].shape[:2]) for w in weights], 0), 1e-30)
    total = sum(len(shard.corpus.ids) for shard in shards)
    for (corpus, _, component), weight in zip(shards, weights, strict=True):
        if component is None:  # A few new examples should not fill half of the sample.
            share = min(max(2 * len(corpus.ids) / total, _SMALLEST_SHARE), 1)
            parts = np.full(everything.shape, share)
        else:
            share, parts = shares[component], weight / everything
        nearest = max(round(share * reach.nearest), min(reach.nearest, _FEWEST_NEAREST))
        yield nearest, np.rint(reach.per_phrase * parts + 0.25).astype(np.int64)


def _choose(
    text: Text,
    withdrawn: Array,
    ranges: Array,
    sizes: tuple[int, Array],
    query: tuple[Array, Array, Array, float],
) -> tuple[Array, Array]:
    overlap = np.zeros(len(withdrawn), np.float32)
    touched, estimates = _count_overlap(text, ranges, withdrawn, overlap)
    shortlist = touched[_highest(estimates, _SHORTLIST_FACTOR * sizes[0])]
    nearest = shortlist[_highest(_similarities(text, shortlist, *query), sizes[0])]
    return _add_samples(text, ranges, withdrawn, overlap, nearest, sizes[1])


def same_sentences(shards: Sequence[Shard], language: Language, words: Array) -> list[int]:
    """The ids of the examples that have just these words."""
    closed = np.append(words, END).astype(words.dtype)
    found: list[int] = []
    for corpus, withdrawn, _ in shards:
        text = corpus.text(language)
        low, high = find_ranges(text, closed[:INDEX_DEPTH])[0, min(len(closed), INDEX_DEPTH) - 1]
        sentences = text.suffix_sentences[low:high]
        fit = text.starts[sentences + 1] - text.suffixes[low:high] == len(closed)
        fit &= (text.starts[sentences] == text.suffixes[low:high]) & ~withdrawn[sentences]
        found += (
            int(corpus.ids[each])
            for each in sentences[fit]
            if np.array_equal(text.tokens["word"][text.starts[each] :][: len(closed)], closed)
        )
    return found


def _highest(values: Array, count: int) -> Array:
    """The places of the highest values; ties go to the earlier place on every machine."""
    if len(values) <= count:
        return np.arange(len(values))
    bar = np.partition(values, -count)[-count]
    return np.concatenate((np.flatnonzero(values > bar), np.flatnonzero(values == bar)))[:count]


@step
def _lower_bound(text: Text, low: int, high: int, depth: int, word: int) -> int:
    while low < high:
        middle = (low + high) // 2
        if text.tokens[text.suffixes[middle] + depth]["word"] < word:
            low = middle + 1
        else:
            high = middle
    return low


@step
def index_range(text: Text, words: Array, start: int, end: int) -> tuple[int, int]:
    """The part of the index that has a sequence of up to `INDEX_DEPTH` words."""
    low, high = 0, len(text.suffixes)
    for depth in range(end - start):
        low = _lower_bound(text, low, high, depth, words[start + depth])
        high = _lower_bound(text, low, high, depth, words[start + depth] + 1)
    return low, high


@kernel
def find_ranges(text: Text, words: Array) -> Array:
    """For each start and length less one, the part of the index that has those input words."""
    ranges = np.zeros((len(words), INDEX_DEPTH, 2), np.int64)
    for start in range(len(words)):
        low, high = 0, len(text.suffixes)
        for depth in range(min(INDEX_DEPTH, len(words) - start)):
            low = _lower_bound(text, low, high, depth, words[start + depth])
            high = _lower_bound(text, low, high, depth, words[start + depth] + 1)
            ranges[start, depth, 0], ranges[start, depth, 1] = low, high
    return ranges


@kernel
def _count_overlap(
    text: Text, ranges: Array, withdrawn: Array, overlap: Array
) -> tuple[Array, Array]:
    """Credit each example with the rare word sequences it shares; list those that have any."""
    touched = np.empty(min(len(overlap), ranges.size * _LONGEST_LIST), np.int32)
    count = 0
    for start in range(len(ranges)):
        shorter = 0
        for depth in range(INDEX_DEPTH):
            low, high = ranges[start, depth, 0], ranges[start, depth, 1]
            if not 0 < high - low <= _LONGEST_LIST:
                continue
            gain = 1 + np.log((shorter or len(overlap) + high - low) / (high - low)) / (1 + depth)
            shorter = high - low
            for sentence in text.suffix_sentences[low:high]:
                if overlap[sentence] == 0 and not withdrawn[sentence]:
                    touched[count] = sentence
                    count += 1
                overlap[sentence] += gain
    estimates = np.empty(count, np.float32)
    for index in range(count):
        length = text.starts[touched[index] + 1] - text.starts[touched[index]]
        estimates[index] = overlap[touched[index]] / (len(ranges) + length)
    return touched[:count], estimates


@step
def _best_of(text: Text, first: int, end: int, withdrawn: Array, overlap: Array) -> int:
    """A place in the index."""
    best, highest = -1, -1.0
    for index in range(first, min(end, first + _PROBES)):
        sentence = text.suffix_sentences[index]
        if not withdrawn[sentence] and overlap[sentence] > highest:
            best, highest = index, float(overlap[sentence])
    return best


@kernel
def _add_samples(
    text: Text, ranges: Array, withdrawn: Array, overlap: Array, nearest: Array, per_phrase: Array
) -> tuple[Array, Array]:
    """Add evenly spread occurrences of each word sequence, preferring examples already chosen.

    Gives the examples and their windows. A chosen one's overlap becomes its place among them.
    """
    chosen = np.empty(len(nearest) + per_phrase.sum(), np.int32)
    windows, count = np.zeros((len(chosen), 2), np.int32), len(nearest)
    for index in range(count):
        chosen[index], overlap[nearest[index]] = nearest[index], _CHOSEN + index
        windows[index, 1] = MAX_WORDS
    for depth in range(INDEX_DEPTH - 1, -1, -1):
        for start in range(len(ranges)):
            low, size = ranges[start, depth, 0], ranges[start, depth, 1] - ranges[start, depth, 0]
            parts = min(size, per_phrase[start, depth])
            for part in range(parts):
                first, end = low + size * part // parts, low + size * (part + 1) // parts
                index = _best_of(text, first, end, withdrawn, overlap)
                if index >= 0:
                    count = _take(text, index, depth + 1, overlap, (chosen, windows), count)
    return chosen[:count], windows[:count]


@step
def _take(
    text: Text, index: int, words: int, overlap: Array, taken: tuple[Array, Array], count: int
) -> int:
    (chosen, windows), sentence = taken, text.suffix_sentences[index]
    if overlap[sentence] < _CHOSEN:
        chosen[count], windows[count, 0], overlap[sentence] = sentence, MAX_WORDS, _CHOSEN + count
        count += 1
    window, place = (
        windows[int(overlap[sentence] - _CHOSEN)],
        text.suffixes[index] - text.starts[sentence],
    )
    window[0] = max(min(window[0], place - _MARGIN), 0)
    window[1] = min(max(window[1], place + words + _MARGIN), MAX_WORDS)
    return count


def place_table(words: Array) -> Array:
    """By a word's low bits, the mask of the places that may hold it. Places past 63 wrap round."""
    table = np.zeros(_PLACE_SLOTS, np.int64)
    np.bitwise_or.at(table, words % _PLACE_SLOTS, 1 << np.arange(len(words)) % 64)
    return table


@step
def word_places(table: Array, words: Array, word: int) -> int:
    """The mask of the places of `words` that hold `word`."""
    mask, possible = 0, table[word % _PLACE_SLOTS]
    while possible:
        for place in range(first_place(possible), len(words), 64):
            mask |= (words[place] == word) << (place & 63)
        possible &= possible - 1
    return mask


@step
def _rarity(counts: Array, total: float, word: int) -> float:
    count = counts[word] if word < len(counts) else 0
    return float(np.log(np.float32(2 + total / (1 + count))))


@kernel
def _similarities(
    text: Text, sentences: Array, table: Array, words: Array, counts: Array, total: float
) -> Array:
    """Dice's coefficient, weighted by rarity; a shared word counts more after a shared one."""
    own = 0.0
    for word in words:
        own += _rarity(counts, total, word)
    similarities = np.empty(len(sentences), np.float32)
    for index in range(len(sentences)):
        shared, size, used, before = 0.0, own, 0, 1
        for place in range(text.starts[sentences[index]], text.starts[sentences[index] + 1] - 1):
            word = text.tokens[place]["word"]
            rarity, places = _rarity(counts, total, word), word_places(table, words, word) & ~used
            continued = places & before
            if places:
                used |= (continued or places) & -(continued or places)
                shared += rarity if continued else 0.7 * rarity
            size += rarity
            before = places << 1
        similarities[index] = 2 * shared / size
    return similarities


@kernel
def _copy_sentences(text: Text, sentences: Array) -> tuple[Array, Array, Array]:
    """The tokens, each sentence with its `END`; where each starts; and its length without."""
    starts, lengths = np.empty_like(sentences), np.empty_like(sentences)
    size = 0
    for index in range(len(sentences)):
        starts[index] = size
        lengths[index] = text.starts[sentences[index] + 1] - text.starts[sentences[index]] - 1
        size += lengths[index] + 1
    tokens = np.empty(size, text.tokens.dtype)
    for index in range(len(sentences)):
        for place in range(lengths[index] + 1):
            tokens[starts[index] + place] = text.tokens[text.starts[sentences[index]] + place]
    return tokens, starts, lengths
