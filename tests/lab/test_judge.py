import sqlite3
from contextlib import closing

import pytest

from patmt_engine import PatmtError, Project
from patmt_engine.lab.judging import Tally
from patmt_engine.lab.lab import Lab
from patmt_engine.lab.runs import Run


def run(name, outputs):
    sources = tuple(f"文{n}" for n in range(len(outputs)))
    return Run(name, "best", "en", sources, sources, tuple(outputs), (), 0, 0, (), "")


GOOD = run("one", [*(f"good {n}" for n in range(10)), "same", "same", "alone"])
POOR = run("two", [*(f"=poor {n}" for n in range(10)), "same", "same", ""])


@pytest.fixture
def lab(empty_project):
    return Lab(empty_project)


def test_questions_are_blind_shuffled_and_balanced(lab):
    questions = lab.start_judging("pairwise", GOOD, POOR, seed=1).questions()
    assert sorted(each.source for each in questions) == list(GOOD.sources[:10])
    assert [each.source for each in questions] != list(GOOD.sources[:10])
    assert sum(each.outputs[0].startswith("good") for each in questions) == 5
    assert lab.start_judging("pairwise", GOOD, POOR, seed=2).questions() != questions


@pytest.mark.parametrize("seed", range(4))
def test_answers_go_to_the_system_that_wrote_the_output(lab, seed, tmp_path, read_table):
    judging = lab.start_judging("pairwise", GOOD, POOR, seed=seed)
    for place, question in enumerate(judging.questions()):
        liked = "=poor" if question.source == "文0" else "good"
        answer = "A" if question.outputs[0].startswith(liked) else "B"
        judging.answer(place, "same" if question.source == "文1" else answer)
    assert judging.tally() == Tally(8, 1, 1, 2, ())
    judging.export(tmp_path / "out.tsv")
    rows = read_table(tmp_path / "out.tsv")
    assert rows[1] == ["1", "文0", "文0", "good 0", "'=poor 0", "two better"]
    assert rows[-5:-1] == [
        ["one better", "8"],
        ["two better", "1"],
        ["no difference", "1"],
        ["identical output", "2"],
    ]
    assert float(rows[-1][1]) == pytest.approx(20 / 512, abs=1e-6)


@pytest.mark.parametrize(
    ("wins", "losses", "p"),
    [(0, 0, 1), (5, 5, 1), (6, 0, 2 / 64), (2, 8, 112 / 1024), (60, 40, 0.056888), (3000, 3000, 1)],
)
def test_the_sign_test_is_exact(wins, losses, p):
    assert Tally(wins, losses, 9, 9, ()).p == pytest.approx(p, abs=1e-6)


def test_each_distinct_output_is_graded_once(lab):
    judging = lab.start_judging("acceptability", GOOD, POOR)
    questions = judging.questions()
    assert len(questions) == 22
    for place, question in enumerate(questions):
        judging.answer(place, {"g": "AA", "=": "C", "s": "F"}[question.outputs[0][0]])
    none = dict.fromkeys(["AA", "A", "B", "C"], 0)
    grades = {**none, "AA": 10, "F": 2}, {**none, "C": 10, "F": 2}
    assert judging.tally() == Tally(10, 0, 0, 2, grades)


def test_one_system_can_be_graded_alone(lab, tmp_path, read_table):
    judging = lab.start_judging("acceptability", POOR)
    judging.answer(0, "B")
    assert (len(judging.questions()), judging.tally().grades[0]["B"]) == (12, 1)
    judging.export(tmp_path / "out.tsv")
    rows = read_table(tmp_path / "out.tsv")
    assert rows[0] == ["sentence", "source", "reference", "two", "grade of two"]
    assert ["two: B", "1"] in rows


def test_answers_outlive_the_program_compacting_and_a_backup(lab, empty_project, tmp_path):
    revision = empty_project.revision
    judging = lab.start_judging("pairwise", GOOD, POOR)
    judging.answer(0, "A")
    judging.answer(0, "B")
    assert (empty_project.revision, empty_project.history.next_undo) == (revision, None)
    questions = judging.questions()
    empty_project.compact()
    empty_project.backup(tmp_path / "backup.sqlite")
    judging.delete()
    assert lab.judgings() == []
    empty_project.restore(tmp_path / "backup.sqlite")
    with Project.open(empty_project.folder) as again:
        (stored,) = Lab(again).judgings()
        assert stored.questions() == questions
        assert [each.answer for each in questions[:2]] == ["B", ""]


def test_what_cannot_be_judged_is_refused(lab):
    judging = lab.start_judging("pairwise", GOOD, POOR)
    for attempt, message in [
        (lambda: judging.answer(0, "AA"), "one of A, B, same"),
        (lambda: judging.answer(10, "A"), "no question 11"),
        (lambda: judging.answer(-1, "A"), "no question"),
        (lambda: lab.start_judging("pairwise", GOOD), "two runs"),
        (lambda: lab.start_judging("pairwise", GOOD, GOOD), "same outputs"),
        (lambda: lab.start_judging("pairwise", GOOD, run("none", [""] * 13)), "No sentence"),
    ]:
        with pytest.raises(PatmtError, match=message):
            attempt()
    assert len(lab.judgings()) == 1


def test_odd_stored_answers_count_as_open(lab, empty_project):
    judging = lab.start_judging("acceptability", GOOD, POOR)
    with (
        closing(sqlite3.connect(empty_project.folder / "project.sqlite")) as connection,
        connection,
    ):
        connection.execute("UPDATE judging_items SET answer = 'Z', swapped = 'x'")
    assert {each.answer for each in judging.questions()} == {""}
    assert judging.tally().first_better == 0


def test_two_runs_of_one_name_are_told_apart(empty_project):
    judging = Lab(empty_project).start_judging("pairwise", run("best", "a"), run("best", "b"))
    assert judging.systems == ("best 1", "best 2")
