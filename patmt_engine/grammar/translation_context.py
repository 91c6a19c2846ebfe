"""What a project knows at this moment, seen from one source language."""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from typing import Any, Self

import numpy as np

from patmt_engine.grammar.constructions.senses import Senses
from patmt_engine.grammar.dictionary.entries import PRIORITY_UNIT
from patmt_engine.grammar.dictionary.inflection import Inflector
from patmt_engine.grammar.dictionary.lookup import Glossary
from patmt_engine.grammar.extraction.retrieval import (
    RetrievedExamples,
    SampleSize,
    Shard,
    retrieve,
    same_sentences,
)
from patmt_engine.grammar.rule_candidates import Wordings
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.unknown_words import Fallbacks
from patmt_engine.kernels import Array, concatenate
from patmt_engine.models.corpus.vocabulary import END_FORM
from patmt_engine.models.mixture import Mixture
from patmt_engine.models.model import LARGE_PROJECT, Component, Model
from patmt_engine.results import Language
from patmt_engine.store import Example, Store
from patmt_engine.store.paragraphs import example_of
from patmt_engine.store.repositories.feedback_queries import FeedbackQueries
from patmt_engine.store.rows import Memory
from patmt_engine.store.rule_rows import Counts, RuleKey
from patmt_engine.text.analysis import analyse
from patmt_engine.text.japanese_style import JapaneseStyle
from patmt_engine.text.names import NameOrder
from patmt_engine.text.tokens import other_language

_WORDS_FOR_LIKENESS = 400
_LINES_READ, _LONGEST_LINE = 40, 400
_SAME_SOURCES = 50
EXACT = SampleSize(nearest=20, per_phrase=1)
"""Enough to find the examples that have a sentence's very words."""


class TranslationContext:
    """The trained model, under the edits made since. `refresh` takes in new edits."""

    def __init__(self, model: Model, store: Store, language: Language) -> None:
        self.model = model
        self.language = language
        self.to = other_language(language)
        self.source = model.vocabularies[language]
        self.target = model.vocabularies[self.to]
        self.wordings = Wordings(self.target, self.to)
        self.inflector = Inflector(self.wordings)
        self.fallbacks = Fallbacks(model, language, self.wordings, self.inflector)
        self.glossary = Glossary(store, language)
        self.senses = Senses(model, self.glossary)
        self.bans: list[tuple[str, str]] = []
        self.shards: Sequence[Shard] = ()
        """The trained examples, then any newer ones."""
        self.mixture = Mixture.by_size(list(model.components.values()))
        """How much each component counts. `focused` sets it for a text."""
        self.memories: Mapping[int, Memory] = {}
        self._style: Mapping[str, Any] = {}
        self._priorities: dict[Component, int] = {}
        self.feedback: FeedbackQueries | None = None
        """None while nothing is confirmed."""
        self.deleted: set[RuleKey] = set()
        self.store = store
        self._glossary_version: object = None
        self._samples: dict[str, Array] = {}
        self._full_stop = self.sentence("。" if language == "ja" else ".").forms["word"]
        self._standing: dict[int, int | None] = {}

    def refresh(self, shards: Sequence[Shard]) -> None:
        self.bans, self._style = self.store.bans(), self.store.style()
        version = self.store.entries_version(), self.bans
        if version != self._glossary_version:  # Most changes are confirmations, which keep it.
            self.glossary, self._glossary_version = Glossary(self.store, self.language), version
            self.senses = Senses(self.model, self.glossary)
        self.shards, self._standing = shards, {}
        self.memories = {memory.id: memory for memory in self.store.memories()}
        self._priorities = {
            component: max((self.memories[each].priority for each in component.memories), default=0)
            for component in self.model.components.values()
        }
        self.feedback = self.store.feedback if self.store.feedback.newest_confirmation() else None
        self.deleted = self.feedback.deleted() if self.feedback else set()

    def focused(self, sentences: Sequence[Sentence], document: str = "") -> Self:
        """With the memories mixed for a text, and for the document that it is from."""
        focused = copy(self)
        if not sentences:
            return focused
        around = self._sample_of(document) if document.strip() else None
        text = self._running_text(sentences)
        if len(self._priorities) > 1:
            focused.mixture = Mixture.for_text(self._priorities, self.language, text, around)
        if focused.is_led_by_starter and len(focused.mixture.lead) >= LARGE_PROJECT:
            focused.mixture = focused.mixture.with_unfamiliarity(self.language, text, around)
        return focused

    def without(self, ids: Array) -> Self:
        """As if these examples, and all that confirmations taught, were not there."""
        blind = copy(self)
        blind.shards = [
            each._replace(withdrawn=each.withdrawn | np.isin(each.corpus.ids, ids))
            for each in self.shards
        ]
        blind.feedback = None
        return blind

    @property
    def style(self) -> JapaneseStyle:
        """That of the memory that leads, but for what the project sets."""
        own = {key: value for key, value in self._style.items() if key in JapaneseStyle._fields}
        if self.is_led_by_starter:
            own.setdefault("register", "")
            own.setdefault("digits", "either")  # Its wide digits are not the user's choice.
        return self.mixture.lead.style._replace(**own)

    @property
    def name_order(self) -> NameOrder:
        return "family" if self._style.get("name_order") == "family" else "given"

    @property
    def has_name_order(self) -> bool:
        """Whether the user has chosen it."""
        return "name_order" in self._style

    @property
    def is_led_by_starter(self) -> bool:
        return all(self.memories[each].is_starter for each in self.mixture.lead.memories)

    def sentence(self, text: str) -> Sentence:
        return Sentence.of(text, analyse(text, self.language), self.language, self.source)

    def _sample_of(self, document: str) -> Array:
        if document not in self._samples:
            lines = [line[:_LONGEST_LINE] for line in document.splitlines() if line.strip()]
            sentences = [self.sentence(line) for line in lines[:: len(lines) // _LINES_READ + 1]]
            self._samples = {document: self._running_text(sentences)}
        return self._samples[document]

    def _running_text(self, sentences: Sequence[Sentence]) -> Array:
        end = self.source.table.take([END_FORM])
        sample = sentences[:: sum(map(len, sentences)) // _WORDS_FOR_LIKENESS + 1]
        return concatenate(*(forms for each in sample for forms in (each.forms, end)))

    def retrieve(self, sentence: Sentence, reach: SampleSize) -> RetrievedExamples:
        """Without the examples that a later confirmation of their source replaced."""
        words = sentence.forms["word"].copy()
        examples = retrieve(
            self.shards, self.mixture.shares, self.language, words, self.source.counts, reach
        )
        ids = examples.rows["id"]
        if replaced := [n for n, stands in self.standing(ids.tolist()).items() if not stands]:
            return examples.without(np.isin(ids, replaced))
        return examples

    def priority_gains(self, examples: RetrievedExamples) -> Array:
        """For each word of each example: its memory's lead over the user's lowest that has any."""
        ids, places = np.unique(examples.rows["memory"], return_inverse=True)
        found = [self.memories[each] for each in ids.tolist()]
        lowest = min((each.priority for each in found if not each.is_starter), default=0)
        leads = np.array([max(each.priority - lowest, 0) for each in found]) / PRIORITY_UNIT
        return np.asarray(leads[places] * examples.rows["relevance"])

    def standing(self, ids: Iterable[int]) -> dict[int, int]:
        """For the confirmed ones: a number that grows with time, or 0 if it was replaced."""
        if not self.feedback:
            return {}
        wanted = set(ids)
        if unknown := [n for n in wanted if n not in self._standing]:
            self._standing |= dict.fromkeys(unknown) | self.feedback.standing(
                unknown, self.language
            )
        return {n: stands for n in wanted if (stands := self._standing[n]) is not None}

    def counts(self, keys: Iterable[RuleKey]) -> dict[RuleKey, Counts]:
        return self.feedback.counts(keys) if self.feedback else {}

    def stored_examples(self, sentence: Sentence) -> list[Example]:
        """Those that have the sentence's very words and placeables, or a full stop besides."""
        words = sentence.forms["word"]
        endings = [np.zeros(0, words.dtype), self._full_stop]
        ids = [
            n
            for e in endings
            for n in same_sentences(self.shards, self.language, np.append(words, e))
        ]
        replaced = {n for n, stands in self.standing(ids).items() if not stands}
        ids = sorted(set(ids) - replaced, key=example_of, reverse=True)
        side, own = 1 + (self.language == "en"), _placeables(sentence)
        found = self.store.examples(ids if own else ids[:_SAME_SOURCES]) if ids else []
        return [
            each for each in found if not own or _placeables(self.sentence(str(each[side]))) == own
        ]


def _placeables(sentence: Sentence) -> list[str]:
    return [word.lemma for word in sentence.placeables.values()]
