"""Keeps a model in a folder: a file for each component, of arrays that are mapped into memory.

A training writes new files, and then replaces `current.json`, which names them. So the swap is
atomic on every system, and a killed training leaves the old model as it was.
"""

import json
import mmap
import shutil
import uuid
from contextlib import suppress
from dataclasses import is_dataclass
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple, TypeVar, get_type_hints

import numpy as np

from patmt_engine.models.corpus.vocabulary import StoredVocabulary, Vocabulary
from patmt_engine.models.manifest import POINTER, Manifest, ModelFile, UnusableModelError, checksum
from patmt_engine.models.model import Component
from patmt_engine.results import Language

_Stored = TypeVar("_Stored")
_ALIGNMENT = 64
_OFFSET_BYTES = 8


class _Vocabularies(NamedTuple):
    japanese: StoredVocabulary
    english: StoredVocabulary


def load_component(folder: Path, file: ModelFile) -> Component:
    """The file must have passed `verify`."""
    return _load(folder / file.name, Component)


def load_vocabularies(folder: Path, file: ModelFile) -> dict[Language, Vocabulary]:
    stored = _load(folder / file.name, _Vocabularies)
    return {"ja": Vocabulary(stored.japanese), "en": Vocabulary(stored.english)}


def save_vocabularies(folder: Path, vocabularies: dict[Language, Vocabulary]) -> ModelFile:
    return save(folder, _Vocabularies(vocabularies["ja"].stored, vocabularies["en"].stored))


def save(folder: Path, value: object) -> ModelFile:
    """Its arrays in NumPy's format, then the rest of it as JSON, then where that starts."""
    path = folder / f"{uuid.uuid4().hex}.arrays"
    with path.open("wb") as file:
        layout = json.dumps(_write(file, value)).encode("ascii")
        file.write(layout + file.tell().to_bytes(_OFFSET_BYTES))
    return ModelFile(path.name, checksum(path))


def publish(folder: Path, manifest: Manifest) -> None:
    """The caller holds the training lock."""
    draft = folder / f"{POINTER}.new"
    draft.write_text(json.dumps(manifest._asdict()), encoding="ascii")
    if (folder / POINTER).is_dir():
        shutil.rmtree(folder / POINTER)
    draft.replace(folder / POINTER)


def sweep(folder: Path, kept: list[ModelFile]) -> None:
    """Windows keeps files that are still mapped; the next training removes them."""
    names = {file.name for file in kept}
    for path in folder.iterdir():
        if path.is_dir():  # Version 0.2.0 kept each model in a folder.
            shutil.rmtree(path, ignore_errors=True)
        elif path.suffix == ".arrays" and path.name not in names:
            with suppress(OSError):
                path.unlink()


def _has_fields(kind: Any) -> bool:
    return hasattr(kind, "_fields") or is_dataclass(kind)


def _write(file: BinaryIO, value: Any) -> Any:
    if isinstance(value, np.ndarray):
        file.write(bytes(-file.tell() % _ALIGNMENT))
        offset = file.tell()
        np.lib.format.write_array(file, np.ascontiguousarray(value), (1, 0), allow_pickle=False)
        return {"array": offset}
    if _has_fields(value):
        return {name: _write(file, getattr(value, name)) for name in type(value).__annotations__}
    return value


def _load(path: Path, kind: type[_Stored]) -> _Stored:
    try:
        with path.open("rb") as file:
            # Copy-on-write, because Numba would compile each kernel again for read-only arrays.
            mapped: Any = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_COPY)
        start = int.from_bytes(mapped[-_OFFSET_BYTES:])
        value: _Stored = _read(mapped, kind, json.loads(mapped[start:-_OFFSET_BYTES]))
    except (OSError, ValueError, TypeError, KeyError) as error:
        raise UnusableModelError(f"{path} is damaged") from error
    return value


def _read(mapped: Any, kind: Any, layout: Any) -> Any:
    if _has_fields(kind):
        fields = get_type_hints(kind).items()
        return kind(**{n: _read(mapped, part, layout[n]) for n, part in fields if n in layout})
    if not (isinstance(layout, dict) and "array" in layout):
        return layout
    mapped.seek(layout["array"])
    np.lib.format.read_magic(mapped)
    shape, _, dtype = np.lib.format.read_array_header_1_0(mapped)
    return np.frombuffer(mapped, dtype, int(np.prod(shape)), mapped.tell()).reshape(shape)
