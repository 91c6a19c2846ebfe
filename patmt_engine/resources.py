"""Finds the data files that ship with patmt."""

from pathlib import Path

_ROOT = Path(__file__).resolve().parents[1]


def resource_path(name: str) -> Path:
    """The path of a file under `resources/`, which a wheel installs as `patmt_resources/`."""
    installed = _ROOT / "patmt_resources"
    return (installed if installed.is_dir() else _ROOT / "resources") / name
