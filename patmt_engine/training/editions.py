"""Names the current model of a project. Loads none of it, so it is quick to import."""

import json
from pathlib import Path
from typing import NamedTuple

from patmt_engine.text.analysis import ANALYSIS_VERSION

VERSION = f"1.{ANALYSIS_VERSION}"
POINTER = "current.json"


class UnusableModelError(Exception):
    """The model is missing, damaged or of another version; training again mends it."""


class Edition(NamedTuple):
    """One training's folder, and the state of the database that it was made from."""

    name: str
    version: str
    database: str
    mark: int
    checksums: dict[str, int]


def current_edition(folder: Path) -> Edition:
    try:
        edition = Edition(**json.loads((folder / POINTER).read_bytes()))
    except (FileNotFoundError, NotADirectoryError):
        raise UnusableModelError("the project has not been trained") from None
    except (OSError, ValueError, TypeError) as error:
        raise UnusableModelError(f"{folder / POINTER} is damaged") from error
    if edition.version != VERSION:
        raise UnusableModelError("another version of patmt trained the project")
    return edition
