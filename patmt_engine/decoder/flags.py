"""Finds the losses of meaning that a fluent output would hide."""

from collections.abc import Iterable, Iterator, Sequence

from patmt_engine.decoder.hypotheses import Node
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.results import Flag
from patmt_engine.text.negation import (
    count_negations,
    count_possible_negations,
    is_negated,
    may_be_negated,
)
from patmt_engine.text.tokens import Word


def find_flags(
    sentence: Sentence, root: Node, target: Sequence[Word], dropped: Iterable[int]
) -> tuple[Flag, ...]:
    """`dropped` are the content words of the source that nothing in the target accounts for."""
    flags = list(_negation(sentence, target))
    for place in dropped:
        message = f"“{sentence.written(place, place + 1)}” seems to be left out."
        flags.append(Flag("dropped_word", message, sentence.span(place, place + 1)))
    for node in root.walk():
        if node.provenance.unknown:
            message = f"“{sentence.written(node.start, node.end)}” is in no example or dictionary."
            flags.append(Flag("unknown_word", message, sentence.span(node.start, node.end)))
    return tuple(flags)


def _negation(sentence: Sentence, target: Sequence[Word]) -> Iterator[Flag]:
    owed = count_negations(sentence.words, sentence.language)
    if owed and (given := count_possible_negations(target, sentence.to)) < owed:
        place = max((n for n, word in enumerate(sentence.words) if word.negative), default=None)
        span = None if place is None else sentence.span(place, place + 1)
        if given:
            yield Flag("negation", "The source has more negatives than this translation.", span)
        else:
            yield Flag("negation", "The source is negative, but this translation is not.", span)
    elif is_negated(target, sentence.to) and not may_be_negated(sentence.words, sentence.language):
        yield Flag("negation", "This translation is negative, but the source is not.")
