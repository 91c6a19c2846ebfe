"""What a project knows at this moment, seen from one source language."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from patmt_engine.patterns.glossary import Glossary
from patmt_engine.patterns.inflected import Inflector
from patmt_engine.patterns.offers import Wordings
from patmt_engine.patterns.retrieval import Examples, Reach, Shelf, retrieve
from patmt_engine.patterns.sentence import Sentence
from patmt_engine.results import Language
from patmt_engine.store import Example, Store
from patmt_engine.store.recall import Recall
from patmt_engine.store.rule_rows import Counts, RuleKey
from patmt_engine.text.tokens import other_language
from patmt_engine.training.model import Model

_NEARLY_SAME = 0.8
EXACT = Reach(nearest=20, per_phrase=1)
"""Enough to find the examples that have a sentence's very words."""


class Knowledge:
    """The trained model, under the edits made since. `refresh` takes in new edits."""

    def __init__(self, model: Model, store: Store, language: Language) -> None:
        self.model = model
        self.language = language
        self.to = other_language(language)
        self.source = model.parts(language).vocabulary
        self.target = model.parts(self.to).vocabulary
        self.wordings = Wordings(self.target, self.to)
        self.inflector = Inflector(self.wordings)
        self.glossary = Glossary(store, language)
        self.bans: list[tuple[str, str]] = []
        self.shelves: Sequence[Shelf] = ()
        """The trained examples, then any newer ones."""
        self.recall: Recall | None = None
        """None while nothing is confirmed."""
        self.deleted: set[RuleKey] = set()
        self.store = store
        self._glossary_version: object = None
        self._standing: dict[int, int | None] = {}

    def refresh(self, shelves: Sequence[Shelf]) -> None:
        self.bans = self.store.bans()
        version = self.store.entries_version(), self.bans
        if version != self._glossary_version:  # Most changes are confirmations, which keep it.
            self.glossary, self._glossary_version = Glossary(self.store, self.language), version
        self.shelves, self._standing = shelves, {}
        self.recall = self.store.recall if self.store.recall.newest_confirmation() else None
        self.deleted = self.recall.deleted() if self.recall else set()

    def retrieve(self, sentence: Sentence, reach: Reach) -> Examples:
        """Without the examples that a later confirmation of their source replaced."""
        words = sentence.forms["word"].copy()
        examples = retrieve(self.shelves, self.language, words, self.source.counts, reach)
        ids = examples.rows["id"]
        if replaced := [n for n, stands in self.standing(ids.tolist()).items() if not stands]:
            return examples._replace(
                rows=examples.rows.take(np.flatnonzero(~np.isin(ids, replaced)))
            )
        return examples

    def standing(self, ids: Iterable[int]) -> dict[int, int]:
        """For the confirmed ones: a number that grows with time, or 0 if it was replaced."""
        if not self.recall:
            return {}
        wanted = set(ids)
        if unknown := [n for n in wanted if n not in self._standing]:
            self._standing |= dict.fromkeys(unknown) | self.recall.standing(unknown, self.language)
        return {n: stands for n in wanted if (stands := self._standing[n]) is not None}

    def counts(self, keys: Iterable[RuleKey]) -> dict[RuleKey, Counts]:
        return self.recall.counts(keys) if self.recall else {}

    @contextmanager
    def forgetting(self, sentence: Sentence) -> Iterator[bool]:
        """Leave out the examples of this very sentence for a while. Tells whether there are any."""
        ids = [each.id for each in self.stored_examples(sentence, self.retrieve(sentence, EXACT))]
        shelves, recall = self.shelves, self.recall
        if ids:
            ids += (
                [each.id for each in recall.confirmed(sentence.text, self.language)]
                if recall
                else []
            )
            self.shelves = [Shelf(c, gone | np.isin(c.ids, ids)) for c, gone in shelves]
            self.recall = None  # What was learned from it would give it away.
        try:
            yield bool(ids)
        finally:
            self.shelves, self.recall = shelves, recall

    def stored_examples(self, sentence: Sentence, examples: Examples) -> list[Example]:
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
