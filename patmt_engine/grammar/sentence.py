"""One stretch of input, analysed, as every source of rules sees it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from patmt_engine.kernels import Array
from patmt_engine.models.corpus.vocabulary import Form, Vocabulary
from patmt_engine.results import Language, Span
from patmt_engine.text.brackets import bracket_pairs
from patmt_engine.text.normalise import lookup_key
from patmt_engine.text.persons import persons_named
from patmt_engine.text.placeables import Kind
from patmt_engine.text.tokens import Pos, Token, Word, other_language

_WITHOUT_GAPS = str.maketrans("", "", " &_")


@dataclass(frozen=True)
class Sentence:
    text: str
    tokens: list[Token]
    language: Language
    forms: Array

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
        return not (grammatical or self.words[-1].pos in endings)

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
                if keys[place].translate(_WITHOUT_GAPS) == word.key:  # E&xit, I N D E X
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
