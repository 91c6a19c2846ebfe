"""One change to a draft, and the pattern that a draft with its changes is."""

from collections.abc import Sequence
from typing import NamedTuple

from patmt_engine.decoder.hypotheses import Node
from patmt_engine.grammar.rule_candidates import Provenance, Wording
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.results import Span


class Edit(NamedTuple):
    span: Span
    """Of characters in the draft."""
    text: str


class Mend(NamedTuple):
    source: Span
    """Of tokens."""
    edit: Edit
    provenance: Provenance

    def meets(self, other: "Mend") -> bool:
        return overlap(self.source, other.source) or overlap(self.edit.span, other.edit.span)


def overlap(first: Span, second: Span) -> bool:
    return first[0] < second[1] and second[0] < first[1]


def pattern_of(source: Sentence, draft: str, mends: Sequence[Mend]) -> Node:
    """Its wordings keep the draft's own spacing, so that they join into the very text."""
    in_source = sorted(mends, key=lambda mend: mend.source)
    target: list[Wording | int] = []
    done = 0
    for mend in sorted(mends, key=lambda mend: mend.edit.span):
        start, end = mend.edit.span
        target += [*_wording(draft[done:start]), in_source.index(mend)]
        done = end
    target += _wording(draft[done:])
    fillers = tuple(_filler(mend, draft) for mend in in_source)
    return Node(0, len(source), tuple(target), Provenance("draft"), fillers)


def _wording(text: str) -> list[Wording]:
    return [Wording(text, (), verbatim=True)] if text else []


def _filler(mend: Mend, draft: str) -> Node:
    note = f"in place of “{draft[slice(*mend.edit.span)].strip()}”"
    return Node(*mend.source, (*_wording(mend.edit.text),), mend.provenance._replace(note=note))
