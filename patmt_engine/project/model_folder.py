"""The `model/` folder of a project: whether it fits the database, and training it anew."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from patmt_engine.errors import PatmtError
from patmt_engine.models.manifest import Manifest, UnusableModelError, current_manifest, verify
from patmt_engine.progress import Progress, part_of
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
        manifest = current_manifest(self._path)
        if manifest.database != self._store.identity() or manifest.mark > self._store.revision():
            raise UnusableModelError("the model was trained on another state of the database")
        return manifest

    def load(self, manifest: Manifest) -> Model:
        with ThreadPoolExecutor(1) as thread:  # Checking takes as long as importing Numba.
            checked = thread.submit(verify, self._path, manifest)
            from patmt_engine.models import storage

            checked.result()
        return storage.load(self._path, manifest)

    def training_due(self) -> bool:
        examples = self._store.example_count()
        try:
            _, _, changed = self._store.examples_changed(self.manifest().mark, 0)
        except UnusableModelError:
            return examples > 0
        return changed >= (1 if examples <= QUICK_TO_TRAIN else _CHANGES_THAT_MATTER)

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
        from patmt_engine.models import storage, trainer

        database = self._store.identity()
        mark, examples = self._store.training_examples()
        pairs = ((japanese, english) for japanese, english, _ in self._store.dictionary_pairs())
        learned = self._store.feedback.word_pairs()
        model = trainer.train(examples, pairs, part_of(progress, 0, 0.98), learned)
        progress("Saving the model", 0.98)
        with self._explained():
            storage.save(self._path, model, database, mark)

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            reason = error.strerror or "the disk is full"  # NumPy's short write has no number.
            raise PatmtError(f"The model cannot be written to {self._path}: {reason}.") from error
