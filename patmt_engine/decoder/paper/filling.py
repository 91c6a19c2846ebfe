"""Finds the best ways to fill a whole-sentence pattern, by phrase scores and the trigram model."""

import heapq
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from patmt_engine.models.lm.language_model import BEGIN, END, LanguageModel, last_word_score

_History = tuple[int, ...]


class Choice(NamedTuple):
    """Something that can stand at one place of a pattern's target."""

    words: tuple[int, ...]
    score: float


class Trigrams:
    def __init__(self, model: LanguageModel) -> None:
        self._model = model
        self._known: dict[tuple[_History, tuple[int, ...]], tuple[float, _History]] = {}

    def extend(self, history: _History, words: tuple[int, ...]) -> tuple[float, _History]:
        """The score of `words` after `history`, and the history that they leave."""
        if (history, words) not in self._known:
            if len(words) == 1:
                score = last_word_score(*self._model, np.array((*history, *words)))
                self._known[history, words] = score, (history[-1], words[0])
            else:
                first, after = self.extend(history, words[:1])
                rest, after = self.extend(after, words[1:])
                self._known[history, words] = first + rest, after
        return self._known[history, words]

    def sentence(self, words: Sequence[int]) -> float:
        return self.extend((BEGIN,), (*words, END))[0]

    def best_fillings(
        self, places: Sequence[Sequence[Choice]], count: int
    ) -> list[tuple[float, tuple[int, ...]]]:
        """The `count` best totals, each with the index of its choice at every place.

        Exact: of the beginnings that end in the same two words, only the best `count` can win.
        """
        paths: dict[_History, list[tuple[float, tuple[int, ...]]]] = {(BEGIN,): [(0.0, ())]}
        for choices in (*places, [Choice((END,), 0.0)]):
            longer: dict[_History, list[tuple[float, tuple[int, ...]]]] = {}
            for history, beginnings in paths.items():
                for index, (words, own) in enumerate(choices):
                    score, after = self.extend(history, words)
                    longer.setdefault(after, []).extend(
                        (total + score + own, (*chosen, index)) for total, chosen in beginnings
                    )
            paths = {history: heapq.nlargest(count, found) for history, found in longer.items()}
        ends = heapq.nlargest(count, (path for found in paths.values() for path in found))
        return [(total, chosen[:-1]) for total, chosen in ends]
