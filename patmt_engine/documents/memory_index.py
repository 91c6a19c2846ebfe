"""Finds the sentences of a memory that are spelled most like a text.

It reads the store and no model, so an import counts at once and a quote needs no training.
"""

import re
import threading
from collections.abc import Iterable, Iterator
from itertools import compress
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray
from rapidfuzz import fuzz, process

from patmt_engine.pauses import pause
from patmt_engine.progress import Progress
from patmt_engine.results import Language
from patmt_engine.store import Store
from patmt_engine.store.db.sql import batches
from patmt_engine.store.rows import ExampleText, Memory
from patmt_engine.text.normalise import lookup_key

_GRAM_LENGTHS = {"ja": (2,), "en": (4, 9)}
"""In characters: from every character of Japanese, and from the start of each English word."""
_MULTIPLIER = np.uint32(0x9E3779B1)
_BATCH = 2000
_MOST_POSTINGS = 12_000
"""The commonest grams of a text are left out, so that a search costs the same in any memory."""
_SHORTLIST = 60
_MOST_RECENT = 2000
"""Once more examples than this have changed, the memory is indexed anew."""
_QUICKLY_READ = 10_000
_WORD = re.compile(r"\w+|\S")


def _grams(keys: list[str], language: Language) -> tuple[NDArray[np.uint32], NDArray[Any]]:
    """The hash of each gram, and which of the texts it is from."""
    text = "".join(f" {key}" for key in keys)
    codes = np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
    owners = np.repeat(np.arange(len(keys), dtype=np.uint32), [len(key) + 1 for key in keys])
    lengths = _GRAM_LENGTHS[language]
    starts = np.arange(len(codes)) if language == "ja" else np.flatnonzero(codes == ord(" ")) + 1
    codes = np.concatenate([codes, np.full(max(lengths) + 1, ord(" "), np.uint32)])
    running, hashes = np.zeros(len(starts), np.uint32), []
    for length in range(1, max(lengths) + 1):
        running = (running + codes[starts + length - 1]) * _MULTIPLIER
        if length in lengths:
            hashes.append(running)
    return np.concatenate(hashes), np.tile(owners[starts - (language == "en")], len(lengths))


class _GramIndex:
    """For each gram of characters, the sentences that have it."""

    def __init__(self, sentences: Iterable[ExampleText], size: int, language: Language) -> None:
        self._language = language
        self._shift = 32 - min((16 * size + 256).bit_length(), 22)
        self._keys: list[str] = []
        ids, postings = list[int](), [np.empty(0, np.uint64)]
        for batch in batches(sentences, _BATCH):
            pause()
            keys = [lookup_key(ja if language == "ja" else en, language) for _, ja, en in batch]
            hashes, owners = _grams(keys, language)
            pairs = (hashes >> self._shift).astype(np.uint64) << 32 | owners + len(ids)
            pairs.sort()
            postings.append(pairs[np.append(True, pairs[1:] != pairs[:-1])])
            self._keys += keys
            ids += [each[0] for each in batch]
        joined = np.concatenate(postings)
        postings.clear()
        joined.sort()
        buckets = np.arange(2 ** (32 - self._shift) + 1, dtype=np.uint64) << 32
        self._starts = np.searchsorted(joined, buckets).astype(np.int32)
        self._sentences = joined.astype(np.uint32)
        self._ids = np.array(ids, np.int64)
        self._lengths = np.array(list(map(len, self._keys)), np.float32)
        self._hashes = np.array(list(map(hash, self._keys)), np.int64)

    def nearest(self, key: str, count: int, least: float) -> list[int]:
        """All that are spelled the same, and `count` others that are `least` percent alike."""
        same = np.flatnonzero(self._hashes == hash(key))[-_SHORTLIST:].tolist()
        others = {n: self._keys[n] for n in self._shortlist(key) if n not in same} if count else {}
        found = process.extract(key, others, scorer=fuzz.ratio, limit=count, score_cutoff=least)
        if found and self._language == "en":  # Any two English sentences share many letters.
            words = _WORD.findall(key)
            found = [f for f in found if fuzz.ratio(words, _WORD.findall(f[0])) >= least]
        return [int(self._ids[n]) for n in (*same, *(n for *_, n in found))]

    def holds(self, keys: list[str]) -> NDArray[np.bool_]:
        return np.isin(np.array(list(map(hash, keys)), np.int64), self._hashes)

    def _shortlist(self, key: str) -> list[int]:
        buckets = np.unique(_grams([key], self._language)[0] >> self._shift)
        starts = self._starts[buckets]
        sizes = self._starts[buckets + 1] - starts
        rarest = np.argsort(sizes, kind="stable")
        starts, sizes = starts[rarest], sizes[rarest]
        before = np.cumsum(sizes) - sizes
        sizes = np.clip(_MOST_POSTINGS - before, 0, sizes)
        places = np.repeat(starts - before, sizes) + np.arange(sizes.sum())
        sentences, shared = np.unique(self._sentences[places], return_counts=True)
        if len(sentences) > _SHORTLIST:
            estimates = shared / np.maximum(self._lengths[sentences], len(key))
            sentences = sentences[np.argpartition(estimates, -_SHORTLIST)[-_SHORTLIST:]]
        return sorted(sentences.tolist(), reverse=True)


class MemoryIndex:
    """One memory in one language: as it was when first read, and the examples added since."""

    def __init__(self, memory_id: int, language: Language) -> None:
        self._memory_id, self._language = memory_id, language
        self._parts: list[_GramIndex] = []
        self._mark = self._revision = -1
        self._identity = ""
        self._updating = threading.Lock()

    @property
    def is_read(self) -> bool:
        return bool(self._parts)

    def nearest(self, text: str, count: int, least: float) -> list[int]:
        """Ids of examples. Some of them may have been corrected or deleted since they were read."""
        key = lookup_key(text, self._language)
        return [found for part in self._parts for found in part.nearest(key, count, least)]

    def spelled_alike(self, texts: list[str]) -> set[str]:
        """Those that it has, or had, up to case, width and spacing."""
        keys = [lookup_key(text, self._language) for text in texts]
        return {text for part in self._parts for text in compress(texts, part.holds(keys))}

    def catch_up(self, store: Store, size: int, progress: Progress) -> None:
        with self._updating:
            self._update(store, size, progress)

    def _update(self, store: Store, size: int, progress: Progress) -> None:
        identity, revision = store.identity(), store.revision()
        if (identity, revision) == (self._identity, self._revision):
            return
        recent = None
        if identity == self._identity:
            recent = store.examples_changed(self._mark, _MOST_RECENT, self._memory_id)
        if recent is None or recent.total > _MOST_RECENT:
            sentences = _reporting(store.sentences(self._memory_id), size, progress)
            self._parts, self._mark = [_GramIndex(sentences, size, self._language)], revision
        else:
            added = [_GramIndex(recent.fresh[::-1], len(recent.fresh), self._language)]
            self._parts = self._parts[:1] + added * bool(recent.fresh)
        self._identity, self._revision = identity, revision


def _reporting(rows: Iterator[ExampleText], size: int, progress: Progress) -> Iterator[ExampleText]:
    for number, batch in enumerate(batches(rows, _BATCH)):
        progress("Reading the memories", min(number * _BATCH / max(size, 1), 1))
        yield from batch


_kept: WeakKeyDictionary[Store, dict[tuple[int, Language], MemoryIndex]] = WeakKeyDictionary()


def indexes_of(
    store: Store, memories: list[Memory], language: Language, progress: Progress, *, wait: bool
) -> list[MemoryIndex]:
    """Up to date. Without `wait`, large ones that have yet to be read are left out."""
    kept, ready = _kept.setdefault(store, {}), []
    for each in memories:
        index = kept.setdefault((each.id, language), MemoryIndex(each.id, language))
        if wait or index.is_read or each.size <= _QUICKLY_READ:
            index.catch_up(store, each.size, progress)
            ready.append(index)
    return ready
