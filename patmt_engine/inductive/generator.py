"""The mode `inductive`: one sentence rule, filled by partial rules.

The most concrete sentence rule wins, and among equals the most certain. A noun that nothing
translates is left as a marked slot.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import repeat

from patmt_engine.decoder.flags import find_flags
from patmt_engine.decoder.generator import Generator, Task
from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.decoder.paper.filling import Choice, Trigrams
from patmt_engine.grammar import features
from patmt_engine.grammar.feedback.feedback_features import stray_articles
from patmt_engine.grammar.feedback.learned_rules import placed_rules
from patmt_engine.grammar.feedback.learned_words import unasked_plurals
from patmt_engine.grammar.rule_candidates import RuleCandidate, target_forms
from patmt_engine.inductive.fillers import Filled, Fillers, forms_of, likelihood, slots_of
from patmt_engine.inductive.on_demand import OnDemand
from patmt_engine.store.rule_rows import RuleKind

_KINDS: tuple[RuleKind, ...] = ("sentence", "partial", "first_extraction", "second_extraction")
_RULES_PER_LEVEL = 20
_SPARE_FILLINGS = 4
_UNTRIED = 50
"""The certainty of a rule that has not been used yet."""
INDUCTIVE_WEIGHTS = {
    features.CONFIRMED: 1_000_000.0,
    features.CONCRETENESS: 1000.0,
    features.CERTAINTY: 9.0,
    features.EVIDENCE: 0.01,
    features.LANGUAGE_MODEL: 0.01,
}


@dataclass
class InductiveGenerator(Generator):
    """Switching a source of rules off shows what it contributes."""

    extraction: bool = True
    on_demand: bool = True

    def generate(self, task: Task, rivals: Sequence[Hypothesis]) -> list[Hypothesis]:
        return _Search(self, task).best(task.count)


class _Search:
    def __init__(self, sources: InductiveGenerator, task: Task) -> None:
        self._constraints, self._ranker = task.constraints, task.ranker
        context, sentence = self._context, self._sentence = task.constraints[:2]
        self._trigrams = Trigrams(context.mixture.largest.parts(sentence.to).trigrams)
        words = task.constraints.words if sentence.to == "en" else []
        self._plurals = unasked_plurals(sentence, words)
        stored = [
            p
            for p in placed_rules(context, sentence, _KINDS)
            if sources.extraction or p.recalled.compared
        ]
        self._stored = [offer for offer, found in stored if found.rule.kind == "sentence"]
        partials = [offer for offer, found in stored if found.rule.kind != "sentence"]
        self._examples = OnDemand(context, sentence) if sources.on_demand else None
        partials += self._examples.partial_rules() if self._examples else ()
        self._fillers = Fillers(task.constraints, partials)

    def best(self, count: int) -> list[Hypothesis]:
        found: dict[tuple[int, ...], Hypothesis] = {}
        for rules in self._levels():
            hypotheses = (each for rule in rules for each in self._filled(rule, count))
            for hypothesis in self._ranker.rank(hypotheses):
                found.setdefault(self._words(forms_of(hypothesis.root)), hypothesis)
            if len(found) >= count:
                break
        return list(found.values())[:count]

    def _levels(self) -> Iterator[list[RuleCandidate]]:
        """The sentence rules, by falling concreteness. A known phrase is its own sentence rule."""
        length, fillers = len(self._sentence), self._fillers
        made = self._examples.sentence_rules(fillers.fillable()) if self._examples else repeat([])
        for literals, rules in zip(range(length, 0, -1), made, strict=False):
            stored = [rule for rule in self._stored if rule.literals.bit_count() == literals]
            whole = fillers.phrases(0, length) if literals == length else []
            if self._says_something(literals):
                yield whole + fillers.permitted([*stored, *rules])[:_RULES_PER_LEVEL]

    def _says_something(self, literals: int) -> bool:
        """A rule whose only word is a full stop is no translation of anything."""
        return literals > 1 or len(self._sentence) <= 2

    def _filled(self, rule: RuleCandidate, count: int) -> Iterator[Hypothesis]:
        options = [self._fillers.of(*slot) for slot in slots_of(rule, 0, len(self._sentence))]
        if not all(options):
            return
        places = [
            [Choice(self._words(forms_of(each.node)), each.score) for each in options[part]]
            if isinstance(part, int)
            else [Choice(self._words(target_forms((part,))), 0.0)]
            for part in rule.target
        ]
        for _, chosen in self._trigrams.best_fillings(places, count + _SPARE_FILLINGS):
            picks = dict(zip(rule.target, chosen, strict=True))
            found = self._hypothesis(rule, [each[picks[n]] for n, each in enumerate(options)])
            if not stray_articles(self._context, forms_of(found.root), self._plurals):
                yield found

    def _words(self, forms: Iterable[int]) -> tuple[int, ...]:
        return tuple(self._context.target.table["word"][list(forms)].tolist())

    def _hypothesis(self, rule: RuleCandidate, fillers: list[Filled]) -> Hypothesis:
        sentence, nodes = self._sentence, tuple(filler.node for filler in fillers)
        root = Node(0, len(sentence), rule.target, rule.provenance, nodes)
        forms = forms_of(root)
        kept, uses = (
            rule.provenance.confirmed,
            rule.provenance.confirmed + rule.provenance.corrected,
        )
        values = {
            # Whole percentages, so that no later feature can make up for an earlier one.
            features.CONCRETENESS: math.floor(100 * rule.literals.bit_count() / len(sentence)),
            features.CERTAINTY: round(100 * kept / uses) if uses else _UNTRIED,
            features.EVIDENCE: likelihood(rule) + sum(filler.score for filler in fillers),
            features.LANGUAGE_MODEL: self._trigrams.sentence(self._words(forms)),
        }
        words = [self._context.target.form(form).word for form in forms]
        flags = self._constraints.conflicts(forms) + find_flags(sentence, root, words, ())
        refill = partial(self._refill, rule, fillers)
        return Hypothesis(sentence, root, features.vector(values), flags, refill)

    def _refill(
        self, rule: RuleCandidate, fillers: list[Filled], start: int, end: int
    ) -> list[Hypothesis]:
        return [
            self._hypothesis(rule, [*fillers[:place], other, *fillers[place + 1 :]])
            for place, filler in enumerate(fillers)
            if (filler.node.start, filler.node.end) == (start, end)
            for other in self._fillers.of(start, end)
        ]
