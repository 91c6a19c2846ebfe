"""The examples in use: those of the model, less what changed since, and the newer ones."""

from collections.abc import Sequence
from itertools import islice

import numpy as np

from patmt_engine.grammar.extraction.retrieval import Shard
from patmt_engine.kernels import Array
from patmt_engine.models.corpus.overlay import Aligned, Overlay, align_examples
from patmt_engine.models.corpus.tokenising import Example
from patmt_engine.models.model import Model
from patmt_engine.store import Store
from patmt_engine.store.paragraphs import example_of, sentences_of

_UNCONFIRMED_AT_ONCE = 1_000
"""Of a larger import only the last so many count before training. All confirmed examples do."""


class CorpusShards:
    """Takes in only what changed since it last looked."""

    def __init__(self, model: Model, trained: set[int], mark: int, store: Store) -> None:
        """`trained` are the memories that the model's components hold."""
        self._model, self._trained, self._mark, self._store = model, trained, mark, store
        self._holders = {each: example_of(each.corpus.ids) for each in model.components.values()}
        self._start_over()

    def _start_over(self) -> None:
        self.incomplete = False
        """Some examples will count only after training."""
        self._revision, self._confirmation = self._mark, 0
        self._known = set(self._trained)
        self._withdrawn = {each: np.zeros(len(each), bool) for each in self._holders}
        self._overlay = Overlay()

    def current(self) -> list[Shard]:
        shards = [Shard(each.corpus, gone, each) for each, gone in self._withdrawn.items()]
        corpus = self._overlay.corpus
        return [*shards, Shard(corpus, self._overlay.withdrawn, None)] if corpus else shards

    @property
    def untrained(self) -> int:
        return len(self._overlay.ids())

    @property
    def empty(self) -> bool:
        return not self._overlay.corpus and all(gone.all() for gone in self._withdrawn.values())

    def catch_up(self, revision: int) -> None:
        store, limit = self._store, _UNCONFIRMED_AT_ONCE
        newest = store.feedback.newest_confirmation()
        enabled = [memory for memory in store.memories() if memory.enabled and memory.size]
        changes = store.examples_changed(self._revision, limit + 1)
        emptied = self._known - self._trained - {memory.id for memory in enabled}
        if emptied or (self.incomplete and len(changes.stale) > limit):  # An import may be undone.
            self._start_over()
            changes = store.examples_changed(self._revision, limit + 1)
        self._withdraw([*changes.stale, *(example_of(each[0]) for each in changes.fresh)])
        self._add(changes.fresh[::-1])
        met = [memory for memory in enabled if memory.id not in self._known]
        for memory in met:  # It may have been switched off when the model was trained.
            if memory.size <= limit or not changes.fresh:
                self._add_missing(list(islice(store.sentences(memory.id), limit)))
                self.incomplete |= memory.size > limit
        is_large = len(changes.fresh) > limit
        confirmed = store.feedback.confirmed_after(0 if is_large or met else self._confirmation)
        missing = store.examples(self._not_in_use(confirmed))
        self._add([sentence for example in missing for sentence in sentences_of(example[:3])])
        taken = len(changes.fresh) + len(missing) + len(changes.stale)
        self.incomplete |= is_large and changes.total > taken
        self._known |= {memory.id for memory in met}
        self._revision, self._confirmation = revision, newest

    def align(self, examples: Sequence[Example]) -> Aligned:
        feedback = self._store.feedback
        ids = feedback.example_ids(pair[1:] for pair in examples)
        return align_examples(self._model, examples, self._look_up, feedback.word_pairs(ids))

    def _add(self, examples: Sequence[Example]) -> None:
        memories = self._store.memories_of(each[0] for each in examples) if examples else {}
        if used := [each for each in examples if each[0] in memories and memories[each[0]].enabled]:
            aligned = self.align(used)
            owners = [memories[each].id for each in aligned.ids.tolist()]
            self._overlay.add(aligned, np.array(owners, np.int32))

    def _add_missing(self, sentences: Sequence[Example]) -> None:
        missing = set(self._not_in_use([example_of(each[0]) for each in sentences]))
        self._add([each for each in sentences if example_of(each[0]) in missing])

    def _withdraw(self, examples: list[int]) -> None:
        if examples:
            newer = self._overlay.ids()
            self._overlay.withdraw(newer[np.isin(example_of(newer), examples)])
            for component, holders in self._holders.items():
                self._withdrawn[component] = self._withdrawn[component] | np.isin(holders, examples)

    def _not_in_use(self, examples: list[int]) -> list[int]:
        absent: Array = np.array(examples, np.int64)
        absent = absent[~np.isin(absent, example_of(self._overlay.ids()))]
        for component, holders in self._holders.items():
            if len(absent):
                held = holders[np.isin(holders, absent) & ~self._withdrawn[component]]
                absent = absent[~np.isin(absent, held)]
        return list(absent.tolist())

    def _look_up(self, words: set[str]) -> list[tuple[str, str]]:
        return [(match.key, match.entry.english) for match in self._store.lookup(words, "ja")]
