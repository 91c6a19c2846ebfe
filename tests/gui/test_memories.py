import pytest
from PySide6.QtCore import Qt

from patmt_gui.examples.receiving import ReceivingMemory
from patmt_gui.translate.outline import provenance
from patmt_gui.widgets import dialogs

PUMP = "給水ポンプを毎週点検する。", "Inspect the feed pump every week."
NAME = "A&B <b>Ltd</b>"


@pytest.fixture
def memories(user, project):
    project.examples.add(*PUMP, memory=NAME)
    user.press("Alt+3")
    user.settle()
    listing = user.bench.examples.memories
    listing.setCurrentRow(1 + [each.name for each in listing.rows].index(NAME))
    user.settle()
    return listing


def test_a_memory_is_searched_exported_and_switched_off_alone(
    user, memories, tmp_path, monkeypatch
):
    table = user.bench.examples.table
    assert (user.cells(table, 0), user.cells(table, 4)) == ([PUMP[0]], [NAME])
    memories.currentItem().setCheckState(Qt.CheckState.Unchecked)
    user.settle()
    assert user.cells(table, 0) == [PUMP[0]]
    monkeypatch.setattr(dialogs, "choose_destination", lambda *_: tmp_path / "out.tsv")
    user.bench.files.ask_export("examples", memories.chosen_name)
    user.dialog().save.click()
    user.settle()
    assert (tmp_path / "out.tsv").read_text("utf-8") == "\t".join(PUMP) + "\n"
    memories.setCurrentRow(0)
    user.search("給水")
    assert user.cells(table, 0) == []


def test_a_memory_is_renamed_and_deleted(user, project, memories):
    memories.settings.trigger()
    dialog = user.dialog()
    dialog.name.setText("sample")
    user.press("Return")
    user.settle()
    assert dialog.isVisible()
    dialog.name.setText("Acme")
    dialog.priority.setValue(500)
    user.press("Return")
    user.settle()
    assert project.memories.all()[0][1:3] == ("Acme", 500)
    memories.setCurrentRow(1)
    memories.settings.trigger()
    user.dialog().delete.click()
    user.dialog()
    user.press("Return")
    user.settle()
    assert [each.name for each in memories.rows] == ["My memory", "Sample"]
    assert user.error == ""


@pytest.mark.parametrize(("typed", "name"), [(None, "pumps.tsv"), ("Acme", "Acme")])
def test_the_import_dialog_names_the_memory(user, project, tmp_path, typed, name):
    (path := tmp_path / "pumps.tsv").write_text("\t".join(PUMP), "utf-8")
    user.drop(path)
    dialog = user.dialog()
    if typed:
        dialog.memory.setFocus()
        user.press("Ctrl+A")
        user.type(typed)
    user.press("Return")
    user.settle()
    assert [each.memory for each in project.examples.search("給水")] == [name]
    assert user.window.news.message.text() == f"Added 1 example to {name}."


def test_confirmations_go_to_the_memory_in_the_status_bar_and_name_it(user, project):
    choice = user.window.findChild(ReceivingMemory).choice
    assert choice.currentText() == "My memory"
    choice.setFocus()
    user.press("End")
    user.dialog()
    user.type("Acme")
    user.press("Return")
    user.settle()
    assert choice.currentText() == project.learn(*PUMP).example.memory == "Acme"
    user.translate("パンは小麦から作られる。")
    assert provenance(user.bench.translate.candidates.rows[0].derivation).startswith("Sample")
    project.memories.change("Acme", enabled=False)
    user.wait_until(lambda: choice.currentText() == "My memory")


def test_the_style_dialog_shows_and_saves_the_choices(user, project):
    project.style.change(narrow_colon=False, digits="wide")
    next(
        each for each in user.bench.menus()["Project"] if each and "style" in each.text()
    ).trigger()
    dialog = user.dialog()
    assert dialog.choices["narrow_colon"].currentText() == "Full-width ："
    dialog.choices["register"].setCurrentText("である")
    dialog.choices["digits"].setCurrentIndex(0)
    dialog.save.click()
    user.settle()
    assert project.style.chosen() == {"narrow_colon": False, "register": "plain"}
