"""Places the stored sentence rules and partial rules in a sentence."""

from collections.abc import Collection, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from patmt_engine.grammar import features
from patmt_engine.grammar.dictionary.handmade_patterns import Placement, squeezed
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate, Target, Wording
from patmt_engine.grammar.rules import MAX_VARIABLES, span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.store.repositories.feedback_queries import Recalled
from patmt_engine.store.rule_rows import Rule, RuleKind, Side, filed_as, variables_of

_CONSIDERED = 150
_PLACEMENTS = 3


class Placed(NamedTuple):
    offer: RuleCandidate
    recalled: Recalled


def placed_rules(
    context: TranslationContext, sentence: Sentence, kinds: Collection[RuleKind]
) -> list[Placed]:
    """The newest first, without those of a confirmation that a later one replaced."""
    if not context.feedback:
        return []
    keys = [squeezed(word.key) for word in sentence.words]
    found = context.feedback.rules(run_keys(keys), sentence.language, kinds, _CONSIDERED)
    placed = []
    for recalled in found:
        provenance = Provenance("learned", examples=recalled.examples, **recalled.counts._asdict())
        offers = rule_offers(context, keys, recalled.rule, provenance)
        placed += [Placed(offer, recalled) for offer in offers]
    standing = context.standing(n for each in placed for n in each.recalled.examples)
    return [each for each in placed if all(standing.get(n, True) for n in each.recalled.examples)]


def run_keys(keys: Sequence[str], longest: int = 30) -> Iterator[str]:
    """The filing key of every run of words."""
    filed = [filed_as(key) for key in keys]
    for start in range(len(filed)):
        run = ""
        for key in filed[start : start + longest]:
            run += key
            yield run


def rule_offers(
    context: TranslationContext, keys: list[str], rule: Rule, provenance: Provenance
) -> Iterator[RuleCandidate]:
    """`keys` are the sentence's words, squeezed. A sentence rule must match all of them."""
    source, target = rule.sides(context.language)
    whole = rule.kind == "sentence"
    for literals, leading, trailing in islice(_placements(keys, source, whole), _PLACEMENTS):
        values = {features.INDUCED: 1.0, features.INDUCED_WORDS: literals.bit_count()}
        parts = _target(context, target, variables_of(source))
        if all(isinstance(part, int) or part.forms for part in parts):
            yield RuleCandidate(literals, parts, provenance, values, leading, trailing)


def _placements(keys: list[str], source: Side, whole: bool) -> Iterator[Placement]:
    runs: list[list[str]] = [[]]
    for part in source:
        if isinstance(part, int):
            runs.append([])
        elif (key := squeezed(part)) in keys:
            runs[-1].append(key)
        else:
            return
    leading, trailing = not runs[0], not runs[-1]
    variables, runs = len(runs) - 1, runs[leading : len(runs) - trailing]
    if not (runs and all(runs)) or variables > MAX_VARIABLES:
        return
    for mask in _masks(keys[: len(keys) - trailing], runs, int(leading)):
        reaches_ends = (leading or mask & 1) and (trailing or mask >> len(keys) - 1)
        if reaches_ends or not whole:
            yield Placement(mask, leading, trailing)


def _masks(keys: list[str], runs: list[list[str]], earliest: int) -> Iterator[int]:
    if not runs:
        yield 0
        return
    for start in range(earliest, len(keys)):
        end = start + len(runs[0])
        if keys[start:end] == runs[0]:
            yield from (span_mask(start, end) | rest for rest in _masks(keys, runs[1:], end + 1))


def _target(context: TranslationContext, side: Side, order: list[int]) -> Target:
    return tuple(
        order.index(part) if isinstance(part, int) else _word(context, part) for part in side
    )


def _word(context: TranslationContext, written: str) -> Wording:
    """Analysed on its own, a Japanese ending might be taken for another word."""
    if usual := context.target.usual_form(squeezed(written)):
        return Wording(written, (context.target.number(usual),))
    return context.wordings.of(written, verbatim=False)
