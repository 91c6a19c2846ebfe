"""What the trained corpus says of single words: their translations and their neighbours."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from patmt_engine.grammar.extraction.retrieval import find_ranges
from patmt_engine.grammar.translation_context import TranslationContext
from patmt_engine.kernels import Array
from patmt_engine.models.corpus.vocabulary import FIRST_WORD, Vocabulary, stem_of
from patmt_engine.results import Language
from patmt_engine.text.inflection import english_forms
from patmt_engine.text.memo import Memo
from patmt_engine.text.tokens import Word

_SAMPLE = 200
_PARTNERS = 12
_ARTICLES = ("the", "a", "an")
_CACHED = 20_000


class Usage:
    """Counts come from an even sample of a word's occurrences, scaled to the whole corpus."""

    def __init__(self, context: TranslationContext) -> None:
        self._context = context
        self.before_noun = Memo(self._before_noun, limit=_CACHED)
        """The articles of an English noun, and the words before the noun or its article."""
        self.after_verb = Memo(self._after_verb, limit=_CACHED)
        """The words after an English verb in any form."""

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
        if stem is None:
            return []
        order, stems = self._pairs_by_stem
        pairs = self._context.model.word_dictionary.pairs
        own = pairs.take(order[slice(*np.searchsorted(stems, [stem, stem + 1]))])
        words, places = np.unique(own["english"], return_inverse=True)
        counts = np.bincount(places, own["count"])
        target = self._context.target
        return [
            (target.form(form).word, int(counts[n]))
            for n in np.argsort(-counts, kind="stable")[:_PARTNERS]
            if (form := int(target.usual_forms[words[n]]))
        ]

    def spelling(self, english: str) -> str:
        """With the capitals that the examples give it."""
        form = self._context.target.usual_form(english)
        return form.written if form else english

    @cached_property
    def _pairs_by_stem(self) -> tuple[Array, Array]:
        source, pairs = self._context.source, self._context.model.word_dictionary.pairs
        stems = source.table["stem"][source.usual_forms[pairs["japanese"]]]
        order = np.argsort(stems, kind="stable").astype(np.int32)
        return order, stems[order]

    def _before_noun(self, noun: str) -> Counter[str]:
        found = self._neighbours("en", [noun], -1)
        for article in _ARTICLES:
            if found[article]:
                found += self._neighbours("en", [article, noun], -1)
        return found

    def _after_verb(self, verb: str) -> Counter[str]:
        forms = dict.fromkeys(form for form, _ in english_forms(verb, "verb"))
        return sum((self._neighbours("en", [form], 1) for form in forms), Counter())

    def _neighbours(self, language: Language, keys: Sequence[str], offset: int) -> Counter[str]:
        places, total = self._places(language, keys)
        tokens = self._context.model.corpus.text(language).tokens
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
        text = self._context.model.corpus.text(language)
        words = vocabulary.table.take(known)["word"].copy()
        low, high = find_ranges(text, words)[0, len(keys) - 1].tolist()
        return text.suffixes[low : high : 1 + (high - low) // _SAMPLE], high - low

    def _vocabulary(self, language: Language) -> Vocabulary:
        return self._context.model.parts(language).vocabulary
