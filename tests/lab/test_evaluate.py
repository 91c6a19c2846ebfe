import threading
import zlib

import pytest
from sacrebleu import BLEU

from patmt_engine import CancelledError, PatmtError, Project, evaluate
from patmt_engine.lab.lab import Lab
from patmt_engine.lab.measuring import scored_run

PAIRS = [
    ("ビールは大麦から作られる。", "Beer is made from barley."),
    ("彼女は大麦が好きです。", "She likes barley."),
    ("トムは毎朝ビールを飲みます。", "Tom drinks beer every morning."),
    ("雲行きが怪しくなってきたので傘を探した。", "The sky darkened, so I looked for an umbrella."),
]
STORED = ("彼女は猫が好きです。", "She likes cats.")


@pytest.mark.parametrize("to", ["en", "ja"])
def test_runs_have_the_figures_of_plain_evaluation(lab, project, to):
    for run in lab.evaluate(PAIRS, ["best", "handmade"], to=to):
        plain = evaluate(project, PAIRS, to=to, mode=run.mode)
        assert (run.outputs, run.coverage) == (plain.outputs, plain.coverage)
        assert (run.bleu, run.chrf) == (plain.bleu, plain.chrf)
        assert sum(band.sentences for band in run.by_variables) == sum(map(bool, run.outputs))
        test = lab.significance(run, run)
        assert (test.bleu[0], test.chrf[0]) == pytest.approx((run.bleu, run.chrf))
        assert (test.bleu_p, test.chrf_p, test.identical) == (1, 1, test.sentences)
    assert run.coverage < 1


def test_the_signature_gives_the_same_score_in_sacrebleu(lab):
    (run,) = lab.evaluate(PAIRS)
    metric = BLEU(lowercase=True)
    assert metric.corpus_score(run.outputs, [run.references]).score == pytest.approx(run.bleu)
    assert str(metric.get_signature()) in run.signature


def test_dictionaries_are_chosen_without_changing_the_project(lab, project):
    project.phrases.add("大麦", "malt", dictionary="Brewing")
    project.dictionaries.change("Brewing", enabled=False)
    state = project.revision, project.history.next_undo, project.dictionaries.all()
    runs = [lab.evaluate(PAIRS[:1], dictionaries=each)[0] for each in (None, ["Brewing"], [])]
    assert [run.outputs[0].split()[-1] for run in runs] == ["barley.", "malt.", "大麦."]
    assert [run.name for run in runs] == ["best", "best (Brewing)", "best (no dictionary)"]
    assert (project.revision, project.history.next_undo, project.dictionaries.all()) == state
    with pytest.raises(PatmtError, match="no dictionary Baking"):
        lab.evaluate(PAIRS, dictionaries=["Baking"])


def test_test_pairs_among_the_examples_are_found_and_left_out(lab, project):
    confirmed = ("彼は大麦が好きです。", "Barley is his passion.")
    project.learn(*confirmed)
    pairs = [PAIRS[0], confirmed, ("あの子は猫好きだ。", "she likes  cats")]
    assert list(lab.among_examples(pairs)) == [1, 2]
    assert lab.evaluate(pairs)[0].outputs[1] == confirmed[1]
    assert lab.evaluate(pairs, seen="hide")[0].outputs[1] == "He likes barley."
    assert lab.evaluate(pairs, seen="skip")[0].sources == (PAIRS[0][0],)
    assert project.translate(confirmed[0]).text == confirmed[1]
    with pytest.raises(PatmtError, match="none is left"):
        lab.evaluate([STORED], seen="skip")


def test_the_users_engine_is_free_during_an_evaluation(lab, project):
    def progress(step, done):
        if step.startswith("Translating") and not done:
            holder.start()
            assert held.wait(60)
        elif done == 1:
            raise CancelledError

    def hold():
        with project._engine._lock:
            held.set()
            released.append(finished.wait(60))

    held, finished, released = threading.Event(), threading.Event(), []
    holder = threading.Thread(target=hold)
    with pytest.raises(CancelledError):
        lab.evaluate(PAIRS, progress=progress)
    finished.set()
    holder.join()
    assert released == [True]


def test_the_bootstrap_tells_a_real_difference_from_chance():
    pairs = [(f"文{n}", f"this is test sentence number {n} of many") for n in range(60)]

    def run(name, is_right):
        found = [(en if is_right(n) else "this is not it", 1) for n, (_, en) in enumerate(pairs)]
        return scored_run(name, "best", "en", pairs, found)

    good, bad = run("good", lambda n: n % 10), run("bad", lambda n: n % 3 == 0)
    alike = run("alike", lambda n: n % 9 != 1)
    assert Lab.significance(good, bad).bleu_p < 0.01
    assert Lab.significance(good, alike).bleu_p > 0.1
    with pytest.raises(PatmtError, match="not run on the same"):
        Lab.significance(good, scored_run("other", "best", "en", pairs[:1], [("x", 0)]))


def test_any_importable_file_is_read(tmp_path):
    (tmp_path / "a.csv").write_text("English,Japanese\nCats.,猫だ。\nAlone.,\n", "cp932")
    pairs, skipped = Lab.read_pairs(tmp_path / "a.csv")
    assert (pairs, len(skipped)) == ([("猫だ。", "Cats.")], 1)
    for name, side in (("t.ja", 0), ("t.en", 1)):
        (tmp_path / name).write_text("\n".join(pair[side] for pair in PAIRS), "utf-8")
    assert Lab.read_pairs([tmp_path / "t.en", tmp_path / "t.ja"])[0] == PAIRS


def test_runs_are_exported_with_their_outputs_and_figures(lab, tmp_path, read_table):
    runs = lab.evaluate(PAIRS, ["best", "automatic"])
    lab.export_runs(tmp_path / "runs.tsv", runs)
    rows = read_table(tmp_path / "runs.tsv")
    assert rows[1][:3] == [*PAIRS[0], runs[0].outputs[0]]
    assert float(rows[len(PAIRS) + 3][2]) == pytest.approx(runs[0].bleu, abs=1e-3)


def test_holding_out_makes_a_project_that_has_never_seen_its_test_file(lab, project, tmp_path):
    sentences = (f"箱が{n}個あります。" for n in range(5000))
    japanese = next(each for each in sentences if zlib.crc32(each.encode()) % 200 == 1)
    project.examples.add(japanese, "Some zebras.")
    project.examples.add("シマウマだ。", "SOME ZEBRAS.")
    revision, folder = project.revision, tmp_path / "実験"
    count = lab.hold_out(folder)
    pairs, _ = Lab.read_pairs(folder / "test.tsv")
    assert ((japanese, "Some zebras.") in pairs, len(pairs)) == (True, count)
    with Project.open(folder) as copy:
        assert not copy.training_due
        assert Lab(copy).among_examples(pairs) == {}
        assert Lab(copy).words("zebras").rows == ()
        assert copy.dictionaries.all() == project.dictionaries.all()
    assert project.revision == revision
    with pytest.raises(PatmtError, match="in the way"):
        lab.hold_out(folder)


def test_an_empty_project_cannot_be_split(empty_project, tmp_path):
    with pytest.raises(PatmtError, match="too few"):
        Lab(empty_project).hold_out(tmp_path / "new")
    assert not (tmp_path / "new").exists()


def test_one_mode_or_dictionary_needs_no_list(lab):
    (run,) = lab.evaluate(PAIRS[:1], "handmade", dictionaries="Sample")
    assert run.name == "handmade (Sample)"
