"""Puts a derivation's Japanese into the register of the memory or of the project."""

from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.grammar import features
from patmt_engine.grammar.rule_candidates import Wording
from patmt_engine.results import Span
from patmt_engine.text.register import ending_in

_NOTES = {"polite": "ending made polite", "plain": "ending made plain"}


def in_register(hypothesis: Hypothesis, register: str) -> Hypothesis:
    """What someone else wrote, a match or a draft, stays as it is."""
    root = hypothesis.root
    is_written = hypothesis.values[features.STORED] or str(root.provenance.origin) == "draft"
    if not register or hypothesis.sentence.to != "ja" or is_written:
        return hypothesis
    text = "".join(wording.text for wording in root.wordings())
    if (change := ending_in(register, text)) is None:
        return hypothesis
    (start, end), new = change
    # The stem stays with the pair that gave it.
    kept = max(n for n in range(end - start) if text[start : start + n] == new[:n])
    return hypothesis._replace(root=_rewritten(root, 0, (start + kept, end), new[kept:], register))


def _rewritten(node: Node, place: int, span: Span, new: str, register: str) -> Node:
    """The node's text starts at `place`. The wording where the span starts gets the new text."""
    target, fillers, provenance = list(node.target), list(node.fillers), node.provenance
    for index, part in enumerate(node.target):
        if isinstance(part, Wording):
            start, end = (max(edge - place, 0) for edge in span)
            if start < len(part.text) and end:
                own = new if span[0] >= place else ""
                target[index] = part._replace(text=part.text[:start] + own + part.text[end:])
                provenance = provenance._replace(note=provenance.note or _NOTES[register])
            place += len(part.text)
        else:
            fillers[part] = _rewritten(node.fillers[part], place, span, new, register)
            place += sum(len(wording.text) for wording in node.fillers[part].wordings())
    return node._replace(target=tuple(target), provenance=provenance, fillers=tuple(fillers))
