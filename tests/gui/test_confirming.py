import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

from patmt_engine import MODES
from patmt_gui.translate.modes import explanation

SOURCE, TARGET = "ビールは大麦から作られる。", "Beer is brewed from malt."


@pytest.fixture
def space(user):
    return user.bench.translate


def write(user, source, target):
    user.translate(source)
    user.press("Ctrl+T")
    user.press("Ctrl+A")
    user.settle()
    user.type(target)


def confirm(user, source, target):
    write(user, source, target)
    user.press("Ctrl+Return")
    user.settle()


@pytest.mark.parametrize("key", ["Ctrl+Return", "Ctrl+Num+Enter"])
def test_a_confirmation_counts_at_once_and_can_be_undone(user, space, key):
    write(user, SOURCE, TARGET)
    with user.qtbot.waitSignal(user.bench.session.noticed, timeout=60_000) as notice:
        user.press(key)
    assert notice.args[0].startswith("Learned")
    assert user.window.status.undo.isVisible()
    user.settle()
    assert user.candidates[0] == space.target.text() == TARGET
    user.press("Ctrl+Alt+Z")
    user.settle()
    assert user.candidates[0] == "Beer is made from barley."


def test_english_is_confirmed_into_japanese(user, project):
    confirm(user, "The kiln is hot.", "窯が熱い。")
    assert project.examples.search("kiln")[0][1:3] == ("窯が熱い。", "The kiln is hot.")


def test_nothing_is_learned_while_composing_empty_or_out_of_sight(user, space, project):
    revision = project.revision
    write(user, "The meeting is long.", "長い")
    user.compose("かいぎ")
    user.press("Ctrl+Return")
    user.type("会議")
    user.press("Alt+2")
    user.press("Ctrl+Return")
    user.press("Ctrl+T")
    space.target.set_text("")
    user.press("Ctrl+Return")
    user.settle()
    assert project.revision == revision
    assert "Nothing was learned" in user.window.status.notice.text()


def test_a_doubtful_pair_is_learned_only_on_insisting(user, project):
    for key, stored in (("Return", 0), ("Alt+L", 1)):
        confirm(user, "ゼルコバ", "ゼルコバ")
        user.dialog()
        user.press(key)
        user.wait_until(lambda: not QApplication.activeModalWidget())
        user.settle()
        assert project.examples.count("ゼルコバ") == stored


def test_the_next_candidate_replaces_a_confirmed_translation(user, space):
    confirm(user, SOURCE, TARGET)
    user.translate("パンは小麦から作られる。")
    user.press("Ctrl+1")
    assert space.target.text() == user.candidates[0]


def test_a_translation_is_never_learned_for_the_next_source(user, space, project):
    confirm(user, SOURCE, TARGET)
    user.translate("本契約は終了する。")
    user.press("Ctrl+Return")
    assert space.target.text() == ""
    write(user, "料金は500円です。", "The fee is 500 yen.")
    user.translate("料金は400円です。")
    user.press("Ctrl+Return")
    user.dialog()
    user.press("Return")
    user.settle()
    assert project.examples.count("本契約") == project.examples.count("400円") == 0


def test_a_mended_translation_replaces_the_mistake(user, project):
    confirm(user, SOURCE, "Beer is made from mlat.")
    confirm(user, SOURCE, "Beer is made from malt.")
    assert project.examples.count("mlat") == project.learned.count("mlat") == 0
    project.history.undo()
    assert [each.english for each in project.examples.search(SOURCE)] == ["Beer is made from mlat."]


def test_every_mode_is_explained():
    assert all(map(explanation, MODES))


def test_tab_accepts_a_completion_and_otherwise_leaves(user, space):
    write(user, SOURCE, "𠮷 likes ")
    QTest.keyClicks(space.target, "barl")
    assert space.completions.is_shown
    user.press("Tab")
    assert (space.target.text(), user.focus) == ("𠮷 likes barley", space.target)
    user.press("Ctrl+Z")
    assert space.target.text() == "𠮷 likes barl"
    user.press("Tab")
    assert user.focus is not space.target


def test_completions_are_chosen_and_dismissed_by_key(user, space):
    write(user, SOURCE, "It is m")
    offered = [each.text for each in space.completions.list.rows]
    user.press("Down")
    user.press("Tab")
    assert space.target.text().endswith(offered[1])
    for key in (Qt.Key.Key_Escape, Qt.Key.Key_Left):
        space.target.set_text("")
        QTest.keyClicks(space.target, "Be")
        assert space.completions.is_shown
        QTest.keyClick(space.target, key)
        assert not space.completions.is_shown


def test_completions_wait_for_the_input_method(user, space):
    write(user, "Beer is made from barley.", "ビー")
    assert space.completions.is_shown
    user.compose("る")
    assert not space.completions.is_shown
    user.type("ルは大")
    user.press("Tab")
    assert space.target.text().startswith("ビールは大麦")


def test_an_inserted_candidate_brings_no_completions(user, space):
    user.translate(SOURCE)
    user.press("Ctrl+2")
    user.settle()
    assert not space.completions.is_shown


def test_the_inspector_shows_how_a_learned_rule_has_fared(user, space):
    confirm(user, SOURCE, "Beer is made from malt.")
    user.translate("パンは大麦から作られる。")
    user.press("Ctrl+1")
    user.press("Ctrl+Return")
    user.translate("酒は大麦から作られる。")
    tree = space.inspector.tree
    used = tree.outline.making(tree.outline.candidate.text.index("malt"))
    tree.select(used)
    assert f"Learned · kept {used.derivation.confirmed} of" in tree.outline.summary(used)
    assert any("You kept it in" in each.text() for each in space.inspector.findChildren(QLabel))


def test_a_conflict_with_an_enforced_term_is_flagged(user, space):
    user.bench.session.project.phrases.add("大麦", "barleycorn")
    confirm(user, SOURCE, TARGET)
    assert space.inspector.conflicts.isVisible()
    assert "barleycorn" in space.inspector.conflicts.text()


def test_a_slot_is_selected_for_typing_and_queried_if_left(user, space):
    confirm(user, "この窯は大きい。", "This kiln is large.")
    confirm(user, "この炉は大きい。", "This furnace is large.")
    space.source.modes.setCurrentIndex(MODES.index("inductive"))
    user.translate("この坩堝は大きい。")
    assert "Open slot" in space.inspector.tree.outline.as_text()
    user.press("Ctrl+1")
    assert space.target.selected_text() == "[坩堝]"
    user.press("Ctrl+Return")
    user.dialog().reject()
    user.settle()
    user.type("crucible")
    user.press("Ctrl+Return")
    user.settle()
    assert user.candidates[0] == "This crucible is large."
