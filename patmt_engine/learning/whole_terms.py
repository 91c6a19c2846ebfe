"""Widens a corrected word to its compound: `検収書` = `acceptance slip`, never half of it."""

from collections.abc import Callable

from patmt_engine.grammar.feedback.learned_words import LONGEST_WORD
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.inductive.word_forms import may_be_noun, noun_places
from patmt_engine.learning.differences import EXPLAINED, Differences
from patmt_engine.results import Span
from patmt_engine.text.tokens import Pos

_JOINTS = ("of", "for", "and", "の", "・")


def whole_term(found: Differences, group: Span, run: Span) -> tuple[Span, Span] | None:
    """None if it is too long to be a term.

    A noun beside it belongs to it, unless that is translated somewhere else in the sentence.
    """
    sides, spans = (found.source, found.confirmed), (group, run)
    nouns = list(map(noun_places, sides))
    if not all(end - 1 in own for own, (_, end) in zip(nouns, spans, strict=True)):
        return group, run
    source, target = (_grown(s, own.__contains__) for s, own in zip(spans, nouns, strict=True))
    explains = found.support >= EXPLAINED
    explains[[word.pos == Pos.PARTICLE for word in found.source.words]] = False
    explains[:, [w.pos == Pos.PARTICLE and not w.key.isascii() for w in found.confirmed.words]] = 0

    def in_source(place: int) -> bool:
        if place not in nouns[0]:
            return False
        is_title = found.source.words[group[1] - 1].pos == Pos.NAME and place >= group[1]
        return explains[place, slice(*target)].any() or not (explains[place].any() or is_title)

    source = _grown(group, in_source)

    def in_target(place: int) -> bool:
        is_new = source[1] - source[0] > 1 and place in found.added and not explains[:, place].any()
        return place in nouns[1] and (is_new or explains[slice(*source), place].any())

    target = _grown(run, in_target)
    fits = all(end - start <= LONGEST_WORD for start, end in (source, target))
    return (source, target) if fits else None


def _grown(span: Span, belongs: Callable[[int], object]) -> Span:
    start, end = span
    while belongs(start - 1):
        start -= 1
    while belongs(end):
        end += 1
    return start, end


def is_bare_term(sentence: Sentence) -> bool:
    """Whether it is a noun phrase and no more, as a heading, a label or a cell often is."""
    words, nouns = sentence.words, noun_places(sentence)
    if len(words) > LONGEST_WORD or words[0].key in _JOINTS or not may_be_noun(words[-1]):
        return False
    kinds = (Pos.NOUN, Pos.ADJECTIVE, Pos.VERB) if sentence.language == "en" else ()
    return all(n in nouns or w.key in _JOINTS or w.pos in kinds for n, w in enumerate(words))
