"""Looks up how often the translator kept each rule of the translations that the search found."""

from collections.abc import Sequence

from patmt_engine.grammar import features
from patmt_engine.grammar.dictionary.handmade_patterns import Placement
from patmt_engine.grammar.feedback.feedback_features import RuleKeys, certainty
from patmt_engine.grammar.rule_candidates import RuleCandidate
from patmt_engine.grammar.rules import Rules
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.kernels import Array
from patmt_engine.store.rule_rows import Counts, RuleKey


class Certainty:
    """The thousands of other rules are not worth looking up."""

    def __init__(
        self,
        context: TranslationContext,
        sentence: Sentence,
        rules: Rules,
        offers: Sequence[RuleCandidate],
    ) -> None:
        self.counts: dict[int, Counts] = {}
        """By rule."""
        self._context, self._sentence = context, sentence
        self._rules, self._offers = rules, offers

    def add(self, items: Array, roots: Array) -> None:
        """Give the rules of these items, and of their fillers, their line of the score."""
        keys, found = RuleKeys(self._context, self._sentence), dict[int, RuleKey]()
        rows = self._rules.table[["literals", "leading", "trailing", "offer", "start", "length"]]
        rules, fillers, forms = items["rule"], items["fillers"], self._rules.symbols["form"]
        waiting, seen = set(roots.tolist()), set()
        while waiting:
            seen.add(item := waiting.pop())
            row = int(rules[item])
            *placement, offer, start, length = rows[row].item()
            target = forms[start : start + length].tolist()
            waiting |= set(fillers[item, : sum(form < 0 for form in target)].tolist()) - seen
            if row not in found and offer >= 0:
                found[row] = keys.of_offer(self._offers[offer])
            elif row not in found:
                found[row] = keys.of(keys.source(Placement(*placement)), target)
        counted = self._context.counts(found.values())
        self.counts |= {row: counted[key] for row, key in found.items() if key in counted}
        for row, counts in self.counts.items():
            self._rules.table["values"][row, features.CERTAINTY] = certainty(counts)
