"""A candidate's derivation arranged for display."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count

from patmt_engine import Candidate, Derivation, Span, Translation
from patmt_gui.language import tr, tr_count
from patmt_gui.messages import dictionary_title, memory_title
from patmt_gui.widgets.basics import shorten
from patmt_gui.widgets.marks import Mark

Path = tuple[int, ...]
_STOPS = "。、，．.,:：;； "
_LONG, _CROWD = 9, 60
"""In nodes."""


@dataclass(eq=False)
class Node:
    derivation: Derivation
    parent: "Node | None" = None
    path: Path = ()
    label: str = ""
    colour: int | None = None
    children: dict[str, "Node"] = field(default_factory=dict)

    @property
    def is_glue(self) -> bool:
        return _only_joins(self.derivation)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children.values():
            yield from child.walk()

    def pattern(self, tokens: str, lead: str = "") -> tuple[str, list[Mark]]:
        """`lead`, then one side with its variables relabelled; and their marks."""
        text, marks = lead, []
        for token in tokens.split(" "):
            if child := self.children.get(token):
                token = f"\u00a0{child.label}\u00a0"
                marks.append(Mark((len(text), len(text) + len(token)), child.colour))
            text += token + " "
        return text[:-1], marks


def is_slot(derivation: Derivation) -> bool:
    """Whether an unknown word was left in brackets, for the translator to fill."""
    return derivation.unknown and derivation.target[:1] + derivation.target[-1:] == "[]"


def open_slots(candidate: Candidate) -> list[Span]:
    """The spans of a candidate's slots, in reading order."""
    nodes = _grow(candidate.derivation, None, ()).walk()
    return sorted(node.derivation.target_span for node in nodes if is_slot(node.derivation))


def certainty(confirmed: int, corrected: int) -> str:
    """The share of a rule's uses that the translator kept; empty if it has had none."""
    return f"{confirmed / (confirmed + corrected):.0%}" if confirmed or corrected else ""


def provenance(derivation: Derivation) -> str:
    """Where a pair came from and how likely it is, in a few words."""
    if derivation.unknown:
        return tr("Open slot") if is_slot(derivation) else tr("Unknown word")
    if derivation.origin == "learned" and (uses := derivation.confirmed + derivation.corrected):
        return tr("Learned · kept {kept} of {uses}", kept=derivation.confirmed, uses=uses)
    origins = {
        "draft": tr("Draft"),
        "learned": tr("Learned"),
        "rule": tr("By rule"),
        "copied": tr("Copied as it is"),
    }
    origin = dictionary_title(derivation.dictionary or "") or origins.get(derivation.origin, "")
    if derivation.origin == "example":
        first, *others = derivation.memories or [tr("Examples")]
        origin = shorten(memory_title(first), 20) + (f" +{len(others)}" if others else "")
    if (probability := derivation.probability) is None:
        return origin
    return f"{origin} · {'<1%' if probability < 0.005 else f'{probability:.0%}'}"


class Outline:
    """Labels each variable once in the whole tree, or in each part of a long one."""

    def __init__(self, translation: Translation, candidate: Candidate) -> None:
        self.source, self.to, self.candidate = translation.source, translation.to, candidate
        self.root = _grow(candidate.derivation, None, ())
        size = sum(1 for _ in self.root.walk())
        self.is_long, self.is_crowded = size > _LONG, size > _CROWD
        self._name_nodes()

    def find(self, path: Path) -> Node:
        """For the empty path, the first node that is more than a list of parts."""
        nodes = list(self.root.walk())
        found = next((node for node in nodes if node.path == path), self.root)
        if found is self.root and found.is_glue:
            return next((node for node in nodes if node.children and not node.is_glue), found)
        return found

    def is_unfolded(self, node: Node) -> bool:
        """At first, a long derivation shows its outermost patterns, and their fillers as text."""
        if node.parent is None or not self.is_long:
            return True
        return not self.is_crowded and node.parent is self.root and self.root.is_glue

    def making(self, offset: int) -> Node:
        """The node whose own words stand at a place in the candidate."""
        nodes = (n for n in self.root.walk() if offset in range(*n.derivation.target_span))
        return [self.root, *nodes][-1]

    def beside(self, node: Node, step: int) -> Node:
        """Of the nodes that have words of their own, the next or previous in the candidate."""
        letters = (n for n, letter in enumerate(self.candidate.text) if letter.isalnum())
        makers = dict[int, Node]()
        for each in self.root.walk():
            makers |= dict.fromkeys(range(*each.derivation.target_span), each)
        order = list(dict.fromkeys(makers[n] for n in letters if n in makers))
        place = order.index(node) + step if node in order else 0
        return order[place % len(order)] if order else node

    def texts(self, node: Node) -> tuple[str, str]:
        """All that it translates, and the result."""
        spans = node.derivation.source_span, node.derivation.target_span
        return self.source[slice(*spans[0])], self.candidate.text[slice(*spans[1])]

    def at(self, offset: int) -> Node:
        """The innermost node that covers a place in the source."""
        covering = [
            node for node in self.root.walk() if offset in range(*node.derivation.source_span)
        ]
        return covering[-1] if covering else self.root

    def marks(self, selected: Node, *, in_source: bool) -> list[Mark]:
        """The outermost variables. One that is opened marks its own words around its variables.

        Those on the way to the selected node are opened, and any that would hide most of the text.
        """
        text = self.source if in_source else self.candidate.text

        def span(node: Node) -> Span:
            return node.derivation.source_span if in_source else node.derivation.target_span

        def shown(node: Node) -> Iterator[Mark]:
            is_opened = (
                selected.path[: len(node.path)] == node.path
                or node.colour is None
                or (not self.is_long and 2 * len(self.texts(node)[0]) > len(self.source))
            )
            inner = list(node.children.values()) if is_opened else []
            if node.colour is not None:
                for piece in _around(text, span(node), sorted(map(span, inner))):
                    # A label over a full stop would run into the next one.
                    name = node.label if any(map(str.isalnum, text[slice(*piece)])) else ""
                    yield Mark(piece, node.colour, name, "strong" if node is selected else "tint")
            for child in inner:
                if node.parent or not self.is_crowded or child.path == selected.path[:1]:
                    yield from shown(child)

        unknown = [Mark(span(node), style="unknown") for node in self.unknown_nodes()]
        return [*shown(self.root), *unknown]

    def unknown_nodes(self) -> list[Node]:
        return [node for node in self.root.walk() if node.derivation.unknown]

    def in_language_order(self, source: str, target: str) -> tuple[str, str]:
        """Japanese first, then English."""
        return (source, target) if self.to == "en" else (target, source)

    def natural_pair(self, node: Node) -> tuple[str, str]:
        """The Japanese and English as a person would type them into a dictionary."""
        derivation = node.derivation
        if derivation.entry:
            return derivation.entry
        fillers = derivation.variables.items()
        source = _cut(self.source, derivation.source_span, {n: f.source_span for n, f in fillers})
        target = _cut(
            self.candidate.text, derivation.target_span, {n: f.target_span for n, f in fillers}
        )
        return self.in_language_order(
            _cased_like(source, derivation.source), _cased_like(target, derivation.target)
        )

    def stored_pair(self, node: Node) -> tuple[str, str]:
        """The Japanese and English by which the engine knows the pair."""
        derivation = node.derivation
        return derivation.entry or self.in_language_order(derivation.source, derivation.target)

    def summary(self, node: Node) -> str:
        """The node in one line of text."""
        if node.is_glue:
            return tr_count(
                "{count:,} part, translated by itself",
                "{count:,} parts, translated one by one and joined",
                len(node.children),
            )
        source, target = (
            " ".join(node.pattern(side)[0].split())
            for side in (node.derivation.source, node.derivation.target)
        )
        name = f"{node.label}: " if node.label else ""
        return f"{name}{source} → {target} ({provenance(node.derivation)})"

    def as_text(self) -> str:
        lines = ["  " * len(node.path) + self.summary(node) for node in self.root.walk()]
        return "\n".join([self.source, self.candidate.text, "", *lines])

    def _name_nodes(self) -> None:
        literal = {
            token.upper()
            for node in self.root.walk()
            for token in node.derivation.source.split()
            if token not in node.derivation.variables
        }
        shades = count()
        is_divided = self.is_long and self.root.is_glue
        parts = list(self.root.children.values()) if is_divided else [self.root]
        for number, part in enumerate(parts if is_divided else (), 1):
            part.label, part.colour = str(number), next(shades)
        for part in parts:
            labels = (name for number in count(1) if (name := f"X{number}") not in literal)
            by_depth = [part]
            for node in by_depth:
                for number, child in enumerate(node.children.values(), 1):
                    is_part = node.is_glue and not is_divided
                    child.label = str(number) if is_part else next(labels)
                    child.colour = None if is_part and child.children else next(shades)
                    by_depth.append(child)


def _grow(derivation: Derivation, parent: Node | None, path: Path) -> Node:
    """A pattern that only adds punctuation to one filler gives way to it."""
    parts = list(_parts(derivation))
    node = Node(parts[0] if len(parts) == 1 else derivation, parent, path)
    fillers = sorted(node.derivation.variables.items(), key=lambda item: item[1].source_span)
    if node.is_glue:
        fillers = [(str(number), part) for number, part in enumerate(parts)]
    for number, (name, filler) in enumerate(fillers):
        node.children[name] = _grow(filler, node, (*path, number))
    return node


def _only_joins(derivation: Derivation) -> bool:
    """Glue, or a pattern like `X1 。` or `X1 、 X2`, unless it is the user's or asks a question."""
    if derivation.origin == "glue" or not derivation.variables:
        return bool(derivation.variables)
    sides = [side.split() for side in (derivation.source, derivation.target)]
    own = "".join(word for side in sides for word in side if word not in derivation.variables)
    orders = [[word for word in side if word in derivation.variables] for side in sides]
    return not derivation.entry and orders[0] == orders[1] and not own.strip(_STOPS)


def _parts(derivation: Derivation) -> Iterator[Derivation]:
    """Without those that are a stop alone."""
    if not _only_joins(derivation):
        yield derivation
        return
    fillers = sorted(derivation.variables.values(), key=lambda each: each.source_span)
    worded = [each for each in fillers if (each.source + each.target).strip(_STOPS)]
    for filler in worded or fillers:
        yield from _parts(filler)


def _around(text: str, span: Span, holes: list[Span]) -> Iterator[Span]:
    """The parts of `span` outside the sorted holes, without the spaces at their ends."""
    edges = [span[0], *(edge for hole in holes for edge in hole), span[1]]
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        if words := text[start:end].strip():
            first = text.index(words, start)
            yield first, first + len(words)


def _cut(text: str, span: Span, holes: dict[str, Span]) -> str:
    """The text of `span`, with each hole replaced by its name."""
    result, position = "", span[0]
    for name, (start, end) in sorted(holes.items(), key=lambda item: item[1]):
        result += text[position:start] + name
        position = end
    return (result + text[position : span[1]]).strip()


def _cased_like(text: str, tokens: str) -> str:
    """Undo the capital that only the start of a sentence gave."""
    is_capitalised = text[:1].isupper() and text[1:2].islower()
    return text[0].lower() + text[1:] if is_capitalised and tokens[:1].islower() else text
