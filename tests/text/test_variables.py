import pytest

from patmt_engine.text.variables import is_pattern, pattern_problem, split_pattern


@pytest.mark.parametrize(
    ("text", "pieces"),
    [
        ("X1をお願いします", [1, "をお願いします"]),
        ("Ｘ２とＸ１", [2, "と", 1]),
        ("X1's X2.", [1, "'s ", 2, "."]),
        ("X1X2", [1, 2]),
        ("", []),
    ],
)
def test_variables_are_found(text, pieces):
    assert split_pattern(text) == pieces


@pytest.mark.parametrize("text", ["BOX1", "X100", "[X1]を押す", "X0", "X1a", "X1.5", "x1"])
def test_lookalikes_stay_text(text):
    assert split_pattern(text) == [text]


def test_a_pattern_has_variables_on_both_sides():
    assert is_pattern("X1をお願いします", "X1, please")
    assert not is_pattern("X1をお願いします", "please")


@pytest.mark.parametrize(
    ("japanese", "english", "problem"),
    [
        ("X1とX2", "X1 too", "X2 is in the Japanese but not in the English"),
        ("X1も", "X1 and X2", "X2 is in the English but not in the Japanese"),
        ("X1はX1だ", "X1 is", "more than once"),
        ("X1です", " X1 ", "English needs some text"),
        ("X1 X2です", "X1 is X2", "between them"),
        ("X1とX2とX3とX4とX5", "X1, X2, X3, X4, X5", "at most 4"),
    ],
)
def test_problems_are_named(japanese, english, problem):
    assert problem in pattern_problem(japanese, english)


def test_sound_pairs_have_no_problem():
    assert pattern_problem("X1にX2をあげる", "give X1 X2") == ""
    assert pattern_problem("犬", "dog") == ""
