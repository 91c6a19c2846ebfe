"""Builds the tree from the parser's arcs, overruling those that the grammar makes unlikely.

The parser is good within a clause and poor between clauses, where the strength of each link
decides instead: a clause does not end up inside one that is more tightly bound.
"""

from collections.abc import Mapping, Sequence
from enum import IntEnum

from patmt_engine.transfer.chunks import BARE, Chunk
from patmt_engine.transfer.tables import class_endings, word_class
from patmt_engine.transfer.tree import Branch

_PARSER = 3.0
_BEYOND_PARSER = 1.0
_DISTANCE = -0.1
_DOUBTFUL = -1.5
_UNLIKELY = -4.0
_IMPOSSIBLE = -12.0


class _Level(IntEnum):
    EMBEDDED = 0
    """A relative clause, or one that acts as a noun or a quotation."""
    MANNER = 1
    SETTING = 2
    """A condition, a time or a reason."""
    COORDINATE = 3
    INDEPENDENT = 4


def attach(chunks: Sequence[Chunk], arcs: Mapping[int, int], forced: Mapping[int, int]) -> Branch:
    """`arcs` lead from token to token, and `forced` from a chunk's start to its head's.

    Chunks are attached from the last to the first, each to the next or to an ancestor of the next,
    so no two arcs cross and every subtree is one stretch of the sentence.
    """
    branches = [Branch(chunk, case=chunk.particle) for chunk in chunks]
    for branch in branches:
        if branch.chunk.inner:
            branch.inner = attach(branch.chunk.inner, arcs, forced)
    for branch, following in zip(branches[-2::-1], branches[::-1], strict=False):
        place, heads = branch.chunk.start, [following, *following.ancestors()]
        wanted = [head for head in heads if head.chunk.start == forced.get(place)]
        limit = min((end for start, end in forced.items() if start < place < end), default=None)
        heads = [head for head in heads if limit is None or head.chunk.start <= limit]
        branch.parent = (
            wanted[0] if wanted else _likeliest(branch.chunk, heads or [following], arcs)
        )
        branch.parent.children.insert(0, branch)
    for branch in branches:
        _lower_subject(branch, forced)
    return branches[-1]


def _likeliest(chunk: Chunk, heads: Sequence[Branch], arcs: Mapping[int, int]) -> Branch:
    leaving = [arcs[p] for p in range(chunk.start, chunk.end) if arcs.get(p, 0) >= chunk.end]
    unparsed = heads[-1].chunk.start if "は" in chunk.focus and not arcs else chunk.end
    target = leaving[-1] if leaving else unparsed
    scores = []
    for distance, head in enumerate(heads):
        vote = _PARSER if head.chunk.start <= target else _BEYOND_PARSER
        score = vote * (target < head.chunk.end) + _DISTANCE * distance
        scores.append(score + _fit(chunk, head, heads[:distance]))
    return heads[scores.index(max(scores))]


def _fit(chunk: Chunk, head: Branch, passed: Sequence[Branch]) -> float:
    if chunk.is_label:
        return _IMPOSSIBLE * (head.parent is not None)
    if chunk.is_adnominal:
        return _fit_to_noun(chunk, head, passed)
    starts_range = chunk.amount and head.chunk.amount and not passed and not chunk.comma
    if not _is_predicate(head) or (starts_range and chunk.particle == BARE):
        return _fit_without_predicate(chunk, head, passed)
    clauses = [each for each in passed if _is_predicate(each)]
    if chunk.host == "clause" and not chunk.manner:
        is_inner = _level(chunk) == _Level.MANNER and _passes_subject(head, passed)
        return _fit_of_clause(chunk, head, clauses) + _UNLIKELY * is_inner
    if chunk.is_topic and "も" in chunk.focus and not passed and not chunk.comma:
        return 2 * _PARSER
    if chunk.is_topic and chunk.is_inner and not chunk.comma:
        return (
            _UNLIKELY * any(not each.chunk.is_adnominal for each in clauses)
            + _UNLIKELY * head.chunk.is_adnominal
        )
    if chunk.is_topic and (chunk.comma or passed):
        return _fit_of_topic(head, clauses)
    if chunk.kind == "connective" or chunk.comma or ("は" in chunk.focus and not chunk.is_inner):
        fit = _UNLIKELY * (_scope(head) < _Level.COORDINATE)
        fit += _UNLIKELY * any(_scope(each) >= _Level.COORDINATE for each in clauses)
        return fit * (0.5 if chunk.particle in ("を", "が", "に") else 1) + _fit_of_case(
            chunk, head
        )
    skips = any(_would_take(each, chunk) for each in clauses) or _passes_subject(head, passed)
    return _UNLIKELY * skips + _fit_of_case(chunk, head)


def _passes_subject(head: Branch, passed: Sequence[Branch]) -> bool:
    """An argument seldom stands before the subject of its verb, and behind another verb too."""
    subject = head.with_case("が")
    return (
        subject is not None
        and any(each.chunk.kind == "verb" for each in passed)
        and subject in passed
    )


def _is_predicate(branch: Branch) -> bool:
    return branch.chunk.ending is not None and not branch.chunk.manner


def _level(chunk: Chunk) -> _Level:
    if chunk.is_adnominal or chunk.nominaliser or chunk.is_quoted:
        return _Level.EMBEDDED
    if chunk.may_be("joins"):
        if not chunk.may_be("shares"):
            return _Level.INDEPENDENT
        return _Level.COORDINATE if chunk.comma else _Level.MANNER
    return _Level.SETTING if chunk.comma and chunk.may_be("front") else _Level.MANNER


def _scope(branch: Branch) -> _Level:
    """A clause that is joined to the next is as deep inside the sentence as that one."""
    if branch.parent is None or "claim" in branch.ending:
        return _Level.INDEPENDENT
    level = _level(branch.chunk)
    if branch.chunk.may_be("joins") and branch.chunk.host == "clause":
        return min(max(level, _Level.COORDINATE), _scope(branch.parent))
    return level


def _fit_to_noun(chunk: Chunk, head: Branch, passed: Sequence[Branch]) -> float:
    if head.chunk.kind == "noun":
        crosses_clause = any(each.chunk.comma and each.chunk.ending for each in passed)
        skips_noun = chunk.kind == "determiner" and any(
            each.chunk.kind == "noun" and not each.chunk.is_adnominal for each in passed
        )
        is_date = (
            chunk.host == "clause"
            and head.chunk.amount
            and head.chunk.particle in ("の", "から", "まで")
            and head.top.parent
        )
        return _UNLIKELY * bool(crosses_clause or skips_noun or is_date)
    # In ほこりの多い場所, の marks a subject.
    is_subject = chunk.particle == "の" and not passed and head.chunk.is_adnominal
    if not (is_subject and head.chunk.ending) or head.with_case("が"):
        return _IMPOSSIBLE
    needs_one = head.chunk.text in word_class("needing_subjects") and not chunk.numeral
    return 2 * _PARSER * needs_one


def _fit_without_predicate(chunk: Chunk, head: Branch, passed: Sequence[Branch]) -> float:
    if (chunk.host == "clause" and not chunk.manner) or chunk.kind == "connective":
        return _IMPOSSIBLE
    adjacent = not passed and not chunk.comma
    if chunk.kind == "adverb" or chunk.manner:
        gradable = head.chunk.kind != "noun" or head.chunk.amount or head.chunk.is_adnominal
        measures = head.chunk.amount and chunk.text in word_class("degrees")
        return (2 * _PARSER if measures else 0.0) if adjacent and gradable else _IMPOSSIBLE
    closes_range = head.chunk.particle in ("まで", "にかけて") or (
        adjacent and chunk.amount and head.chunk.amount and head.chunk.particle == "の"
    )
    if chunk.particle == "から" and closes_range:
        return _IMPOSSIBLE if any(map(_is_predicate, passed[1:])) else 2 * _PARSER
    if head.chunk.kind != "noun" or chunk.nominaliser or chunk.text in word_class("deictic"):
        return _IMPOSSIBLE
    if chunk.particle == "に":
        return 2 * _PARSER if adjacent and head.chunk.amount == "times" else _IMPOSSIBLE
    if chunk.particle == "と" and "は" not in chunk.focus:
        return 2 * _PARSER * ("と" in head.chunk.focus)
    if chunk.is_quotation and head.chunk.is_quotation and not passed and chunk.particle == BARE:
        return 2 * _PARSER
    if (
        chunk.particle == BARE
        and adjacent
        and (chunk.numeral or chunk.is_quotation or chunk.text.endswith("以上"))
    ):
        return 2 * _PARSER
    return 0.0 if chunk.particle == BARE else _IMPOSSIBLE


def _fit_of_clause(chunk: Chunk, head: Branch, passed: Sequence[Branch]) -> float:
    own, scope = _level(chunk), _scope(head)
    if chunk.may_be("paired"):
        return 2 * _UNLIKELY * bool(passed)
    if own <= _Level.MANNER:
        verbs = [each for each in passed if each.chunk.kind == "verb"]
        nearer = any(not each.chunk.is_adnominal or chunk.is_quoted for each in verbs)
        nearer |= chunk.particle == "て" and any(each.chunk.start == chunk.end for each in verbs)
        to_adjective = head.chunk.kind == "adjective" and head.top.chunk.is_adnominal
        return _UNLIKELY * (nearer + (to_adjective and chunk.kind != "adjective"))
    if own == _Level.INDEPENDENT:
        return _IMPOSSIBLE * (scope < own)
    fit = _UNLIKELY * any(
        min(_scope(each), _level(each.chunk)) >= _Level.COORDINATE for each in passed
    )
    if head.parent and head.chunk.may_be("joins") and _level(head.chunk) == _Level.MANNER:
        fit += _UNLIKELY
    if scope == _Level.EMBEDDED:
        stays_out = head.top.chunk.is_adnominal or chunk.reports or "は" in chunk.focus
        return fit + (_UNLIKELY if stays_out else _DOUBTFUL)
    if scope == _Level.MANNER or (scope == _Level.SETTING and own == _Level.SETTING):
        is_reason = head.top.chunk.may_be("reason") and not chunk.may_be("reason")
        return fit + (0.0 if is_reason else _UNLIKELY)
    if scope == _Level.SETTING:
        changes_subject = head.with_case("が", "は") and not head.chunk.may_be("reason")
        return fit + _UNLIKELY * bool(changes_subject or "場合" in head.chunk.particle)
    return fit


def _fit_of_topic(head: Branch, passed: Sequence[Branch]) -> float:
    """Whatever the parser says, a topic belongs to the first main clause that is free."""
    scope, is_taken = _scope(head), head.with_case("が", "は") is not None
    fit = {_Level.EMBEDDED: 2 * _UNLIKELY, _Level.MANNER: 2 * _UNLIKELY, _Level.SETTING: _UNLIKELY}
    closed = any(
        _scope(each) >= _Level.COORDINATE
        and (_level(each.chunk) == _Level.INDEPENDENT or not each.with_case("が"))
        for each in passed
    )
    closed |= scope == _Level.EMBEDDED and any(
        each.chunk.is_adnominal
        for each in head.ancestors()
        if each.chunk.ending and each is not head.top
    )
    rival = 2 * _UNLIKELY if head.with_case("は") and passed else 1.2 * _UNLIKELY * is_taken
    return fit.get(scope, 0.0) + 2 * _UNLIKELY * closed + rival


def _would_take(clause: Branch, chunk: Chunk) -> bool:
    """Whether an argument that passes this clause leaves it without one."""
    if chunk.kind == "adverb" or chunk.manner:
        return clause.chunk.kind == "verb" and chunk.text not in word_class("sentence_adverbs")
    if clause.chunk.is_adnominal:
        is_open = clause.chunk.kind == "verb" or clause.chunk.text in word_class("needing_subjects")
        is_open &= not clause.with_case("が", "を")
        return (
            chunk.particle == "が"
            and is_open
            and (chunk.is_inner or "passive" not in clause.ending)
        )
    if chunk.particle == "が":
        is_free = not clause.with_case("が") and (clause.chunk.comma or not clause.with_case("を"))
        return is_free and not clause.chunk.nominaliser
    if chunk.particle == "を":
        return clause.chunk.comma
    return clause.chunk.comma or clause.chunk.may_be("joins")


def _fit_of_case(chunk: Chunk, head: Branch) -> float:
    fit = _UNLIKELY * bool(chunk.particle in ("を", "が") and head.with_case(chunk.particle))
    if chunk.particle == "を" and head.chunk.kind != "verb" and "making" not in head.ending:
        fit += _IMPOSSIBLE
    if chunk.particle == "を" and _is_true_passive(head):
        fit += 2 * _UNLIKELY
    attributive = head.chunk.kind == "adjective" and head.chunk.is_adnominal
    ungoverned = chunk.particle == "に" and head.chunk.text not in word_class("taking_ni")
    return fit + _UNLIKELY * (attributive and (chunk.end != head.start or ungoverned))


def _is_true_passive(clause: Branch) -> bool:
    """Before a person, されている may be an honorific, which keeps its object."""
    noun = clause.parent.chunk.text if clause.parent and clause.chunk.is_adnominal else "方"
    is_passive = "passive" in clause.ending and "continuous" in clause.ending
    return is_passive and not noun.endswith((*class_endings("person"), "方"))


def _lower_subject(branch: Branch, forced: Mapping[int, int]) -> None:
    """In Aは、Bし、Cする, A belongs to both verbs. English says it once, with the first."""
    joined = [each for each in branch.children if _is_joined(each)]
    before = branch.children[: branch.children.index(joined[0])] if joined else []
    has_subject = any(each.chunk.host == "noun" and each.case in ("は", "が") for each in before)
    pinned = any(each.chunk.start in forced or _is_argument(each.chunk) for each in before)
    if has_subject and not pinned and not _has_subject(joined[0]):
        del branch.children[: len(before)]
        joined[0].children[:0] = before
        for each in before:
            each.parent = joined[0]
        _lower_subject(joined[0], forced)


def _is_joined(branch: Branch) -> bool:
    return _is_predicate(branch) and branch.chunk.host == "clause" and branch.chunk.may_be("joins")


def _is_argument(chunk: Chunk) -> bool:
    return chunk.host == "noun" and chunk.particle in ("を", "に", "へ") and not chunk.comma


def _has_subject(clause: Branch) -> bool:
    earlier = [each for each in clause.children if _is_joined(each)]
    return clause.with_case("が", "は") is not None or any(map(_has_subject, earlier[:1]))
