import json

import pytest

BEER = "ビールは大麦から作られる。"


@pytest.fixture
def explain(run, project):
    return lambda rest, status=0: run(f"explain -p '{project.folder}' {BEER} {rest}", status)


def test_a_ranked_target_is_shown_with_its_derivation_and_losses(explain, project):
    second = project.translate(BEER, n=2).candidates[1]
    text = explain(f"'{second.text}'").stdout
    assert text.startswith("It is candidate 2.")
    assert "Lost on:" in text
    assert "First is: Beer is made from barley." in text
    found = json.loads(explain(f"'{second.text}' --json").stdout)
    assert (found["outcome"], found["rank"], found["missing"]) == ("outranked", 2, [])
    assert found["candidate"]["derivation"] == second.derivation.to_json()


def test_a_missing_pair_is_named_and_is_no_failure(explain):
    assert "大麦 = malt" in explain("'Beer is made from malt.'").stdout
    found = json.loads(explain("'Beer is made from malt.' --json").stdout)
    assert found["missing"] == [{"japanese": "大麦", "english": "malt", "note": ""}]
    assert (found["rank"], found["candidate"]) == (None, None)


def test_a_pruned_target_says_what_the_search_dropped(explain):
    assert "The search dropped:" in explain("'From barley beer is made.'").stdout


def test_both_texts_are_needed(explain):
    explain("", 2)
    assert "Give both" in explain("' '", 1).stderr
