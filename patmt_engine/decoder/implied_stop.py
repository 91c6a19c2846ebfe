"""Translates a sentence that lacks its full stop as if it had one, and then leaves it out.

Nearly all the starter examples have one, so their patterns and language model need it.
"""

from dataclasses import replace
from functools import partial

from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.rule_candidates import Wording
from patmt_engine.grammar.rules import MAX_TOKENS
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import EXACT
from patmt_engine.text.tokens import Pos, Token

_NEAREST = 3
_STOPS = {"ja": "。", "en": "."}


def with_stop(constraints: Constraints) -> Constraints | None:
    """None unless the sentence is complete but for that."""
    context, sentence, *_ = constraints
    has_starter = bool(context.mixture.lead.memories) and context.is_led_by_starter
    if not (1 < len(sentence) < MAX_TOKENS and has_starter):
        return None
    last = sentence.words[-1]
    if sentence.is_term or last.pos in (Pos.PUNCTUATION, Pos.PLACEABLE):
        return None
    if sentence.language == "ja" and last.key in ("の", "は", "が", "を", "に", "へ", "と", "も"):
        return None
    nearest = context.retrieve(sentence, EXACT).rows["memory"][:_NEAREST].tolist()
    if not all(each in context.memories and context.memories[each].is_starter for each in nearest):
        return None  # The user's own examples may well have no full stop.
    stop, size = _STOPS[sentence.language], len(sentence.text)
    token = Token(context.sentence(stop).words[0], size, size + 1)
    tokens = [*sentence.tokens, token]
    closed = Sentence.of(sentence.text + stop, tokens, sentence.language, context.source)
    return constraints._replace(sentence=replace(closed, omitted=sentence.omitted))


def without_stop(sentence: Sentence, hypothesis: Hypothesis) -> Hypothesis | None:
    root = _trimmed(hypothesis.root, len(sentence), is_last=True)
    refill = hypothesis.refill and partial(_refill, sentence, hypothesis)
    return root and hypothesis._replace(sentence=sentence, root=root, refill=refill)


def _refill(sentence: Sentence, closed: Hypothesis, start: int, end: int) -> list[Hypothesis]:
    spans = {(node.start, node.end) for node in closed.root.walk()}
    end += (start, end) not in spans
    others = closed.refill(start, end) if closed.refill and (start, end) in spans else []
    return list(filter(None, (without_stop(sentence, each) for each in others)))


def _trimmed(node: Node, size: int, *, is_last: bool) -> Node | None:
    """`is_last` if the node ends the translation. None if nothing is left of it."""
    target = [
        part for part in node.target if isinstance(part, Wording) or node.fillers[part].start < size
    ]
    fillers = [filler for filler in node.fillers if filler.start < size]
    if is_last and len(target) == len(node.target) and isinstance(last := target[-1], Wording):
        text = (
            last.text.rstrip(".。") if len(last.text) == 1 or last.text[-1] == "。" else last.text
        )
        target[-1:] = [last._replace(text=text)] if text else []
        is_last = False
    kept = [
        _trimmed(filler, size, is_last=is_last and node.target[-1] == number)
        for number, filler in enumerate(fillers)
    ]
    if not target or None in kept:
        return None
    end, whole = min(node.end, size), tuple(filter(None, kept))
    if target == [0] and (whole[0].start, whole[0].end) == (node.start, end):
        return whole[0]
    return node._replace(end=end, target=tuple(target), fillers=whole)
