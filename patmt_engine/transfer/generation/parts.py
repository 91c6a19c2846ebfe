"""The pieces of an English sentence, and how they become a derivation."""

from collections.abc import Iterable, Sequence

from patmt_engine.decoder.hypotheses import Node
from patmt_engine.grammar.rule_candidates import Provenance, Wording
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.tree import Branch, LexicalUnit

Part = str | Node
"""A word that the grammar supplies, or the translation of some tokens."""

PLACES = ("X", "S", "V", "Ving", "Ved")
"""What stands for the phrase itself in a relation's English."""


def node(start: int, end: int, parts: Sequence[Part], provenance: Provenance) -> Node:
    fillers = sorted((part for part in parts if isinstance(part, Node)), key=lambda n: n.start)
    numbers = {filler.start: number for number, filler in enumerate(fillers)}
    target = tuple(
        numbers[part.start] if isinstance(part, Node) else Wording(part, ())
        for part in parts
        if part
    )
    return Node(start, end, target or (Wording("", ()),), provenance, tuple(fillers))


def branch_node(source: SourceSentence, branch: Branch, parts: Sequence[Part]) -> Node:
    note = "by the sentence's structure"
    if branch.chunk.particle_span and branch.relation:
        note += f": {source.key(*branch.chunk.particle_span)} as “{branch.relation}”"
    return node(branch.start, branch.chunk.end, parts, Provenance("rule", note=note))


def word(unit: LexicalUnit, english: str | None = None) -> Node:
    """`english` is the chosen sense as inflected."""
    sense = unit.chosen
    text = sense.english if english is None else english
    exact = bool(sense.traits & {"own", "fixed"})
    provenance = sense.provenance
    if provenance.origin in ("example", "dictionary") and not exact:
        provenance = provenance._replace(probability=sense.probability)
    pieces = [text] if exact or "," not in text else text.split()
    return Node(*unit.span, tuple(Wording(piece, (), exact) for piece in pieces), provenance)


def filled(template: str, parts: Iterable[Part]) -> list[Part]:
    """A template such as `based on X`, with the parts in its place."""
    return [each for piece in template.split() for each in (parts if piece in PLACES else (piece,))]


def first_word(parts: Sequence[Part]) -> str:
    for part in parts:
        if isinstance(part, Node):
            inner = [part.fillers[p] if isinstance(p, int) else p.text for p in part.target]
            part = first_word(inner)
        if part:
            return part.split()[0]
    return ""
