"""Chooses a word for each node and a relation for each arc: beliefs go up, then choices down."""

import math
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from patmt_engine.results import Span
from patmt_engine.transfer.lexical.evidence import Evidence
from patmt_engine.transfer.lexical.relations import Relations
from patmt_engine.transfer.lexical.usage import Usage
from patmt_engine.transfer.tree import OBJECT, SUBJECT, Branch, LexicalUnit, Sense

_RELATION_WEIGHT = 0.3
_SHARED_EXAMPLE = 3.0
"""What an example that translates both words so adds to their odds."""
_SECOND_CHOICES = {"に": "to X", "を": "using X"}
_ADJACENT_WEIGHT = 0.4


class Overrides(NamedTuple):
    """What a linguist has settled, by the first token of a chunk or the span of a word."""

    heads: Mapping[int, int] = {}
    relations: Mapping[int, str] = {}
    words: Mapping[Span, str] = {}


class _Option(NamedTuple):
    score: float
    sense: Sense | None
    relation: str


class Chooser:
    def __init__(
        self, relations: Relations, usage: Usage, evidence: Evidence, overrides: Overrides
    ) -> None:
        self._relations, self._usage, self._evidence = relations, usage, evidence
        self._wishes = overrides
        self._beliefs: dict[Branch, list[tuple[Sense | None, float]]] = {}
        self._shared: dict[Branch, Counter[tuple[str, str]]] = {}
        self.margins: dict[tuple[Span, str], float] = {}
        """For each word not chosen, the log of the odds against it."""

    def choose(self, root: Branch) -> None:
        for branch in root.walk():
            self._beliefs[branch] = self._believe(branch)
        for branch in root.walk():
            branch.relation = self._wishes.relations.get(branch.chunk.start, "")
        for branch in reversed(list(root.walk())):
            self._decide(branch)

    def _senses(self, unit: LexicalUnit) -> list[Sense]:
        wanted = self._wishes.words.get(unit.span)
        return [sense for sense in unit.senses if sense.english == wanted] or unit.senses

    def _believe(self, branch: Branch) -> list[tuple[Sense | None, float]]:
        """How well each word suits the branch's children: the geometric mean of their best fits."""
        if not (head := branch.head):
            return [(None, 1.0)]
        senses, support = self._senses(head), []
        for sense in senses:
            fits = [self._options(child, sense)[0].score for child in branch.children]
            support.append(math.exp(sum(map(math.log, fits)) / len(fits)) if fits else 1.0)
        return [(sense, each / sum(support)) for sense, each in zip(senses, support, strict=True)]

    def _options(self, branch: Branch, parent: Sense | None) -> list[_Option]:
        options = []
        for sense, belief in self._beliefs[branch]:
            relations = self._relations.given(branch, parent, sense) or {"": 1.0}
            relation = max(relations, key=relations.__getitem__)
            score = belief * relations[relation] ** _RELATION_WEIGHT
            if sense:
                score *= sense.probability * self._affinity(branch, parent, sense)
            options.append(_Option(score, sense, relation))
        return sorted(options, key=lambda option: -option.score)

    def _affinity(self, branch: Branch, parent: Sense | None, sense: Sense) -> float:
        above, head = branch.parent.head if branch.parent else None, branch.head
        if not (parent and above and head and parent.english and sense.english):
            return 1.0
        if branch not in self._shared:
            places = head.span[1] - 1, above.span[1] - 1
            self._shared[branch] = self._evidence.shared_translations(*places)
        pair = _key_word(sense, head.kind), _key_word(parent, above.kind)
        odds = math.sqrt(1 + _SHARED_EXAMPLE * self._shared[branch][pair])
        if head.kind not in ("noun", "adjective"):
            return 1.0
        if head.kind == "adjective" and branch.chunk.is_adnominal:
            odds *= (1 + self._usage.together(*pair)) ** _ADJACENT_WEIGHT
        return float(odds)

    def _decide(self, branch: Branch) -> None:
        above = branch.parent.head if branch.parent else None
        parent = above.chosen if above else None
        options, head = self._options(branch, parent), branch.head
        best = options[0]
        if head and best.sense:
            head.chosen = best.sense
            self._note(head, [(o.score, o.sense) for o in options if o.sense])
        branch.relations = self._relations.given(branch, parent, best.sense)
        branch.relation = self._wishes.relations.get(branch.chunk.start) or best.relation
        if branch.chunk.start not in self._wishes.relations:
            self._yield_role(branch)
        following = head.chosen if head else None
        for unit in reversed(branch.units):
            if unit is not head:
                self._choose_modifier(unit, following)
            following = unit.chosen

    def _yield_role(self, branch: Branch) -> None:
        """A verb has one subject and one object; the chunk nearest to it keeps the role."""
        siblings = branch.parent.children if branch.parent else []
        taken = any(c is not branch and c.relation == branch.relation for c in siblings)
        if taken and branch.relation in (SUBJECT, OBJECT):
            rest = (each for each in branch.relations if each != branch.relation)
            branch.relation = next(rest, _SECOND_CHOICES.get(branch.case, "for X"))

    def _choose_modifier(self, unit: LexicalUnit, following: Sense | None) -> None:
        scored = []
        for sense in self._senses(unit):
            words = sense.english.split()[-1:] + (
                following.english.split()[:1] if following else []
            )
            count = self._usage.together(*words) if len(words) == 2 and len(unit.senses) > 1 else 0
            scored.append((sense.probability * (1 + count) ** _ADJACENT_WEIGHT, sense))
        scored.sort(key=lambda item: -item[0])
        unit.chosen = scored[0][1]
        self._note(unit, scored)

    def _note(self, unit: LexicalUnit, ranked: list[tuple[float, Sense]]) -> None:
        for score, sense in ranked[1:]:
            self.margins[unit.span, sense.english] = math.log(ranked[0][0] / score)


def _key_word(sense: Sense, kind: str) -> str:
    words = sense.english.lower().removeprefix("be ").split()
    return words[0 if kind == "verb" else -1]
