"""Patterns written out as in the paper: every combination of variables, and what they match."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from patmt_engine.grammar.rules import places_of, span_mask
from patmt_engine.kernels import Array
from patmt_engine.lab.listings import PatternPair
from patmt_engine.models.alignment.word_dictionary import Lexicon, paper_score, probability_grid
from patmt_engine.results import Span

Slot = tuple[Span, Span]
"""A variable: the Japanese and the English tokens that it replaces."""
Combination = tuple[Slot, ...]
"""Variables that do not overlap, in the order of the Japanese."""
Symbols = tuple[int, ...]
"""One side of a pattern: words' numbers, and `-1 - n` for variable `n`."""


class TemplateSide(NamedTuple):
    words: tuple[int, ...]
    written: tuple[str, ...]
    forms: Array


class Worked:
    """An example with all that the steps need, so that they can run without the engine's lock."""

    def __init__(
        self, id: int, japanese: TemplateSide, english: TemplateSide, lexicon: Lexicon
    ) -> None:
        self.id, self.sides = id, (japanese, english)
        self._lexicon = lexicon

    @cached_property
    def _grid(self) -> Array:
        return probability_grid(self._lexicon, self.sides[0].forms, self.sides[1].forms)

    @cached_property
    def _places(self) -> tuple[dict[int, int], ...]:
        """For each side, the mask of each word's places."""
        masks: tuple[dict[int, int], ...] = ({}, {})
        for mask, side in zip(masks, self.sides, strict=True):
            for place, word in enumerate(side.words):
                mask[word] = mask.get(word, 0) | 1 << place
        return masks

    @cached_property
    def _variable_names(self) -> list[str]:
        """As in a derivation, a name that the text itself uses is skipped."""
        taken = {word.upper() for side in self.sides for word in side.written}
        names = (f"X{number}" for number in range(1, len(self.sides[0].words) + len(taken) + 1))
        return [name for name in names if name not in taken]

    def texts(self, slot: Slot) -> tuple[str, str]:
        japanese, english = (
            " ".join(side.written[slice(*span)])
            for side, span in zip(self.sides, slot, strict=True)
        )
        return japanese, english

    def pair_score(self, slot: Slot) -> float:
        return paper_score(self._grid[:, slice(*slot[0]), slice(*slot[1])])

    def symbols(self, combination: Combination) -> tuple[Symbols, ...]:
        return tuple(
            tuple(side.words[n] if n >= 0 else n for n in layout)
            for side, layout in zip(self.sides, self._layouts(combination), strict=True)
        )

    def pattern(self, combination: Combination) -> PatternPair:
        layouts = self._layouts(combination)
        japanese, english = (
            " ".join(side.written[n] if n >= 0 else self._variable_names[-1 - n] for n in layout)
            for side, layout in zip(self.sides, layouts, strict=True)
        )
        rows, columns = ([n for n in layout if n >= 0] for layout in layouts)
        score = paper_score(self._grid.take(rows, axis=1).take(columns, axis=2))
        return PatternPair(japanese, english, len(combination), score, 1)

    def extracted(self, pattern: Sequence[Symbols]) -> Iterator[Slot]:
        """What a pattern's variables take, in every way that it matches both sides."""
        if not (japanese := self._fillings(0, pattern[0])):
            return
        for variable, spans in self._fillings(1, pattern[1]).items():
            yield from ((own, other) for own in japanese[variable] for other in spans)

    def _layouts(self, combination: Combination) -> list[list[int]]:
        """As `Symbols`, but with the words' places."""
        layouts = []
        for number, side in enumerate(self.sides):
            layout = list(range(len(side.words)))
            spans = [(slot[number], variable) for variable, slot in enumerate(combination)]
            for span, variable in sorted(spans, reverse=True):
                layout[slice(*span)] = [-1 - variable]
            layouts.append(layout)
        return layouts

    def _fillings(self, side: int, symbols: Symbols) -> dict[int, list[Span]]:
        """Masks hold the places that a match can reach before each symbol, then go on from."""
        places, size = self._places[side], len(self.sides[side].words)
        reached = [1]
        for symbol in symbols:
            here = reached[-1]
            later = span_mask((here & -here).bit_length(), size + 1)
            reached.append(later if symbol < 0 else (here & places.get(symbol, 0)) << 1)
            if not reached[-1]:
                return {}
        ends, fillings = reached[-1] & 1 << size, {}
        for symbol, here in zip(symbols[::-1], reached[-2::-1], strict=True) if ends else ():
            starts = here & span_mask(0, ends.bit_length() - 1) if symbol < 0 else ends >> 1
            if symbol < 0:
                fillings[symbol] = [
                    (a, b) for a in places_of(starts) for b in places_of(ends) if a < b
                ]
            ends = starts
        return fillings


def combinations(slots: Iterable[Slot]) -> Iterator[Combination]:
    """Each variable made or not, the fewest variables first."""
    masks = [(slot, span_mask(*slot[0]), span_mask(*slot[1])) for slot in sorted(slots)]
    level: list[tuple[Combination, int, int, int]] = [((), 0, 0, 0)]
    yield ()
    while level:
        earlier, level = level, []
        for chosen, first, japanese, english in earlier:
            for number, (slot, own, other) in enumerate(masks[first:], first + 1):
                if not (own & japanese or other & english):
                    level.append(((*chosen, slot), number, own | japanese, other | english))
                    yield level[-1][0]
