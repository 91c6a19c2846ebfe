import re
import subprocess
import sys
from pathlib import Path

import pytest

import patmt_engine
from patmt_engine import PatmtError, Project

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")


def test_the_manual_names_everything_public(empty_project):
    project = empty_project
    parts = (
        project,
        project.phrases,
        project.dictionaries,
        project.examples,
        project.history,
        project.learned,
        project.expressions,
    )
    names = [name for part in parts for name in dir(part) if not name.startswith("_")]
    pages = "".join(page.read_text(encoding="utf-8") for page in (ROOT / "docs").glob("*.md"))
    missing = [n for n in (*patmt_engine.__all__, *names) if not re.search(rf"[`.]{n}\b", pages)]
    assert missing == []


def test_the_manuals_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], {})
    assert "durum" in capsys.readouterr().out


def test_importing_the_engine_loads_no_heavy_library():
    code = "import sys, patmt_engine.cli; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).split()
    assert {"numpy", "numba", "lxml", "sqlite_utils", "rich", "PySide6"}.isdisjoint(loaded)


def test_a_missing_project_is_not_made_by_opening_it(tmp_path):
    with pytest.raises(PatmtError, match="patmt init"):
        Project.open(tmp_path / "missing")
    assert list(tmp_path.iterdir()) == []


def test_a_project_cannot_be_made_in_place_of_a_file(tmp_path):
    (tmp_path / "file").write_text("kept")
    with pytest.raises(PatmtError, match="file"):
        Project.create(tmp_path / "file")
    assert (tmp_path / "file").read_text() == "kept"


def test_a_new_project_adopts_an_old_model_but_no_other_folder_of_that_name(project, tmp_path):
    (tmp_path / "model").mkdir()
    (tmp_path / "model" / "thesis.txt").write_text("kept")
    with pytest.raises(PatmtError, match="in the way"):
        Project.create(tmp_path)
    project.close()
    (project.folder / "project.sqlite").unlink()
    with Project.create(project.folder) as again:
        assert again.examples.count() == 0


def test_an_edit_by_another_program_changes_the_next_translation(project):
    sentence = "パンは小麦から作られる。"
    before = project.translate(sentence).text
    with Project.open(project.folder) as other:
        other.phrases.add("小麦", "durum")
        assert "durum" in project.translate(sentence).text
        other.history.undo()
    assert project.translate(sentence).text == before


def test_a_restored_project_translates_from_the_backup(project, tmp_path):
    project.backup(tmp_path / "backup")
    project.phrases.add("小麦", "durum")
    assert "durum" in project.translate("小麦").text.lower()
    project.restore(tmp_path / "backup")
    assert project.training_due
    assert "wheat" in project.translate("小麦").text.lower()
