"""Names the pairs that a wanted translation lacks, having tried them as if they were added."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from patmt_engine.decoder.hypotheses import Hypothesis
from patmt_engine.grammar.dictionary.enforced_terms import enforced_terms
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.lab.deriving import Deriver, Goal, is_from_tree, matching
from patmt_engine.lab.entry_forms import as_written
from patmt_engine.lab.explanation import MissingPair
from patmt_engine.lab.forced_target import ForcedTarget, Pair, ending_like, spelling, without_ending
from patmt_engine.lab.gaps import MOST_PAIRS, GapFinder
from patmt_engine.lab.rewording import rewordings
from patmt_engine.text.quantities import numbers_agree
from patmt_engine.text.variables import is_pattern
from patmt_engine.translate.rendering import alone


class Need(NamedTuple):
    """What one goal lacks. It has no pairs if it can be built already."""

    goal: Goal
    pairs: Sequence[Pair] = ()
    is_searched: bool = True
    """False if the goal is met by what the mode offers for a long sentence, and not by force."""


def for_the_tree(deriver: Deriver, goal: Goal, offered: Sequence[Hypothesis]) -> Need | None:
    """If other words in the sentence's dependency tree are all that it takes."""
    sentence = goal.segment.sentence
    tree = next(filter(is_from_tree, offered), None)
    for pairs in rewordings(sentence, alone(tree), goal.target) if tree else ():
        if (
            len(pairs) <= MOST_PAIRS
            and _are_phrases(deriver, pairs)
            and matching(deriver.offered(sentence, pairs), goal.target)
        ):
            return Need(goal, pairs, is_searched=False)
    return None


def for_the_patterns(deriver: Deriver, goal: Goal) -> Need:
    sentence = goal.segment.sentence
    wanted = ForcedTarget(ending_like(goal.target, sentence.text), sentence.to, marks=False)
    alignment = deriver.align(sentence.text, wanted.text)
    with deriver.locked():
        finder = GapFinder(deriver.solution(sentence), wanted, alignment)
    pairs = finder.pairs(partial(_suffice, deriver, goal), deriver.progress)
    return Need(goal, pairs) if pairs else _whole(deriver, goal)


def together(deriver: Deriver, needs: Sequence[Need]) -> tuple[MissingPair, ...]:
    """An added pair is enforced everywhere, so it may spoil another part of the same text.

    Such a part gets a pair of its own, which wins by being longer.
    """
    needs = list(needs)
    unsure = list(range(len(needs))) if len(needs) > 1 else []
    while spoilt := [n for n in unsure if not _is_met(deriver, needs[n], _all_pairs(needs))]:
        for number in spoilt:
            needs[number] = _whole(deriver, needs[number].goal)
            unsure.remove(number)
    noted = (_noted(deriver, n.goal.segment.sentence, pair) for n in needs for pair in n.pairs)
    return tuple(dict.fromkeys(noted))


def _all_pairs(needs: Sequence[Need]) -> list[Pair]:
    return list(dict.fromkeys(pair for need in needs for pair in need.pairs))


def _is_met(deriver: Deriver, need: Need, pairs: Sequence[Pair]) -> bool:
    goal = need.goal
    if need.is_searched:
        return deriver.force(goal, pairs) is not None
    return matching(deriver.offered(goal.segment.sentence, pairs), goal.target) is not None


def _whole(deriver: Deriver, goal: Goal) -> Need:
    """The goal as one pair, which keeps its final punctuation only if it must."""
    sentence = goal.segment.sentence
    pair = as_written(sentence, 0, len(sentence)), goal.target
    bare = without_ending(pair[0]), without_ending(pair[1])
    return Need(goal, [bare if bare != pair and _suffice(deriver, goal, [bare]) else pair])


def _suffice(deriver: Deriver, goal: Goal, pairs: Sequence[Pair]) -> bool:
    return _are_phrases(deriver, pairs) and deriver.force(goal, pairs) is not None


def _are_phrases(deriver: Deriver, pairs: Sequence[Pair]) -> bool:
    """A dictionary refuses X1 on one side, and takes it on both for a variable."""
    stored = map(deriver.japanese_first, pairs)
    return not any(is_pattern(*p) or deriver.project.phrases.check(*p).problem for p in stored)


def _noted(deriver: Deriver, sentence: Sentence, pair: Pair) -> MissingPair:
    return MissingPair(*deriver.japanese_first(pair), _obstacle(deriver, sentence, pair))


def _obstacle(deriver: Deriver, sentence: Sentence, pair: Pair) -> str:
    check = deriver.project.phrases.check(*deriver.japanese_first(pair))
    if check.problem:
        return f"No dictionary can hold it. {check.problem} Confirm the sentence instead."
    if not numbers_agree(*pair, sentence.language):
        return "Its numbers differ from the source's."
    if check.banned:
        return "It is banned. Adding it lifts the ban."
    if term := _contrary_term(deriver, sentence, pair):
        return f"The enforced term {term} rules it out."
    if check.duplicates:
        name = check.duplicates[0].dictionary
        is_on = any(
            each.enabled for each in deriver.project.dictionaries.all() if each.name == name
        )
        if not is_on:
            return f"{name} has it, but is switched off."
        return f"{name} has it, but it was not tried here."
    return ""


def _contrary_term(deriver: Deriver, sentence: Sentence, pair: Pair) -> str:
    with deriver.locked():
        terms = enforced_terms(sentence, deriver.context.glossary.hits(sentence))
    for start, end, entry, *_ in terms:
        translation = entry.english if sentence.to == "en" else entry.japanese
        is_inside = spelling(sentence.written(start, end)) in spelling(pair[0])
        if is_inside and spelling(translation) not in spelling(pair[1]):
            return f"{entry.japanese} = {entry.english}"
    return ""
