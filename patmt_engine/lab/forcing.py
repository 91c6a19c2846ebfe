"""Forced decoding: the best derivation of a given target from the rules for its source.

The chart has a cell for each source span, and in it the best part for each target span. Only
rules whose words occur in the target take part, so nothing needs to be pruned.
"""

import heapq
from collections import defaultdict
from collections.abc import Callable, Collection
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from patmt_engine.decoder.hypotheses import Hypothesis
from patmt_engine.decoder.nbest import NBest
from patmt_engine.decoder.search.items import ITEM
from patmt_engine.grammar import features
from patmt_engine.lab.fitting_rules import FittingRules, ForcedRule
from patmt_engine.lab.forced_target import ForcedTarget
from patmt_engine.progress import Progress
from patmt_engine.results import Span

GAP = -1
"""The rule of a part that stands for a missing pair."""
_GAPPED_PER_CELL = 30


class ForcedPart(NamedTuple):
    """A span of source tokens, translated as a span of the wanted text."""

    score: float
    rule: int
    source: Span
    target: Span
    fillers: tuple["ForcedPart", ...] = ()
    tags: tuple[int, int] | None = None
    """The classes of its first and last word."""
    has_gap: bool = False

    def walk(self) -> list["ForcedPart"]:
        return [self, *(part for filler in self.fillers for part in filler.walk())]


class Gaps(NamedTuple):
    """Pairs that a derivation may suppose."""

    parts: Collection[ForcedPart] = ()
    fits: Callable[[Span, Span], bool] = lambda source, target: False
    """Whether a part with a gap in it may pair these two spans."""


_Cell = dict[int, list[ForcedPart]]
"""Parts by the start of their target."""
_Best = dict[Span, ForcedPart]
"""By target."""


class Forcing:
    """Parts are chosen by the search's own weights, as they are for any candidate."""

    def __init__(self, solution: NBest, wanted: ForcedTarget) -> None:
        self._solution, self._wanted = solution, wanted
        weights = solution.grammar.weights
        self._misfit_costs = weights[[features.FIRST_MISFIT, features.LAST_MISFIT]].tolist()
        self._wholeness = (weights[features.WHOLENESS] * solution.grammar.wholeness).tolist()
        self._orders = weights[features.ORDER] * solution.grammar.orders
        self._ways = solution.grammar.rules.table["orders"]
        self._rules = FittingRules(solution, wanted)

    def best(self, progress: Progress, gaps: Gaps | None = None) -> ForcedPart | None:
        if not (gaps or self._rules.spell_everything):
            return None
        size, gaps = len(self._solution.sentence), gaps or Gaps()
        gaps_at: dict[Span, _Best] = defaultdict(dict)
        for gap in sorted(gaps.parts):
            gaps_at[gap.source][gap.target] = gap
        cells: dict[Span, _Cell] = {}
        for length in range(1, size + 1):
            progress("Looking for a derivation", None)
            for start in range(size - length + 1):
                span = start, start + length
                best = gaps_at.pop(span, {})
                for slots, rules in self._rules.over(span):
                    if all(map(cells.__contains__, slots)):
                        self._apply(rules, span, [cells[slot] for slot in slots], gaps, best)
                if best:
                    cells[span] = _cell_of(best.values())
        whole = cells.get((0, size), {}).get(0, [])
        return next((part for part in whole if part.target[1] == len(self._wanted)), None)

    def hypothesis(self, root: ForcedPart) -> Hypothesis:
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
        return found._replace(refill=None)

    def _apply(
        self, rules: list[ForcedRule], span: Span, cells: list[_Cell], gaps: Gaps, best: _Best
    ) -> None:
        """Puts what the rules make of these fillers into `best`, where it beats what is there."""
        for rule in rules:
            order = [symbol for symbol in rule.target if isinstance(symbol, int)]
            for start, end, has_gap, chosen in _ways(rule, cells):
                target = start, end
                if has_gap and not gaps.fits(span, target):
                    continue
                score = self._score(rule, order, chosen)
                if target not in best or score > best[target].score:
                    fillers = tuple(chosen[order.index(number)] for number in range(len(order)))
                    tags = _edge_tags(rule, fillers)
                    best[target] = ForcedPart(
                        score, rule.number, span, target, fillers, tags, has_gap
                    )

    def _score(
        self, rule: ForcedRule, variables: list[int], fillers: tuple[ForcedPart, ...]
    ) -> float:
        """Without the language model, which is the same for all derivations of one text."""
        score, (first_cost, last_cost) = rule.score, self._misfit_costs
        for number, filler in zip(variables, fillers, strict=True):
            score += filler.score + self._wholeness[filler.source[0]][filler.source[1]]
            orders, ways = self._orders[filler.source], self._ways[rule.number, 2 * number :]
            score += orders.item(0, ways[0]) + orders.item(1, ways[1])
            if filler.tags:
                score += first_cost * (not rule.first_tags[number] >> filler.tags[0] & 1)
                score += last_cost * (not rule.last_tags[number] >> filler.tags[1] & 1)
        return score


def _edge_tags(rule: ForcedRule, fillers: tuple[ForcedPart, ...]) -> tuple[int, int] | None:
    first, last = (
        fillers[edge].tags if isinstance(edge, int) else edge.tags
        for edge in (rule.target[0], rule.target[-1])
    )
    return (first[0], last[1]) if first and last else None


def _ways(
    rule: ForcedRule, cells: list[_Cell]
) -> list[tuple[int, int, bool, tuple[ForcedPart, ...]]]:
    """Each way to spell the rule's target: start, end, whether with a gap, and fillers in turn."""
    first = rule.target[0]
    starts = cells[first] if isinstance(first, int) else first.places
    ways: list[tuple[int, int, bool, tuple[ForcedPart, ...]]] = [
        (at, at, False, ()) for at in starts
    ]
    for symbol in rule.target:
        if isinstance(symbol, int):
            cell = cells[symbol]
            ways = [
                (start, filler.target[1], has_gap or filler.has_gap, (*chosen, filler))
                for start, end, has_gap, chosen in ways
                if end in cell
                for filler in cell[end]
            ]
        else:
            places = symbol.places
            ways = [
                (start, places[end], has_gap, chosen)
                for start, end, has_gap, chosen in ways
                if end in places
            ]
        if not ways:
            break
    return ways


def _cell_of(parts: Collection[ForcedPart]) -> _Cell:
    gapped = heapq.nlargest(
        _GAPPED_PER_CELL,
        (part for part in parts if part.has_gap),
        key=lambda part: part.score / (part.target[1] - part.target[0] + 1),
    )
    cell: _Cell = {}
    for part in (*(part for part in parts if not part.has_gap), *gapped):
        cell.setdefault(part.target[0], []).append(part)
    return cell
