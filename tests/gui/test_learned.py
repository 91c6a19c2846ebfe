import threading

import pytest
from PySide6.QtWidgets import QTableView


@pytest.fixture
def tab(user):
    """The expressions of the sample, with the keyboard in their table."""
    user.press("Alt+5")
    user.press("Ctrl+2")
    user.press("F5")
    user.settle()
    return user.bench.learned.expressions


def test_nothing_is_built_until_it_is_opened(user):
    assert not user.bench.learned.findChildren(QTableView)
    user.press("Alt+5")
    user.settle()
    assert user.focus is user.bench.learned.rules.search
    titles = [
        each.text().replace("&", "") for each in user.window.menuBar().actions() if each.isVisible()
    ]
    assert "Learned" in titles


def test_expressions_are_reviewed_by_keyboard(user, tab, project):
    assert user.focus is tab.table
    first, second, third = (tab.table.records.record(n) for n in range(3))
    hit = tab.examples.rows[0]
    assert hit.example.japanese[slice(*hit.matched[0])] == first.japanese
    for key in ("Ctrl+Return", "Del", "Del"):
        user.press(key)
    user.settle()
    assert [each[1:3] for each in project.phrases.search(dictionary="Expressions")] == [first[1:3]]
    assert tab.table.records.record(0).dictionary == "✓ Expressions"
    assert tab.table.record == tab.table.records.record(1)
    user.press("Ctrl+Z")
    user.settle()
    user.press("F5")
    user.settle()
    assert [tab.table.records.record(n)[1:3] for n in range(2)] == [first[1:3], third[1:3]]
    assert second[1:3] not in {each[:2] for each in project.expressions.extract()}


def test_an_expression_is_edited_and_accepted_into_a_chosen_dictionary(user, tab, project):
    user.search("MEETING ROOM")
    tab.dictionary.setCurrentIndex(tab.dictionary.findData("My dictionary"))
    for key in ("Down", "Right", "F2"):
        user.press(key)
    user.compose("ぼ")
    user.press("Ctrl+Return")
    user.settle()
    assert project.phrases.count(dictionary="My dictionary") == 0
    user.type("boardroom")
    user.press("Ctrl+Return")
    user.settle()
    (entry,) = project.phrases.search(dictionary="My dictionary")
    assert entry[1:3] == ("会議室", "boardroom")


def test_all_new_pairs_are_accepted_as_one_step(user, tab, project):
    everything = tab.table.records.rowCount()
    tab.only_new.setChecked(True)
    user.settle()
    new = tab.table.records.rowCount()
    assert 20 < new < everything
    user.press("Ctrl+A")
    user.press("Ctrl+Return")
    user.dialog()
    user.press("Return")
    user.settle()
    assert project.phrases.count(dictionary="Expressions") == new
    assert tab.table.records.rowCount() == 0
    user.press("Ctrl+Z")
    user.settle()
    assert tab.table.records.rowCount() == new


def test_cancelling_keeps_the_last_list(user, tab, monkeypatch):
    expressions, may_go = user.bench.session.project.expressions, threading.Event()
    extract, count = expressions.extract, tab.table.records.rowCount()
    monkeypatch.setattr(expressions, "extract", lambda **how: may_go.wait() and extract(**how))
    tab.finder.setting.setCurrentIndex(1)
    user.press("F5")
    assert tab.finder.bar.isVisible()
    user.press("Shift+F5")
    may_go.set()
    user.settle()
    assert user.window.status.notice.text() == "Cancelled."
    assert tab.table.records.rowCount() == count
    assert tab.finder.start.isEnabled()


def test_a_new_import_can_be_searched_alone(user, tab, project, tmp_path):
    path = tmp_path / "kilns.tsv"
    path.write_text("登り窯が熱い。\tThe kiln is hot.\n登り窯を作る。\tBuild a kiln.\n", "utf-8")
    project.import_files(path)
    user.wait_until(lambda: tab.finder.memory.findData("kilns.tsv") > 0)
    tab.finder.memory.setCurrentIndex(tab.finder.memory.findData("kilns.tsv"))
    user.press("F5")
    user.settle()
    assert user.cells(tab.table, 1) == ["kiln"]


@pytest.fixture
def rules(user, project):
    """The rules of one correction, with the keyboard on that of the corrected word."""
    source = "パンは小麦から作られる。"
    shown = project.translate(source).candidates[0]
    project.learn(source, "Bread is made from spelt.", to="en", shown=shown)
    user.press("Alt+5")
    user.settle()
    user.search("spelt")
    tab = user.bench.learned.rules
    user.press("Down")
    for _ in range(user.cells(tab.table, 2).index("Word")):
        user.press("Down")
    user.settle()
    return tab


def test_a_rule_shows_its_source_and_is_deleted_by_key(user, rules, project):
    assert rules.table.record[1:3] == ("小麦", "spelt")
    assert rules.examples.rows[0].example.english == "Bread is made from spelt."
    user.press("Del")
    user.settle()
    assert "spelt" not in user.cells(rules.table, 1)
    user.press("Ctrl+Z")
    user.settle()
    assert "spelt" in user.cells(rules.table, 1)


def test_a_rule_is_adopted_by_key(user, rules, project):
    user.press("Ctrl+Shift+A")
    user.settle()
    assert [e[1:3] for e in project.phrases.search(dictionary="My dictionary")] == [
        ("小麦", "spelt")
    ]
    assert "spelt" not in user.cells(rules.table, 1)
