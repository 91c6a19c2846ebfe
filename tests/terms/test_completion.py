import random

import pytest

from patmt_engine import Translation


def completer(project, source, to="en"):
    """With no candidates, so that only the examples and the dictionaries speak."""
    return project.expressions.completer(Translation(source, to, ()))


def texts(completer, typed):
    return [each.text for each in completer.complete(typed)]


def test_expressions_are_offered_with_no_extraction_before_until_rejected(project):
    source = "味噌も大豆から作られる。"
    first = completer(project, source).complete("Miso is ma")[0]
    assert first[:3] == ("is made from soybeans", 5, "expression")
    project.expressions.reject([("大豆から作られる", "is made from soybeans")])
    assert "is made from soybeans" not in texts(completer(project, source), "Miso is ma")


def test_only_what_matches_the_source_is_offered(project):
    assert (
        texts(completer(project, "会議室はどこですか。"), "Where is the mee")[0] == "meeting room"
    )
    assert texts(completer(project, "駅はどこですか。"), "Where is the mee") == []


def test_terms_are_found_through_inflection_in_both_directions(project):
    project.phrases.add("𠮷田式に磨く", "Yoshida-polish")
    project.phrases.add("締結具", "fastener")
    assert texts(completer(project, "𠮷田式に磨いた。"), "We yos") == ["Yoshida-polish"]
    into_japanese = completer(project, "Check the fasteners.", "ja")
    assert into_japanese.complete("まず締") == [("締結具", 1, "dictionary", "My dictionary")]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("B", "Beer is made from barley."),
        ("Beer is made from b", "Beer is made from barley."),
        ("Bar", "Barley"),
        ("They say bee", "beer is made from barley."),
    ],
)
def test_candidates_go_on_from_any_word_and_keep_the_typed_case(project, typed, expected):
    found = project.expressions.completer(project.translate("ビールは大麦から作られる。"))
    assert expected in texts(found, typed)[:2]


def test_a_completion_always_extends_what_was_typed(project):
    chance = random.Random(0)
    offered = 0
    for example in chance.sample(project.examples.search(limit=400), 12):
        for source, target in (example[1:3], example[2:0:-1]):
            found = project.expressions.completer(project.translate(source, n=3))
            for typed in (target[:length] for length in range(len(target) + 1)):
                for each in found.complete(typed):
                    offered += 1
                    assert 0 < each.typed < len(each.text)
                    assert each.text.lower().startswith(typed[-each.typed :].lower())
    assert offered > 100
