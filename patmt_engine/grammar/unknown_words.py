"""Offers for words that the examples know little or nothing of, so every input has an output."""

from collections.abc import Iterator

import jaconv
import numpy as np

from patmt_engine.grammar import features
from patmt_engine.grammar.dictionary.entries import hit_offers
from patmt_engine.grammar.dictionary.inflection import Inflector
from patmt_engine.grammar.dictionary.lookup import Hit
from patmt_engine.grammar.rule_candidates import Provenance, RuleCandidate, Wording, Wordings
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.models.copy_classifier import Spelling, is_copied
from patmt_engine.models.corpus.vocabulary import stem_of
from patmt_engine.models.model import Model
from patmt_engine.results import Language
from patmt_engine.store import Entry
from patmt_engine.text.inflection import english_bases
from patmt_engine.text.romanise import romanise
from patmt_engine.text.tokens import Pos, Word

_RARE = 10
_LENT_TRANSLATIONS = 3
_SMALLEST_SHARE = 0.1
_MARKS = {
    "en": {"。": ".", "、": ",", **dict.fromkeys("「」『』", '"')},
    "ja": {".": "。", ",": "、", '"': "「"},
}
"""What the language models call a mark of the other language."""
_LEFT_OUT = Provenance("glue", note="left out")

GLUE = (
    RuleCandidate(0, (0, 1), Provenance("glue"), {features.JOINS: 1}, True, True),
    RuleCandidate(0, (1, 0), Provenance("glue"), {features.SWAPS: 1}, True, True),
)


class Fallbacks:
    def __init__(
        self, model: Model, language: Language, wordings: Wordings, inflector: Inflector
    ) -> None:
        self._model, self._language = model, language
        self._wordings, self._inflector = wordings, inflector
        self._vocabulary = model.vocabularies[language]
        self._lent: dict[int, list[tuple[Word, float]]] = {}

    def other_forms(self, sentence: Sentence, place: int) -> Iterator[RuleCandidate]:
        """A rare form borrows the translations of its word's other forms, inflected again."""
        word = sentence.words[place]
        if (
            not word.content
            or word.numeral
            or word.pos == Pos.PLACEABLE
            or sentence.counts[place] >= _RARE
        ):
            return
        bases = [(stem_of(word), word.form)] if self._language == "ja" else english_bases(word.key)
        for base, inflection in bases:
            stem = self._vocabulary.stem_for(base)
            if stem is None or (self._language == "en" and base == word.key):
                continue
            for rank, (target, share) in enumerate(self._translations(stem)):
                pair = (
                    (word.lemma, target.lemma) if self._language == "ja" else (target.lemma, base)
                )
                entry = Entry(0, *pair, _kind(target), "", "", rank, True, False, "", False, 0)
                note = f"from the word dictionary's {pair[0]} = {pair[1]}"
                yield from hit_offers(
                    sentence,
                    Hit(place, place + 1, entry, inflection=inflection),
                    self._inflector,
                    {features.OTHER_FORM: 1, features.LATE_SENSE: -float(np.log(share))},
                    Provenance("rule", share, note=note),
                )

    def names(
        self, sentence: Sentence, place: int, known: bool, spelling: Spelling
    ) -> Iterator[RuleCandidate]:
        """A Japanese name is romanised; an English word is copied if the project would copy it."""
        word, text = sentence.words[place], sentence.written(place, place + 1)
        if sentence.counts[place] >= _RARE or word.numeral:
            return
        if self._language == "ja" and word.pos == Pos.NAME:
            spelled = romanise(sentence.text, sentence.tokens[place : place + 1])
            provenance = Provenance("rule", note="romanised from its reading", unknown=not known)
        elif self._language == "en" and not known and is_copied(spelling, text):
            spelled = jaconv.h2z(text, ascii=True, digit=True) if spelling.wide else text
            provenance = Provenance("copied", note="spelled like the words that the examples copy")
        else:
            return
        if spelled and (wording := self._wordings.of(spelled)).forms:
            yield RuleCandidate(1 << place, (wording,), provenance, {features.NAMES: 1})

    def brackets(self, sentence: Sentence, locked: int) -> Iterator[RuleCandidate]:
        for opening, closing in sentence.brackets:
            literals = 1 << opening | 1 << closing
            if closing > opening + 1 and not literals & locked:
                left, right = (self._copy(sentence, place) for place in (opening, closing))
                yield RuleCandidate(
                    literals, (left, 0, right), Provenance("copied"), {features.BY_RULE: 1}
                )

    def _copy(self, sentence: Sentence, place: int) -> Wording:
        """Detokenising gives a copied mark the target language's shape."""
        word = sentence.words[place]
        if word.pos == Pos.PLACEABLE:
            return self._wordings.copied(word)
        wording = self._wordings.of(
            sentence.written(place, place + 1), verbatim=word.pos != Pos.PUNCTUATION
        )
        modelled = _MARKS[sentence.to].get(word.key, wording.text if wording.forms else "?")
        return wording._replace(forms=self._wordings.of(modelled).forms)

    def last_resort(self, sentence: Sentence, place: int) -> Iterator[RuleCandidate]:
        """Copy the word; a grammatical one may be left out instead."""
        word, paired = sentence.words[place], any(place in pair for pair in sentence.brackets)
        is_mark = word.pos == Pos.PUNCTUATION
        values = {features.BY_RULE if is_mark and not paired else features.UNTRANSLATED: 1.0}
        provenance = Provenance("copied", unknown=not is_mark)
        yield RuleCandidate(1 << place, (self._copy(sentence, place),), provenance, values)
        if word.pos in (Pos.PARTICLE, Pos.AUXILIARY, Pos.DETERMINER) and not word.negative:
            for leading in (True, False):
                values = {features.JOINS: 1, features.UNTRANSLATED: 0.5}
                yield RuleCandidate(1 << place, (0,), _LEFT_OUT, values, leading, not leading)

    def _translations(self, stem: int) -> list[tuple[Word, float]]:
        if stem not in self._lent:
            partners, total = self._model.partners(stem, self._language)
            shares: dict[str, tuple[Word, float]] = {}
            for word, count in partners:
                word, share = shares.get(word.lemma, (word, 0.0))
                shares[word.lemma] = word, share + count / total
            self._lent[stem] = [
                (word, share)
                for word, share in shares.values()
                if share >= _SMALLEST_SHARE
                and word.content
                and word.value is None
                and word.pos not in (Pos.NAME, Pos.PLACEABLE)
            ][:_LENT_TRANSLATIONS]
        return self._lent[stem]


def _kind(word: Word) -> str:
    return "suru noun" if word.conjugation == "サ変可能" else word.pos.name.lower()
