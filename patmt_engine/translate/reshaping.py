"""Shows a candidate's tree, and translates again after a linguist has changed it."""

from collections.abc import Iterator
from typing import NamedTuple

from patmt_engine.errors import PatmtError
from patmt_engine.results import Candidate, Span, search_state, shifted
from patmt_engine.transfer.chunks import BARE
from patmt_engine.transfer.lexical.choice import Overrides
from patmt_engine.transfer.nodes import TreeNode, TreeWord
from patmt_engine.transfer.tables import word_class
from patmt_engine.transfer.tree import OBJECT, SUBJECT, Branch
from patmt_engine.transfer.tree_hypotheses import Rereading
from patmt_engine.translate.rendering import TextHypothesis, render
from patmt_engine.translate.segments import SourceSegment

_SHOWN_TRAITS = ("past", "passive", "causative", "continuous", "perfect", "imperative", "question")
_CLAUSE_RELATIONS = (
    *("S and", "S , but", "S , so", "when S", "if S", "because S", "after S", "while Ving"),
    *("by Ving", "in order to V", "so that S", "that S"),
)


class _Placed(NamedTuple):
    """A branch, and the segment of the text that its tree is for."""

    branch: Branch
    segment: SourceSegment
    number: int
    rereading: Rereading

    def span(self, start: int, end: int) -> Span:
        return shifted(self.segment.sentence.span(start, end), self.segment.offset)

    def id_of(self, branch: Branch) -> int:
        return self.span(branch.chunk.start, branch.chunk.end)[0]


def tree_of(candidate: Candidate) -> list[TreeNode]:
    return sorted(map(_node, _branches(candidate)), key=lambda node: node.id)


def reshape(
    candidate: Candidate,
    node: int,
    head: int | None,
    relation: str | None,
    word: tuple[int, str] | None,
) -> Candidate:
    placed = next((p for p in _branches(candidate) if p.id_of(p.branch) == node), None)
    if placed is None:
        raise PatmtError(f"The candidate's tree has no node {node}.")
    overrides = placed.rereading.reading.overrides
    if head is not None:
        overrides = _with_head(placed, overrides, head)
    if relation is not None:
        if relation not in dict(_relations(placed.branch)):
            raise PatmtError(f"The node {node} cannot have the relation “{relation}”.")
        overrides = overrides._replace(
            relations={**overrides.relations, placed.branch.chunk.start: relation}
        )
    if word is not None:
        overrides = _with_word(placed, overrides, *word)
    draft: TextHypothesis = search_state(candidate)
    chosen = list(draft.hypotheses)
    chosen[placed.number] = placed.rereading.owner.read(overrides)
    return render(draft._replace(hypotheses=tuple(chosen)))


def _branches(candidate: Candidate) -> Iterator[_Placed]:
    draft: TextHypothesis | None = search_state(candidate)
    for number, hypothesis in enumerate(draft.hypotheses if draft else ()):
        if draft and isinstance(hypothesis.refill, Rereading):
            for branch in hypothesis.refill.reading.tree.walk():
                yield _Placed(branch, draft.segments[number], number, hypothesis.refill)


def _node(placed: _Placed) -> TreeNode:
    branch, chunk = placed.branch, placed.branch.chunk
    holders = (each for each in placed.rereading.reading.tree.walk() if each.inner is branch)
    above = branch.parent or next(holders, None)
    words = (
        TreeWord(
            placed.span(*unit.span),
            unit.chosen.english,
            tuple((sense.english, sense.probability) for sense in unit.senses),
        )
        for unit in branch.units
    )
    return TreeNode(
        placed.id_of(branch),
        placed.span(chunk.start, chunk.end),
        placed.id_of(above) if above else None,
        tuple(map(placed.id_of, _possible_heads(branch))),
        tuple(words),
        chunk.nominaliser + ("" if branch.case == BARE or not branch.parent else branch.case),
        _grammar(branch),
        branch.relation,
        _relations(branch),
    )


def _grammar(branch: Branch) -> tuple[str, ...]:
    ending = branch.ending
    modalities = (layer.english.rpartition(" ")[0] for layer in ending.layers)
    traits = (trait for trait in _SHOWN_TRAITS if trait in ending)
    return (*traits, *["negative"] * ending.is_negated, *modalities)


def _possible_heads(branch: Branch) -> list[Branch]:
    """Japanese dependents come before their heads."""
    if branch.chunk.is_label:
        return []
    level = list(_same_level([branch, *branch.ancestors()][-1]))
    return level[level.index(branch) + 1 :]


def _same_level(root: Branch) -> Iterator[Branch]:
    for child in root.children:
        yield from _same_level(child)
    yield root


def _relations(branch: Branch) -> tuple[tuple[str, float], ...]:
    """Those of the tables and the examples, then the common ones."""
    chunk = branch.chunk
    if not branch.parent or chunk.manner or (chunk.kind != "noun" and not chunk.ending):
        return ((branch.relation, 1.0),) if branch.relation else ()
    roles = () if branch.is_in_noun_phrase else (SUBJECT, OBJECT)
    prepositions = (f"{word} X" for word in sorted(word_class("prepositions")))
    common = _CLAUSE_RELATIONS if chunk.host == "clause" else (*roles, *prepositions, "X")
    ranked = dict(sorted(branch.relations.items(), key=lambda item: -item[1]))
    return tuple(
        (each, ranked.get(each, 0.0)) for each in dict.fromkeys([branch.relation, *ranked, *common])
    )


def _with_head(placed: _Placed, overrides: Overrides, head: int) -> Overrides:
    heads = _possible_heads(placed.branch)
    wanted = next((each.chunk.start for each in heads if placed.id_of(each) == head), None)
    if wanted is None:
        raise PatmtError("A node can depend only on a later one, within the same brackets.")
    start = placed.branch.chunk.start
    # The newest wish wins over older ones whose arcs it would cross.
    kept = {
        first: last
        for first, last in overrides.heads.items()
        if not (first < start < last < wanted or start < first < wanted < last)
    }
    relations = {place: each for place, each in overrides.relations.items() if place != start}
    return overrides._replace(heads={**kept, start: wanted}, relations=relations)


def _with_word(placed: _Placed, overrides: Overrides, number: int, english: str) -> Overrides:
    units = placed.branch.units
    if not 0 <= number < len(units) or english not in [s.english for s in units[number].senses]:
        raise PatmtError(f"“{english}” is not among the choices for that word.")
    return overrides._replace(words={**overrides.words, units[number].span: english})
