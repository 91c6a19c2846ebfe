import pytest

from patmt_engine import PatmtError

BEER = "ビールは大麦から作られる。"


def test_reranking_foretells_what_saving_does_and_undo_takes_it_back(lab, project):
    before = project.translate(BEER, n=20)
    foretold = lab.rerank(before.candidates, {"length": 20.0})[0]
    assert len(foretold.text.split()) > len(before.text.split())
    assert project.translate(BEER).text == before.text
    lab.save_weights("en", {"length": 20.0})
    after = project.translate(BEER).candidates[0]
    assert after.features["length"].weight == 20
    assert after.score >= foretold.score - 1e-6
    assert all(each.value == each.shipped for each in lab.weights("ja"))
    assert project.history.undo() == "Change the weights"
    assert project.translate(BEER).text == before.text


def test_reset_goes_back_to_the_shipped_weights(lab, project):
    lab.save_weights("en", {"length": 12.0})
    lab.save_weights("en", {"enforced": 5.0})
    assert {w.name for w in lab.weights("en") if w.value != w.shipped} == {"length", "enforced"}
    lab.reset_weights("en")
    assert all(each.value == each.shipped for each in lab.weights("en"))
    assert project.history.undo() == "Reset the weights"


def test_a_weight_saved_as_zero_can_be_raised_again(lab, project):
    lab.save_weights("en", {"language_model": 0})
    best = project.translate(BEER).candidates[0]
    assert best.features["language_model"].contribution == pytest.approx(0, abs=1e-5)
    assert lab.rerank([best], {"language_model": 1})[0].score < best.score - 1


def test_the_weights_that_set_the_candidates_apart_come_first(lab, project):
    candidates = project.translate(BEER, n=20).candidates
    weights = lab.weights("en", candidates)
    assert len({each.features[weights[0].name].value for each in candidates}) > 1
    assert next(each for each in weights if each.name == "enforced").influence == 0
    assert weights[0].influence > weights[8].influence > weights[-1].influence


@pytest.mark.parametrize("weights", [{"charm": 1}, {"length": float("nan")}, {"length": 1e9}])
def test_odd_weights_are_refused(lab, project, weights):
    revision = project.revision
    with pytest.raises(PatmtError, match=next(iter(weights))):
        lab.save_weights("en", weights)
    assert project.revision == revision


def test_an_unknown_direction_is_refused(lab):
    for call in (lab.weights, lab.reset_weights, lambda to: lab.save_weights(to, {})):
        with pytest.raises(PatmtError, match="cannot translate into fr"):
            call("fr")
