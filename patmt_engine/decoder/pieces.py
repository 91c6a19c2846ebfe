"""Cuts a sentence that is too long for one search into pieces, and joins their translations."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.grammar import features
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.feedback.feedback_features import only
from patmt_engine.grammar.grammar_builder import SentenceGrammar, build_grammar
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate
from patmt_engine.grammar.rules import MAX_TOKENS, has_any
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.kernels import Array
from patmt_engine.results import Language, shifted
from patmt_engine.text.brackets import bracket_pairs
from patmt_engine.text.tokens import Pos, Token

_PIECE = 50
_SHORTEST_PIECE = 8


class Piece(NamedTuple):
    """The rules for the tokens of a sentence from `offset` on."""

    offset: int
    constraints: Constraints
    grammar: SentenceGrammar


def parts_of(sentence: Sentence) -> Iterator[tuple[int, Sentence]]:
    """One for each search that it takes, with the place of its first token."""
    offset = 0
    fits = len(sentence) <= MAX_TOKENS
    for tokens in [sentence.tokens] if fits else cut(sentence.tokens, sentence.language):
        yield offset, sentence if fits else sentence.part(offset, offset + len(tokens))
        offset += len(tokens)


def pieces_of(whole: Constraints) -> list[Piece]:
    pieces = []
    for offset, part in parts_of(whole.sentence):
        constraints = whole if part is whole.sentence else whole.within(part, offset)
        grammar = build_grammar(constraints)
        if offset + len(part) < len(whole.sentence):
            grammar = _without_full_stops(grammar, constraints)
        pieces.append(Piece(offset, constraints, grammar))
    return pieces


def _without_full_stops(grammar: SentenceGrammar, constraints: Constraints) -> SentenceGrammar:
    """The language model takes a piece for a sentence, and would end it so."""
    table, forms = grammar.rules.table, grammar.rules.symbols["form"].clip(0)
    has_stop = has_any(grammar.rules, constraints.context.target.table["full_stop"][forms])
    is_longer = np.bitwise_count(table["literals"]) + table["leading"] + table["trailing"] > 1
    spared = (table["offer"] >= 0) | ~is_longer  # A word may have no other rule.
    return grammar._replace(rules=only(grammar.rules, ~has_stop | spared))


def joined(sentence: Sentence, offsets: Sequence[int], chosen: Sequence[Hypothesis]) -> Hypothesis:
    """The pieces' hypotheses in source order."""
    glue = RuleCandidate(0, tuple(range(len(chosen))), Provenance("glue"), {})
    return filled(sentence, glue, offsets, chosen, features.vector({}))


def filled(
    sentence: Sentence,
    rule: RuleCandidate,
    offsets: Sequence[int],
    chosen: Sequence[Hypothesis],
    values: Array,
) -> Hypothesis:
    """A rule over the whole sentence, whose fillers were translated apart."""

    def refill(start: int, end: int) -> list[Hypothesis]:
        for place, (each, offset) in enumerate(zip(chosen, offsets, strict=True)):
            if each.refill and offset <= start and end <= offset + len(each.sentence):
                before, after = chosen[:place], chosen[place + 1 :]
                others = each.refill(start - offset, end - offset)
                return [
                    filled(sentence, rule, offsets, (*before, o, *after), values) for o in others
                ]
        return []

    nodes = tuple(map(_moved, (each.root for each in chosen), offsets))
    flags = tuple(
        replace(flag, source_span=flag.source_span and shifted(flag.source_span, start))
        for each, start in zip(chosen, (sentence.tokens[n].start for n in offsets), strict=True)
        for flag in each.flags
    )
    root = Node(0, len(sentence), rule.target, rule.provenance, nodes)
    return Hypothesis(sentence, root, sum((each.values for each in chosen), values), flags, refill)


def _moved(node: Node, offset: int) -> Node:
    fillers = tuple(_moved(filler, offset) for filler in node.fillers)
    return node._replace(start=node.start + offset, end=node.end + offset, fillers=fillers)


def cut(tokens: list[Token], language: Language) -> Iterator[list[Token]]:
    """Into few pieces of like length, at the strongest breaks, and outside brackets if it can."""
    pairs = bracket_pairs([token.word for token in tokens])
    inside = {place for first, last in pairs for place in range(first + 1, last + 1)}
    start = 0
    while (left := len(tokens) - start) > _PIECE:
        even = start + left / math.ceil(left / _PIECE)
        ends = range(
            start + _SHORTEST_PIECE, min(start + MAX_TOKENS, len(tokens) - _SHORTEST_PIECE) + 1
        )
        end = max(
            ends,
            key=lambda n: (n not in inside, _break_strength(tokens, n, language), -abs(n - even)),
        )
        yield tokens[start:end]
        start = end
    yield tokens[start:]


def _break_strength(tokens: list[Token], place: int, language: Language) -> int:
    before, after = tokens[place - 1].word, tokens[place].word
    if after.pos == Pos.PUNCTUATION or after.numeral:
        return 0
    if before.key in ("、", ",", ";", ":", "。"):
        return 3
    if language == "ja":
        return 2 if before.pos in (Pos.PARTICLE, Pos.AUXILIARY) and after.content else 1
    return 2 if after.pos == Pos.PARTICLE else 1
