import threading

import pytest
from PySide6.QtGui import QTextCursor
from PySide6.QtWidgets import QApplication

from patmt_gui.translate.candidates import _warnings
from patmt_gui.translate.differences import shared_spans
from patmt_gui.widgets.editors import LONGEST_TEXT
from patmt_gui.widgets.marks import qt_position

SENTENCE = "ビールは大麦から作られる。"


@pytest.fixture
def space(user):
    return user.bench.translate


@pytest.fixture
def asked(user, monkeypatch):
    """The texts that reach the engine."""
    project, texts = user.bench.session.project, []
    translate = project.translate

    def record(text, **options):
        texts.append(text)
        return translate(text, **options)

    monkeypatch.setattr(project, "translate", record)
    return texts


def select_node(user, source):
    tree = user.bench.translate.inspector.tree
    user.press("Ctrl+B")
    user.press("Home")
    for _ in tree.outline.root.walk():
        if tree.node.derivation.source == source:
            user.settle()
            return tree.node
        user.press("Down")
    pytest.fail(f"{source} is not in\n{tree.outline.as_text()}")


def test_typing_gives_distinct_ranked_candidates(user, space, qtmodeltester):
    qtmodeltester.check(space.candidates.model())
    user.translate(SENTENCE)
    qtmodeltester.check(space.candidates.model())
    assert user.candidates[0] == "Beer is made from barley."
    assert len(set(user.candidates)) == len(user.candidates) > 1
    assert "confidence" in space.candidates.describe(0)


def test_the_direction_is_detected_and_can_be_overridden(user, space):
    user.translate("Sake is made from rice.")
    assert user.candidates[0] == "酒は米から作られる。"
    assert space.source.direction.currentText() == "Detected: English → Japanese"
    user.press("Ctrl+D")
    user.settle()
    assert space.translation.to == "en"


def test_a_mode_that_finds_nothing_says_why(user, space):
    space.source.modes.setCurrentIndex(space.source.modes.findData("handmade"))
    user.translate("吾輩の辞書に不可能の文字なし")
    assert user.candidates == []
    assert space.candidates.placeholder == space.translation.message != ""


def test_nothing_is_translated_during_composition(user, asked):
    user.type("私は")
    user.compose("ねこ")
    user.settle()
    assert asked == []
    user.type("猫が好きです。")
    user.settle()
    assert asked == ["私は猫が好きです。"]


def test_enter_that_ends_a_conversion_adds_no_line_and_can_be_undone(user, space):
    user.press("Ctrl+T")
    user.compose("かいぎ")
    user.compose("会議")
    user.press("Return")
    user.type("会議")
    assert space.target.text() == "会議"
    user.press("Ctrl+Z")
    assert space.target.text() == ""


def test_a_stale_answer_is_never_shown(user, space, monkeypatch):
    project, started, gate = user.bench.session.project, threading.Event(), threading.Event()
    translate, shown = project.translate, []

    def slow(text, *, progress, **options):
        started.set()
        gate.wait(60)
        return translate(text, **options)

    monkeypatch.setattr(project, "translate", slow)
    space.live.translated.connect(lambda translation: shown.append(translation.source))
    user.type("私は猫")
    user.wait_until(started.is_set)
    user.type("が好きです。")
    gate.set()
    user.settle()
    assert shown == ["私は猫が好きです。"]


def test_candidates_are_inserted_and_copied_by_key(user, space):
    user.translate("私は猫が好きです。")
    user.press("Ctrl+A")
    user.type(SENTENCE)
    user.press("Ctrl+1")  # Before the new candidates have arrived.
    user.settle()
    assert space.target.text() == "Beer is made from barley."
    user.press("Ctrl+2")
    assert space.target.text() == user.candidates[1]
    user.type(" Really.")
    user.press("Ctrl+Shift+T")
    assert QApplication.clipboard().text() == user.candidates[1] + " Really."
    user.press("Ctrl+Up")
    user.press("Ctrl+Shift+C")
    assert QApplication.clipboard().text() == user.candidates[0]


def test_ctrl_e_changes_the_open_translation_and_undo_takes_it_back(user, space, project):
    user.translate(SENTENCE)
    for english in ("malted grain", "hops"):
        cursor = space.source.editor.textCursor()
        cursor.setPosition(4)
        cursor.setPosition(6, QTextCursor.MoveMode.KeepAnchor)
        space.source.editor.setTextCursor(cursor)
        user.press("Ctrl+E")
        assert user.dialog().form.japanese.text() == "大麦"
        user.type(english)
        user.settle()
        user.press("Return")
        user.settle()
        assert english in user.candidates[0]
    assert project.phrases.count("malted grain") == 0
    user.press("Ctrl+Alt+Z")
    user.press("Ctrl+Alt+Z")
    user.settle()
    assert user.candidates[0] == "Beer is made from barley."


def test_enter_during_composition_leaves_the_pair_dialog_open(user):
    user.press("Ctrl+E")
    dialog = user.dialog()
    dialog.form.english.setText("meeting")
    user.type("定例")
    user.compose("かいぎ")
    user.press("Return")
    user.settle()
    assert QApplication.activeModalWidget() is dialog


def test_an_edit_by_another_program_changes_the_translation(user, project):
    user.translate(SENTENCE)
    project.phrases.add("大麦", "malted grain")
    user.wait_until(lambda: "malted grain" in user.candidates[0])


def test_a_variable_has_one_colour_and_label_in_input_and_output(user, space):
    user.translate("𠮷。" + SENTENCE)
    node = select_node(user, "大麦")
    outline = space.inspector.tree.outline
    for text, marks, word in (
        (outline.source, space.source.editor.marks, "大麦"),
        (outline.candidate.text, outline.marks(node, in_source=False), "barley"),
    ):
        mark = next(each for each in marks if each.style == "strong")
        assert (text[slice(*mark.span)], mark.label, mark.colour) == (word, node.label, node.colour)
    assert qt_position(outline.source, node.derivation.source_span[0]) == 7
    assert "parts" in outline.summary(outline.root)
    user.press("Ctrl+L")
    user.type("あ")
    assert not space.source.editor.marks


def test_the_score_table_adds_up(user, space):
    user.translate(SENTENCE)
    user.press("Ctrl+G")
    space.score.every_line.setChecked(True)
    table, candidate = space.score.lines.table, space.candidates.current
    amounts = [float(text.replace("−", "-")) for text in user.cells(table, 3)]
    lines = [amount for amount, value in zip(amounts, user.cells(table, 1), strict=True) if value]
    assert len(lines) >= sum(bool(line.contribution) for line in candidate.features.values())
    assert sum(lines) == pytest.approx(amounts[0], abs=0.005 * len(lines))
    assert amounts[0] == pytest.approx(candidate.score, abs=0.005)


def test_another_filler_is_picked(user, space, project):
    # Noticing the edit translates again, which would undo the pick.
    with user.qtbot.waitSignal(user.bench.session.changed):
        project.phrases.add("大麦", "barleycorn", dictionary="Extra")
    user.translate(SENTENCE)
    select_node(user, "大麦")
    fillers = space.inspector.fillers
    wanted = fillers.rows[0].candidate.text
    fillers.setFocus()
    user.press("Return")
    user.settle()
    assert space.candidates.current.text == wanted
    assert space.inspector.tree.node.derivation.source == "大麦"


def test_a_pattern_shows_aligned_examples_and_is_adopted_as_natural_text(user, space, project):
    user.translate(SENTENCE)
    pattern = select_node(user, "大麦").parent
    select_node(user, pattern.derivation.source)
    assert all(row.alignment.links for row in space.inspector.examples.rows)
    assert space.inspector.examples.rows
    user.press("Ctrl+Shift+A")
    user.dialog()
    user.press("Return")
    user.settle()
    (entry,) = project.phrases.search("X1")
    assert entry.is_pattern
    assert " " not in entry.japanese
    assert " ." not in entry.english


def test_correcting_ones_own_pair_replaces_it(user, project):
    project.phrases.add("大麦", "malt")
    user.translate(SENTENCE)
    select_node(user, "大麦")
    user.press("Ctrl+R")
    assert user.dialog().form.english.selectedText() == "malt"
    user.type("hops")
    user.press("Return")
    user.settle()
    assert "hops" in user.candidates[0]
    assert project.phrases.count("malt") == 0


def test_a_ban_takes_effect_and_is_lifted(user):
    user.translate(SENTENCE)
    select_node(user, "大麦")
    user.press("Ctrl+Shift+B")
    user.settle()
    assert "barley" not in user.candidates[0]
    user.bench.phrases.bans.trigger()
    dialog = user.dialog()
    assert user.cells(dialog.table, 1) == ["barley"]
    dialog.lift.click()
    user.settle()
    assert "barley" in user.candidates[0]


def test_an_unknown_word_is_flagged_and_one_click_starts_its_pair(user, space):
    user.translate("私は蒟蒻が好きです。")
    assert any(
        flag.message in space.candidates.describe(0) for flag in space.candidates.current.flags
    )
    assert any(mark.style == "unknown" for mark in space.source.editor.marks)
    space.source.unknown_buttons[0].click()
    assert user.dialog().form.japanese.text() == "蒟蒻"
    user.type("konjac")
    user.press("Return")
    user.settle()
    assert "konjac" in user.candidates[0]
    assert not space.source.unknown_buttons[0].isVisible()


def test_odd_input_gets_candidates_or_a_reason(user, space):
    for text in (
        " \n",
        "😀👍🏽",
        "<b>[X1]を押す</b> &amp;",
        "おはよう。\n\n\nまた明日。\n",
        "前半です\0後半です。",
        SENTENCE * 30,
    ):
        space.source.editor.set_text(text)
        user.settle()
        assert space.source.editor.text() == text
        assert not user.window.grab().isNull()
        is_invited = not text.strip() and space.invitation.isVisible()
        assert user.candidates or space.candidates.placeholder or is_invited, text
        assert not user.error, text


def test_a_huge_paste_is_refused_with_the_limit(user, space):
    QApplication.clipboard().setText("山と川" * 700_000)
    user.press("Ctrl+V")
    assert f"{LONGEST_TEXT:,}" in user.error
    assert space.source.editor.text() == ""


def test_the_inspector_follows_the_cursor(user, space):
    user.translate("𠮷。" + SENTENCE)
    user.press("Home")
    for _ in "𠮷。ビールは":
        user.press("Right")
    assert space.inspector.tree.node.derivation.source == "大麦"


def test_words_shared_with_the_best_candidate_are_told_apart():
    text = "Beer is brewed from barley."
    shared = shared_spans(text, "Beer is made from barley.")
    assert [text[start:end] for start, end in shared] == ["Beer is", "from barley."]


def test_an_empty_project_says_what_it_lacks(launch, empty_project):
    user = launch(empty_project.folder)
    assert "Import" in user.bench.translate.candidates.placeholder
    user.translate(SENTENCE)
    assert not user.error


def test_words_with_the_same_fault_share_a_warning(user):
    user.translate("私は麒麟と駱駝が好きです。")
    assert "“麒麟”, “駱駝” are in no example or dictionary." in _warnings(
        user.bench.translate.candidates.rows[0].flags
    )
