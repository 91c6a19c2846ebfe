"""Forced decoding: the best derivation of a given target from the rules for its source.

The chart has a cell for each source span, and in it the best part for each target span. Only
rules whose words occur in the target take part, so nothing needs to be pruned.
"""

import heapq
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from patmt_engine.decoding.hypotheses import Hypothesis
from patmt_engine.decoding.items import ITEM
from patmt_engine.decoding.solution import Solution
from patmt_engine.lab.wanted import Wanted, spelling
from patmt_engine.patterns import features
from patmt_engine.patterns.offers import Target, Wording
from patmt_engine.patterns.rules import gaps_of
from patmt_engine.progress import Progress
from patmt_engine.results import Span

GAP = -1
"""The rule of a part that stands for a missing pair."""
_GAPPED_PER_CELL = 30


class Part(NamedTuple):
    """A span of source tokens, translated as a span of the wanted text."""

    score: float
    rule: int
    source: Span
    target: Span
    fillers: tuple["Part", ...] = ()
    tags: tuple[int, int] | None = None
    """The classes of its first and last word."""
    has_gap: bool = False

    def walk(self) -> list["Part"]:
        return [self, *(part for filler in self.fillers for part in filler.walk())]


class _Run(NamedTuple):
    """Neighbouring words of a rule's target."""

    places: dict[int, int]
    tags: tuple[int, int]


class _Rule(NamedTuple):
    number: int
    score: float
    target: list[_Run | int]
    first_tags: list[int]
    last_tags: list[int]


class _Shape(NamedTuple):
    """The source side that several rules share."""

    literals: int
    leading: bool
    trailing: bool


class Gaps(NamedTuple):
    """Pairs that a derivation may suppose."""

    parts: Collection[Part] = ()
    fits: Callable[[Span, Span], bool] = lambda source, target: False
    """Whether a part with a gap in it may pair these two spans."""


_Cell = dict[int, list[Part]]
"""Parts by the start of their target."""


class Forcing:
    """Parts are chosen by the search's own weights, as they are for any candidate."""

    def __init__(self, solution: Solution, wanted: Wanted) -> None:
        self._solution, self._wanted = solution, wanted
        weights = solution.grammar.weights
        self._misfit_costs = weights[[features.FIRST_MISFIT, features.LAST_MISFIT]].tolist()
        self._wholeness = (weights[features.WHOLENESS] * solution.grammar.wholeness).tolist()
        self._rules: dict[_Shape, list[_Rule]] = defaultdict(list)
        self._read_rules()

    def best(self, progress: Progress, gaps: Gaps | None = None) -> Part | None:
        size, gaps = len(self._solution.sentence), gaps or Gaps()
        gaps_at: dict[Span, list[Part]] = defaultdict(list)
        for gap in gaps.parts:
            gaps_at[gap.source].append(gap)
        cells: dict[Span, _Cell] = {}
        for length in range(1, size + 1):
            progress("Looking for a derivation", None)
            for start in range(size - length + 1):
                span = start, start + length
                if cell := _cell_of([*gaps_at[span], *self._parts(span, cells, gaps)]):
                    cells[span] = cell
        whole = cells.get((0, size), {}).get(0, [])
        return next((part for part in whole if part.target[1] == len(self._wanted)), None)

    def hypothesis(self, root: Part) -> Hypothesis:
        """The derivation with its whole score. It must have no gap."""
        solution, parts = self._solution, root.walk()
        numbers = {id(part): number for number, part in enumerate(parts)}
        items, lengths = np.zeros(len(parts), ITEM), solution.grammar.rules.table["length"]
        for item, part in zip(items, parts, strict=True):
            item["rule"], (item["start"], item["end"]) = part.rule, part.source
            item["fillers"][: len(part.fillers)] = [numbers[id(each)] for each in part.fillers]
            item["length"] = sum(lengths[each.rule] - len(each.fillers) for each in part.walk())
        # A chart in which the search found just this: every cell has the first item.
        cells = np.zeros_like(solution.chart.cells)
        cells["count"] = 1
        chart = solution.chart._replace(items=items, ranked=np.zeros(1, np.int32), cells=cells)
        found = replace(solution, chart=chart).best(1)[0]
        return found._replace(confidence=None, refill=None)

    def _read_rules(self) -> None:
        grammar = self._solution.grammar
        table, forms = grammar.rules.table, grammar.rules.symbols["form"].tolist()
        fields = table[["offer", "start", "length", "literals", "leading", "trailing"]].tolist()
        offers, wordings = self._solution.collection.offers, self._solution.knowledge.wordings
        known: dict[tuple[Wording, ...], _Run] = {}
        for number, (offer, start, length, *shape) in enumerate(fields):
            own = forms[start : start + length]
            target = offers[offer].target if offer >= 0 else wordings.target(own)
            if runs := self._runs(target, known):
                tags = (table[name][number].tolist() for name in ("first_tags", "last_tags"))
                rule = _Rule(number, float(grammar.scores[number]), runs, *tags)
                self._rules[_Shape(*shape)].append(rule)

    def _runs(self, target: Target, known: dict[tuple[Wording, ...], _Run]) -> list[_Run | int]:
        """Empty if the wanted text lacks some of the words."""
        runs: list[_Run | int] = []
        for _, group in groupby(target, key=type):
            parts = list(group)
            if not (words := tuple(part for part in parts if isinstance(part, Wording))):
                runs += [part for part in parts if isinstance(part, int)]
                continue
            if words not in known:
                text = "".join(spelling(word.text, marks=self._wanted.marks) for word in words)
                forms = [form for word in words for form in word.forms] or [0]
                tags = self._solution.grammar.target_table["tag"]
                edges = int(tags[forms[0]]), int(tags[forms[-1]])
                known[words] = _Run(self._wanted.places(text), edges)
            if not known[words].places:
                return []
            runs.append(known[words])
        return runs

    def _parts(self, span: Span, cells: dict[Span, _Cell], gaps: Gaps) -> Iterator[Part]:
        for shape, rules in self._rules.items():
            for slots in _slots(shape, span):
                if all(slot in cells for slot in slots):
                    for rule in rules:
                        yield from self._apply(rule, span, [cells[slot] for slot in slots], gaps)

    def _apply(self, rule: _Rule, span: Span, cells: list[_Cell], gaps: Gaps) -> Iterator[Part]:
        first = rule.target[0]
        for start in cells[first] if isinstance(first, int) else first.places:
            ways: list[tuple[int, dict[int, Part]]] = [(start, {})]
            for symbol in rule.target:
                if isinstance(symbol, int):
                    ways = [
                        (filler.target[1], {**chosen, symbol: filler})
                        for place, chosen in ways
                        for filler in cells[symbol].get(place, ())
                    ]
                else:
                    ways = [
                        (symbol.places[at], chosen) for at, chosen in ways if at in symbol.places
                    ]
            for end, chosen in ways:
                fillers = tuple(chosen[number] for number in range(len(chosen)))
                has_gap = any(filler.has_gap for filler in fillers)
                if not has_gap or gaps.fits(span, (start, end)):
                    score, tags = self._score(rule, fillers), _edge_tags(rule, fillers)
                    yield Part(score, rule.number, span, (start, end), fillers, tags, has_gap)

    def _score(self, rule: _Rule, fillers: tuple[Part, ...]) -> float:
        """Without the language model, which is the same for all derivations of one text."""
        score, (first_cost, last_cost) = rule.score, self._misfit_costs
        for number, filler in enumerate(fillers):
            score += filler.score + self._wholeness[filler.source[0]][filler.source[1]]
            if filler.tags:
                score += first_cost * (not rule.first_tags[number] >> filler.tags[0] & 1)
                score += last_cost * (not rule.last_tags[number] >> filler.tags[1] & 1)
        return score


def _edge_tags(rule: _Rule, fillers: tuple[Part, ...]) -> tuple[int, int] | None:
    first, last = (
        fillers[edge].tags if isinstance(edge, int) else edge.tags
        for edge in (rule.target[0], rule.target[-1])
    )
    return (first[0], last[1]) if first and last else None


def _slots(shape: _Shape, span: Span) -> list[list[Span]]:
    """Each way in which a rule covers the span, as the spans of its variables."""
    (start, end), (literals, leading, trailing) = span, shape
    if not literals:
        return [[(start, middle), (middle, end)] for middle in range(start + 1, end)]
    first, last = (literals & -literals).bit_length() - 1, literals.bit_length()
    if first < start or last > end or leading != (start < first) or trailing != (last < end):
        return []
    return [[(max(left, start), right) for left, right in gaps_of(literals, end) if right > start]]


def _cell_of(parts: list[Part]) -> _Cell:
    best: dict[Span, Part] = {}
    for part in parts:
        if part.target not in best or part.score > best[part.target].score:
            best[part.target] = part
    gapped = heapq.nlargest(
        _GAPPED_PER_CELL,
        (part for part in best.values() if part.has_gap),
        key=lambda part: part.score / (part.target[1] - part.target[0] + 1),
    )
    cell: _Cell = {}
    for part in (*(part for part in best.values() if not part.has_gap), *gapped):
        cell.setdefault(part.target[0], []).append(part)
    return cell
