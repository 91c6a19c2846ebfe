"""Keeps out the rules that say what the user has banned."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from patmt_engine.grammar.dictionary.handmade_patterns import (
    Placement,
    pattern_parts,
    placements,
    squeezed,
)
from patmt_engine.grammar.rule_candidates import RuleCandidate, target_forms
from patmt_engine.grammar.rules import Rules, places_of
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.models.corpus.vocabulary import Vocabulary
from patmt_engine.results import Span
from patmt_engine.text.variables import is_pattern


class _Ban(NamedTuple):
    placement: Placement
    target: str
    is_pattern: bool


class Bans:
    """The bans that touch one sentence."""

    def __init__(
        self, sentence: Sentence, bans: Sequence[tuple[str, str]], vocabulary: Vocabulary
    ) -> None:
        self._vocabulary = vocabulary
        self._bans: list[_Ban] = []
        for japanese, english in bans:
            source, target = (
                (japanese, english) if sentence.language == "ja" else (english, japanese)
            )
            patterned = is_pattern(japanese, english)
            parts = pattern_parts(source) if patterned else [source]
            if not all(isinstance(p, int) or squeezed(p) in sentence.squeezed for p in parts):
                continue
            numbers = [part for part in parts if isinstance(part, int)]
            wanted = "".join(
                squeezed(part) if isinstance(part, str) else _variable_mark(numbers.index(part))
                for part in (pattern_parts(target) if patterned else [target])
                if isinstance(part, str) or part in numbers
            )
            self._bans += [_Ban(found, wanted, patterned) for found in placements(sentence, parts)]

    def forbid(self, placement: Placement, forms: Sequence[int]) -> bool:
        """A banned pair is also kept out of the longer rules that contain both of its sides."""
        for ban in self._bans:
            if ban.is_pattern:
                if ban.placement == placement and ban.target == "".join(self._words(forms)):
                    return True
            elif not ban.placement.literals & ~placement.literals and self._says(forms, ban):
                return True
        return False

    def pairs(self) -> list[tuple[Span, str]]:
        """The tokens of each banned pair that has no variables, and its squeezed target."""
        plain = (ban for ban in self._bans if not ban.is_pattern)
        places = ((places_of(ban.placement.literals), ban.target) for ban in plain)
        return [((own[0], own[-1] + 1), target) for own, target in places]

    def permitted_rules(self, rules: Rules) -> Rules:
        if not self._bans:
            return rules
        forms = rules.symbols["form"].tolist()
        fields = rules.table[["literals", "leading", "trailing", "start", "length"]].tolist()
        kept = [
            not self.forbid(Placement(*placement), forms[start : start + length])
            for *placement, start, length in fields
        ]
        return Rules(rules.table.take(np.flatnonzero(kept)), rules.symbols)

    def permitted_offers(self, offers: list[RuleCandidate]) -> list[RuleCandidate]:
        if not self._bans:
            return offers
        return [
            each
            for each in offers
            if not self.forbid(
                Placement(each.literals, each.leading, each.trailing), target_forms(each.target)
            )
        ]

    def _says(self, forms: Sequence[int], ban: _Ban) -> bool:
        """In any inflection."""
        lemmas = ["X" if n < 0 else self._vocabulary.form(n).word.lemma for n in forms]
        return has_run(self._words(forms), ban.target) or has_run(lemmas, ban.target)

    def _words(self, forms: Sequence[int]) -> list[str]:
        form = self._vocabulary.form
        return [_variable_mark(-1 - n) if n < 0 else squeezed(form(n).written) for n in forms]


def _variable_mark(number: int) -> str:
    """Folded text has no capitals, so this cannot be a literal."""
    return f"X{number}"


def has_run(words: list[str], wanted: str) -> bool:
    for start in range(len(words)):
        run = ""
        for word in words[start:]:
            run += word
            if run == wanted:
                return True
            if not wanted.startswith(run):
                break
    return False
