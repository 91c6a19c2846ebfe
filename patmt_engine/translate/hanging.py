"""Marks that the search does better without, and that go back on the word they hang on.

A note's number belongs to the word before it. Markup round `not` would make that a phrase of its
own, but Japanese says it in the verb.
"""

from collections.abc import Sequence
from typing import NamedTuple

from patmt_engine.decoder.hypotheses import Node
from patmt_engine.grammar.rule_candidates import Wording
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.text.analysis import analyse
from patmt_engine.text.brackets import bracket_pairs
from patmt_engine.text.placeables import Kind
from patmt_engine.text.tokens import Pos, Token, Word

_NEGATION_IN_JAPANESE = ("ない", "なく", "なかっ", "なけれ", "ません", "ん", "ず", "ぬ", "な")


class Hanger(NamedTuple):
    """Marks before and after the translation of one token."""

    place: int
    before: tuple[Word, ...]
    after: tuple[Word, ...]


def unhung(tokens: list[Token]) -> tuple[list[Token], tuple[Hanger, ...]]:
    """The tokens without such marks. A hanger's place counts in those."""
    words = [token.word for token in tokens]
    stressed = {
        first + 1
        for first, last in bracket_pairs(words)
        if last == first + 2 and words[first].pos == Pos.PLACEABLE and words[first + 1].negative
    }
    kept: list[Token] = []
    hangers = []
    for place, token in enumerate(tokens):
        if place in stressed and len(tokens) > 3:
            hangers.append(Hanger(len(kept), (words[place - 1],), (words[place + 1],)))
        elif stressed & {place - 1, place + 1} and len(tokens) > 3:
            continue
        elif token.word.key == Kind.NOTE and kept:
            hangers.append(Hanger(len(kept) - 1, (), (token.word,)))
            continue
        kept.append(token)
    return kept, tuple(hangers)


def rehung(sentence: Sentence, root: Node, hangers: Sequence[Hanger]) -> Node:
    for hanger in reversed(hangers):
        root = _hung(sentence, root, hanger)
    return root


def _hung(sentence: Sentence, node: Node, hanger: Hanger) -> Node:
    """On the innermost rule that has the token, or on that rule's negative word."""
    for number, filler in enumerate(node.fillers):
        if filler.start <= hanger.place < filler.end:
            inner = _hung(sentence, filler, hanger)
            return node._replace(
                fillers=(*node.fillers[:number], inner, *node.fillers[number + 1 :])
            )
    target = node.target
    start, end = 0, len(target)
    if hanger.before:
        own = [n for n, part in enumerate(target) if isinstance(part, Wording)]
        negative = [n for n in own if _is_negative(target[n], sentence)]
        start, end = (negative[-1], negative[-1] + 1) if negative else (start, end)
        if negative and sentence.to == "ja":  # Its verb's endings go with it.
            while start - 1 in own and _is_ending(target[start]):
                start -= 1
    elif sentence.words[hanger.place].pos != Pos.PUNCTUATION:
        end -= end > 1 and isinstance(last := target[-1], Wording) and last.text in ".。?？!！"
    before, after = (
        [Wording(word.lemma, (), True, word.key) for word in side] for side in hanger[1:]
    )
    return node._replace(
        target=(*target[:start], *before, *target[start:end], *after, *target[end:])
    )


def _is_ending(part: Wording | int) -> bool:
    return isinstance(part, Wording) and part.text in (*_NEGATION_IN_JAPANESE, "ませ")


def _is_negative(part: Wording | int, sentence: Sentence) -> bool:
    text = part.text if isinstance(part, Wording) else ""
    return text in _NEGATION_IN_JAPANESE or any(t.word.negative for t in analyse(text, sentence.to))
