"""Writes a tree out: decides what kind of English phrase each subtree becomes."""

from patmt_engine.decoder.hypotheses import Node
from patmt_engine.text.fragments import SEPARATORS
from patmt_engine.text.placeables import Kind
from patmt_engine.transfer.chunks import ATTRIBUTIVE
from patmt_engine.transfer.generation import embedded
from patmt_engine.transfer.generation.clauses import Clause
from patmt_engine.transfer.generation.context import Said, Setting, Subject
from patmt_engine.transfer.generation.nouns import Nouns
from patmt_engine.transfer.generation.parts import Part, branch_node, filled
from patmt_engine.transfer.generation.phrases import (
    content_words,
    in_relation,
    is_attributive,
    noun_phrase,
)
from patmt_engine.transfer.generation.voices import Register
from patmt_engine.transfer.lexical.evidence import Evidence
from patmt_engine.transfer.source import SourceSentence
from patmt_engine.transfer.tables import word_values
from patmt_engine.transfer.tree import Branch

_STOPS = {"。": ".", ".": ".", "?": "?", "!": "!"}
_UNSPOKEN_AT_END = ("は", "が", "を", "の", "と", "で", "に")


class Writer:
    def __init__(
        self, source: SourceSentence, nouns: Nouns, evidence: Evidence, root: Branch
    ) -> None:
        self.source, self.nouns, self.evidence = source, nouns, evidence
        self.register = Register.of(root, source)

    def sentence(self, root: Branch) -> Node:
        labels = [self._label(child) for child in root.children if child.chunk.is_label]
        whole, chunk = root.children, root.chunk
        root.children = whole[len(labels) :]
        last = self.source.words[chunk.end - 1]
        stop = last.lemma if last.key == Kind.BLOCK else _STOPS.get(last.key, "")
        if chunk.ending and not chunk.manner:
            parts = self.clause(root, Setting()).parts
        else:
            parts = self._phrase(root, article=bool(root.children and stop))
            if chunk.particle_span and chunk.particle not in _UNSPOKEN_AT_END:
                parts = filled(chunk.rows[-1].english[0], parts)
        root.children = whole
        return branch_node(
            self.source, root, [*labels, *parts, "?" if stop and chunk.asks else stop]
        )

    def _label(self, label: Branch) -> Node:
        assert label.inner
        last = self.source.words[label.chunk.end - 1].key
        mark = last if last in SEPARATORS else "" if last == "】" else "-"
        return branch_node(self.source, label, [self.sentence(label.inner), mark])

    def clause(self, branch: Branch, setting: Setting) -> Said:
        return Clause(self, branch, setting).say()

    def dependent(self, branch: Branch, known: Subject | None = None, article: bool = True) -> Node:
        chunk = branch.chunk
        if chunk.manner or is_attributive(branch):
            parts = self._modifier(branch)
        elif not chunk.ending:
            parts = in_relation(self, branch, self._phrase(branch, article))
        elif chunk.nominaliser:
            parts = in_relation(self, branch, embedded.nominal(self, branch, known))
        elif chunk.particle == ATTRIBUTIVE and branch.parent and branch.relation == "that S":
            parts = embedded.relative(self, branch, branch.parent)
        else:
            parts = embedded.subordinate(self, branch, branch.relation, known)
        return branch_node(self.source, branch, parts)

    def _phrase(self, branch: Branch, article: bool) -> list[Part]:
        if branch.chunk.kind == "noun":
            return noun_phrase(self, branch, branch.children, article=article)
        return self._modifier(branch)

    def _modifier(self, branch: Branch) -> list[Part]:
        before = [
            branch_node(self.source, child, [*self._modifier(child), "and"])
            if child.chunk.kind == "adjective" and child.is_joined and not child.children
            else self.dependent(child)
            for child in branch.children
        ]
        is_denied = branch.parent is not None and branch.parent.ending.is_negated
        form = word_values("after_negation").get(branch.english) if is_denied else None
        return [*before, *content_words(self, branch, form or embedded.participle(branch))]
