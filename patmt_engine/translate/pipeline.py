"""Translates whole texts in one direction, in any mode."""

from collections.abc import Callable, Mapping, Sequence
from itertools import islice
from typing import NamedTuple

from patmt_engine.decoder.chart_decoder import ChartDecoder, Settings
from patmt_engine.decoder.hypotheses import Generator, Hypothesis, combinations
from patmt_engine.decoder.precedence import confirmed_hypothesis
from patmt_engine.decoder.segments import segments
from patmt_engine.grammar.extraction.retrieval import Shard
from patmt_engine.grammar.rules import MAX_TOKENS
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.pauses import pause
from patmt_engine.progress import Progress
from patmt_engine.results import (
    Alternative,
    Candidate,
    Derivation,
    Mode,
    Span,
    Translation,
    search_state,
    shifted,
)
from patmt_engine.translate.rendering import TextHypothesis, render

_SPARE_CANDIDATES = 3
"""Different words can make the same text, as `a` and `an` do."""
_REFILLABLE_SEGMENTS = 40
"""A longer text does not keep its charts, so its fillers have no alternatives."""
_ALTERNATIVES = 15


class Method(NamedTuple):
    """How a mode translates."""

    solver: Callable[["Translator"], Generator]
    """Called for each text."""
    lacks: str = "has no translation for “{sentence}”"
    """Follows the mode's name where it finds nothing."""
    longest: int = MAX_TOKENS
    """The solver takes sentences of so many tokens whole."""


class Translator:
    def __init__(
        self, context: TranslationContext, settings: Settings, methods: Mapping[Mode, Method]
    ) -> None:
        self._methods = methods
        self.context = context
        self.best = ChartDecoder(context, settings)
        self._solved: dict[tuple[str, Method, int], list[Hypothesis]] = {}
        """The last text's segments: while it is being edited, most of them stay the same."""

    def refresh(self, shards: Sequence[Shard], settings: Settings) -> None:
        self.context.refresh(shards)
        self.best.settings, self._solved = settings, {}

    def translate(
        self, text: str, mode: Mode, count: int, progress: Progress, method: Method | None = None
    ) -> Translation:
        """`method` stands in for the mode's own."""
        to, method = self.context.to, method or self._methods[mode]
        parts = segments(text, self.context, any_length=True, longest=method.longest)
        wanted = count + _SPARE_CANDIDATES * (count > 1)
        options = self._solve([part.sentence for part in parts], method, wanted, progress)
        if not options or not options[-1]:
            message = (
                self._nothing_found(mode, parts[len(options) - 1].sentence.text) if parts else ""
            )
            return Translation(text, to, (), message)
        candidates: dict[str, Candidate] = {}
        for chosen in islice(combinations(options), wanted):
            pause()
            candidate = render(TextHypothesis(text, parts, chosen))
            candidates.setdefault(candidate.text, candidate)
            if len(candidates) == count:
                break
        return Translation(text, to, tuple(candidates.values()))

    def _solve(
        self, sentences: list[Sentence], method: Method, count: int, progress: Progress
    ) -> list[list[Hypothesis]]:
        """Stops after the first sentence for which the mode finds nothing."""
        solver = method.solver(self)
        keys = [(sentence.text, method, count) for sentence in sentences]
        solved = self._solved = {key: self._solved[key] for key in keys if key in self._solved}
        options: list[list[Hypothesis]] = []
        for key, sentence in zip(keys, sentences, strict=True):
            if key not in solved:
                if options:
                    progress("Translating", len(options) / len(keys))
                fits = len(sentence) <= method.longest
                solved[key] = solver.solve(sentence, count) if fits else self._confirmed(sentence)
                if len(keys) > _REFILLABLE_SEGMENTS:
                    solved[key] = [hypothesis._replace(refill=None) for hypothesis in solved[key]]
            options.append(solved[key])
            if not solved[key]:
                break
        return options

    def _confirmed(self, sentence: Sentence) -> list[Hypothesis]:
        confirmed = confirmed_hypothesis(self.context, sentence)
        return [confirmed] if confirmed else []

    def _nothing_found(self, mode: Mode, sentence: str) -> str:
        shown = sentence if len(sentence) <= 40 else sentence[:40] + "…"
        lacks = self._methods[mode].lacks.format(sentence=shown)
        return f"The mode {mode} {lacks}. The mode best always gives a translation."


def alternatives(candidate: Candidate, variable: Derivation) -> list[Alternative]:
    draft: TextHypothesis | None = search_state(candidate)
    if draft is None:
        return []
    found: dict[str, Alternative] = {}
    for place, hypothesis in enumerate(draft.hypotheses):
        for other in _refilled(
            hypothesis, shifted(variable.source_span, -draft.segments[place].offset)
        ):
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
