import threading

import pytest

from patmt_gui.widgets import dialogs

GLOSSARY = "日本語,英語\n見積書,quotation\n納品日,\n検収,inspection\n"


@pytest.fixture
def glossary(tmp_path):
    path = tmp_path / "用語 & 集.csv"
    path.write_text(GLOSSARY, encoding="cp932")
    return path


def choose(user, dialog, setting, value):
    box = dialog.options.boxes[setting]
    box.setCurrentIndex(box.findData(value))
    box.activated.emit(box.currentIndex())
    user.settle()


def test_a_dropped_glossary_is_previewed_imported_and_summed_up(user, project, glossary):
    user.drop(glossary)
    dialog = user.dialog()
    assert dialog.options.boxes["encoding"].currentText() == "Shift JIS"
    assert user.cells(dialog.table, 0) == ["見積書", "検収"]
    dialog.dictionary.setFocus()
    user.press("Ctrl+A")
    user.type("Client")
    dialog.enforced.setChecked(True)
    dialog.start.click()
    user.settle()
    client = next(each for each in project.dictionaries.all() if each.name == "Client")
    assert (client.size, client.enforced) == (2, True)
    assert user.window.news.message.text() == "Added 2 phrase pairs to Client. Skipped 1 row."
    user.window.news.details.click()
    assert user.dialog().model.rows == [("line 3", "no English")]


def test_the_detected_settings_can_be_changed(user, project, tmp_path):
    path = tmp_path / "terms.tsv"
    path.write_text("入札\tbid\ttender\n落札\twin\taward\n", encoding="utf-8")
    user.drop(path)
    dialog = user.dialog()
    choose(user, dialog, "japanese_column", 1)
    choose(user, dialog, "english_column", 3)
    assert user.cells(dialog.table, 1) == ["tender", "award"]
    choose(user, dialog, "kind", "examples")
    assert not dialog.dictionary.isVisible()
    dialog.start.click()
    user.settle()
    assert project.examples.search("落札")[0].english == "award"


def test_a_wrong_encoding_is_explained_and_can_be_put_right(user, glossary):
    user.drop(glossary)
    dialog = user.dialog()
    choose(user, dialog, "encoding", "utf-8")
    assert not dialog.start.isEnabled()
    assert "utf-8" in dialog.verdict.text()
    assert "--" not in dialog.verdict.text()
    choose(user, dialog, "encoding", "cp932")
    assert dialog.start.isEnabled()


def test_a_missing_file_is_named(user, tmp_path):
    user.drop(tmp_path / "gone.tmx")
    dialog = user.dialog()
    assert "gone.tmx" in dialog.verdict.text()
    assert not dialog.start.isEnabled()


def test_two_aligned_files_are_imported_and_trained_on(user, project, tmp_path):
    (tmp_path / "memo.ja").write_text("納期を守ってください。\n入札は終わりました。\n", "utf-8")
    (tmp_path / "memo.en").write_text("Please meet the deadline.\nBidding has closed.\n", "utf-8")
    user.drop(tmp_path / "memo.ja", tmp_path / "memo.en")
    dialog = user.dialog()
    with user.qtbot.waitSignal(user.bench.session.model_changed, timeout=240_000):
        dialog.start.click()
    assert not project.training_due
    user.settle()
    user.translate("入札は終わりました。")
    assert user.candidates[0] == "Bidding has closed."


def test_a_cancelled_import_leaves_nothing_and_a_queued_edit_is_kept(user, project, glossary):
    session, gate = user.bench.session, threading.Event()
    session.write("", lambda _: gate.wait(60), print)
    session.write("Importing", lambda p: project.import_files(glossary, progress=p), print)
    session.edit(lambda: project.phrases.add("入札", "bid"), "")
    user.wait_until(user.window.status.cancel.isEnabled)
    user.press("Ctrl+.")
    gate.set()
    user.settle()
    assert (project.phrases.count("検収"), project.phrases.count("入札")) == (0, 1)
    assert not user.error


def test_export_writes_the_chosen_dictionary(user, project, tmp_path, monkeypatch):
    project.phrases.add("入札", "bid", dictionary="A/B")
    monkeypatch.setattr(dialogs, "choose_destination", lambda _, title, name: tmp_path / name)
    user.bench.files.ask_export("phrases", "A/B")
    dialog = user.dialog()
    dialog.format.setCurrentIndex(dialog.format.findData("tsv"))
    dialog.save.click()
    user.settle()
    assert (tmp_path / "A_B.tsv").read_text("utf-8").split() == ["入札", "bid"]


def test_back_up_and_restore(user, project, tmp_path, monkeypatch):
    monkeypatch.setattr(dialogs, "choose_destination", lambda *_: tmp_path / "backup.sqlite")
    monkeypatch.setattr(dialogs, "choose_file", lambda *_: tmp_path / "backup.sqlite")
    user.bench.files.back_up.trigger()
    user.settle()
    project.phrases.add("米", "paddy")
    user.translate("酒は米から作られる。")
    assert "paddy" in user.candidates[0]
    user.bench.files.restore.trigger()
    user.dialog().accept()
    user.settle()
    assert user.candidates[0] == "Sake is made from rice."
    assert "Restored" in user.window.news.message.text()
