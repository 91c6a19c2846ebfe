"""The `model/` folder of a project: whether it fits the database, and training it anew."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from patmt_engine.errors import PatmtError
from patmt_engine.models.manifest import (
    ComponentEntry,
    Manifest,
    UnusableModelError,
    read_manifest,
    verify,
)
from patmt_engine.progress import Progress, silent
from patmt_engine.store import Store

if TYPE_CHECKING:
    from patmt_engine.models.model import Model

QUICK_TO_TRAIN = 5_000
"""A project of up to so many examples trains in seconds, so any change calls for it."""
_CHANGES_THAT_MATTER = 200


class ModelFolder:
    def __init__(self, store: Store, project_folder: Path) -> None:
        self._store = store
        self._path = project_folder / "model"

    def manifest(self) -> Manifest:
        manifest = read_manifest(self._path)
        if manifest.database != self._store.identity() or manifest.mark > self._store.revision():
            raise UnusableModelError("the model was trained on another state of the database")
        return manifest

    def in_use(self, manifest: Manifest) -> list[ComponentEntry]:
        """The components of the memories that are switched on, the largest first."""
        enabled = {memory.id for memory in self._store.memories() if memory.enabled}
        used = [each for each in manifest.components if enabled.intersection(each.memories)]
        if not all(enabled.issuperset(entry.memories) for entry in used):
            raise UnusableModelError("a memory that was trained with others is no longer in use")
        empty = [entry for entry in manifest.components if not entry.memories]
        if not (used or empty):
            raise UnusableModelError("no trained memory is in use")
        return sorted(used, key=lambda entry: -entry.size) or empty

    def load(self, manifest: Manifest, entries: list[ComponentEntry]) -> Model:
        files = [manifest.vocabulary, *(entry.file for entry in entries)]
        with ThreadPoolExecutor(1) as thread:  # Checking takes as long as importing Numba.
            checked = thread.map(partial(verify, self._path), files)
            from patmt_engine.models import storage
            from patmt_engine.models.model import Model

            list(checked)
        components = {file.name: storage.load_component(self._path, file) for file in files[1:]}
        vocabularies = storage.load_vocabularies(self._path, manifest.vocabulary)
        for language, vocabulary in vocabularies.items():
            vocabulary.use_counts([each.parts(language).counts for each in components.values()])
        return Model(vocabularies, components)

    def training_due(self) -> bool:
        store = self._store
        try:
            manifest = self.manifest()
            trained = {memory for entry in self.in_use(manifest) for memory in entry.memories}
        except UnusableModelError:
            return store.example_count() > 0
        changed = store.memories_changed(manifest.mark)
        changes = sum(
            store.examples_changed(manifest.mark, 0, each.id).total
            if each.id in trained
            else each.size
            for each in store.memories()
            if each.enabled and (each.id in changed or each.id not in trained)
        )
        return changes >= (1 if store.example_count() <= QUICK_TO_TRAIN else _CHANGES_THAT_MATTER)

    @contextmanager
    def training_lock(self, progress: Progress) -> Iterator[None]:
        """One training at a time, whatever the thread or process."""
        import filelock

        with self._explained():
            if self._path.is_file():
                self._path.unlink()
            self._path.mkdir(exist_ok=True)
            lock = filelock.FileLock(self._path / "training.lock")
            while not lock.is_locked:
                with suppress(filelock.Timeout):
                    lock.acquire(timeout=0.2)
                if not lock.is_locked:
                    progress("Waiting for another training to finish", None)
        try:
            yield
        finally:
            lock.release()

    def train(self, progress: Progress) -> None:
        progress("Reading the examples", 0)
        from patmt_engine.project.training import Training

        with self._explained():
            Training(self._store, self._path).run(progress)

    def keep_rankings(self, name: str, rankings: dict[str, Any]) -> None:
        """For the component of that file, unless a later training has replaced it."""
        self._amend(
            lambda each: each._replace(rankings=rankings) if each.file.name == name else each
        )

    def forbid_reuse(self) -> None:
        """The next training starts afresh, so that no word of an erased example stays."""
        if self._path.is_dir():
            self._amend(lambda each: each._replace(fingerprint=""))

    def _amend(self, change: Callable[[ComponentEntry], ComponentEntry]) -> None:
        from patmt_engine.models import storage

        with self.training_lock(silent), self._explained(), suppress(UnusableModelError):
            manifest = read_manifest(self._path)
            entries = list(map(change, manifest.components))
            storage.publish(self._path, manifest._replace(components=entries))

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            reason = error.strerror or "the disk is full"  # NumPy's short write has no number.
            raise PatmtError(f"The model cannot be written to {self._path}: {reason}.") from error
