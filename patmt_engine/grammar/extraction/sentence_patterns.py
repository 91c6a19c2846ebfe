"""Matches the paper's whole-sentence patterns, the ones with the most literals first.

No pattern is written out in advance. For each example, a table tells how many literals a match can
still reach from each pair of places; only matches of the level in demand are then enumerated.
"""

from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple

import numpy as np

from patmt_engine.grammar.extraction.phrase_pairs import ExamplePair, Variables
from patmt_engine.kernels import Array, kernel
from patmt_engine.results import Span

_NO_MATCH = -10_000
_STEPS_PER_EXAMPLE = 2_000


class Slot(NamedTuple):
    """A variable of a match."""

    in_input: Span
    in_target: Span


class WholeMatcher:
    def __init__(
        self,
        words: Array,
        fillable: Collection[Span],
        examples: list[ExamplePair],
        variables_of: Callable[[ExamplePair], Variables],
    ) -> None:
        self._words, self._word_list = words, words.tolist()
        self._fillable = _as_table(fillable, len(words))
        self._variables_of = variables_of
        self._tables: dict[ExamplePair, tuple[Variables, Array]] = {}
        # Finding an example's variables is costly, so first suppose that every span is one.
        self._bounds = [
            (example, self._reachable(example, np.ones((len(example.source) + 1,) * 2, bool))[0, 0])
            for example in examples
        ]

    def matches(self, literals: int) -> Iterator[tuple[ExamplePair, tuple[Slot, ...]]]:
        """The matches with exactly so many literals, from the most similar example on."""
        for example, bound in self._bounds:
            if bound < literals:
                continue
            if example not in self._tables:
                variables = self._variables_of(example)
                table = self._reachable(example, _as_table(variables, len(example.source)))
                self._tables[example] = variables, table
            if self._tables[example][1][0, 0] >= literals:
                yield from ((example, slots) for slots in self._walk(example, literals))

    def _reachable(self, example: ExamplePair, variables: Array) -> Array:
        return _most_literals(example.source["word"].copy(), self._words, variables, self._fillable)

    def _walk(self, example: ExamplePair, literals: int) -> Iterator[tuple[Slot, ...]]:
        variables, table = self._tables[example]
        own, reachable = example.source["word"].tolist(), table.tolist()
        stack: list[tuple[int, int, int, tuple[Slot, ...]]] = [(0, 0, literals, ())]
        for _ in range(_STEPS_PER_EXAMPLE):
            if not stack:
                return
            there, here, wanted, slots = stack.pop()
            if there == len(own):
                yield slots
                continue
            for (start, end), targets in variables.items():
                for until in (
                    np.flatnonzero(self._fillable[here]).tolist() if start == there else ()
                ):
                    stack += [
                        (end, until, wanted, (*slots, Slot((here, until), target)))
                        for target in targets
                        if reachable[end][until] >= wanted and _is_free(target, slots)
                    ]
            same = own[there] == self._word_list[here]
            if same and 0 <= wanted - 1 <= reachable[there + 1][here + 1]:
                stack.append((there + 1, here + 1, wanted - 1, slots))


def with_variables(target: list[int], slots: tuple[Slot, ...]) -> list[int]:
    """Numbered as `SYMBOL` does."""
    for number, slot in sorted(enumerate(slots), key=lambda each: each[1].in_target, reverse=True):
        target[slice(*slot.in_target)] = [-1 - number]
    return target


def _is_free(span: Span, slots: tuple[Slot, ...]) -> bool:
    return all(span[1] <= taken[0] or taken[1] <= span[0] for _, taken in slots)


def _as_table(spans: Collection[Span], length: int) -> Array:
    table = np.zeros((length + 1, length + 1), bool)
    for span in spans:
        table[span] = True
    return table


@kernel
def _most_literals(example: Array, words: Array, variables: Array, fillable: Array) -> Array:
    """For each two places, the most literals with which the rest of both can match."""
    most = np.full((len(example) + 1, len(words) + 1), _NO_MATCH)
    most[-1, -1] = 0
    for there in range(len(example) - 1, -1, -1):
        for here in range(len(words)):
            if example[there] == words[here]:
                most[there, here] = most[there + 1, here + 1] + 1
            for until in range(here + 1, len(words) + 1):
                for end in range(there + 1, len(example) + 1 if fillable[here, until] else 0):
                    if variables[there, end]:
                        most[there, here] = max(most[there, here], most[end, until])
    return most
