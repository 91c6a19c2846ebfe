"""The Japanese for an English word of a known part of speech, from all that has a say."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from patmt_engine.grammar.dictionary.entries import entry_provenance
from patmt_engine.grammar.dictionary.formal_words import LISTED, Topic, is_conjugated
from patmt_engine.grammar.dictionary.lookup import KINDS_OF_CLASS, Glossary, is_side_meaning
from patmt_engine.grammar.rule_candidates import Provenance
from patmt_engine.models.model import Model
from patmt_engine.text.analysis import analyse
from patmt_engine.text.formal_vocabulary import Listed, equivalents, vocabulary
from patmt_engine.text.tokens import Pos, Word

ANY_TOPIC = Topic(0.5, {})
_CACHED = 20_000
_PSEUDO_COUNT, _FAMILIAR = 6, 5
_OF_DICTIONARY, _OF_USER = 0.12, 3.0
_USER_ONLY = ("", "expression")


class Sense(NamedTuple):
    japanese: str
    """A verb or an adjective is in its plain form: 保存する, 重要だ."""
    provenance: Provenance
    attested: float = 0.0
    """Its share in the examples."""
    listed: float = 0.0
    """Its share in the formal vocabulary."""
    glossed: float = 0.0
    """How well the dictionaries speak for it."""
    priority: int = 0
    usage: Listed | None = None
    dependents: frozenset[str] = frozenset()
    """The nouns with which a verb has this sense."""

    def weight(self, topic: Topic) -> float:
        agreed = 1 + (self.listed > 0 and self.glossed + self.attested > 0)
        formal = 0.15 + 0.6 * topic.formality
        listed = self.listed * topic.fit(self.japanese, self.usage.field if self.usage else "")
        return agreed * formal * listed + (1 - formal) * self.attested + self.glossed


class Senses:
    """For one state of the dictionaries."""

    def __init__(self, model: Model, glossary: Glossary) -> None:
        self._model, self._glossary = model, glossary
        self._known: dict[tuple[str, str], list[Sense]] = {}

    def of(self, english: str, kind: str) -> list[Sense]:
        if (english, kind) not in self._known:
            if len(self._known) > _CACHED:
                self._known.clear()
            found: dict[str, list[Sense]] = defaultdict(list)
            for source in (self._glossed, self._listed, self._attested):
                for sense in source(english, kind):
                    found[_plain(sense.japanese, kind)].append(sense)
            self._known[english, kind] = [_merged(*each, kind) for each in found.items()]
        return self._known[english, kind]

    def _glossed(self, english: str, kind: str) -> Iterator[Sense]:
        for _, entry, _ in self._glossary.matches([english])[english]:
            is_users = entry.priority > 0
            fits = entry.pos in KINDS_OF_CLASS[kind] or (is_users and entry.pos in _USER_ONLY)
            if fits and not entry.is_pattern:
                doubts = 2 * (not entry.common) + is_side_meaning(entry) + (entry.rank > 0)
                weight = _OF_USER if is_users else _OF_DICTIONARY / 2**doubts
                if not (is_users or entry.common or self._is_familiar(entry.japanese)):
                    weight /= 3
                provenance = entry_provenance(entry)
                yield Sense(entry.japanese, provenance, glossed=weight, priority=entry.priority)

    def _is_familiar(self, japanese: str) -> bool:
        """Whether the examples have the word that it begins with."""
        first = analyse(japanese, "ja")[:1]
        return any(self._model.vocabularies["ja"].count(t.word.key) >= _FAMILIAR for t in first)

    def _listed(self, english: str, kind: str) -> Iterator[Sense]:
        kinds = (kind, "connective") if kind == "adverb" else (kind,)
        words = [word for word in equivalents().get(english, ()) if word.kind in kinds]
        total = sum(1 / (1 + word.rank) for word in words if not word.dependent)
        for word in words:
            share = 0 if word.dependent else 1 / (1 + word.rank) / total**0.5 / 2
            nouns = frozenset([word.dependent] if word.dependent else ())
            yield Sense(word.japanese, LISTED, listed=share, usage=word.listed, dependents=nouns)

    def _attested(self, english: str, kind: str) -> Iterator[Sense]:
        if (stem := self._model.vocabularies["en"].stem_for(english)) is None:
            return
        partners, total = self._model.partners(stem, "en")
        fitting = [(word, count) for word, count in partners if _is_of(word, kind)]
        total = (total + sum(count for _, count in fitting)) // 2 + _PSEUDO_COUNT
        for word, count in fitting:
            note = f"from the word dictionary's {word.lemma} = {english}"
            if count > 1:
                yield Sense(word.lemma, Provenance("rule", count / total, note=note), count / total)


def _is_of(word: Word, kind: str) -> bool:
    if kind == "verb":
        return word.conjugation == "サ変可能" or (word.pos == Pos.VERB and word.lemma not in _LIGHT)
    if kind == "adverb":
        return word.pos in (Pos.ADVERB, Pos.OTHER)
    return word.content and word.pos == (Pos.NOUN if kind == "noun" else Pos.ADJECTIVE)


_LIGHT = ("する", "いる", "くれる", "くださる", "下さる", "しまう", "おく", "おる", "なさる")
"""Verbs that are aligned with others because they help them."""


def _plain(japanese: str, kind: str) -> str:
    if kind not in ("verb", "adjective") or is_conjugated(japanese):
        return japanese
    if kind == "verb":
        return japanese if japanese.endswith(tuple("うくぐすつぬぶむる")) else japanese + "する"
    return japanese.removesuffix("な").removesuffix("の") + "だ"


def _merged(japanese: str, senses: list[Sense], kind: str) -> Sense:
    usage = next((sense.usage for sense in senses if sense.usage), None)
    if usage is None and kind == "verb":
        usage = vocabulary()["verb"].get(japanese.removesuffix("する"))
    return Sense(
        japanese,
        max(senses, key=lambda sense: sense.weight(ANY_TOPIC)).provenance,
        sum(sense.attested for sense in senses),
        max(sense.listed for sense in senses),
        max(sense.glossed for sense in senses),
        max(sense.priority for sense in senses),
        usage,
        frozenset().union(*(sense.dependents for sense in senses)),
    )
