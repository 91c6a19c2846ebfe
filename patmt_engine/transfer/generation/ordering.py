"""Orders the dependents that follow a verb: the one that is more often nearer to it goes first."""

from collections.abc import Sequence

from patmt_engine.transfer.analysis.cases import TIMES
from patmt_engine.transfer.lexical.evidence import Evidence
from patmt_engine.transfer.tables import word_class
from patmt_engine.transfer.tree import OBJECT, Branch

_HEAVY_OBJECT = 10
_LIGHT_PHRASE = 4
_FIXED_ORDERS = (("from", "to"), ("from", "until"), ("from", "into"), ("using", "as"))
_HABIT = 5
"""English mirrors the Japanese order, unless the examples outvote so many cases of that."""


def in_order(siblings: Sequence[Branch], evidence: Evidence) -> list[Branch]:
    heavy = any(
        each.relation == OBJECT and each.size > _HEAVY_OBJECT and not _is_prepositional(each.parent)
        for each in siblings
    )

    def wins(branch: Branch) -> int:
        rivals = (each for each in siblings if _rank(each, heavy) == _rank(branch, heavy))
        return sum(_is_nearer(branch, rival, evidence) for rival in rivals if rival is not branch)

    return sorted(siblings, key=lambda each: (_rank(each, heavy), -wins(each), -each.start))


def _is_prepositional(verb: Branch | None) -> bool:
    """Nothing comes between `decide on` and its object."""
    return verb is not None and verb.english.rpartition(" ")[2] in word_class("prepositions")


def _rank(branch: Branch, heavy_object: bool) -> int:
    is_clause = branch.chunk.host == "clause" and not branch.chunk.manner
    if "complement" in branch.traits or (branch.chunk.nominaliser and branch.relation == OBJECT):
        return 5
    if branch.relation == OBJECT:
        return 5 if "quote" in branch.facts and branch.size > _HEAVY_OBJECT else 1
    if is_clause:
        return 6
    if heavy_object and branch.size <= _LIGHT_PHRASE:
        return 0
    if branch.relation == "X" and not branch.facts & {"deictic"}:
        return 2
    return 4 if branch.facts & TIMES else 3


def _is_nearer(branch: Branch, rival: Branch, evidence: Evidence) -> bool:
    own, other = (each.relation.split()[0] for each in (branch, rival))
    if (own, other) in _FIXED_ORDERS or (other, own) in _FIXED_ORDERS:
        return (own, other) in _FIXED_ORDERS
    habit = _HABIT if branch.start > rival.start else -_HABIT
    return habit + evidence.precedence(own, other) - evidence.precedence(other, own) > 0
