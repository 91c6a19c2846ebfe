"""Names the current model of a project. Loads none of it, so it is quick to import."""

import json
import zlib
from pathlib import Path
from typing import NamedTuple

from patmt_engine.text.analysis import ANALYSIS_VERSION

VERSION = f"1.{ANALYSIS_VERSION}"
POINTER = "current.json"
_BLOCK = 8 << 20


class UnusableModelError(Exception):
    """The model is missing, damaged or of another version; training again mends it."""


class Manifest(NamedTuple):
    """One training's folder, and the state of the database that it was made from."""

    name: str
    version: str
    database: str
    mark: int
    checksums: dict[str, int]


def current_manifest(folder: Path) -> Manifest:
    try:
        manifest = Manifest(**json.loads((folder / POINTER).read_bytes()))
    except (FileNotFoundError, NotADirectoryError):
        raise UnusableModelError("the project has not been trained") from None
    except (OSError, ValueError, TypeError) as error:
        raise UnusableModelError(f"{folder / POINTER} is damaged") from error
    if manifest.version != VERSION:
        raise UnusableModelError("another version of patmt trained the project")
    return manifest


def verify(folder: Path, manifest: Manifest) -> None:
    """Check every file, as kernels trust the numbers in them."""
    path = folder
    try:
        for name, expected in manifest.checksums.items():
            if checksum(path := folder / manifest.name / name) != expected:
                raise ValueError(name)
    except (OSError, ValueError, TypeError, AttributeError) as error:
        raise UnusableModelError(f"{path} is damaged") from error


def checksum(path: Path) -> int:
    value = 0
    with path.open("rb") as file:
        while block := file.read(_BLOCK):
            value = zlib.crc32(block, value)
    return value
