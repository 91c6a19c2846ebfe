import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from PySide6.QtWidgets import QLabel

from patmt_engine import PatmtError, Project
from patmt_engine.project.model_folder import ModelFolder
from patmt_engine.starter import data_sets
from patmt_gui.app import show_uncaught_errors
from patmt_gui.shell.desktop import choose_input_method
from patmt_gui.shell.welcome import Choice
from patmt_gui.widgets import dialogs


def choices(user):
    return {each.accessibleName(): each for each in user.window.page.findChildren(Choice)}


def pick(user, words):
    next(each for name, each in choices(user).items() if words in name).click()


@pytest.fixture
def no_network(monkeypatch):
    def refuse(source, progress):
        raise PatmtError(f"The download from {source} failed: no network.")

    monkeypatch.setattr(data_sets, "fetch_starter", refuse)


def test_first_launch_leads_from_the_sample_to_a_translation(launch, tmp_path):
    user = launch(tmp_path / "My Tools" / "翻訳")
    assert len(choices(user)) == 3
    user.press("Tab")
    user.press("Return")
    user.settle()
    user.type("酒は米から作られる。")
    user.settle()
    assert user.candidates[0] == "Sake is made from rice."


def test_a_failed_download_is_explained_and_another_source_offered(launch, tmp_path, no_network):
    user = launch(tmp_path / "new")
    pick(user, "starter data")
    user.settle()
    assert "no network" in user.error
    assert not Project.exists(tmp_path / "new")
    pick(user, "publishers")
    user.settle()
    assert "from publishers" in user.error


def test_a_failed_update_changes_nothing(user, project, no_network):
    revision = project.revision
    user.bench.files.update_starter.trigger()
    user.dialog().accept()
    user.settle()
    assert "no network" in user.error
    assert project.revision == revision


@pytest.mark.parametrize("how", ["cancel", "close"])
def test_setting_up_can_be_stopped(launch, tmp_path, monkeypatch, how):
    started = threading.Event()

    def download_for_ever(source, progress):
        started.set()
        while not threading.Event().wait(0.005):
            progress("Downloading", 0.5)

    monkeypatch.setattr(data_sets, "fetch_starter", download_for_ever)
    user = launch(tmp_path / "new")
    pick(user, "starter data")
    user.wait_until(started.is_set)
    if how == "cancel":
        user.window.page.cancel.click()
        user.settle()
        assert len(choices(user)) == 3
        assert not user.error
    else:
        user.window.close()
        assert user.window.wait_closed(60)
    assert not (tmp_path / "new").exists()


def test_a_file_dropped_on_the_welcome_page_starts_a_project(launch, tmp_path):
    (tmp_path / "terms.tsv").write_text("入札\tbid\n", encoding="utf-8")
    user = launch(tmp_path / "new")
    user.drop(tmp_path / "terms.tsv")
    user.dialog().start.click()
    user.settle()
    user.translate("入札")
    assert user.candidates[0].lower() == "bid"


def test_a_damaged_database_is_kept_and_a_backup_restored(launch, project, tmp_path, monkeypatch):
    project.backup(tmp_path / "backup.sqlite")
    folder, rubbish = tmp_path / "damaged", b"not a database" * 500
    folder.mkdir()
    (folder / "project.sqlite").write_bytes(rubbish)
    user = launch(folder)
    assert any("damaged" in each.text() for each in user.window.page.findChildren(QLabel))
    assert (folder / "project.sqlite").read_bytes() == rubbish
    monkeypatch.setattr(dialogs, "choose_file", lambda *_: tmp_path / "backup.sqlite")
    pick(user, "Restore")
    user.settle()
    user.translate("酒は米から作られる。")
    assert user.candidates[0] == "Sake is made from rice."
    assert any(path.read_bytes() == rubbish for path in folder.rglob("*") if path.is_file())


def test_a_damaged_model_is_rebuilt(launch, project):
    for path in (project.folder / "model").rglob("*"):
        if path.is_file():
            path.write_bytes(b"rubbish")
    user = launch(project.folder)
    user.translate("酒は米から作られる。")
    assert user.candidates[0] == "Sake is made from rice."


def test_projects_are_remembered_with_their_texts(user, project, empty_project):
    user.translate("酒は米から作られる。")
    user.press("Ctrl+1")
    start = user.window.start
    start.open(empty_project.folder)
    user.settle()
    assert user.bench.translate.target.text() == ""
    assert start.recent() == [empty_project.folder, project.folder]
    start.open_existing(project.folder)
    user.settle()
    assert user.bench.translate.target.text() == user.candidates[0] == "Sake is made from rice."


def test_a_vanished_project_leaves_the_open_one_alone(user, tmp_path):
    bench = user.bench
    user.window.start.open_existing(tmp_path / "gone")
    assert "no project" in user.error
    assert user.bench is bench


def test_closing_stops_training_and_saves_queued_edits(user, project):
    session = user.bench.session
    session.train()
    for number in range(5):
        session.edit(lambda n=number: session.project.phrases.add(f"部品{n}", f"part {n}"), "")
    user.window.close()
    assert user.window.wait_closed(240)
    assert project.phrases.count("部品") == 5
    assert project.translate("酒は米から作られる。").text == "Sake is made from rice."


def test_an_uncaught_exception_becomes_a_message(launch, tmp_path, monkeypatch):
    user = launch(tmp_path / "new")
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    monkeypatch.setattr(threading, "excepthook", threading.excepthook)
    show_uncaught_errors(user.window)
    user.window.status.undo.clicked.connect(lambda: 1 / 0)
    user.window.status.undo.click()
    user.wait_until(lambda: user.error)
    assert "ZeroDivisionError" in user.error
    assert user.window.isVisible()


def test_the_program_starts_and_ends_cleanly(tmp_path):
    script = (
        "from PySide6.QtCore import QTimer; from patmt_gui import app; import sys\n"
        "def open_and_close(*arguments, original=app.open_window):\n"
        "    window = original(*arguments); QTimer.singleShot(0, window.close); return window\n"
        "app.open_window = open_and_close; sys.exit(app.main())"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, str(tmp_path / "new")],
        cwd=Path(__file__).parents[2],
        env=os.environ,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0
    assert "Traceback" not in done.stderr


@pytest.mark.parametrize(
    ("before", "after"),
    [({"QT_IM_MODULE": "fcitx"}, "ibus"), ({"XMODIFIERS": "@im=fcitx"}, "ibus"), ({}, None)],
)
def test_fcitx_is_reached_through_ibus(before, after):
    environment = dict(before)
    is_chosen = choose_input_method(environment)
    assert environment.get("QT_IM_MODULE") == after
    assert is_chosen == bool(after)


def test_the_window_is_in_use_while_the_starter_data_trains(
    launch, tmp_path, publish_starter, monkeypatch
):
    may_train, train = threading.Event(), ModelFolder.train
    monkeypatch.setattr(ModelFolder, "train", lambda *given: may_train.wait(240) and train(*given))
    publish_starter({"雨だ。": "It is raining."}, {"あめ": "rain"})
    user = launch(tmp_path / "new")
    pick(user, "starter data")
    user.wait_until(lambda: user.bench)
    assert user.bench.session.project.phrases.count("rain") == 1
    user.type("雨だ。")
    may_train.set()
    user.wait_until(lambda: user.candidates[:1] == ["It is raining."])
