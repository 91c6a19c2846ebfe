"""The examples in use: those of the model, less what changed since, and the newer ones."""

from collections.abc import Sequence

import numpy as np

from patmt_engine.grammar.extraction.retrieval import Shard
from patmt_engine.kernels import Array
from patmt_engine.models.corpus.overlay import Aligned, Overlay, align_examples
from patmt_engine.models.corpus.tokenising import Example
from patmt_engine.models.model import Model
from patmt_engine.store import Store

_UNCONFIRMED_AT_ONCE = 1_000
"""Of a larger import only the last so many count before training. All confirmed examples do."""


class CorpusShards:
    """Takes in only what changed since it last looked."""

    def __init__(self, model: Model, mark: int, store: Store) -> None:
        self._model, self._mark, self._store = model, mark, store
        self._start_over()

    def _start_over(self) -> None:
        self.incomplete = False
        """Some examples will count only after training."""
        self._revision, self._confirmation = self._mark, 0
        self._withdrawn = np.zeros(len(self._model.corpus.ids), bool)
        self._overlay = Overlay()

    def current(self) -> list[Shard]:
        corpus, trained = self._overlay.corpus, Shard(self._model.corpus, self._withdrawn)
        return [trained, Shard(corpus, self._overlay.withdrawn)] if corpus else [trained]

    @property
    def untrained(self) -> int:
        return len(self._overlay.ids())

    @property
    def empty(self) -> bool:
        return not self._overlay.corpus and bool(self._withdrawn.all())

    def catch_up(self, revision: int) -> None:
        store, limit = self._store, _UNCONFIRMED_AT_ONCE
        newest = store.feedback.newest_confirmation()
        stale, fresh, changed = store.examples_changed(self._revision, limit + 1)
        if self.incomplete and len(stale) > limit:  # The large import may have been undone.
            self._start_over()
            stale, fresh, changed = store.examples_changed(self._revision, limit + 1)
        self._withdraw(stale + [example[0] for example in fresh])
        self._add(fresh[::-1])
        confirmed = store.feedback.confirmed_after(0 if len(fresh) > limit else self._confirmation)
        missing = [example[:3] for example in store.examples(self._not_in_use(confirmed))]
        self._add(missing)
        self.incomplete |= len(fresh) > limit and changed > len(fresh) + len(missing) + len(stale)
        self._revision, self._confirmation = revision, newest

    def align(self, examples: Sequence[Example]) -> Aligned:
        feedback = self._store.feedback
        ids = feedback.example_ids(pair[1:] for pair in examples)
        return align_examples(self._model, examples, self._look_up, feedback.word_pairs(ids))

    def _add(self, examples: Sequence[Example]) -> None:
        if examples:
            self._overlay.add(self.align(examples))

    def _withdraw(self, ids: list[int]) -> None:
        self._overlay.withdraw(ids)
        self._withdrawn = self._withdrawn.copy()
        self._withdrawn[self._trained_places(ids)] = True

    def _not_in_use(self, ids: list[int]) -> list[int]:
        places = self._trained_places(ids)
        trained = self._model.corpus.ids[places[~self._withdrawn[places]]]
        absent = ~(np.isin(ids, trained) | np.isin(ids, self._overlay.ids()))
        return list(np.array(ids, np.int64)[absent].tolist())

    def _trained_places(self, ids: list[int]) -> Array:
        """Training keeps the examples in the order of their ids."""
        trained = self._model.corpus.ids
        places = np.searchsorted(trained, ids)
        inside = places < len(trained)
        found: Array = places[inside][trained[places[inside]] == np.array(ids, np.int64)[inside]]
        return found

    def _look_up(self, words: set[str]) -> list[tuple[str, str]]:
        return [(match.key, match.entry.english) for match in self._store.lookup(words, "ja")]
