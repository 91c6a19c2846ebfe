"""Judges each rule of an offered translation by whether the translator kept its words."""

from collections.abc import Iterator

from patmt_engine.grammar.dictionary.bans import has_run
from patmt_engine.grammar.dictionary.handmade_patterns import squeezed
from patmt_engine.results import Candidate, Derivation, Language
from patmt_engine.store.rule_rows import VARIABLE, Counts, RuleKey, Side, side_key
from patmt_engine.text.analysis import analyse
from patmt_engine.text.tokens import other_language

_COUNTED = ("example", "dictionary", "learned")
_KEPT, _CHANGED = Counts(1, 0), Counts(0, 1)


def verdicts(offered: Candidate, confirmed: str, to: Language) -> dict[RuleKey, Counts]:
    """A correction counts only against the rules whose own words it changed."""
    words = [squeezed(confirmed[start:end]) for _, start, end in analyse(confirmed, to)]
    unchanged = squeezed(offered.text) == squeezed(confirmed)
    found = {}
    for rule in walk(offered.derivation):
        if rule.origin in _COUNTED:
            source, target = _side(rule.source, rule), _side(rule.target, rule)
            key = RuleKey.of(source, target, other_language(to))
            if rule.entry and not rule.variables:
                key = RuleKey.of(rule.entry[:1], rule.entry[1:])
                target = _without_article(target)
            runs = filter(None, side_key(target).split(VARIABLE))
            kept = unchanged or all(has_run(words, run) for run in runs)
            found[key] = _KEPT if kept else _CHANGED
    return found


def walk(derivation: Derivation) -> Iterator[Derivation]:
    yield derivation
    for filler in derivation.variables.values():
        yield from walk(filler)


def _side(text: str, rule: Derivation) -> Side:
    names = list(rule.variables)
    return tuple(names.index(word) if word in names else word for word in text.split(" "))


def _without_article(target: Side) -> Side:
    """The article is no part of an entry."""
    return target[1:] if target[1:] and target[0] in ("a", "an", "the") else target
