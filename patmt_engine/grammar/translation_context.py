"""What a project knows at this moment, seen from one source language."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from patmt_engine.grammar.dictionary.inflection import Inflector
from patmt_engine.grammar.dictionary.lookup import Glossary
from patmt_engine.grammar.extraction.retrieval import RetrievedExamples, SampleSize, Shard, retrieve
from patmt_engine.grammar.rule_candidates import Wordings
from patmt_engine.grammar.sentence import Sentence
from patmt_engine.grammar.unknown_words import Fallbacks
from patmt_engine.models.model import Model
from patmt_engine.results import Language
from patmt_engine.store import Example, Store
from patmt_engine.store.repositories.feedback_queries import FeedbackQueries
from patmt_engine.store.rule_rows import Counts, RuleKey
from patmt_engine.text.tokens import other_language

_NEARLY_SAME = 0.8
EXACT = SampleSize(nearest=20, per_phrase=1)
"""Enough to find the examples that have a sentence's very words."""


class TranslationContext:
    """The trained model, under the edits made since. `refresh` takes in new edits."""

    def __init__(self, model: Model, store: Store, language: Language) -> None:
        self.model = model
        self.language = language
        self.to = other_language(language)
        self.source = model.parts(language).vocabulary
        self.target = model.parts(self.to).vocabulary
        self.wordings = Wordings(self.target, self.to)
        self.inflector = Inflector(self.wordings)
        self.fallbacks = Fallbacks(model, language, self.wordings, self.inflector)
        self.glossary = Glossary(store, language)
        self.bans: list[tuple[str, str]] = []
        self.shards: Sequence[Shard] = ()
        """The trained examples, then any newer ones."""
        self.feedback: FeedbackQueries | None = None
        """None while nothing is confirmed."""
        self.deleted: set[RuleKey] = set()
        self.store = store
        self._glossary_version: object = None
        self._standing: dict[int, int | None] = {}

    def refresh(self, shards: Sequence[Shard]) -> None:
        self.bans = self.store.bans()
        version = self.store.entries_version(), self.bans
        if version != self._glossary_version:  # Most changes are confirmations, which keep it.
            self.glossary, self._glossary_version = Glossary(self.store, self.language), version
        self.shards, self._standing = shards, {}
        self.feedback = self.store.feedback if self.store.feedback.newest_confirmation() else None
        self.deleted = self.feedback.deleted() if self.feedback else set()

    def retrieve(self, sentence: Sentence, reach: SampleSize) -> RetrievedExamples:
        """Without the examples that a later confirmation of their source replaced."""
        words = sentence.forms["word"].copy()
        examples = retrieve(self.shards, self.language, words, self.source.counts, reach)
        ids = examples.rows["id"]
        if replaced := [n for n, stands in self.standing(ids.tolist()).items() if not stands]:
            return examples._replace(
                rows=examples.rows.take(np.flatnonzero(~np.isin(ids, replaced)))
            )
        return examples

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

    @contextmanager
    def forgetting(self, sentence: Sentence) -> Iterator[bool]:
        """Leave out the examples of this very sentence for a while. Tells whether there are any."""
        ids = [each.id for each in self.stored_examples(sentence, self.retrieve(sentence, EXACT))]
        shards, feedback = self.shards, self.feedback
        if ids:
            ids += (
                [each.id for each in feedback.confirmed(sentence.text, self.language)]
                if feedback
                else []
            )
            self.shards = [Shard(c, gone | np.isin(c.ids, ids)) for c, gone in shards]
            self.feedback = None  # What was learned from it would give it away.
        try:
            yield bool(ids)
        finally:
            self.shards, self.feedback = shards, feedback

    def stored_examples(self, sentence: Sentence, examples: RetrievedExamples) -> list[Example]:
        """The retrieved examples that have the sentence's very words, or a full stop besides."""
        rows, words, ids = examples.rows, sentence.forms["word"], []
        for row in rows[
            np.isin(rows["source_length"] - len(words), (0, 1))
            & (rows["similarity"] > _NEARLY_SAME)
        ]:
            tokens = examples.source[row["source"] :][: row["source_length"]]
            stops = self.source.table["full_stop"][tokens["form"][len(words) :]]
            if np.array_equal(tokens["word"][: len(words)], words) and stops.all():
                ids.append(row["id"])
        return self.store.examples(ids) if ids else []
