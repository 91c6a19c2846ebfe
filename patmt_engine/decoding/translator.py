"""Translates whole texts in one direction, in any mode."""

import heapq
from collections.abc import Iterator, Sequence
from itertools import islice

from patmt_engine.decoding.best import BestSolver, Settings
from patmt_engine.decoding.hypotheses import Hypothesis, Solver
from patmt_engine.decoding.paper import PaperSolver
from patmt_engine.decoding.rendering import Draft, render
from patmt_engine.decoding.segments import segments
from patmt_engine.patterns.knowledge import Knowledge
from patmt_engine.progress import Progress
from patmt_engine.results import Alternative, Candidate, Derivation, Mode, Span, Translation

_SPARE_CANDIDATES = 3
"""Different words can make the same text, as `a` and `an` do."""
_REFILLABLE_SEGMENTS = 40
"""A longer text does not keep its charts, so its fillers have no alternatives."""
_ALTERNATIVES = 15


class Translator:
    def __init__(self, knowledge: Knowledge, settings: Settings) -> None:
        self.knowledge = knowledge
        self.best = BestSolver(knowledge, settings)

    def translate(self, text: str, mode: Mode, count: int, progress: Progress) -> Translation:
        to, parts = self.knowledge.to, segments(text, self.knowledge)
        if not parts:
            return Translation(text, to, ())
        solver: Solver = self.best if mode == "best" else PaperSolver(self.knowledge, mode)
        wanted = count + _SPARE_CANDIDATES * (count > 1)
        options = []
        for done, (sentence, _) in enumerate(parts):
            if done:
                progress("Translating", done / len(parts))
            hypotheses = solver.solve(sentence, wanted)
            if not hypotheses:
                return Translation(
                    text, to, (), _nothing_found(mode, sentence.written(0, len(sentence)))
                )
            if len(parts) > _REFILLABLE_SEGMENTS:
                hypotheses = [hypothesis._replace(refill=None) for hypothesis in hypotheses]
            options.append(hypotheses)
        numbers = tuple(number for _, number in parts)
        candidates: dict[str, Candidate] = {}
        for chosen in islice(_combinations(options), wanted):
            candidate = render(Draft(chosen, numbers))
            candidates.setdefault(candidate.text, candidate)
            if len(candidates) == count:
                break
        return Translation(text, to, tuple(candidates.values()))


def alternatives(candidate: Candidate, variable: Derivation) -> list[Alternative]:
    draft: Draft | None = candidate._search
    if draft is None:
        return []
    found: dict[str, Alternative] = {}
    for place, hypothesis in enumerate(draft.hypotheses):
        for other in _refilled(hypothesis, variable.source_span):
            chosen = (*draft.hypotheses[:place], other, *draft.hypotheses[place + 1 :])
            result = render(draft._replace(hypotheses=chosen))
            filler = _at(result.derivation, variable.source_span)
            found.setdefault(result.text, Alternative(filler, result))
    found.pop(candidate.text, None)
    return list(found.values())[:_ALTERNATIVES]


def _refilled(hypothesis: Hypothesis, span: Span) -> list[Hypothesis]:
    for node in hypothesis.root.walk():
        if hypothesis.refill and hypothesis.sentence.span(node.start, node.end) == span:
            return hypothesis.refill(node.start, node.end)
    return []


def _at(derivation: Derivation, span: Span) -> Derivation:
    for filler in derivation.variables.values():
        if filler.source_span[0] <= span[0] and span[1] <= filler.source_span[1]:
            return _at(filler, span)
    return derivation


def _combinations(options: Sequence[Sequence[Hypothesis]]) -> Iterator[tuple[Hypothesis, ...]]:
    """A hypothesis for each segment, by falling total score."""
    scores = [[hypothesis.score for hypothesis in hypotheses] for hypotheses in options]
    queue: list[tuple[float, tuple[int, ...]]] = [(0.0, ())]
    while queue:
        # `steps` lists, in order, each segment once for every rank that it has gone down.
        loss, steps = heapq.heappop(queue)
        yield tuple(hypotheses[steps.count(n)] for n, hypotheses in enumerate(options))
        for segment in range(steps[-1] if steps else 0, len(options)):
            rank = steps.count(segment)
            if rank + 1 < len(scores[segment]):
                extra = scores[segment][rank] - scores[segment][rank + 1]
                heapq.heappush(queue, (loss + extra, (*steps, segment)))


def _nothing_found(mode: Mode, sentence: str) -> str:
    shown = sentence if len(sentence) <= 40 else sentence[:40] + "…"
    fillers = "pairs from the examples" if mode == "automatic" else "dictionary pairs"
    return (
        f"The mode {mode} has no sentence pattern for “{shown}” that {fillers} can fill. "
        "The mode best always gives a translation."
    )
