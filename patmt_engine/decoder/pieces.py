"""Cuts a sentence that is too long for one search into pieces, and joins their translations."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.grammar.constraints import Constraints
from patmt_engine.grammar.grammar_builder import SentenceGrammar, build_grammar
from patmt_engine.grammar.rule_candidates import Provenance
from patmt_engine.grammar.rules import MAX_TOKENS
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.results import Language, shifted
from patmt_engine.text.tokens import Pos, Token

_PIECE = 30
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
        pieces.append(Piece(offset, constraints, build_grammar(constraints)))
    return pieces


def joined(sentence: Sentence, offsets: Sequence[int], chosen: Sequence[Hypothesis]) -> Hypothesis:
    """The pieces' hypotheses in source order."""
    nodes = tuple(map(_moved, (each.root for each in chosen), offsets))
    root = Node(0, len(sentence), tuple(range(len(nodes))), Provenance("glue"), nodes)
    flags = tuple(
        replace(flag, source_span=flag.source_span and shifted(flag.source_span, start))
        for each, start in zip(chosen, (sentence.tokens[n].start for n in offsets), strict=True)
        for flag in each.flags
    )
    values = sum((each.values for each in chosen[1:]), chosen[0].values)
    return Hypothesis(sentence, root, values, flags, partial(_refill, sentence, offsets, chosen))


def _refill(
    sentence: Sentence, offsets: Sequence[int], chosen: Sequence[Hypothesis], start: int, end: int
) -> list[Hypothesis]:
    for place, (each, offset) in enumerate(zip(chosen, offsets, strict=True)):
        if each.refill and offset <= start and end <= offset + len(each.sentence):
            return [
                joined(sentence, offsets, (*chosen[:place], other, *chosen[place + 1 :]))
                for other in each.refill(start - offset, end - offset)
            ]
    return []


def _moved(node: Node, offset: int) -> Node:
    fillers = tuple(_moved(filler, offset) for filler in node.fillers)
    return node._replace(start=node.start + offset, end=node.end + offset, fillers=fillers)


def cut(tokens: list[Token], language: Language) -> Iterator[list[Token]]:
    start = 0
    while len(tokens) - start > _PIECE:
        ends = range(start + _SHORTEST_PIECE, start + _PIECE + 1)
        end = max(ends, key=lambda end: (_break_strength(tokens, end, language), end))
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
