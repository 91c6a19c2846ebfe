"""What the examples retrieved for a sentence say of its phrases and relations.

There is no English parser, so a relation is read off the word alignment: it is the preposition or
the verb that stands before the noun phrase that the Japanese noun is aligned with.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from patmt_engine.decoder.pieces import Piece
from patmt_engine.grammar import features
from patmt_engine.grammar.rules import span_mask
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.kernels import Array
from patmt_engine.models.corpus.suffix_array import UNLINKED
from patmt_engine.models.corpus.vocabulary import END_FORM, Form
from patmt_engine.results import Span
from patmt_engine.text.tokens import Pos, Word
from patmt_engine.transfer.tree import OBJECT

_OCCURRENCES = 24
_CITED = 4
_SIMILAR, _FORMAL_LENGTH = 0.3, 25
_NEAR = 5
_IN_NOUN_PHRASES = (Pos.NOUN, Pos.NAME, Pos.ADJECTIVE, Pos.DETERMINER, Pos.NUMBER)
_POSSESSIVES = ("my", "your", "his", "her", "its", "our", "their", "'s")


class PhraseEvidence(NamedTuple):
    """A phrase pair of the pattern engine."""

    forms: list[Form]
    support: float
    own_examples: tuple[int, ...]
    """Those of its nearest examples that are not from the starter data."""


class RelationEvidence(NamedTuple):
    """How one example renders a relation."""

    verb: str
    """The lemma aligned with the word after the particle."""
    relation: str


class Evidence:
    def __init__(
        self, context: TranslationContext, sentence: Sentence, pieces: Sequence[Piece]
    ) -> None:
        self._target, self._pieces = context.target, pieces
        self._words = sentence.forms["word"].tolist()
        relevant = (n for piece in pieces for n in _of_same_kind(piece.grammar.examples.rows))
        self._own = context.store.own_examples(relevant)
        self._columns = [
            tuple(np.ascontiguousarray(side["word"]) for side in piece.grammar.examples[1:])
            for piece in pieces
        ]

    def phrases(self, start: int, end: int) -> Iterator[PhraseEvidence]:
        offset, _, collection = self._pieces[self._piece_of(start)]
        rules, examples = collection.rules, collection.examples
        if end - offset >= np.iinfo(np.int64).bits:
            return
        table = rules.table
        for number in np.flatnonzero(table["literals"] == span_mask(start - offset, end - offset)):
            rule = table[number]
            if rule["offer"] < 0 and not (rule["leading"] or rule["trailing"]):
                forms = rules.symbols["form"][rule["start"] :][: rule["length"]].tolist()
                cited = examples.rows["id"][rule["examples"][rule["examples"] > 0] - 1].tolist()
                yield PhraseEvidence(
                    [self._target.form(form) for form in forms],
                    math.exp(rule["values"][features.PHRASE_EVIDENCE + features.SUPPORT]),
                    tuple(each for each in cited if each in self._own),
                )

    def links_of_noun(self, particle: int) -> list[RelationEvidence]:
        """In the examples that have this particle after the same noun."""
        return self._links(particle, particle - 1, 1)

    def links_of_verb(self, particle: int, verb: int) -> list[RelationEvidence]:
        """In the examples that have this particle before the same verb."""
        return self._links(particle, verb, -1)

    def shared_translations(self, first: int, second: int) -> Counter[tuple[str, str]]:
        """The lemmas aligned with two words, in the examples that have both."""
        piece = self._piece_of(second)
        places, others = (self._occurrences(piece, self._words[p]) for p in (first, second))
        rows, other_rows = self._rows(piece, places), self._rows(piece, others)
        _, mine, theirs = np.intersect1d(rows, other_rows, return_indices=True)
        return Counter(
            (self._partner(piece, place, rows[n]), self._partner(piece, other, rows[n]))
            for n, place, other in zip(
                mine[:_OCCURRENCES], places[mine], others[theirs], strict=False
            )
        )

    def citations(self, span: Span, english: str) -> tuple[int, ...]:
        """Some examples that align the span's last word with this lemma."""
        piece = self._piece_of(span[0])
        places = self._occurrences(piece, self._words[span[1] - 1])[:_OCCURRENCES]
        ids = self._pieces[piece].grammar.examples.rows["id"]
        found = (
            int(ids[row])
            for place, row in zip(places, self._rows(piece, places), strict=True)
            if self._partner(piece, place, row) == english.lower()
        )
        return tuple(dict.fromkeys(found))[:_CITED]

    def precedence(self, first: str, second: str) -> int:
        """How often one English preposition comes shortly before another."""
        count = 0
        for _, words in self._columns:
            before, after = (
                np.flatnonzero(words == self._number(each)) for each in (first, second)
            )
            gaps = np.append(after, len(words) + _NEAR)[np.searchsorted(after, before)] - before
            count += int(np.count_nonzero((gaps > 1) & (gaps < _NEAR)))
        return count

    def _number(self, key: str) -> int:
        form = self._target.usual_form(key)
        number = self._target.number(form) if form else END_FORM
        return int(self._target.table[number]["word"]) if form else -1

    def _piece_of(self, place: int) -> int:
        return max(n for n, piece in enumerate(self._pieces) if piece.offset <= place)

    def _occurrences(self, piece: int, word: int) -> Array:
        return np.flatnonzero(self._columns[piece][0] == word)

    def _rows(self, piece: int, places: Array) -> Array:
        starts = self._pieces[piece].grammar.examples.rows["source"]
        order = np.argsort(starts)
        rows: Array = order[np.searchsorted(starts[order], places, side="right") - 1]
        return rows

    def _links(self, particle: int, neighbour: int, step: int) -> list[RelationEvidence]:
        piece = self._piece_of(neighbour)
        places = self._occurrences(piece, self._words[neighbour]) + step
        places = places[self._columns[piece][0][places] == self._words[particle]][:_OCCURRENCES]
        links = [
            RelationEvidence(
                self._partner(piece, place + 1, row), self._relation(piece, place - 1, row)
            )
            for place, row in zip(places, self._rows(piece, places), strict=True)
        ]
        return [link for link in links if link.relation]

    def _english(self, piece: int, place: int, row: int) -> Iterator[Word]:
        """The word aligned with a Japanese token, then the words before it."""
        examples = self._pieces[piece].grammar.examples
        best, first = int(examples.source[place]["best"]), int(examples.rows[row]["target"])
        for before in range(best, -1, -1) if best != UNLINKED else ():
            yield self._target.form(int(examples.target[first + before]["form"])).word

    def _partner(self, piece: int, place: int, row: int) -> str:
        return next((word.lemma for word in self._english(piece, place, row)), "")

    def _relation(self, piece: int, noun: int, row: int) -> str:
        words = self._english(piece, noun, row)
        head = next(words, None)
        for word in words if head and head.pos in (Pos.NOUN, Pos.NAME, Pos.PRONOUN) else ():
            if word.pos == Pos.VERB:
                return OBJECT
            if word.pos == Pos.PARTICLE:
                return f"{word.key} X"
            if word.pos not in _IN_NOUN_PHRASES and word.key not in _POSSESSIVES:
                break
        return ""


def _of_same_kind(rows: Array) -> list[int]:
    """The similar and the long examples. A user may have imported conversational ones too."""
    relevant = (rows["similarity"] >= _SIMILAR) | (rows["source_length"] >= _FORMAL_LENGTH)
    return list(rows["id"][relevant].tolist())
