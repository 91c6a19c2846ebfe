"""Other fillers for a variable of a candidate."""

from patmt_engine.decoder.hypotheses import Hypothesis
from patmt_engine.results import Alternative, Candidate, Derivation, Span, search_state, shifted
from patmt_engine.translate.rendering import TextHypothesis, render

_ALTERNATIVES = 15


def alternatives(candidate: Candidate, variable: Derivation) -> list[Alternative]:
    draft: TextHypothesis | None = search_state(candidate)
    if draft is None:
        return []
    found: dict[str, Alternative] = {}
    for place, hypothesis in enumerate(draft.hypotheses):
        span = shifted(variable.source_span, -draft.segments[place].offset)
        for other in draft.ranker.rank(_refilled(hypothesis, span)):
            chosen = (*draft.hypotheses[:place], other, *draft.hypotheses[place + 1 :])
            result = render(draft._replace(hypotheses=chosen))
            filler = innermost(result.derivation, variable.source_span)
            found.setdefault(result.text, Alternative(filler, result))
    found.pop(candidate.text, None)
    return list(found.values())[:_ALTERNATIVES]


def _refilled(hypothesis: Hypothesis, span: Span) -> list[Hypothesis]:
    for node in hypothesis.root.walk():
        if hypothesis.refill and hypothesis.sentence.span(node.start, node.end) == span:
            return hypothesis.refill(node.start, node.end)
    return []


def innermost(derivation: Derivation, span: Span) -> Derivation:
    for filler in derivation.variables.values():
        if filler.source_span[0] <= span[0] and span[1] <= filler.source_span[1]:
            return innermost(filler, span)
    return derivation
