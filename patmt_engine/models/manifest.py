"""Names the files of a project's model. Loads none of them, so it is quick to import."""

import json
import zlib
from pathlib import Path
from typing import Any, NamedTuple

from patmt_engine.text.analysis import ANALYSIS_VERSION

VERSION = f"3.{ANALYSIS_VERSION}"
POINTER = "current.json"
_BLOCK = 8 << 20


class UnusableModelError(Exception):
    """The model is missing, damaged or of another version; training again mends it."""


class ModelFile(NamedTuple):
    name: str
    checksum: int


class ComponentEntry(NamedTuple):
    file: ModelFile
    fingerprint: str
    """Of the examples that it was made from. Training keeps it while they stay the same."""
    memories: list[int]
    size: int
    rankings: dict[str, Any] | None = None
    """By target language, the weights fitted to its held-out pairs; None until that is tried."""


class Manifest(NamedTuple):
    """One training's files, and the state of the database that they were made from."""

    version: str
    database: str
    mark: int
    vocabulary: ModelFile
    components: list[ComponentEntry]

    @property
    def files(self) -> list[ModelFile]:
        return [self.vocabulary, *(entry.file for entry in self.components)]


def unfitted(entries: list[ComponentEntry]) -> list[ComponentEntry]:
    """Of the parts of a very large memory, one is fitted for all."""
    fitted = {tuple(entry.memories) for entry in entries if entry.rankings}
    due = {tuple(e.memories): e for e in reversed(entries) if e.rankings is None}
    return [entry for memories, entry in due.items() if memories not in fitted]


def read_manifest(folder: Path) -> Manifest:
    try:
        version, database, mark, vocabulary, components = _fields(folder / POINTER)
        entries = [ComponentEntry(ModelFile(*file), *rest) for file, *rest in components]
        return Manifest(version, database, int(mark), ModelFile(*vocabulary), entries)
    except (FileNotFoundError, NotADirectoryError):
        raise UnusableModelError("the project has not been trained") from None
    except (OSError, ValueError, TypeError, KeyError) as error:
        raise UnusableModelError(f"{folder / POINTER} is damaged") from error


def _fields(pointer: Path) -> list[Any]:
    stored = json.loads(pointer.read_bytes())
    if stored["version"] != VERSION:
        raise UnusableModelError("another version of patmt trained the project")
    return [stored[field] for field in Manifest._fields]


def verify(folder: Path, file: ModelFile) -> None:
    """Kernels trust the numbers in a file."""
    try:
        if checksum(folder / file.name) != file.checksum:
            raise ValueError(file.name)
    except (OSError, ValueError, TypeError) as error:
        raise UnusableModelError(f"{folder / str(file.name)} is damaged") from error


def checksum(path: Path) -> int:
    value = 0
    with path.open("rb") as file:
        while block := file.read(_BLOCK):
            value = zlib.crc32(block, value)
    return value
