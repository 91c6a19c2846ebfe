"""Turns each side of the examples into arrays of numbered words."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from patmt_engine.progress import Progress
from patmt_engine.results import Language
from patmt_engine.terms.edges import english_edges, japanese_edges
from patmt_engine.terms.folding import counted_as
from patmt_engine.text.analysis import analyse
from patmt_engine.text.tokens import Word
from patmt_engine.workers import results, worker_processes

Numbers = NDArray[np.int64]
_Table = NDArray[np.int32]
_Batch = tuple[list[Word], _Table]

_EDGES = {"ja": japanese_edges, "en": english_edges}
_LONGEST_TEXT = 1000
"""Characters. A longer text is no sentence, and would pair every phrase with every other."""
_OPENERS = frozenset('.?!"(:')
_BATCH = 8_000
_WORTH_WORKERS = 32_000
_END = (0, 0, 0, 0)


@dataclass(frozen=True)
class CorpusSide:
    """One language's sentences end to end, each closed by a place that has no edges."""

    language: Language
    texts: Sequence[str]
    words: list[Word]
    keys: list[str]
    """How each of `words` is counted."""
    table: _Table
    """For each place: the number of its word, its edges, its start and its end."""
    sentences: Numbers
    """For each place, the number of its sentence."""

    @property
    def edges(self) -> _Table:
        return self.table[:, 1]

    def key_numbers(self) -> Numbers:
        numbers: dict[str, int] = {}
        by_word = [numbers.setdefault(key, len(numbers)) for key in self.keys]
        return np.array([0, *by_word], np.int64)[self.table[:, 0]]

    def opens_sentence(self, place: int) -> bool:
        before = self.table[place - 1, 0]
        return not before or self.keys[before - 1] in _OPENERS

    def written(self, place: int, length: int) -> str:
        text = self.texts[int(self.sentences[place])]
        return text[self.table[place, 2] : self.table[place + length - 1, 3]]


def read_sides(
    japanese: Sequence[str], english: Sequence[str], progress: Progress
) -> tuple[CorpusSide, CorpusSide]:
    is_large = len(japanese) > _WORTH_WORKERS
    size = _BATCH if is_large else _BATCH // 8
    both: dict[Language, Sequence[str]] = {"ja": japanese, "en": english}
    jobs = [
        (texts[start : start + size], language)
        for language, texts in both.items()
        for start in range(0, len(texts), size)
    ]
    batches: list[_Batch] = []

    def report() -> None:
        progress("Analysing the examples", len(batches) / len(jobs))

    for batch in (_in_workers if is_large else _in_turn)(jobs, report):
        batches.append(batch)  # One by one, for the report.
    half = len(batches) // 2
    return _joined("ja", japanese, batches[:half]), _joined("en", english, batches[half:])


def _in_turn(
    jobs: Sequence[tuple[Sequence[str], Language]], report: Callable[[], None]
) -> Iterator[_Batch]:
    for job in jobs:
        report()
        yield _read(*job)


def _in_workers(
    jobs: Sequence[tuple[Sequence[str], Language]], report: Callable[[], None]
) -> Iterator[_Batch]:
    with worker_processes() as workers:
        yield from results((workers.submit(_read, *job) for job in jobs), report)


def _read(texts: Sequence[str], language: Language) -> _Batch:
    """Words are numbered from 1, in the order in which they are returned."""
    numbers: dict[Word, int] = {}
    cells: list[int] = []
    for text in texts:
        tokens = analyse(text, language) if len(text) <= _LONGEST_TEXT else []
        for (word, start, end), edges in zip(tokens, _EDGES[language](text, tokens), strict=True):
            cells += (numbers.setdefault(word, len(numbers) + 1), edges, start, end)
        cells += _END
    return list(numbers), np.array(cells, np.int32).reshape(-1, len(_END))


def _joined(language: Language, texts: Sequence[str], batches: Sequence[_Batch]) -> CorpusSide:
    numbers: dict[Word, int] = {}
    for words, table in batches:
        renumbered = [0, *(numbers.setdefault(word, len(numbers) + 1) for word in words)]
        table[:, 0] = np.array(renumbered)[table[:, 0]]
    whole = np.concatenate([table for _, table in batches])
    keys = [counted_as(word, language) for word in numbers]
    is_end = whole[:, 0] == 0
    return CorpusSide(language, texts, list(numbers), keys, whole, np.cumsum(is_end) - is_end)
