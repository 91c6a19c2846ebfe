import threading
import tomllib
from functools import partial
from http.server import HTTPServer
from pathlib import Path

import pytest

from patmt_engine import PatmtError
from patmt_engine.api.drafts import fetch_argos
from patmt_engine.engines.layouts import layouts_in, models_folder
from patmt_engine.engines.local_model import LIBRARIES
from tests.conftest import QuietHandler
from tests.drafts.small_model import write_argos, write_opus

SOURCE = "犬が眠る。"
INTO_ENGLISH = {"▁": "▁The", "犬": "▁dog", "が": "▁is", "眠る": "▁dozing", "。": "."}
ARGOS_ENGLISH = {**INTO_ENGLISH, "。": "</s>"}
ARGOS_JAPANESE = {"▁Dogs": "犬は", "▁doze": "眠る", ".": "</s>"}


@pytest.mark.parametrize("adds_end", [False, True])
def test_a_folder_from_either_converter(project, enforce, tmp_path, adds_end):
    folder = write_opus(tmp_path / "訳 fugumt-ja-en", INTO_ENGLISH, adds_end=adds_end)
    project.engines.add("fugu", model=folder)
    enforce("犬", "hound")
    assert project.translate(SOURCE * 2, engine="fugu").text == " ".join(
        ["The hound is dozing."] * 2
    )
    other_way = project.translate("dog", engine="fugu")
    assert (other_way.text, "other direction" in other_way.message) == ("犬", True)


def test_an_argos_package(run, tmp_path):
    write_argos(tmp_path / "ja_en.argosmodel", ARGOS_ENGLISH, "ja", "en")
    run("engines add argos --model ja_en.argosmodel")
    assert run(f"translate --engine argos {SOURCE}").stdout == "The dog is dozing\n"
    assert not list(models_folder().rglob("*.pt"))


def test_a_damaged_or_missing_model_gives_a_message(project, tmp_path):
    folder = write_opus(tmp_path / "opus-mt-ja-en", INTO_ENGLISH, adds_end=True)
    project.engines.add("opus", model=folder)
    (folder / "model.bin").write_bytes((folder / "model.bin").read_bytes()[:500])
    found = project.translate("犬", engine="opus")
    assert (found.text, "cannot be loaded" in found.message) == ("dog", True)
    folder.rename(tmp_path / "moved")
    project.engines.close()
    assert "does not exist" in project.translate("犬", engine="opus").message


def test_what_is_no_model_for_japanese_and_english_is_refused(project, tmp_path):
    (tmp_path / "empty").mkdir()
    (tmp_path / "text.argosmodel").write_text("Sign in")
    for path, cause in (
        (tmp_path / "empty", "holds no model"),
        (tmp_path / "text.argosmodel", "no Argos package"),
        (
            write_argos(tmp_path / "de.argosmodel", ARGOS_ENGLISH, "de", "en"),
            "Japanese and English",
        ),
        (write_opus(tmp_path / "unnamed", INTO_ENGLISH, adds_end=True), "direction"),
    ):
        with pytest.raises(PatmtError, match=cause):
            project.engines.add("bad", model=path)
    assert project.engines.all() == []


def test_the_tokenizers_tell_the_direction(tmp_path):
    pieces = {f"その{letter}": f"▁{n}th" for n, letter in enumerate("犬猫鳥")}
    assert list(layouts_in(write_opus(tmp_path / "model", pieces, adds_end=True))) == ["en"]


def test_fetching_both_packages(project, run, tmp_path, monkeypatch):
    (site := tmp_path / "site").mkdir()
    write_argos(site / "translate-ja_en-1_1.argosmodel", ARGOS_ENGLISH, "ja", "en")
    with HTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=site)) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        monkeypatch.setenv("PATMT_ARGOS_URL", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        try:
            with pytest.raises(PatmtError, match="404"):
                fetch_argos()
            write_argos(site / "translate-en_ja-1_1.argosmodel", ARGOS_JAPANESE, "en", "ja")
            run("engines install --argos")
        finally:
            server.shutdown()
    assert project.translate("Dogs doze.", engine="argos").text == "犬は眠る"
    assert project.translate(SOURCE, engine="argos").text == "The dog is dozing"


def test_what_is_installed_is_the_extra():
    settings = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))
    assert settings["project"]["optional-dependencies"]["drafts"] == list(LIBRARIES.values())
