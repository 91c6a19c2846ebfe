"""Keeps a model in a folder, as arrays that are mapped into memory.

Each training writes a folder of its own, and then replaces `current.json`, which names it. So the
swap is atomic on every system, and a killed training leaves the old model as it was.
"""

import json
import shutil
import uuid
from pathlib import Path
from typing import Any, get_type_hints

import numpy as np

from patmt_engine.models.corpus.vocabulary import StoredVocabulary, Vocabulary
from patmt_engine.models.manifest import POINTER, VERSION, Manifest, UnusableModelError, checksum
from patmt_engine.models.model import Model

_LAYOUT = "layout.json"


def load(folder: Path, manifest: Manifest) -> Model:
    """The edition must have passed `verify`."""
    files = folder / manifest.name
    try:
        model: Model = _read(files, Model, json.loads((files / _LAYOUT).read_bytes()))
    except (OSError, ValueError, TypeError, KeyError) as error:
        raise UnusableModelError(f"{files} is damaged") from error
    return model


def save(folder: Path, model: Model, database: str, mark: int) -> None:
    """Make this the current model and delete the others. The caller holds the training lock."""
    files = folder / uuid.uuid4().hex
    files.mkdir(parents=True)
    try:
        (files / _LAYOUT).write_text(json.dumps(_write(files, "model", model)), encoding="ascii")
        checksums = {path.name: checksum(path) for path in sorted(files.iterdir())}
        manifest = Manifest(files.name, VERSION, database, mark, checksums)
        (files / POINTER).write_text(json.dumps(manifest._asdict()), encoding="ascii")
        if (folder / POINTER).is_dir():
            shutil.rmtree(folder / POINTER)
        (files / POINTER).replace(folder / POINTER)
    except BaseException:
        shutil.rmtree(files, ignore_errors=True)
        raise
    for other in folder.iterdir():
        if other != files and other.is_dir():
            # Windows keeps files that are still mapped; the next training removes them.
            shutil.rmtree(other, ignore_errors=True)


def _write(files: Path, name: str, value: Any) -> Any:
    """Write the arrays of a nest of named tuples, and return the rest of it as JSON."""
    if isinstance(value, np.ndarray):
        with (files / f"{name}.npy").open("wb") as file:
            np.save(file, value, allow_pickle=False)
        return f"{name}.npy"
    if isinstance(value, Vocabulary):
        return _write(files, name, value.stored)
    if isinstance(value, tuple):
        fields = value._asdict().items()  # type: ignore[attr-defined]
        return {field: _write(files, f"{name}.{field}", part) for field, part in fields}
    return value


def _read(files: Path, kind: Any, layout: Any) -> Any:
    if isinstance(layout, str):
        # Copy-on-write, because Numba would compile each kernel again for read-only arrays.
        return np.asarray(np.load(files / layout, mmap_mode="c", allow_pickle=False))
    if kind is Vocabulary:
        return Vocabulary(_read(files, StoredVocabulary, layout))
    if hasattr(kind, "_fields"):
        fields = get_type_hints(kind).items()
        return kind(*(_read(files, part, layout[field]) for field, part in fields))
    return layout
