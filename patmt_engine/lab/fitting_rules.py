"""The rules for a source whose words all occur in a wanted target, and where they occur."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from patmt_engine.decoder.nbest import NBest
from patmt_engine.grammar.rule_candidates import Target, Wording
from patmt_engine.grammar.rules import gaps_of, span_mask
from patmt_engine.lab.forced_target import ForcedTarget, spelling
from patmt_engine.results import Span


class TargetRun(NamedTuple):
    """Neighbouring words of a rule's target."""

    places: dict[int, int]
    """The end of each occurrence in the wanted text, by its start."""
    tags: tuple[int, int]


class ForcedRule(NamedTuple):
    number: int
    score: float
    target: list[TargetRun | int]
    first_tags: list[int]
    last_tags: list[int]


class _Shape(NamedTuple):
    """The source side that several rules share: where its literals start and end, and its holes."""

    first: int
    last: int
    holes: list[Span]
    rules: list[ForcedRule]


class FittingRules:
    """Make it under the engine's lock."""

    def __init__(self, solution: NBest, wanted: ForcedTarget) -> None:
        self._solution, self._wanted = solution, wanted
        self._runs: dict[tuple[Wording, ...], TargetRun] = {}
        self._joining: list[ForcedRule] = []
        self._shapes: dict[tuple[int | None, int | None], list[_Shape]] = defaultdict(list)
        """By the start and end that a span must have; None where a variable lets it have any."""
        self._spelled = 0
        for (literals, leading, trailing), rules in self._read().items():
            if not literals:
                self._joining += rules
                continue
            first, last = (literals & -literals).bit_length() - 1, literals.bit_length()
            holes = [hole for hole in gaps_of(literals, last) if hole[0] > first]
            edges = None if leading else first, None if trailing else last
            self._shapes[edges].append(_Shape(first, last, holes, rules))

    @property
    def spell_everything(self) -> bool:
        """Whether each letter of the wanted text is some rule's. If not, no search is needed."""
        return self._spelled == span_mask(0, len(self._wanted))

    def over(self, span: Span) -> Iterator[tuple[list[Span], list[ForcedRule]]]:
        """Each way in which rules cover the span, as the spans of their variables."""
        start, end = span
        for middle in range(start + 1, end):
            yield [(start, middle), (middle, end)], self._joining
        for edges in (span, (start, None), (None, end), (None, None)):
            leading, trailing = (edge is None for edge in edges)
            for first, last, holes, rules in self._shapes.get(edges, ()):
                if start + leading <= first and last <= end - trailing:
                    yield [*[(start, first)] * leading, *holes, *[(last, end)] * trailing], rules

    def _read(self) -> dict[tuple[int, bool, bool], list[ForcedRule]]:
        grammar = self._solution.grammar
        table, forms = grammar.rules.table, grammar.rules.symbols["form"].tolist()
        fields = table[["offer", "start", "length", "literals", "leading", "trailing"]].tolist()
        offers, wordings = self._solution.collection.offers, self._solution.context.wordings
        absent, found = self._absent(forms), defaultdict(list)
        for number, (offer, start, length, literals, leading, trailing) in enumerate(fields):
            own = forms[start : start + length]
            if offer < 0 and not absent.isdisjoint(own):
                continue
            if runs := self._placed(offers[offer].target if offer >= 0 else wordings.target(own)):
                tags = (table[name][number].tolist() for name in ("first_tags", "last_tags"))
                rule = ForcedRule(number, float(grammar.scores[number]), runs, *tags)
                found[literals, leading, trailing].append(rule)
        return found

    def _absent(self, forms: Sequence[int]) -> set[int]:
        """The words of examples that the wanted text does not have. They rule out most rules."""
        form_of, wanted = self._solution.context.target.form, self._wanted
        words = (form for form in np.unique(forms).tolist() if form >= 0)
        return {form for form in words if not wanted.holds(form_of(form).written)}

    def _placed(self, target: Target) -> list[TargetRun | int]:
        """Empty if the wanted text lacks some of the words."""
        runs: list[TargetRun | int] = []
        spelled = 0
        for _, group in groupby(target, key=type):
            parts = list(group)
            if not (words := tuple(part for part in parts if isinstance(part, Wording))):
                runs += [part for part in parts if isinstance(part, int)]
                continue
            if not (run := self._run(words)).places:
                return []
            runs.append(run)
            for place in run.places.items():
                spelled |= span_mask(*place)
        self._spelled |= spelled
        return runs

    def _run(self, words: tuple[Wording, ...]) -> TargetRun:
        if words not in self._runs:
            text = "".join(spelling(word.text, marks=self._wanted.marks) for word in words)
            forms = [form for word in words for form in word.forms] or [0]
            tags = self._solution.grammar.target_table["tag"]
            edges = int(tags[forms[0]]), int(tags[forms[-1]])
            self._runs[words] = TargetRun(self._wanted.places(text), edges)
        return self._runs[words]
