import pytest
from PySide6.QtWidgets import QApplication

from patmt_engine import PhrasePair
from patmt_gui.widgets.basics import signed
from patmt_gui.widgets.paged import PAGE


@pytest.fixture
def phrases(user):
    user.press("Alt+2")
    user.settle()
    return user.bench.phrases


@pytest.fixture
def many(user, project):
    project.phrases.add_many([(f"部品{n:04}", f"part {n:04}") for n in range(3000)], "Parts")


def stored(project, text):
    return [(entry.japanese, entry.english) for entry in project.phrases.search(text)]


def select_first(user, text):
    user.search(text)
    user.press("Down")
    user.focus.selectRow(0)
    user.settle()


def test_a_pair_is_added_from_the_new_row_and_shown_first(user, phrases, project):
    user.press("Ins")
    user.type("仕様書類")
    user.press("Return")
    user.type("specifications")
    user.press("Return")
    user.settle()
    assert stored(project, "仕様書類") == [("仕様書類", "specifications")]
    assert phrases.table.records.record(0).japanese == "仕様書類"
    assert user.focus is phrases.form.japanese
    assert phrases.form.english.text() == ""


def test_a_pair_is_checked_as_it_is_typed(user, phrases):
    for japanese, english, advice, allowed in (
        ("X1をお願いします", "X1, please", "A valid pattern", True),
        ("X1をお願いします", "X2, please", "X1", False),
        ("パン", "Bread", "Duplicate", True),
        ("パン", "loaf", "“bread”", True),
    ):
        phrases.form.japanese.setText(japanese)
        phrases.form.english.setText(english)
        user.settle()
        assert advice in phrases.form.advice.text()
        assert phrases.add.isEnabled() == allowed, english


def test_a_cell_is_edited_in_place_and_undone(user, phrases, project):
    select_first(user, "大麦")
    user.press("Right")
    user.press("F2")
    user.type("barleycorn")
    user.press("Return")
    user.settle()
    assert stored(project, "大麦") == [("大麦", "barleycorn")]
    user.press("Ctrl+Z")
    user.settle()
    assert user.cells(phrases.table, 1) == ["barley"]
    user.press("Ctrl+Y")
    user.settle()
    assert user.cells(phrases.table, 1) == ["barleycorn"]


def test_enter_during_composition_leaves_the_cell_open(user, phrases, project):
    select_first(user, "大麦")
    user.press("F2")
    editor = user.focus
    user.compose("おおむぎ")
    user.press("Return")
    user.settle()
    assert user.focus is editor
    assert stored(project, "barley") == [("大麦", "barley")]


def test_a_refused_edit_gives_its_text_back(user, phrases, project):
    project.phrases.add("X1を送付する", "send X1")
    select_first(user, "送付")
    user.press("F2")
    user.type("X2を送付する")
    user.press("Return")
    user.settle()
    assert "X2" in user.error
    assert user.focus.text() == "X2を送付する"
    user.press("Esc")
    assert stored(project, "送付") == [("X1を送付する", "send X1")]


def test_typing_in_a_cell_survives_a_change_by_another_program(user, phrases, project):
    user.press("Down")
    phrases.table.selectRow(0)
    edited = phrases.table.record
    user.press("F2")
    user.type("書き換え")
    project.phrases.add("新語", "neologism")
    user.wait_until(lambda: phrases.table.records.record(0).japanese == "新語")
    user.press("Return")
    user.settle()
    assert project.phrases.get([edited.id])[0].japanese == "書き換え"
    assert stored(project, "新語") == [("新語", "neologism")]


def test_closing_saves_the_open_cell(user, phrases, project):
    select_first(user, "大麦")
    user.press("F2")
    user.type("おおむぎ")
    user.window.close()
    assert user.window.wait_closed(60)
    assert stored(project, "barley") == [("おおむぎ", "barley")]


def test_rows_pasted_from_a_spreadsheet_are_one_step(user, phrases, project):
    before = project.phrases.count()
    QApplication.clipboard().setText(
        "English\tJapanese\r\ninvoice\t請求書類\tnoun\tSales\r\nbid\t入札\r\n"
    )
    user.press("Down")
    user.press("Ctrl+V")
    user.settle()
    assert project.phrases.search("請求書類")[0][1:5] == ("請求書類", "invoice", "noun", "Sales")
    assert project.phrases.count() == before + 2
    project.history.undo()
    assert project.phrases.count() == before


def test_far_rows_are_fetched_when_scrolled_to(user, many, phrases):
    user.search("部品")
    table = phrases.table
    table.horizontalHeader().setSortIndicator(1, table.horizontalHeader().sortIndicatorOrder())
    user.settle()
    assert table.records.record(2999) is None
    table.scrollToBottom()
    user.wait_until(lambda: table.records.record(2999))
    assert table.records.record(2999).english == "part 2999"
    assert table.records.record(10 * PAGE) is None


def test_bulk_delete_reaches_rows_that_were_never_shown(user, many, phrases, project):
    others = project.phrases.count() - 3000
    user.search("部品")
    user.press("Down")
    user.press("Ctrl+A")
    user.press("Del")
    assert "3,000" in user.dialog().heading.text()
    user.press("Return")
    user.settle()
    assert project.phrases.count() == others
    assert phrases.table.records.rowCount() == 0


def test_bulk_delete_is_refused_if_the_rows_moved_meanwhile(user, many, phrases, project):
    user.search("部品")
    user.press("Down")
    user.press("Ctrl+A")
    user.press("Del")
    user.dialog()
    project.phrases.add("部品", "component")
    user.press("Return")
    user.settle()
    assert "changed meanwhile" in user.error
    assert project.phrases.count("部品") == 3001


def test_the_model_is_sound_when_filled_changed_and_empty(user, phrases, project, qtmodeltester):
    user.search("麦")
    qtmodeltester.check(phrases.table.records)
    user.bench.session.edit(lambda: project.phrases.add("麦茶", "barley tea"), "")
    user.settle()
    assert "麦茶" in user.cells(phrases.table, 0)
    user.bench.session.edit(lambda: project.phrases.remove("麦茶", "barley tea"), "")
    user.settle()
    assert "麦茶" not in user.cells(phrases.table, 0)
    user.search("どこにもない")
    assert phrases.table.records.rowCount() == 0


def test_the_selected_pair_shows_its_score_credit_and_examples(user, phrases, project):
    select_first(user, "小麦")
    details = phrases.details
    assert signed(project.pair_score("小麦", "wheat")) in details.score.text()
    assert "model-written" in details.credit.text()
    assert details.examples.rows
    assert all("小麦" in row.example.japanese for row in details.examples.rows)


def test_a_dictionary_is_switched_off_changed_and_deleted(user, phrases, project):
    def sample():
        return project.dictionaries.all()[-1]

    phrases.dictionaries.setFocus()
    user.press("End")
    user.press("Space")
    user.settle()
    assert not sample().enabled
    phrases.dictionaries.settings.trigger()
    dialog = user.dialog()
    dialog.name.setText("見本")
    dialog.priority.setValue(-7)
    dialog.enforced.setChecked(True)
    user.press("Return")
    user.settle()
    assert sample()[:4] == ("見本", -7, False, True)
    phrases.dictionaries.setCurrentRow(phrases.dictionaries.count() - 1)
    phrases.dictionaries.settings.trigger()
    user.dialog().delete.click()
    user.dialog().accept()
    user.settle()
    assert project.phrases.count() == phrases.table.records.rowCount() == 0
    assert not user.error


def test_markup_and_wildcards_stay_text(user, phrases, project):
    project.phrases.add_many([PhrasePair("<b>太字</b>", "100%_<img src=x> & " * 4)], "<i>R&D</i>")
    select_first(user, "%_")
    assert user.cells(phrases.table, 0) == ["<b>太字</b>"]
    assert "<img" not in phrases.table.records.index(0, 1).data(3)
    assert phrases.details.pair.text().startswith("<b>太字</b>")


def test_typing_on_a_cell_edits_it_and_leaving_keeps_an_unfinished_word(user, project):
    user.press("Alt+2")
    user.search("barley")
    table = user.bench.phrases.table
    table.setFocus()
    table.setCurrentIndex(table.model().index(0, 0))
    user.compose("はだかむぎ")
    user.press("Alt+1")
    user.settle()
    assert project.phrases.search("はだかむぎ")[0].english == "barley"
