"""The forms in which a dictionary entry may fill a variable, and those its source asks for."""

from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from patmt_engine.grammar.dictionary.lookup import Hit
from patmt_engine.grammar.rule_candidates import Wording, Wordings
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.text.counting import is_plural
from patmt_engine.text.inflection import english_forms, japanese_forms, japanese_past
from patmt_engine.text.tokens import Pos, Word

_CACHED_ENTRIES = 20_000
_KIND_OF_POS = {
    Pos.NOUN: "noun",
    Pos.NAME: "name",
    Pos.VERB: "verb",
    Pos.ADJECTIVE: "adjective",
    Pos.ADVERB: "adverb",
}
_KINDS = {*_KIND_OF_POS.values(), "suru noun", "pronoun"}
_PAST_TAGS = ("VBD", "VBN")


class Filling(NamedTuple):
    target: tuple[Wording, ...]
    expected: bool


class Inflector:
    """Inflects entries for one target language."""

    def __init__(self, wordings: Wordings) -> None:
        self._wordings = wordings
        self._forms: dict[tuple[str, str], list[tuple[Wording, str]]] = {}

    def fillings(self, sentence: Sentence, hit: Hit) -> Iterator[Filling]:
        if self._wordings.language == "en":
            return self._english(sentence, hit, _kind_of(hit, sentence.words[hit.end - 1]))
        return self._japanese(sentence, hit, _kind_of(hit, sentence.words[hit.start]))

    def _inflect(self, text: str, kind: str) -> list[tuple[Wording, str]]:
        if (text, kind) not in self._forms:
            if len(self._forms) > _CACHED_ENTRIES:
                self._forms.clear()
            inflect = english_forms if self._wordings.language == "en" else japanese_forms
            forms = inflect(text, kind) if kind in _KINDS else [(text, "")]
            wordings = [(self._wordings.of(form, base=text, tag=tag), tag) for form, tag in forms]
            self._forms[text, kind] = [pair for pair in wordings if pair[0].forms]
        return self._forms[text, kind]

    def _english(self, sentence: Sentence, hit: Hit, kind: str) -> Iterator[Filling]:
        kind = "noun" if kind == "suru noun" else kind
        forms, expected = self._inflect(hit.entry.english, kind), _expected_tags(sentence, hit.end)
        if kind in ("noun", "name", "pronoun") and is_plural(sentence.words, hit.start, hit.end):
            expected = {"NNS"}
        wanted = {tag for _, tag in forms} & expected
        for place, (wording, tag) in enumerate(forms):
            fits = tag in wanted or (place == 0 and not wanted)
            yield Filling((wording,), fits)
            if kind == "noun" and fits and not (sentence.is_term or _has_determiner(wording)):
                for article in ("the", "a") if place == 0 else ("the",):
                    yield Filling((self._wordings.of(article, verbatim=False), wording), True)

    def _japanese(self, sentence: Sentence, hit: Hit, kind: str) -> Iterator[Filling]:
        japanese, tag = hit.entry.japanese, hit.inflection or sentence.words[hit.start].form
        if word_class := sentence.word_class(hit.start):
            tag = (tag if tag.startswith("VB") else "VB") if word_class == "verb" else ""
        as_verb = kind == "verb" or (kind == "suru noun" and tag.startswith("VB"))
        if kind == "suru noun":
            yield Filling((self._wordings.of(japanese),), True)
            if not as_verb:
                return
        expected = _expected_conjugations(sentence, hit.start, tag)
        for wording, form in self._inflect(japanese, kind):
            yield Filling((wording,), not as_verb or not form or form.startswith(expected))
        if as_verb and tag in _PAST_TAGS:
            plain = japanese + "する" if kind == "suru noun" else japanese
            yield Filling((self._wordings.of(japanese_past(plain)),), True)


def _expected_conjugations(sentence: Sentence, place: int, tag: str) -> tuple[str, ...]:
    """The Japanese verb forms that the English before a verb calls for."""
    before = sentence.words[:place]
    keys = {word.key for word in before}
    passive = tag in _PAST_TAGS and any(word.lemma == "be" for word in before[-3:])
    cues = {
        "連用形": passive or tag not in _PAST_TAGS,
        "終止形": tag not in _PAST_TAGS,
        "連体形": tag not in _PAST_TAGS,
        "未然形": passive or "must" in keys or any(word.negative for word in before),
        "仮定形": "if" in keys,
        "意志推量形": bool(keys & {"let", "shall", "will", "'ll"}),
    }
    return tuple(form for form, called_for in cues.items() if called_for)


def _kind_of(hit: Hit, head: Word) -> str:
    if head.pos == Pos.NAME and hit.entry.english[0].isupper() and hit.entry.pos == "noun":
        return "name"  # A general dictionary has places among its nouns.
    if hit.entry.pos in _KINDS:
        return hit.entry.pos
    if hit.inflection.startswith("VB"):
        return "verb"
    return _KIND_OF_POS.get(head.pos, "noun" if head.pos == Pos.AFFIX else "")


def _has_determiner(wording: Wording) -> bool:
    return wording.text.lower().startswith(("the ", "a ", "an ", "one's ", "my ", "your "))


def _expected_tags(sentence: Sentence, end: int) -> set[str]:
    """The English inflections that the Japanese after a word calls for."""
    helpers = list(takewhile(_is_helper, sentence.words[end : end + 6]))
    lemmas = {word.standard or word.lemma for word in helpers}
    if lemmas & {"れる", "られる"}:
        return {"VBN"}
    if any(word.negative for word in helpers) or lemmas & {"たい", "下さる", "せる", "させる"}:
        return {"VB", "VBP", "VBN"}
    if lemmas & {"居る", "てる"}:
        return {"VBG", "VBN", "VBD"} if "た" in lemmas else {"VBG", "VBN", "VBZ", "VB", "VBP"}
    if "た" in lemmas:
        asked = any(word.key in ("か", "?") for word in sentence.words[end:])
        return {*_PAST_TAGS, "VB"} if asked else set(_PAST_TAGS)
    compared = {"JJR"} if any(word.key in ("より", "もっと") for word in sentence.words) else set()
    best = {"JJS"} if any(word.key in ("一番", "最も") for word in sentence.words) else set()
    compared |= {"JJ"} if compared or best else set()
    return {"VB", "VBP", "VBZ", "VBG"} | compared | best | (set(_PAST_TAGS) if helpers else set())


def _is_helper(word: Word) -> bool:
    if word.pos == Pos.PARTICLE:
        return word.key in ("て", "で")
    return word.pos in (Pos.AUXILIARY, Pos.VERB, Pos.ADJECTIVE) and not word.content
