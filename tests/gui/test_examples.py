from patmt_engine import Alignment
from patmt_gui.examples.aligned import _link_marks


def test_an_example_is_found_corrected_and_deleted(user, project, qtmodeltester):
    user.press("Alt+3")
    user.search("バターは")
    examples = user.bench.examples
    qtmodeltester.check(examples.table.records)
    user.press("Down")
    user.press("Right")
    user.settle()
    assert examples.alignment.rows[0].alignment.links
    assert "model-written" in user.cells(examples.table, 3)[0]
    user.press("Return")
    user.type("Butter comes from milk.")
    user.press("Return")
    user.settle()
    assert project.examples.search("バターは")[0].english == "Butter comes from milk."
    user.press("Del")
    user.settle()
    assert project.examples.count("バターは") == 0
    user.window.status.undo.click()
    user.settle()
    assert user.cells(examples.table, 1) == ["Butter comes from milk."]


def test_ctrl_k_looks_up_the_selection_and_marks_its_translation(user, qtmodeltester):
    user.translate("牛乳")
    user.press("Ctrl+A")
    user.press("Ctrl+K")
    hits = user.bench.translate.concordance.hits
    user.wait_until(lambda: hits.rows)
    qtmodeltester.check(hits.model())
    assert user.bench.translate.source.editor.text() == "牛乳"
    marked = [hit.example.english[slice(*span)] for hit in hits.rows for span in hit.aligned]
    assert "milk" in marked


def test_the_concordance_says_when_it_is_cut_and_shows_more(user, project):
    user.press("Ctrl+K")
    user.search("は")
    concordance = user.bench.translate.concordance
    first = list(concordance.hits.rows)
    total = project.examples.count("は")
    assert concordance.found.text() == f"The first {len(first)} of {total} examples"
    concordance.more.click()
    user.settle()
    assert concordance.hits.rows[: len(first)] == first
    assert len({hit.example.id for hit in concordance.hits.rows}) == 2 * len(first)


def test_linked_words_share_a_colour_where_an_example_wraps():
    words = ((0, 1), (1, 2), (2, 3))
    japanese, english = _link_marks(Alignment(words, words, ((0, 2), (1, 2), (2, 0))))
    assert {mark.span: mark.colour for mark in japanese} == {(0, 1): 0, (1, 2): 0, (2, 3): 1}
    assert {mark.span: mark.colour for mark in english} == {(2, 3): 0, (0, 1): 1}
