"""The hypotheses that a sentence's tree gives: the best reading, and its variants."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from patmt_engine.decoder.flags import find_flags
from patmt_engine.decoder.hypotheses import Hypothesis, Node
from patmt_engine.decoder.precedence import Conflicts
from patmt_engine.grammar.dictionary.enforced_terms import enforced_terms
from patmt_engine.grammar.dictionary.entries import entry_provenance
from patmt_engine.grammar.feedback.learned_words import learned_words
from patmt_engine.grammar.rule_candidates import Wording
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.results import Confidence, Feature
from patmt_engine.text.analysis import analyse
from patmt_engine.transfer.analysis.parser import Parser
from patmt_engine.transfer.lexical.choice import Overrides
from patmt_engine.transfer.lexical.evidence import Evidence, Piece
from patmt_engine.transfer.lexical.senses import Senses
from patmt_engine.transfer.lexical.usage import Usage
from patmt_engine.transfer.source import Required, SourceSentence
from patmt_engine.transfer.stages import Analysis, Realisation


def source_of(context: TranslationContext, sentence: Sentence) -> SourceSentence:
    hits = context.glossary.hits(sentence)
    terms = [(hit, entry_provenance(hit.entry)) for hit in enforced_terms(sentence, hits)]
    learned = [(word.hit, word.provenance) for word in learned_words(context, sentence, hits)]
    required = {
        (hit.start, hit.end): Required(hit.entry.english, hit.entry.pos, provenance)
        for hit, provenance in (*terms, *learned)
    }
    return SourceSentence(sentence, context.glossary, required)


class ByStructure:
    """Raises `ParseError` if the parser fails. `lines` rank its hypotheses among the patterns'."""

    def __init__(
        self,
        context: TranslationContext,
        usage: Usage,
        source: SourceSentence,
        pieces: Sequence[Piece],
        lines: Mapping[str, Feature],
        parser: Parser | None,
    ) -> None:
        self._context, self._source, self._lines = context, source, lines
        evidence = Evidence(context, source.sentence, pieces)
        senses = Senses(source, usage, evidence, context.bans)
        self._analysis = Analysis(source, parser, usage, evidence, senses)
        self._first = self._analysis.read(Overrides())
        self._conflicts = Conflicts(context, source.sentence) if context.feedback else None

    @property
    def keeps_required(self) -> bool:
        """False if an enforced term or a learned word cuts across the chunks."""
        said = {(node.start, node.end) for node in self._first.root.walk()}
        said.update(
            filter(None, (branch.chunk.particle_span for branch in self._first.tree.walk()))
        )
        return self._source.required.keys() <= said

    def best(self, count: int) -> list[Hypothesis]:
        """The variants each differ from the first in the word that it was least sure of."""
        closest = sorted(self._first.margins, key=self._first.margins.__getitem__)[: count - 1]
        variants = [self.read(Overrides(words={span: english})) for span, english in closest]
        return [self._hypothesis(self._first), *variants]

    def read(self, overrides: Overrides) -> Hypothesis:
        return self._hypothesis(self._analysis.read(overrides))

    def _hypothesis(self, reading: Realisation) -> Hypothesis:
        sentence, text = self._source.sentence, " ".join(_texts(reading.root))
        words = [token.word for token in analyse(text, "en")]
        flags = find_flags(sentence, reading.root, words, ())
        if self._conflicts:
            forms = self._context.wordings.of(text).forms
            flags += self._conflicts.flags(forms, confirmed=False)
        loss = sum(self._first.margins.get(wish, 0.0) for wish in reading.overrides.words.items())
        choice = Feature(-loss, 1.0, "Less likely words in the tree", "phrases")
        confidence: Confidence = "low" if flags else "medium"
        return Hypothesis(
            sentence,
            reading.root,
            {**self._lines, "structure_choice": choice},
            flags,
            confidence if self._lines else None,
            Rereading(self, reading),
        )


@dataclass(frozen=True)
class Rereading:
    """A hypothesis' way back to its tree. Called, it gives the other words for a span."""

    owner: ByStructure
    reading: Realisation

    def __call__(self, start: int, end: int) -> list[Hypothesis]:
        overrides = self.reading.overrides
        units = (unit for branch in self.reading.tree.walk() for unit in branch.units)
        return [
            self.owner.read(overrides._replace(words={**overrides.words, unit.span: sense.english}))
            for unit in units
            if unit.span == (start, end)
            for sense in unit.senses
        ]


def _texts(node: Node) -> list[str]:
    return [
        text
        for part in node.target
        for text in ([part.text] if isinstance(part, Wording) else _texts(node.fillers[part]))
    ]
