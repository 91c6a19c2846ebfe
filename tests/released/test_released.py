"""What users stored with a released version, and wrote for it, keeps working."""

import json
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

from patmt_engine import Documents, Lab, Project
from tests.released.contents import contents, undoable
from tests.released.interface import breaches, listing

HERE = Path(__file__).parent
RELEASE = HERE / "0.2.0"


@pytest.fixture
def stored(tmp_path):
    """What the release itself read from its project, which is unpacked with its backup."""
    with tarfile.open(RELEASE / "stored.tar.xz") as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(tmp_path)
    return json.loads((tmp_path / "stored.json").read_text("utf-8"))


@pytest.fixture
def old(stored, tmp_path):
    with Project.open(tmp_path / "project") as project:
        yield project


@pytest.mark.parametrize("way", ["open", "restore", "recover"])
def test_a_released_project_and_its_backup_open_whole(stored, tmp_path, way):
    folder, backup = tmp_path / ("project" if way == "open" else "new"), tmp_path / "project.backup"
    if way == "recover":
        Project.recover(folder, backup)
    with Project.create(folder) if way == "restore" else Project.open(folder) as project:
        if way == "restore":
            project.restore(backup)
        assert contents(project) == stored["contents"]


def test_its_history_goes_back_to_the_start_and_forward_again(old, stored):
    before = undoable(old)
    for label, then in stored["undone"]:
        assert (old.history.undo(), undoable(old)) == (label, then)
    assert old.history.undo() is None
    for label, _ in reversed(stored["undone"]):
        assert old.history.redo() == label
    assert undoable(old) == before
    assert old.history.redo() == "Add 軸 = shaft"


def test_what_the_user_taught_it_still_counts_before_and_after_training(old, stored):
    for _ in range(2):
        assert old.translate("軸受が摩耗した。").text == "The bearing has worn out."
        assert old.translate("ビールは大麦から作られる。").text == "Beer is made from bere."
        assert old.translate("弁を分解する。", mode="handmade").text.endswith("valve apart.")
        assert "chai" in old.translate("彼は紅茶が好きです。").text
        assert old.translate("Replace the pump.").text == "ポンプを交換する。"
        assert "sake" not in old.translate("彼は酒が好きです。").text
        found = old.expressions.extract(memory="pumps.tsv", broad=True)
        assert found
        assert ("給水ポンプ", "feed pump") not in [(each.japanese, each.english) for each in found]
        old.train()


def test_its_weights_stay_for_every_feature_that_still_exists(old, stored):
    for to, tuned in stored["weights"].items():
        kept = {each.name: each.value for each in Lab(old).weights(to) if each.name in tuned}
        assert kept
        assert kept == pytest.approx({name: tuned[name] for name in kept})


def test_its_document_and_its_judging_can_be_finished(old):
    documents = Documents(old)
    file = documents.get(documents.all()[0].id)
    file.draft()
    file.confirm(file.segments[-1], "Change the valve.")
    assert len(file.learn()) == 1
    exported = file.to_bytes().decode()
    assert exported.startswith("# Inspection\n")
    assert "Check the piping" in exported
    assert exported.endswith("\nChange the valve.\n")
    judging = next(each for each in Lab(old).judgings() if each.kind == "acceptability")
    judging.answer(0, "AA")
    assert [question.answer for question in judging.questions()[:2]] == ["AA", "AA"]


def test_a_segment_that_it_confirmed_is_replaced_when_revised(old):
    file = Documents(old).get(Documents(old).all()[0].id)
    segment = next(each for each in file.segments if each.status == "confirmed")
    assert next(each.english for each in old.examples.search(segment.target)) == segment.target
    file.confirm(segment, "Checking over")
    assert file.learn()[0].replaced
    assert segment.target not in [each.english for each in old.examples.search(segment.target)]


def test_every_released_name_argument_command_and_flag_is_still_accepted(empty_project):
    released = json.loads((RELEASE / "interface.json").read_text("utf-8"))
    assert list(breaches(released, listing(empty_project))) == []


def test_the_comparison_notices_each_kind_of_breach():
    old = {"positional": ["a", "b"], "values": ["a", "b"], "required": [], "defaults": {"a": 1}}
    new = {"positional": ["c", "a"], "values": ["c", "a"], "required": ["c"], "defaults": {"a": 2}}
    assert len(list(breaches({"f": old, "g": {}}, {"f": new}))) == 5


def test_a_program_for_the_release_runs_unchanged_and_finds_its_json_keys(tmp_path):
    command = [sys.executable, HERE / "program.py"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    released = (RELEASE / "json-keys.txt").read_text("utf-8").splitlines()
    # Only some rules have a note, and the program's sentence may not use one.
    assert set(released) - set(json.loads(done.stdout)) <= {"translate.candidates.derivation.note"}
    with Project.open(tmp_path / "trial") as project:
        assert (
            project.translate("2024年3月1日").candidates[0].derivation.to_json()["note"] == "date"
        )
