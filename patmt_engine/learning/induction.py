"""The rules that one new example gives. The work is bounded, however much was learned before.

So, unlike in the published method, it is compared only with its nearest examples. Of several ways
to pair parts only the most similar is kept, since every pairing would give mostly wrong rules.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, permutations
from typing import NamedTuple

from patmt_engine.grammar.feedback.learned_rules import run_keys
from patmt_engine.inductive.aligned_example import JA, AlignedExample, Cut
from patmt_engine.inductive.comparison import compare
from patmt_engine.learning import extraction
from patmt_engine.models.corpus.tokenising import LANGUAGES
from patmt_engine.pauses import pause
from patmt_engine.store.repositories.feedback_queries import FeedbackQueries
from patmt_engine.store.rule_rows import Rule, RuleKey, RuleKind, variables_of

_CUTS = 3
"""So many parts of an example are taken from comparisons, and as many by extraction rules."""
_PARTNERS_CUT = 2
_CLOSE = 0.5
_COMBINED = 2
_RULES_TRIED = 40
_NEW_EXTRACTION_RULES = 2
_LONGEST_KEY = 4


class Induced(NamedTuple):
    rule: Rule
    partner: int = 0
    """The example that it was compared with; 0 if an extraction rule gave it."""


def induce(
    new: AlignedExample, neighbours: Sequence[AlignedExample], feedback: FeedbackQueries
) -> list[Induced]:
    """`neighbours` are the examples most like the new one."""
    cuts: dict[Cut, int] = {}
    theirs: list[Induced] = []
    for neighbour in neighbours:
        pause()
        own, other = compare(new, neighbour)
        cuts |= {cut: neighbour.id for cut in own[: _CUTS - len(cuts)] if cut not in cuts}
        if own and other and _are_close(new, neighbour) and len(theirs) < 2 * _PARTNERS_CUT:
            found = filter(neighbour.is_general, rules_of(neighbour, other[:1]))
            theirs += [Induced(rule, neighbour.id) for rule in found]
    pause()
    first_kind = _first_kind(new, feedback)
    known = _filed(new, feedback, ["first_extraction", "second_extraction"])
    marked = dict.fromkeys(extraction.extracted(new, [*first_kind, *known]))
    cuts |= dict.fromkeys(islice((cut for cut in marked if cut not in cuts), _CUTS), 0)
    induced = [Induced(rule, cuts[cut]) for cut in cuts for rule in rules_of(new, [cut])]
    induced += [Induced(new.rule("sentence"))] if new.placeables else []
    pause()
    second_kind = _second_kind([each.rule for each in induced], neighbours, feedback)
    induced += [*_more_general(new, cuts), *theirs, *map(Induced, first_kind + second_kind)]
    distinct: dict[RuleKey, Induced] = {}
    for each in induced:
        if new.is_general(each.rule):
            distinct.setdefault(each.rule.key, each)
    return list(distinct.values())


def _are_close(first: AlignedExample, second: AlignedExample) -> bool:
    """What a distant example shares with the new one is mostly chance."""
    one, other = set(first.keys[JA]), set(second.keys[JA])
    return len(one & other) >= _CLOSE * max(len(one), len(other))


def rules_of(specimen: AlignedExample, cuts: Sequence[Cut]) -> list[Rule]:
    """The sentence rule with a variable for each cut, and the partial rule of each."""
    return [specimen.rule("sentence", None, cuts), *(specimen.rule("partial", cut) for cut in cuts)]


def _more_general(new: AlignedExample, cuts: dict[Cut, int]) -> Iterator[Induced]:
    """A second stage: sentence rules with two variables, and partial rules with one."""
    apart = (
        (first, second)
        for first, second in combinations(sorted(cuts), 2)
        if not first.overlaps(second) and first.japanese[1] < second.japanese[0]
    )
    for both in islice(apart, _COMBINED):
        yield Induced(new.rule("sentence", None, both), min(cuts[cut] for cut in both))
    nested = ((outer, inner) for outer, inner in permutations(cuts, 2) if outer.surrounds(inner))
    for outer, inner in islice(nested, _COMBINED):
        yield Induced(new.rule("partial", outer, [inner]), min(cuts[outer], cuts[inner]))


def _filed(new: AlignedExample, feedback: FeedbackQueries, kinds: list[RuleKind]) -> list[Rule]:
    """Stored rules that have a run of the example's words on either side."""
    found = (
        recalled.rule
        for keys, language in zip(new.keys, LANGUAGES, strict=True)
        for recalled in feedback.rules(run_keys(keys, _LONGEST_KEY), language, kinds, _RULES_TRIED)
    )
    return list(dict.fromkeys(found))


def _first_kind(new: AlignedExample, feedback: FeedbackQueries) -> list[Rule]:
    partials = (
        rule for rule in _filed(new, feedback, ["partial"]) if not variables_of(rule.english)
    )
    found = filter(None, (extraction.omissible(new, rule) for rule in partials))
    rules = [
        new.rule("first_extraction", whole, [added])
        for whole, added in islice(found, _NEW_EXTRACTION_RULES)
    ]
    earlier = feedback.newest_rules("first_extraction", _RULES_TRIED) if rules else []
    general = (extraction.generalised(rule, each.rule) for rule in rules for each in earlier)
    return rules + list(dict.fromkeys(filter(None, general)))[:_NEW_EXTRACTION_RULES]


def _second_kind(
    rules: list[Rule], neighbours: Sequence[AlignedExample], feedback: FeedbackQueries
) -> list[Rule]:
    own = [rule for rule in rules if rule.kind == "sentence"]
    if not own:
        return []
    earlier = feedback.rules_from((each.id for each in neighbours), "sentence", _RULES_TRIED // 2)
    earlier += feedback.newest_rules("sentence", _RULES_TRIED // 2)
    shared = (extraction.shared_context(rule, each.rule) for each in earlier for rule in own)
    return list(dict.fromkeys(islice(filter(None, shared), _NEW_EXTRACTION_RULES)))
