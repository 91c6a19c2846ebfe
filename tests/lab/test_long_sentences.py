import pytest

from patmt_engine.transfer.analysis.parser import PARSER

pytestmark = pytest.mark.skipif(not PARSER.installed, reason="needs the parser")

LONG = "加熱された樹脂は、ノズル12から金型14の内部に射出され、冷却水によって外側から冷やされる。"


@pytest.fixture
def candidates(project):
    return project.translate(LONG, n=10).candidates


@pytest.fixture
def tree(project, candidates):
    return next(each for each in candidates if project.tree(each))


def test_candidates_of_the_tree_and_of_the_patterns_get_their_ranks(lab, project, candidates):
    assert {bool(project.tree(each)) for each in candidates} == {True, False}
    ranks = [lab.explain(LONG, each.text).rank for each in candidates]
    assert ranks == list(range(1, len(candidates) + 1))


def test_a_tree_is_compared_with_the_patterns_feature_by_feature(lab, project, candidates, tree):
    other = next(each for each in candidates if not project.tree(each))
    lines = lab.differences(other, tree)
    assert {line.name for line in lines} >= {"tree_fluency", "language_model"}
    assert sum(line.gain for line in lines) == pytest.approx(other.score - tree.score, abs=0.05)


def test_the_trees_own_weights_decide_its_rank(lab, project, candidates):
    assert project.tree(lab.rerank(candidates, {"structure": 900})[0])
    assert not project.tree(lab.rerank(candidates, {"structure": -900})[0])


@pytest.mark.parametrize(
    ("old", "new", "pair"),
    [
        ("resin", "polymer", ("樹脂", "polymer")),
        ("nozzle", "spray head", ("ノズル", "spray head")),
        ("is cooled", "is chilled", ("冷やす", "chill")),
    ],
)
def test_another_word_in_the_trees_candidate_is_one_pair(lab, project, tree, old, new, pair):
    source, target = f"彼は医者です。{LONG}", f"He is a doctor. {tree.text.replace(old, new)}"
    assert [(each.japanese, each.english) for each in lab.explain(source, target).missing] == [pair]
    project.phrases.add(*pair)
    assert lab.explain(source, target).candidate.text == target


def test_a_sentence_too_long_for_one_search_is_explained_in_pieces(lab, project):
    source = "彼は医者ですが、猫が好きで、" * 7 + "ビールは大麦から作られる。"
    target = "He is a doctor and adores cats, " * 7 + "and beer is made from malt."
    project.phrases.add_many((p.japanese, p.english) for p in lab.explain(source, target).missing)
    assert lab.explain(source, target).candidate
