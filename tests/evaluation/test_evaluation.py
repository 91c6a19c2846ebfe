import numpy as np
import pytest
import sacrebleu

from patmt_engine import PatmtError, evaluate, resource_path, tune
from patmt_engine.project import batches
from patmt_engine.tuning.metrics import Reference, bleu_of, corpus_scores
from patmt_engine.tuning.optimiser import Pool, optimise

LINES = resource_path("sample/examples.tsv").read_text("utf-8").splitlines()
PAIRS = [tuple(line.split("\t")) for line in LINES[::12]]
OUTPUTS = ["The cat sat on a mat, didn't it?", "I like Tea very much."]
REFERENCES = ["The cat sat on the mat, didn't it?", "I like tea very much indeed."]


def test_scores_are_sacrebleus():
    expected = sacrebleu.corpus_bleu(OUTPUTS, [REFERENCES], lowercase=True).score
    assert corpus_scores(OUTPUTS, REFERENCES, "en")[0] == pytest.approx(expected)
    counted = [Reference(r, "en").statistics(o) for o, r in zip(OUTPUTS, REFERENCES, strict=True)]
    assert bleu_of(np.sum(counted, axis=0)) == pytest.approx(expected, abs=0.01)


def test_japanese_is_scored_whatever_its_width():
    assert corpus_scores(
        ["私はＣＤを３枚買った。"], ["私はCDを3枚買った。"], "ja"
    ) == pytest.approx((100, 100))


def test_coverage_counts_the_sentences_with_an_output(project):
    result = evaluate(
        project, [PAIRS[0], ("珊瑚礁が白化した。", "The reef bleached.")], mode="automatic"
    )
    assert (result.coverage, result.outputs[1]) == (0.5, "")
    assert result.bleu == pytest.approx(100)
    with pytest.raises(PatmtError, match="no sentence pairs"):
        evaluate(project, [])


def test_worker_processes_give_the_same_outputs(project, monkeypatch):
    pairs = [(japanese[1:], english) for japanese, english in PAIRS]
    alone = evaluate(project, pairs)
    monkeypatch.setattr(batches, "_WORTH_PROCESSES", 1)
    assert evaluate(project, pairs).outputs == alone.outputs


def test_the_optimiser_finds_the_telling_feature_and_leaves_fixed_weights():
    rng, reference = np.random.default_rng(0), Reference("a b c d e f", "en")
    statistics = np.array([reference.statistics(text) for text in ("a b x d y f", "a b c d e f")])
    values = [np.array([[0, noise, 0], [1, 0, 1]]) for noise in rng.normal(size=200)]
    pool, start = Pool.of([(rows, statistics) for rows in values]), np.array([-0.5, 1.0, 0.0])
    weights = optimise([pool], start, start, np.array([True, True, False]))
    assert bleu_of(pool.chosen(start)) < 70
    assert bleu_of(pool.chosen(weights)) == pytest.approx(100)
    assert weights[2] == 0


def test_tuning_helps_is_reproducible_and_can_be_undone(project):
    def weights():
        return {
            n: f.weight for n, f in project.translate("犬です。").candidates[0].features.items()
        }

    project.examples.delete([project.examples.search(pair[0])[0].id for pair in PAIRS[2:]])
    project.train()
    shipped = weights()
    first, tuned = tune(project, PAIRS), weights()
    assert first.bleu_after > first.bleu_before
    assert (first.pairs_among_examples, first.pairs_used) == (2, len(PAIRS))
    assert tuned != shipped
    assert tuned["enforced"] == shipped["enforced"]
    project.history.undo()
    assert weights() == shipped
    assert (tune(project, PAIRS), weights()) == (first, tuned)


@pytest.mark.parametrize("learn", [False, True])
def test_a_pair_that_cannot_be_translated_or_learned_does_not_end_the_evaluation(project, learn):
    pairs = [("山" * 60_000, "Mountains."), ("猫", ""), PAIRS[0]]
    outputs = evaluate(project, pairs, learn=learn).outputs
    assert (outputs[0], outputs[2]) == ("", PAIRS[0][1])
