import pytest


@pytest.fixture(autouse=True)
def no_real_downloads(tmp_path_factory, monkeypatch):
    """A test that fetches must set up its own server or package folder first."""
    monkeypatch.setenv("PATMT_CACHE", str(tmp_path_factory.mktemp("cache")))
    monkeypatch.setenv("PATMT_TATOEBA_URL", "unset")
    monkeypatch.setenv("PATMT_EDRDG_URL", "unset")
    monkeypatch.setenv("PIP_NO_INDEX", "1")


@pytest.fixture
def save(tmp_path):
    """Writes text or bytes to a file in a folder with an awkward name."""
    folder = tmp_path / "翻訳 作業"
    folder.mkdir()

    def write(name, content, encoding="utf-8"):
        path = folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return write
