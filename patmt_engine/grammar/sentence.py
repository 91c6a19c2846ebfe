"""One stretch of input, analysed, as every source of rules sees it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.models.corpus.vocabulary import Form, Vocabulary
from patmt_engine.results import Language, Span
from patmt_engine.text.brackets import bracket_pairs
from patmt_engine.text.counting import Count, counts_after_nouns
from patmt_engine.text.english_syntax.outline import Outline
from patmt_engine.text.english_syntax.parsing import outline_of
from patmt_engine.text.english_syntax.tagging import VERBS, Tag
from patmt_engine.text.english_words import american
from patmt_engine.text.fragments import fragment_starts
from patmt_engine.text.normalise import lookup_key
from patmt_engine.text.persons import persons_named
from patmt_engine.text.placeables import Kind
from patmt_engine.text.tokens import Pos, Token, Word, other_language

_WITHOUT_GAPS = str.maketrans("", "", " &_")
_CLASSES = {
    **dict.fromkeys((Tag.NOUN, Tag.PLURAL), "noun"),
    **dict.fromkeys((Tag.ATTRIBUTE, Tag.ADJECTIVE), "adjective"),
    **dict.fromkeys(VERBS, "verb"),
    Tag.ADVERB: "adverb",
}


@dataclass(frozen=True)
class Sentence:
    text: str
    tokens: list[Token]
    language: Language
    forms: Array
    omitted: tuple[Span, ...] = ()
    """The parts of the text that have no tokens."""

    @classmethod
    def of(
        cls, text: str, tokens: list[Token], language: Language, vocabulary: Vocabulary
    ) -> "Sentence":
        numbers = [vocabulary.number(Form(token.word.key, token.word)) for token in tokens]
        return cls(text, tokens, language, vocabulary.table.take(numbers))

    def part(self, start: int, end: int) -> "Sentence":
        offset = self.tokens[start].start
        tokens = [Token(word, a - offset, b - offset) for word, a, b in self.tokens[start:end]]
        return Sentence(self.written(start, end), tokens, self.language, self.forms[start:end])

    def without(self, spans: Sequence[Span]) -> "Sentence":
        """With the same text, but no tokens for these parts of it."""
        gone = {place for span in spans for place in range(*span)}
        kept = [place for place in range(len(self)) if place not in gone]
        tokens = [self.tokens[place] for place in kept]
        omitted = tuple(self.span(*span) for span in spans)
        return Sentence(self.text, tokens, self.language, self.forms.take(kept), omitted)

    def __len__(self) -> int:
        return len(self.tokens)

    @property
    def to(self) -> Language:
        return other_language(self.language)

    @cached_property
    def is_term(self) -> bool:
        """A word or noun phrase on its own, which takes neither a capital nor an article."""
        endings = (Pos.PUNCTUATION, Pos.AUXILIARY, Pos.PARTICLE, Pos.VERB, Pos.ADJECTIVE)
        grammatical = any(
            word.pos in (Pos.AUXILIARY, Pos.PUNCTUATION)
            or word.key in ("は", "が", "を", Kind.BLOCK)
            for word in self.words
        )
        if len(self) == 1:
            return self.words[0].pos != Pos.OTHER  # A greeting is a sentence.
        grammatical |= len(self) > 2 and any(
            clause.role == "main" and clause.group.is_finite for clause in self.outline.clauses
        )
        ends = self.words[-1].pos in endings and self.word_class(len(self) - 1) != "noun"
        return not (grammatical or ends)

    @cached_property
    def ends_in_noun(self) -> bool:
        """Japanese that does is a heading or a label, with or without a full stop."""
        said = [word.pos for word in self.words if word.pos != Pos.PUNCTUATION]
        return bool(said) and said[-1] in (
            Pos.NOUN,
            Pos.NAME,
            Pos.AFFIX,
            Pos.VERBATIM,
            Pos.PLACEABLE,
        )

    @cached_property
    def words(self) -> list[Word]:
        return [token.word for token in self.tokens]

    @cached_property
    def placeables(self) -> dict[int, Word]:
        return {place: word for place, word in enumerate(self.words) if word.pos == Pos.PLACEABLE}

    @cached_property
    def plain_words(self) -> Array:
        """The words' numbers, with -1 for each placeable, which is not the same as any other."""
        return np.where(self.forms["placeable"], -1, self.forms["word"]).astype(np.int32)

    @cached_property
    def counts(self) -> list[int]:
        """How often training saw each word."""
        return list(self.forms["count"].tolist())

    @cached_property
    def joints(self) -> list[int]:
        """The places at which a hyphenated word, unknown as a whole, was taken apart."""
        return [
            place
            for place, (word, _, end) in enumerate(self.tokens[:-1], 1)
            if self.text[end - 1] == "-" and not word.key.endswith("-")
        ]

    @cached_property
    def keys(self) -> list[str]:
        """The lookup key of each token, after a space where the key of a longer span has one."""
        keys = [lookup_key(self.text[start:end], self.language) for _, start, end in self.tokens]
        if self.language == "en":
            for place, word in enumerate(self.words):
                # E&xit, I N D E X, and a British word that was taken for its American one
                if word.key in (keys[place].translate(_WITHOUT_GAPS), american(keys[place])):
                    keys[place] = word.key
            for place in range(1, len(self)):
                split = place in self.joints
                if split:
                    keys[place - 1] = keys[place - 1].removesuffix("-")
                if split or self.tokens[place].start > self.tokens[place - 1].end:
                    keys[place] = " " + keys[place]
        return keys

    @cached_property
    def brackets(self) -> list[Span]:
        return bracket_pairs(self.words)

    @cached_property
    def outline(self) -> Outline:
        """For Japanese it has only the counts with their nouns, and the parts of a heading."""
        if self.language == "en":
            outline = outline_of(self.text, self.tokens)
        else:
            outline = Outline(constituents=[(each.phrase, each.end) for each in self.counted])
            if self.fragments:
                outline.constituents += pairwise([0, *self.fragments, len(self)])
                outline.sequences.update(self.fragments)
        for opening, _ in self.brackets:
            if opening and self.words[opening].key == "(" and self.words[opening - 1].content:
                outline.sequences.add(opening)
        return outline

    @cached_property
    def fragments(self) -> list[int]:
        """Where each part of a Japanese heading starts, but for the first."""
        return fragment_starts(self.tokens) if self.language == "ja" else []

    @cached_property
    def counted(self) -> list[Count]:
        return list(counts_after_nouns(self.words)) if self.language == "ja" else []

    @property
    def said(self) -> str:
        """The text with spaces in place of the words that were left out."""
        text = self.text
        for start, end in self.omitted:
            text = text[:start] + " " * (end - start) + text[end:]
        return text

    @cached_property
    def _classes(self) -> dict[int, str]:
        return {unit.start: _CLASSES.get(unit.tag, "") for unit in self.outline.units}

    def word_class(self, place: int) -> str:
        """Of an English word in its context: noun, verb, adjective, adverb or none."""
        return "" if self.words[place].pos == Pos.AUXILIARY else self._classes.get(place, "")

    @cached_property
    def persons(self) -> int:
        return persons_named(self.words)

    @cached_property
    def squeezed(self) -> str:
        return "".join(self.keys).replace(" ", "")

    def key(self, start: int, end: int) -> str:
        return "".join(self.keys[start:end]).lstrip()

    def span(self, start: int, end: int) -> Span:
        return self.tokens[start].start, self.tokens[end - 1].end

    def written(self, start: int, end: int) -> str:
        return self.text[slice(*self.span(start, end))]
