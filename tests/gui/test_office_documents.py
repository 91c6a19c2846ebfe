from pathlib import Path

import pytest

from patmt_gui.widgets import dialogs
from tests.documents.samples import build, sources


@pytest.mark.parametrize("name", ["a.html", "a.xlsx", "a.pptx"])
def test_it_is_offered_drafted_and_exported(user, open_document, tmp_path, monkeypatch, name):
    open_document("雨だ。", "first.txt")
    (path := tmp_path / name).write_bytes(build(name, ["私は[猫]が好きです。"]))

    def choose(parent, title, filters):
        assert f"*{path.suffix}" in filters
        return [path]

    monkeypatch.setattr(dialogs, "choose_files", choose)
    monkeypatch.setattr(dialogs, "choose_destination", lambda parent, title, name: Path(name))
    for key in ("Ctrl+D", "Ctrl+S"):
        user.press(key)
        user.settle()
    assert sources(name, path.with_stem("a.en").read_bytes()) == ["I like ‹1›cats‹/1›."]
