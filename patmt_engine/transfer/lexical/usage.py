"""What the trained corpus says of single words: their translations and their neighbours."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from patmt_engine.grammar.extraction.retrieval import find_ranges
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.kernels import Array
from patmt_engine.models.corpus.vocabulary import FIRST_WORD, Vocabulary, stem_of
from patmt_engine.results import Language
from patmt_engine.text.inflection import english_forms
from patmt_engine.text.tokens import Word

_SAMPLE = 200
_ARTICLES = ("the", "a", "an")
_CACHED = 20_000


class Usage:
    """Counts come from an even sample of a word's occurrences, scaled to the whole corpus."""

    def __init__(self, context: TranslationContext) -> None:
        self._context, self._corpus = context, context.mixture.largest.corpus
        self._seen: dict[tuple[Language, tuple[str, ...], int], Counter[str]] = {}

    def count(self, english: str) -> int:
        return self._context.target.count(english.lower())

    def together(self, first: str, second: str) -> int:
        """How often two English words stand side by side."""
        return self._places("en", [first.lower(), second.lower()])[1]

    def particles_before(self, verb: Sequence[str]) -> Counter[str]:
        return self._neighbours("ja", verb, -1)

    def translations(self, word: Word) -> list[tuple[Word, int]]:
        """The English words aligned with any form of a Japanese word, with their counts."""
        stem = self._context.source.stem_for(stem_of(word))
        return [] if stem is None else self._context.model.partners(stem, "ja")[0]

    def spelling(self, english: str) -> str:
        """With the capitals that the examples give it."""
        form = self._context.target.usual_form(english)
        return form.written if form else english

    def before_noun(self, noun: str) -> Counter[str]:
        """The articles of an English noun, and the words before the noun or its article."""
        found = self._neighbours("en", [noun], -1).copy()
        for article in _ARTICLES:
            if found[article]:
                found += self._neighbours("en", [article, noun], -1)
        return found

    def after_verb(self, verb: str) -> Counter[str]:
        """The words after an English verb in any form."""
        forms = dict.fromkeys(form for form, _ in english_forms(verb, "verb"))
        return sum((self._neighbours("en", [form], 1) for form in forms), Counter())

    def _neighbours(self, language: Language, keys: Sequence[str], offset: int) -> Counter[str]:
        if len(self._seen) > _CACHED:
            self._seen.clear()
        if (key := (language, tuple(keys), offset)) not in self._seen:
            self._seen[key] = self._counted(*key)
        return self._seen[key]

    def _counted(self, language: Language, keys: Sequence[str], offset: int) -> Counter[str]:
        places, total = self._places(language, keys)
        tokens = self._corpus.text(language).tokens
        names = self._vocabulary(language).stored.names["words"]
        words = Counter(tokens.take(places + offset)["word"].tolist())
        return Counter(
            {
                names[word - FIRST_WORD]: round(count * total / len(places))
                for word, count in words.items()
                if word >= FIRST_WORD
            }
        )

    def _places(self, language: Language, keys: Sequence[str]) -> tuple[Array, int]:
        vocabulary = self._vocabulary(language)
        forms = [vocabulary.usual_form(key) for key in keys]
        known = [vocabulary.number(form) for form in forms if form]
        if len(known) < len(keys):
            return np.zeros(0, np.int32), 0
        text = self._corpus.text(language)
        words = vocabulary.table.take(known)["word"].copy()
        low, high = find_ranges(text, words)[0, len(keys) - 1].tolist()
        return text.suffixes[low : high : 1 + (high - low) // _SAMPLE], high - low

    def _vocabulary(self, language: Language) -> Vocabulary:
        return self._context.model.vocabularies[language]
