import threading
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

from patmt_engine import MODES, TreeNode
from patmt_gui.translate.dependencies import arc_levels

SENTENCE = "私は昨日東京で買った本を友達に送りました。"


@pytest.fixture
def space(user):
    pytest.importorskip("ginza")
    space = user.bench.translate
    space.source.modes.setCurrentIndex(MODES.index("structure"))
    user.translate(SENTENCE)
    user.press("Ctrl+Shift+G")
    return space


def choose(user, node, submenu, text):
    nodes = user.bench.translate.structure.nodes
    nodes.select([nodes.japanese(each.id) for each in nodes.rows].index(node))
    user.press("Return")
    menu = QApplication.activePopupWidget()
    items = menu.actions()[submenu].menu().actions()
    next(each for each in items if each.text().split("\t")[0] == text).trigger()
    menu.close()
    user.settle()
    return user.bench.translate.candidates.current.text


def test_arcs_run_outside_those_that_they_pass():
    heads = {0: 5, 1: 2, 2: 3, 3: 5, 4: 5, 5: None}
    nodes = [TreeNode(n, (n, n + 1), head, (), (), "", (), "", ()) for n, head in heads.items()]
    assert arc_levels(nodes) == {2: 1, 3: 1, 5: 2}


def test_the_tab_marks_its_node_and_says_when_there_is_no_tree(user, space):
    assert user.focus is space.structure.nodes
    user.press("Down")
    assert [SENTENCE[slice(*m.span)] for m in space.source.editor.marks] == ["昨日", "買った"]
    space.source.modes.setCurrentIndex(MODES.index("handmade"))
    user.translate("パンは小麦から作られる。")
    assert "No candidate has a tree" in space.structure.nodes.placeholder


def test_changes_add_up_and_are_taken_back(user, space):
    first = space.candidates.current.text
    second = choose(user, "東京で", 1, "at X")
    assert second == first.replace("in Tokyo", "at Tokyo") != first
    third = choose(user, "昨日", 0, "送りました。")
    assert "at Tokyo" in third != second
    assert "送りました" in space.structure.nodes.describe(1)
    for earlier in (second, first):
        space.structure.back.click()
        user.settle()
        assert space.candidates.current.text == earlier
    assert not space.structure.back.isEnabled()


def test_a_provisional_answer_is_replaced_when_the_parser_is_ready(user, monkeypatch):
    project, may_go = user.bench.session.project, threading.Event()
    translate, space = project.translate, user.bench.translate

    def slowly(text, *, wait=True, **options):
        if wait:
            may_go.wait()
        return replace(translate(text, **options), provisional=not may_go.is_set())

    monkeypatch.setattr(project, "translate", slowly)
    user.type("パンは小麦から作られる。")
    try:
        user.wait_until(lambda: space.translation)
        assert "parser is loading" in space.candidates.placeholder
        assert user.candidates
    finally:
        may_go.set()
    user.settle()
    assert not space.translation.provisional
    assert "parser" not in space.candidates.placeholder
