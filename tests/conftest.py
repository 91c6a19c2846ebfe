"""Fixtures for all tests: real projects in temporary folders, away from the user's own."""

import bz2
import gzip
import shutil
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import platformdirs
import pytest

from patmt_engine import Project
from tests.drafts.chat_server import ChatServer


@pytest.fixture(autouse=True)
def user_data(tmp_path_factory, monkeypatch):
    """An empty stand-in for the user's data and settings. Compiled kernels keep their cache."""
    home = tmp_path_factory.mktemp("user")
    monkeypatch.delenv("PATMT_PROJECT", raising=False)
    monkeypatch.setenv("XDG_DATA_HOME", str(home / "data"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(home / "config"))
    monkeypatch.setenv("XDG_STATE_HOME", str(home / "state"))
    monkeypatch.setenv("PATMT_CACHE", str(home / "cache"))
    # Not every system honours those variables.
    monkeypatch.setattr(platformdirs, "user_data_path", lambda name, **_: home / "data" / name)
    monkeypatch.setattr(platformdirs, "user_log_path", lambda *_, **__: home / "state/patmt/log")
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


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture
def publish_starter(tmp_path_factory, monkeypatch):
    """A function that puts an edition of the starter data on a server on this machine.

    It takes the sentences and the dictionary, each as a dict from Japanese to English,
    and the text of JMnedict.
    """
    root = tmp_path_factory.mktemp("publishers")

    def write_table(name, rows):
        path = root / "per_language" / name[:3] / f"{name}.tsv.bz2"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(bz2.compress("".join(f"{row}\n" for row in rows).encode()))

    def publish(sentences, words, names=""):
        (root / "JMnedict.xml.gz").write_bytes(gzip.compress(names.encode()))
        numbered = list(enumerate(sentences.items(), 1))
        write_table("jpn_sentences", (f"{n}\tjpn\t{ja}" for n, (ja, _) in numbered))
        write_table("eng_sentences", (f"{n + 1000}\teng\t{en}" for n, (_, en) in numbered))
        write_table("jpn-eng_links", (f"{n}\t{n + 1000}" for n, _ in numbered))
        entries = "".join(
            f"<entry><r_ele><reb>{ja}</reb></r_ele><sense><gloss>{en}</gloss></sense></entry>"
            for ja, en in words.items()
        )
        (root / "JMdict_e.gz").write_bytes(gzip.compress(f"<JMdict>{entries}</JMdict>".encode()))

    with HTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=root)) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        for variable in ("PATMT_TATOEBA_URL", "PATMT_EDRDG_URL"):
            monkeypatch.setenv(variable, f"http://127.0.0.1:{server.server_port}/")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setattr("patmt_engine.starter.data_sets.DEFAULT_SOURCE", "publishers")
        yield publish
        server.shutdown()


@pytest.fixture
def chat_server(monkeypatch):
    for variable in ("PATMT_API_KEY", "http_proxy", "HTTP_PROXY", "no_proxy", "NO_PROXY"):
        monkeypatch.delenv(variable, raising=False)
    with ChatServer() as server:
        yield server
