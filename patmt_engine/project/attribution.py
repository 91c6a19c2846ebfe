"""Tells which memories the rules of a candidate came from."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from patmt_engine.results import Alternative, Candidate, Derivation
from patmt_engine.store import Store


class Attribution:
    """Asks the store once for all the examples that some candidates cite."""

    def __init__(self, store: Store, candidates: Sequence[Candidate]) -> None:
        cited = {each for candidate in candidates for each in _cited(candidate.derivation)}
        self._memories = store.memories_of(cited) if cited else {}

    def candidate(self, candidate: Candidate) -> Candidate:
        return replace(candidate, derivation=self._derivation(candidate.derivation))

    def alternative(self, other: Alternative) -> Alternative:
        return Alternative(self._derivation(other.filler), self.candidate(other.candidate))

    def _derivation(self, rule: Derivation) -> Derivation:
        if not (rule.examples or rule.variables):
            return rule
        names = (self._memories[each].name for each in rule.examples if each in self._memories)
        variables = {name: self._derivation(filler) for name, filler in rule.variables.items()}
        return replace(rule, memories=tuple(dict.fromkeys(names)), variables=variables)


def _cited(rule: Derivation) -> Iterator[int]:
    yield from rule.examples
    for filler in rule.variables.values():
        yield from _cited(filler)
