"""What the user has agreed to and switched on. It stays on this computer, out of every project."""

import json
from pathlib import Path
from typing import Any

import platformdirs

from patmt_engine.formats.writing import replacing, writing_errors


def _path() -> Path:
    return platformdirs.user_data_path("patmt", appauthor=False) / "engines.json"


def _read() -> dict[str, Any]:
    """A file that cannot be read agrees to nothing."""
    try:
        stored = json.loads(_path().read_bytes())
    except (OSError, ValueError):
        return {}
    return stored if isinstance(stored, dict) else {}


def recall(kind: str, key: str) -> Any:
    own = _read().get(kind)
    return own.get(key) if isinstance(own, dict) else None


def note(kind: str, key: str, value: object) -> None:
    """None forgets it."""
    stored, path = _read(), _path()
    own = stored[kind] if isinstance(stored.get(kind), dict) else {}
    stored[kind] = {name: each for name, each in {**own, key: value}.items() if each is not None}
    with writing_errors(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as stream:
            stream.write(json.dumps(stored, indent=1).encode())
