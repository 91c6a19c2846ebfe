"""One sentence through every step: parse, tree, candidates, choice, English."""

from itertools import pairwise
from typing import NamedTuple

from patmt_engine.decoder.hypotheses import Node
from patmt_engine.grammar.rule_candidates import Wording
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.pauses import pause
from patmt_engine.results import Span
from patmt_engine.text.fragments import SEPARATORS
from patmt_engine.transfer.analysis.attachment import attach
from patmt_engine.transfer.analysis.cases import describe
from patmt_engine.transfer.analysis.chunking import ASIDE_MARKS, Chunker
from patmt_engine.transfer.analysis.parser import ParseError, Parser
from patmt_engine.transfer.chunks import Chunk
from patmt_engine.transfer.generation.nouns import Nouns
from patmt_engine.transfer.generation.writer import Writer
from patmt_engine.transfer.lexical.choice import Chooser, Overrides
from patmt_engine.transfer.lexical.compounds import find_units
from patmt_engine.transfer.lexical.evidence import Evidence
from patmt_engine.transfer.lexical.relations import Relations
from patmt_engine.transfer.lexical.senses import Senses
from patmt_engine.transfer.lexical.usage import Usage
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.tree import Branch

_STAND_IN = "「これ」"
_FEWEST_TO_PARSE = 5


class Realisation(NamedTuple):
    """A tree with its choices made, and its English."""

    tree: Branch
    root: Node
    overrides: Overrides
    margins: dict[tuple[Span, str], float]


class Analysis:
    """Parses once. It can then be read any number of times, with different wishes."""

    def __init__(
        self,
        source: SourceSentence,
        parser: Parser | None,
        usage: Usage,
        evidence: Evidence,
        senses: Senses,
    ) -> None:
        self.source = source
        self._parser, self._usage, self._evidence, self._senses = parser, usage, evidence, senses
        self._arcs: dict[int, int] = {}
        starts = [
            n
            for n in source.sentence.fragments
            if not any(a < n < b for a, b in source.fixed.items())
        ]
        *earlier, last = pairwise([0, *starts, len(source.words)])
        self._chunks = [*(self._label(*span) for span in earlier), *self._parsed(*last)]

    def read(self, overrides: Overrides) -> Realisation:
        source, usage, evidence = self.source, self._usage, self._evidence
        tree = attach(self._chunks, self._arcs, overrides.heads)
        relations = Relations(source, usage, evidence)
        for branch in tree.walk():
            pause()
            branch.units = find_units(branch, source, self._senses)
            describe(branch, source, usage)
        for branch in tree.walk():
            if branch.parent:
                pause()
                relations.look_up(branch, branch.parent)
        chooser = Chooser(relations, usage, evidence, overrides)
        chooser.choose(tree)
        pause()
        root = Writer(source, Nouns(source, usage), evidence, tree).sentence(tree)
        if not _says_each_once(root, tree):
            raise ParseError("Some part of the sentence has no place in the English.")
        root = _with_placeables(root, source.sentence)
        return Realisation(tree, root, overrides, chooser.margins)

    def _label(self, start: int, end: int) -> Chunk:
        """A part of a heading has a tree of its own, like a quotation."""
        inner = self._parsed(start, end - (self.source.words[end - 1].key in SEPARATORS))
        span = start, end
        return Chunk(*span, "connective", span, "", None, span, inner, comma=True, is_label=True)

    def _parsed(self, start: int, end: int) -> list[Chunk]:
        """What is between brackets is parsed on its own, so no arc leaves them."""
        phrase_ends: set[int] = set()
        if self._parser and end - start >= _FEWEST_TO_PARSE:
            arcs, phrase_ends = self._parser.parse(for_parser(self.source, start, end))
            self._arcs.update(arcs)
        chunks = Chunker(self.source, start, end, phrase_ends).chunks()
        for chunk in chunks:
            if chunk.brackets:
                chunk.inner = self._parsed(chunk.brackets[0] + 1, chunk.brackets[1] - 1)
        return chunks


def for_parser(source: SourceSentence, start: int, end: int) -> list[tuple[int, str]]:
    """Without reference numerals and asides, and with a stand-in for each quotation."""
    tokens, place = [], start
    while place < end:
        following = source.numerals.get(place) or source.brackets.get(place)
        if not following:
            word = source.words[place]
            is_placeable = place in source.sentence.placeables
            tokens.append((place, ("X" if word.content else "。") if is_placeable else word.key))
        elif place in source.brackets and source.words[place].key not in ASIDE_MARKS:
            tokens.append((place, _STAND_IN))
        place = following or place + 1
    return tokens


def _with_placeables(node: Node, sentence: Sentence) -> Node:
    """Each placeable is marked as one where its rule writes it."""
    own = [word for place, word in sentence.placeables.items() if node.literals >> place & 1]
    target = list(node.target)
    for index, part in enumerate(target):
        if own and isinstance(part, Wording) and part.text == own[0].lemma:
            target[index] = part._replace(verbatim=True, placeable=own.pop(0).key)
    if own and not any(isinstance(p, Wording) and own[0].lemma in p.text for p in target):
        raise ParseError("Some part of the sentence has no place in the English.")
    fillers = tuple(_with_placeables(filler, sentence) for filler in node.fillers)
    return node._replace(target=tuple(target), fillers=fillers)


def _says_each_once(root: Node, tree: Branch) -> bool:
    nodes = list(root.walk())
    ends = {node.end for node in nodes}
    overlap = any(a.end > b.start for node in nodes for a, b in pairwise(node.fillers))
    return not overlap and all(branch.chunk.end in ends for branch in tree.walk())
