"""Fixtures for all tests: real projects in temporary folders, away from the user's own."""

import shutil

import platformdirs
import pytest

from patmt_engine import Project


@pytest.fixture(autouse=True)
def user_data(tmp_path_factory, monkeypatch):
    """An empty stand-in for the user's data and settings. Compiled kernels keep their cache."""
    home = tmp_path_factory.mktemp("user")
    monkeypatch.delenv("PATMT_PROJECT", raising=False)
    monkeypatch.setenv("XDG_DATA_HOME", str(home / "data"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(home / "config"))
    # Not every system honours those variables.
    monkeypatch.setattr(platformdirs, "user_data_path", lambda name, **_: home / "data" / name)
    return home


@pytest.fixture(scope="session")
def sample_folder(tmp_path_factory):
    """The folder of a project trained on the sample. Tests share it, so leave it unchanged."""
    folder = tmp_path_factory.mktemp("sample") / "project"
    Project.create(folder, "sample").close()
    return folder


@pytest.fixture
def project(sample_folder, tmp_path):
    """An open copy of the trained sample project."""
    with Project.open(shutil.copytree(sample_folder, tmp_path / "翻訳 作業")) as copy:
        yield copy


@pytest.fixture
def empty_project(tmp_path):
    with Project.create(tmp_path / "空の 作業") as new:
        yield new
