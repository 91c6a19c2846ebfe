"""Trains a project's model, component by component, keeping those that have not changed."""

from contextlib import suppress
from pathlib import Path

from patmt_engine.models import storage
from patmt_engine.models.alignment.aligner import Aligner
from patmt_engine.models.corpus.tokenising import LANGUAGES
from patmt_engine.models.corpus.vocabulary import Vocabulary
from patmt_engine.models.manifest import (
    VERSION,
    ComponentEntry,
    Manifest,
    UnusableModelError,
    read_manifest,
    verify,
)
from patmt_engine.models.trainer import Evidence, TrainingData, train_component
from patmt_engine.progress import Progress, part_of
from patmt_engine.project.training_plan import OWN_COMPONENT, Part, groups, parts
from patmt_engine.store import Store

_REFIT_GROWTH = 1.2
"""A memory keeps its fitted ranker until it has grown so much at one training."""


class Training:
    """The caller holds the training lock."""

    def __init__(self, store: Store, folder: Path) -> None:
        self._store, self._folder = store, folder
        self._vocabularies = {language: Vocabulary.empty() for language in LANGUAGES}
        self._reusable: dict[str, ComponentEntry] = {}
        self._fitted: list[ComponentEntry] = []
        self._teacher: Aligner | None = None

    def run(self, progress: Progress) -> None:
        store, entries = self._store, list[ComponentEntry]()
        database, mark, memories = store.identity(), store.revision(), store.memories()
        with suppress(UnusableModelError):
            self._take_over(read_manifest(self._folder))
        plan = groups(memories)
        done, total = 0.0, 1 + sum(memory.size for group in plan for memory in group)
        try:
            for group in plan:
                end = done + sum(memory.size for memory in group)
                for part in parts(store, group):
                    start, done = done, min(done + len(part.examples), end)
                    share = part_of(progress, 0.98 * start / total, 0.98 * done / total)
                    entries.append(self._component(part, share))
            progress("Saving the model", 0.98)
            vocabulary = storage.save_vocabularies(self._folder, self._vocabularies)
            storage.publish(self._folder, Manifest(VERSION, database, mark, vocabulary, entries))
        finally:
            with suppress(UnusableModelError):
                storage.sweep(self._folder, read_manifest(self._folder).files)

    def _take_over(self, old: Manifest) -> None:
        self._fitted = [entry for entry in old.components if entry.rankings]
        if large := [
            each for each in old.components if each.fingerprint and each.size >= OWN_COMPONENT
        ]:
            verify(self._folder, old.vocabulary)
            self._vocabularies = storage.load_vocabularies(self._folder, old.vocabulary)
            for entry in large:
                with suppress(UnusableModelError):
                    verify(self._folder, entry.file)
                    self._reusable[entry.fingerprint] = entry

    def _component(self, part: Part, progress: Progress) -> ComponentEntry:
        fingerprint = part.fingerprint
        entry = self._reusable.get(fingerprint) or self._trained(part, fingerprint, progress)
        if [(memory.is_starter, memory.enabled) for memory in part.memories] == [(True, True)]:
            self._teacher = storage.load_component(self._folder, entry.file).aligner
        return entry

    def _trained(self, part: Part, fingerprint: str, progress: Progress) -> ComponentEntry:
        store, memories = self._store, [memory.id for memory in part.memories]
        evidence = Evidence(
            (pair[:2] for pair in store.dictionary_pairs()) if part.examples else (),
            [pair for each in memories for pair in store.feedback.word_pairs(memory_id=each)],
            self._teacher,
        )
        data = TrainingData(*part.split(), part.owners)
        component, self._vocabularies = train_component(
            data, evidence, self._vocabularies, progress
        )
        file, size = storage.save(self._folder, component), len(component)
        alike = (
            e for e in self._fitted if e.memories == memories and size < _REFIT_GROWTH * e.size
        )
        rankings = next((entry.rankings for entry in alike), None) if data.held_out else {}
        return ComponentEntry(file, fingerprint, memories, size, rankings)
