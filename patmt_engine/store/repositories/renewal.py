"""Brings the starter data up to date without touching what the user did to it."""

import json
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, TypeVar

from patmt_engine.records import PhrasePair, SentencePair
from patmt_engine.store.db.changes import DELETED, WITHDRAWN, Step
from patmt_engine.store.repositories import loading, reading
from patmt_engine.store.repositories.loading import Loaded
from patmt_engine.store.search import indexing

AnyPair = TypeVar("AnyPair", PhrasePair, SentencePair)


@dataclass
class _Installed:
    """The starter rows in a table. Hashes stand in for half a million rows of text."""

    untouched: dict[int, int] = field(default_factory=dict)
    """Ids by the hash of what the rows say."""
    overridden: set[tuple[str, str]] = field(default_factory=set)
    """The published text of the rows that the user edited or deleted."""


def renew_phrases(step: Step, dictionary_id: int, pairs: Iterable[PhrasePair]) -> Loaded:
    installed = _installed(
        step,
        "entries",
        indexing.PHRASE_COLUMNS,
        f"dictionary_id = {dictionary_id}",
        indexing.stored_phrase,
    )
    return _renew(
        step,
        "entries",
        installed,
        ((hash(pair), pair) for pair in pairs),
        lambda new: loading.load_phrases(step, dictionary_id, new, starter=True),
    )


def renew_sentences(step: Step, memory_id: int, pairs: Iterable[SentencePair]) -> Loaded:
    return _renew(
        step,
        "examples",
        _installed(step, "examples", "japanese, english", f"+memory_id = {memory_id}", tuple),
        ((hash(pair[:2]), pair) for pair in pairs),
        lambda new: loading.load_sentences(step, memory_id, new, starter=True),
    )


def _installed(
    step: Step, table: str, columns: str, where: str, content: Callable[[list[Any]], Hashable]
) -> _Installed:
    installed = _Installed()
    for row_id, removed, published, *row in reading.scan(
        step.connection,
        table,
        f"removed, published, {columns}",
        f"starter AND removed != {WITHDRAWN} AND {where}",
    ):
        if published or removed == DELETED:
            japanese, english = json.loads(published) if published else row[:2]
            installed.overridden.add((japanese, english))
        else:
            installed.untouched[hash(content(row))] = row_id
    return installed


def _renew(
    step: Step,
    table: str,
    installed: _Installed,
    hashed: Iterable[tuple[int, AnyPair]],
    load: Callable[[Iterable[AnyPair]], Loaded],
) -> Loaded:
    outdated = set(installed.untouched.values())
    kept = 0

    def new_pairs() -> Iterator[AnyPair]:
        nonlocal kept
        for content, pair in hashed:
            row_id = installed.untouched.get(content)
            if row_id is None and pair[:2] not in installed.overridden:
                yield pair
            else:
                outdated.discard(row_id or 0)
                kept += 1

    # A revised entry can only be added once the old one is out of the way.
    new = list(new_pairs()) if outdated else new_pairs()
    withdrawn = step.remove(table, outdated, WITHDRAWN)
    loaded = load(new)
    return Loaded(loaded.added, loaded.already_there + kept, withdrawn)
