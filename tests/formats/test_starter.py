"""The starter data, from a package folder and a loopback server that the tests set up."""

import bz2
import gzip
import hashlib
import io
import os
import tarfile
import threading
from dataclasses import replace
from functools import partial
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from patmt_engine.errors import CancelledError, PatmtError
from patmt_engine.progress import silent
from patmt_engine.records import PARTS_OF_SPEECH, SentencePair
from patmt_engine.starter import data_sets, snapshot
from patmt_engine.starter.downloads import cache_folder
from tests.formats.support import FILES, PHRASES

JMDICT = gzip.compress((FILES / "jmdict.xml").read_bytes())
PROJECT = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["."]
"""
BACKEND = """
import pathlib

def prepare_metadata_for_build_wheel(folder, config_settings=None):
    info = pathlib.Path(folder, "jiten-1.1.0.dist-info")
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\\nName: jiten\\nVersion: 1.1.0\\n")
    return info.name
"""


@pytest.fixture
def package(tmp_path, monkeypatch):
    """A small archive shaped like the snapshot, in the only place where pip may look."""
    members = {
        "jiten-1.1.0/pyproject.toml": PROJECT.encode(),
        "jiten-1.1.0/backend.py": BACKEND.encode(),
        snapshot.JMDICT: JMDICT,
        snapshot.SENTENCES: '5\t雨だ。\t"Rain!\t-\n6\t雪だ。\t-\tSchnee.\n'.encode(),
    }
    path = tmp_path / "jiten-1.1.0.tar.gz"
    with tarfile.open(path, "w:gz") as archive:
        for name, content in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    monkeypatch.setenv("PIP_FIND_LINKS", tmp_path.as_uri())
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setattr(snapshot.shutil, "which", lambda name: name)
    return path, replace(snapshot.PIN, sha256=hashlib.sha256(path.read_bytes()).hexdigest())


def test_the_snapshot_replaces_a_damaged_copy_and_is_then_cached(package):
    path, pin = package
    (cache_folder() / path.name).write_bytes(b"half a download")
    archive = snapshot.fetch_snapshot(pin=pin)
    path.unlink()
    assert snapshot.fetch_snapshot(pin=pin) == archive
    assert list(snapshot.snapshot_examples(archive)) == [
        SentencePair("雨だ。", '"Rain!', credit="Tatoeba #5, CC BY 2.0 FR")
    ]
    assert [pair[:2] for pair in snapshot.snapshot_phrases(archive)] == PHRASES


def test_another_archive_than_the_pinned_one_is_refused(package):
    with pytest.raises(PatmtError, match=r"not the expected file.*--from publishers"):
        data_sets.fetch_starter("snapshot")
    assert list(cache_folder().iterdir()) == []


def test_a_snapshot_that_cannot_be_had_names_the_way_out(package):
    package[0].unlink()
    with pytest.raises(PatmtError, match=r"cannot be reached.*--from publishers"):
        data_sets.fetch_starter()


def test_fetching_can_be_cancelled(package):
    calls = []

    def cancel_once_running(step, done):
        calls.append(step)
        if len(calls) > 1:
            raise CancelledError

    with pytest.raises(CancelledError):
        snapshot.fetch_snapshot(cancel_once_running, package[1])
    assert list(cache_folder().iterdir()) == []


def test_without_make_the_publishers_are_the_default(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert data_sets.default_source() == "publishers"
    with pytest.raises(PatmtError, match="needs the program `make`"):
        data_sets.fetch_starter("snapshot")


class Publisher(BaseHTTPRequestHandler):
    def __init__(self, files, *arguments):
        self.files = files
        super().__init__(*arguments)

    def do_GET(self):
        content = self.files.get(self.path)
        if content is None:
            self.send_error(404)
            return
        self.send_response(200)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content.removesuffix(b"never sent"))

    def log_message(self, *arguments):
        """Keep the test output clean."""


@pytest.fixture
def published(monkeypatch):
    files = {
        "/e/JMdict_e.gz": JMDICT,
        "/t/per_language/jpn/jpn-eng_links.tsv.bz2": bz2.compress(b"1\t2\n"),
        "/t/per_language/jpn/jpn_sentences.tsv.bz2": bz2.compress("1\tjpn\t雨だ。\n".encode()),
        "/t/per_language/eng/eng_sentences.tsv.bz2": bz2.compress(b"2\teng\tRain.\n"),
    }
    with HTTPServer(("127.0.0.1", 0), partial(Publisher, files)) as server:
        thread = threading.Thread(target=server.serve_forever, args=(0.01,))
        thread.start()
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.setenv("PATMT_EDRDG_URL", f"http://127.0.0.1:{server.server_port}/e")
        monkeypatch.setenv("PATMT_TATOEBA_URL", f"http://127.0.0.1:{server.server_port}/t/")
        yield files
        server.shutdown()
        thread.join()


def test_the_publishers_files_are_fetched_afresh(published):
    data = data_sets.fetch_starter("publishers")
    assert [pair[:2] for pair in data.phrases(silent)] == PHRASES
    assert [pair[:2] for pair in data.examples(silent)] == [("雨だ。", "Rain.")]
    published["/t/per_language/eng/eng_sentences.tsv.bz2"] = bz2.compress(b"2\teng\tIt rains.\n")
    assert next(data_sets.fetch_starter("publishers").examples(silent)).english == "It rains."


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "404"), (b"<html>Sign in</html>", "sign-in page"), (JMDICT + b"never sent", "broke")],
    ids=["missing", "portal", "cut"],
)
def test_a_failed_download_names_the_cause_and_leaves_nothing(published, content, cause):
    published["/e/JMdict_e.gz"] = content
    with pytest.raises(PatmtError, match=rf"JMdict_e\.gz: .*{cause}"):
        data_sets.fetch_starter("publishers")
    assert not any(path.is_file() for path in cache_folder().rglob("*"))


def test_the_sample_is_read_whole_and_credited():
    data = data_sets.sample_data()
    assert {pair.credit for pair in data.examples(silent)} == {"patmt sample, model-written"}
    assert {pair.pos for pair in data.phrases(silent)} <= {*PARTS_OF_SPEECH, ""}
